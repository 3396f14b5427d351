import type { Entries } from '../../solver/sparse/entries.ts';
import { quote } from '../case/suggest.ts';
import { decodeText, readLimited } from '../case/text-file.ts';
import { InputError } from '../errors.ts';

const MAX_MEGABYTES = 250;
const MAX_SIDE = 10_000_000;
const BANNER = '%%MatrixMarket matrix coordinate real general';
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
/** What an entry off the diagonal is multiplied by, to give the one opposite. */
const MIRRORS = new Map([
  ['general', 0],
  ['symmetric', 1],
  ['skew-symmetric', -1],
]);

export interface MatrixFile extends Entries {
  /** How many entries `each` visits. */
  readonly count: number;
}

/** The lines of a file as words, and errors that name the line last read. */
class Lines {
  private number = 0;
  private readonly pattern = /([^\r\n]*)(?:\r*\n|\r|$)/y;

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {}

  /** The next line that is not blank, or with `data` the next that is not a comment either. */
  next(data: boolean = true): string[] | undefined {
    while (this.pattern.lastIndex < this.text.length) {
      const whole = this.pattern.exec(this.text)?.[1] ?? '';
      const comment = data ? whole.indexOf('%') : -1;
      const line = (comment < 0 ? whole : whole.slice(0, comment)).trim();
      this.number++;
      if (line !== '') return line.split(/\s+/, 8);
    }
    return undefined;
  }

  error(message: string): InputError {
    return new InputError(`${this.name}:${Math.max(1, this.number)}: ${message}.`);
  }

  real(word: string): number {
    const plain = word.replaceAll('−', '-');
    const value = NUMBER.test(plain) ? Number(plain.replace(/d/i, 'e')) : NaN;
    if (Number.isFinite(value)) return value;
    const fix = word.includes(',') ? 'Use a decimal point, and no commas' : 'Write it as 12, -0.5 or 1.2e-3';
    throw this.error(`${quote(word)} is not a finite number. ${fix}`);
  }

  whole(word: string, what: string, least: number, most: number, fix: string): number {
    const value = NUMBER.test(word) ? Number(word) : NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.error(
      `the ${what} is ${quote(word)}, and must be a whole number from ${least} to ${most}. ${fix}`,
    );
  }
}

function readBanner(lines: Lines): { coordinate: boolean; mirror: number } {
  const banner = /^%+ ?matrix ?market (.*)/.exec(lines.next(false)?.join(' ').toLowerCase() ?? '');
  if (!banner) {
    throw lines.error(
      `this is not a Matrix Market file. Unpack it if it is compressed, or begin it with "${BANNER}"`,
    );
  }
  const [object, format, field, symmetry] = banner[1].split(' ') as (string | undefined)[];
  const expect = (word: string | undefined, known: string[]): void => {
    if (word !== undefined && known.includes(word)) return;
    const cause = word === undefined ? 'is cut short' : `has ${quote(word)}, which crackfield does not read`;
    throw lines.error(`the first line ${cause}. Save the matrix as ${known.join(' or ')}, as in "${BANNER}"`);
  };
  expect(object, ['matrix']);
  expect(format, ['coordinate', 'array']);
  expect(field === 'double' ? 'real' : field, ['real', 'integer']);
  expect(symmetry, [...MIRRORS.keys()]);
  return { coordinate: format === 'coordinate', mirror: MIRRORS.get(symmetry ?? '') ?? 0 };
}

function readSize(
  lines: Lines,
  coordinate: boolean,
  mirror: number,
): [rows: number, columns: number, count: number] {
  const words = lines.next();
  if (words?.length !== (coordinate ? 3 : 2)) {
    const form = coordinate ? 'a coordinate file: ROWS COLUMNS ENTRIES' : 'an array file: ROWS COLUMNS';
    throw lines.error(
      `${words ? `${quote(words.join(' '))} is not a` : 'there is no'} size line. Write that of ${form}`,
    );
  }
  const fix = 'Correct the size line';
  const rows = lines.whole(words[0], 'number of rows', 1, MAX_SIDE, fix);
  const columns = lines.whole(words[1], 'number of columns', 1, MAX_SIDE, fix);
  if (mirror !== 0 && rows !== columns)
    throw lines.error(`a ${rows} × ${columns} matrix has no symmetry. Correct the size, or call it general`);
  if (coordinate) return [rows, columns, lines.whole(words[2], 'number of entries', 0, 2 ** 31, fix)];
  return [rows, columns, mirror === 0 ? rows * columns : (rows * (rows + mirror)) / 2];
}

/** The places of an array's values: down each column, and with a symmetry only below or on the diagonal. */
function* arrayPlaces(rows: number, mirror: number): Generator<[number, number], never> {
  for (let j = 0; ; j++) for (let i = mirror === 0 ? 0 : j + Number(mirror < 0); i < rows; i++) yield [i, j];
}

/** Memory grows with the entries that are there, never with a count that the file claims. */
export function parseMatrixMarket(name: string, text: string): MatrixFile {
  // DOS ended text files with a Ctrl-Z.
  const lines = new Lines(name, text.endsWith('\x1a') ? text.slice(0, -1) : text);
  const { coordinate, mirror } = readBanner(lines);
  const [rows, columns, promised] = readSize(lines, coordinate, mirror);
  const places = arrayPlaces(rows, mirror);
  const placeOf = (words: string[]): [number, number] => {
    if (words.length !== (coordinate ? 3 : 1)) {
      const form = coordinate
        ? 'ROW COLUMN VALUE, with spaces between'
        : 'one value to a line, column after column';
      throw lines.error(`${quote(words.join(' '))} is not an entry. Write ${form}`);
    }
    if (!coordinate) return places.next().value;
    const fix = 'Count from 1, or correct the size line';
    return [
      lines.whole(words[0], 'row', 1, rows, fix) - 1,
      lines.whole(words[1], 'column', 1, columns, fix) - 1,
    ];
  };

  let triples = new Float64Array(3 * 64);
  let [found, stored, count, triangle] = [0, 0, 0, 0];
  for (let words = lines.next(); words; words = lines.next()) {
    if (++found > promised)
      throw lines.error(
        `this is more than the ${promised} entries that the size line gives. Correct that line`,
      );
    const [i, j] = placeOf(words);
    const value = lines.real(words[words.length - 1]);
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
  return parseMatrixMarket(path, await decodeText(readLimited(path, what, MAX_MEGABYTES)));
}
