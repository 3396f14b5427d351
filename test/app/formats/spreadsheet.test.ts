import { describe, expect, test } from 'vitest';
import { parseSpreadsheet } from '../../../app/formats/spreadsheet.ts';

function read(text: string) {
  const { header, rows } = parseSpreadsheet('t.csv', text);
  return [header?.cells, ...rows.map(({ cells }) => cells)];
}

describe('a table as spreadsheets save it', () => {
  test.each([
    ['commas', 'a,b\n1.5,2000\n-3,0.25\n'],
    ['semicolons and decimal commas', 'a;b\r\n1,5;2000\r\n-3;0,25\r\n'],
    ['tabs, and old Mac line ends', 'a\tb\r1,5\t2000\r-3\t0,25'],
    ['quoted decimal commas', '"a","b"\n"1,5","2000"\n"-3","0,25"\n'],
    ['a declared separator', 'sep=:\na:b\n1.5:2000\n-3:0.25\n'],
    ['a title', 'Runs of March, second try\n\na,b\n1.5,2000\n-3,0.25\n'],
    ['a padded title, blank rows and columns', ';Runs;;\n;;;\n;a;b;\n;1,5;2000;\n;;;\n;-3;0,25;\n'],
    ['units', 'a,b\n(mm),(kN)\n1.5,2000\n-3,0.25\n'],
    ['thousands', 'a;b\n1,5;2.000\n−3;2,5E-01\n'],
    ['spaces', ' a , b \n 1.5 , "2 000"\n -3 , .25\n'],
    ['a comment, and the header again', 'a,b\n1.5,2000\n# more\na,b\n-3,0.25\n'],
  ])('reads with %s', (_, text) => {
    expect(read(text)).toEqual([
      ['a', 'b'],
      [1.5, 2000],
      [-3, 0.25],
    ]);
  });

  test('may have one column, no header, no numbers or empty cells', () => {
    expect(read('My runs, again\nGc\n2,5\n3\n')).toEqual([['Gc'], [2.5], [3]]);
    expect(read('0,0\n1,5\n')).toEqual([undefined, [0, 0], [1, 5]]);
    expect(read('Laws\na;b\nAT1;x\nAT2\n')).toEqual([
      ['a', 'b'],
      ['AT1', 'x'],
      ['AT2', ''],
    ]);
    expect(read('a\tb\n\t1\n')[1]).toEqual(['', 1]);
  });

  test.each([
    ['a;b\n1;210.000\n', 't.csv:2: "210.000" may mean 210 or 210000'],
    ['a,b\n1,"2,125"\n', 't.csv:2: "2,125" may mean 2.125 or 2125'],
    ['a,b\n1,2\n\n1,5,2\n', 't.csv:4: this row has 3 cells, and line 1 has 2'],
    ['a,b\n1,"2\n3,4\n', 't.csv:2: a quotation mark is never closed'],
    ['a,b\n', 'no rows of values'],
    ['', 'no rows of values'],
    ['PK\x03\x04\0\0', 'save its sheet as CSV'],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
