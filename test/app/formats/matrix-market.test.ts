import { expect, test } from 'vitest';
import { parseMatrixMarket } from '../../../app/formats/matrices/read-matrix-market.ts';

function read(text) {
  const file = parseMatrixMarket('a.mtx', Buffer.from(text));
  const rows = Array.from({ length: file.rows }, () => Array(file.columns).fill(0));
  file.each((i, j, value) => (rows[i][j] += value));
  return rows;
}

const file = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body.replaceAll('|', '\n')}\n`;
const GENERAL = 'coordinate real general';
const LOWER = file('coordinate real symmetric', '% a comment|2 2 3|1 1 4|2 1 -1|2 2 30');

test.each([
  ['the lower triangle', LOWER],
  ['the upper triangle', LOWER.replace('2 1 -1', '1 2 -1')],
  ['Windows line ends', LOWER.replaceAll('\n', '\r\n')],
  ['old Mac line ends', LOWER.replaceAll('\n', '\r')],
  [
    'capitals, tabs and blank lines',
    `\n${LOWER.toUpperCase().replaceAll(' ', ' \t').replaceAll('\n', ' \n\n ')}`,
  ],
  ['no last line end', LOWER.trim()],
  ['Fortran exponents', LOWER.replace('30', '+.3D+02').replace('-1', '-10.d-1')],
  ['a Fortran exponent without its letter', LOWER.replace('30', '.3+002')],
  ['typeset spaces and minus signs', LOWER.replace(' -1', '\u00a0−1')],
  ['a comment after an entry, and a Ctrl-Z', `${LOWER.replace('-1', '-1% below')}\x1a`],
  ['a real Hermitian matrix', LOWER.replace('symmetric', 'Hermitian')],
  ['duplicates', file('coordinate integer general', '2 2 5|2 2 10|1 2 -1|1 1 4|2 1 -1|2 2 20')],
  ['a symmetric array', file('array real symmetric', '2 2|4|-1|30')],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual([[4, -1], [-1, 30]]); // prettier-ignore
});

test('an array goes down its columns', () => {
  expect(read(file('array integer general', '2 3|1|2|3|4|5|6'))).toEqual([[1, 3, 5], [2, 4, 6]]); // prettier-ignore
  expect(read(file('array real skew-symmetric', '3 3|1|2|3'))).toEqual([[0, -1, -2], [1, 0, -3], [2, 3, 0]]); // prettier-ignore
});

test.each([
  ['', /a.mtx:1: this is not a Matrix Market file/],
  [file('coordinate complex general', '1 1 1|1 1 1 0'), /:1: .*"complex".*real or integer/],
  [file('coordinate real', '1 1 1|1 1 1'), /:1: the first line is cut short/],
  [file(GENERAL, '% nothing'), /:2: there is no size line/],
  [file(GENERAL, '2 2|1 1 1'), /:2: .*ROWS COLUMNS ENTRIES/],
  [file(GENERAL, '99999999999 2 1'), /:2: the number of rows .* to 10000000/],
  [file(GENERAL, '2 2 1||0 1 1'), /:4: the row is "0".*Count from 1/],
  [file(GENERAL, '2 2 1|1 3 1').replaceAll('\n', '\r\n'), /:3: the column is "3"/],
  [file(GENERAL, '2 2 1|1 1 1,5'), /:3: .*decimal point/],
  [file(GENERAL, '2 2 1|1 1 1e999'), /:3: "1e999" is not a finite number/],
  [file(GENERAL, '2 2 1|1 1 0x10'), /:3: "0x10" is not a finite number/],
  [file(GENERAL, '2 2 1|1 1 1|2 2 1'), /:4: this is more than the 1 entries/],
  [file(GENERAL, '2 2 2000000000|1 1 1'), /:3: the file ends after 1 of its 2000000000/],
  [file('array real general', '9000000 9000000|1'), /:3: the file ends after 1 of/],
  [file('array real general', '2 2|1 2|3 4'), /:3: .*one value to a line/],
  [file('array real symmetric', '2 3'), /:2: a 2 × 3 matrix has no symmetry/],
  [file('coordinate real symmetric', '2 2 2|2 1 1|1 2 1'), /:4: .*both sides of the diagonal/],
])('refuses %j', (text, message) => {
  expect(() => parseMatrixMarket('a.mtx', Buffer.from(text))).toThrow(message);
});
