import { isAscii } from 'node:buffer';
import type { Entries } from '../../../solver/sparse/entries.ts';
import { quote } from '../../base/suggest.ts';
import { readLimited, toUtf8 } from '../../base/text-file.ts';
import { MatrixLines } from './matrix-lines.ts';

const MAX_MEGABYTES = 250;
const MAX_SIDE = 10_000_000;
const BANNER = '%%MatrixMarket matrix coordinate real general';
/** What an entry off the diagonal is multiplied by, to give the one opposite. */
const MIRRORS = new Map([
  ['general', 0],
  ['symmetric', 1],
  ['hermitian', 1],
  ['skew-symmetric', -1],
]);

interface MatrixFile extends Entries {
  /** How many entries `each` visits. */
  readonly count: number;
}

function readBanner(lines: MatrixLines): { coordinate: boolean; mirror: number } {
  lines.next(false);
  const banner = /^%+ ?matrix ?market (.*)/.exec(lines.text.toLowerCase());
  if (!banner) {
    throw lines.error(
      `this is not a Matrix Market file. Unpack it if it is compressed, or begin it with a line such as "${BANNER}"`,
    );
  }
  const [object, format, field, symmetry] = banner[1].split(' ') as (string | undefined)[];
  const expect = (word: string | undefined, known: string[], fix: string): void => {
    if (word !== undefined && known.includes(word)) return;
    const cause = word === undefined ? 'is cut short' : `has ${quote(word)}, which crackfield does not read`;
    throw lines.error(`the first line ${cause}. ${fix}, as in "${BANNER}"`);
  };
  expect(object, ['matrix'], 'Save even a vector as a matrix');
  expect(format, ['coordinate', 'array'], 'The format must be coordinate or array');
  expect(field, ['real', 'double', 'integer', 'unsigned-integer'], 'The entries need real or integer values');
  expect(symmetry, [...MIRRORS.keys()], 'It must end in general, symmetric or skew-symmetric');
  return { coordinate: format === 'coordinate', mirror: MIRRORS.get(symmetry ?? '') ?? 0 };
}

function readSize(
  lines: MatrixLines,
  coordinate: boolean,
  mirror: number,
): [rows: number, columns: number, count: number] {
  const found = lines.next();
  if (lines.count !== (coordinate ? 3 : 2)) {
    const form = coordinate ? 'a coordinate file: ROWS COLUMNS ENTRIES' : 'an array file: ROWS COLUMNS';
    throw lines.error(
      `${found ? `${quote(lines.text)} is not a` : 'there is no'} size line. Write that of ${form}`,
    );
  }
  const fix = 'Correct the size line';
  const rows = lines.whole(0, 'number of rows', 1, MAX_SIDE, fix);
  const columns = lines.whole(1, 'number of columns', 1, MAX_SIDE, fix);
  if (mirror !== 0 && rows !== columns)
    throw lines.error(`a ${rows} × ${columns} matrix has no symmetry. Correct the size, or call it general`);
  if (coordinate) return [rows, columns, lines.whole(2, 'number of entries', 0, 2 ** 31, fix)];
  return [rows, columns, mirror === 0 ? rows * columns : (rows * (rows + mirror)) / 2];
}

/** The places of an array's values: down each column, and with a symmetry only below or on the diagonal. */
function* arrayPlaces(rows: number, mirror: number): Generator<[number, number], never> {
  for (let j = 0; ; j++) for (let i = mirror === 0 ? 0 : j + Number(mirror < 0); i < rows; i++) yield [i, j];
}

/** Without the minus signs and the spaces of typeset text. */
const plainly = (utf8: Buffer): Buffer =>
  isAscii(utf8)
    ? utf8
    : Buffer.from(
        utf8
          .toString()
          .replaceAll('−', '-')
          .replace(/[^\S \r\n]/g, ' '),
      );

/** Memory grows with the entries that are there, never with a count that the file claims. */
export function parseMatrixMarket(name: string, bytes: Buffer): MatrixFile {
  const lines = new MatrixLines(name, plainly(bytes));
  const { coordinate, mirror } = readBanner(lines);
  const [rows, columns, promised] = readSize(lines, coordinate, mirror);
  const places = arrayPlaces(rows, mirror);
  const placeOfEntry = (): [number, number] => {
    if (lines.count !== (coordinate ? 3 : 1)) {
      const form = coordinate
        ? 'ROW COLUMN VALUE, with spaces between'
        : 'one value to a line, column after column';
      throw lines.error(`${quote(lines.text)} is not an entry. Write ${form}`);
    }
    if (!coordinate) return places.next().value;
    const fix = 'Count from 1, or correct the size line';
    return [lines.whole(0, 'row', 1, rows, fix) - 1, lines.whole(1, 'column', 1, columns, fix) - 1];
  };

  let triples = new Float64Array(3 * 64);
  let [found, stored, count, triangle] = [0, 0, 0, 0];
  while (lines.next()) {
    if (++found > promised)
      throw lines.error(
        `this is more than the ${promised} entries that the size line gives. Correct that line`,
      );
    const [i, j] = placeOfEntry();
    const value = lines.real(lines.count - 1);
    if (value === 0) continue;
    if (mirror < 0 && i === j) throw lines.error('a skew-symmetric matrix has no diagonal. Call it general');
    triangle ||= Math.sign(i - j);
    if (mirror !== 0 && triangle * (i - j) < 0)
      throw lines.error(
        'there are entries on both sides of the diagonal. Keep one triangle, or call the matrix general',
      );
    if (stored === triples.length) {
      const full = triples;
      (triples = new Float64Array(2 * stored)).set(full);
    }
    [triples[stored++], triples[stored++], triples[stored++]] = [i, j, value];
    count += mirror !== 0 && i !== j ? 2 : 1;
  }
  if (found < promised)
    throw lines.error(
      `the file ends after ${found} of its ${promised} entries. Copy it again, or correct the size line`,
    );
  return {
    rows,
    columns,
    count,
    each(visit): void {
      for (let at = 0; at < stored; at += 3) {
        const i = triples[at];
        const j = triples[at + 1];
        visit(i, j, triples[at + 2]);
        if (mirror !== 0 && i !== j) visit(j, i, mirror * triples[at + 2]);
      }
    },
  };
}

export async function readMatrixMarket(path: string, what: string): Promise<MatrixFile> {
  return parseMatrixMarket(path, await toUtf8(path, readLimited(path, what, MAX_MEGABYTES)));
}
