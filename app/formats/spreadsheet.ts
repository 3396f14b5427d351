// CSV as spreadsheets save it: in any encoding, with any separator and decimal mark, and with titles above the table.
import { CsvError, parse, type Info } from 'csv-parse/sync';
import { greatest, mode } from 'd3-array';
import type { Warn } from '../../meshes/warn.ts';
import { InputError } from '../base/errors.ts';
import { quote } from '../base/suggest.ts';
import { readText } from '../base/text-file.ts';
import { isNumeric, numberIn, provenMarks, type DecimalMark } from './spreadsheet-numbers.ts';

export interface Row<Cell> {
  readonly line: number;
  readonly cells: Cell[];
}

interface Spreadsheet {
  /** Absent if the table begins with numbers. */
  readonly header?: Row<string>;
  /** All of one width, and none blank. A cell is a number if it shows one, and '' if it is empty. */
  readonly rows: Row<number | string>[];
}

/** Tells the header from the titles above it, for a caller that knows what the columns are called. */
type HeaderTest = (cells: string[]) => boolean;

const MAX_MEGABYTES = 10;
/** The comma is last, and so loses a tie: it may be the decimal mark. */
const SEPARATORS = ['\t', ';', '|', ','];
const NO_SEPARATOR = '\0';
const SAMPLED_LINES = 200;
const UNIT = /^([[(].*[\])]|[kMmµ]?(m|N|s|Pa)|in|lbf|%|-|)$/;

function split(text: string, delimiter: string, lines?: number): Row<string>[] {
  const records = parse(text, {
    delimiter,
    info: true,
    ltrim: true,
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: lines !== undefined,
    to_line: lines,
  }) as unknown as { record: string[]; info: Info }[];
  return records
    .map(({ record, info }) => ({ line: info.lines, cells: record.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean));
}

/** The separator that gives the most rows of one width. */
function findSeparator(text: string): string {
  const trials = SEPARATORS.map((separator) => {
    const rows = split(text, separator, SAMPLED_LINES);
    const widths = rows.map(({ cells }) => cells.length).filter((width) => width > 1);
    const usual = mode(widths);
    return { separator, rows, score: widths.filter((width) => width === usual).length };
  });
  const { separator, rows } = greatest(trials, ({ score }) => score)!;
  // In a single column, a separator can only be part of a title or of a number.
  const first = rows.findIndex(({ cells }) => cells.some(isNumeric));
  const alone = ({ cells }: Row<string>): boolean => cells.length === 1 || isNumeric(cells.join(separator));
  const single = first > 0 ? rows.slice(first - 1) : rows.slice(-2);
  return single[0]?.cells.length === 1 && single.every(alone) ? NO_SEPARATOR : separator;
}

/** The last of the fullest rows above the numbers, but for a row of units. -1 if there is none. */
function findHeader(rows: Row<string>[]): number {
  const filled = ({ cells }: Row<string>): number => cells.filter(Boolean).length;
  const first = rows.findIndex((row) => 2 * row.cells.filter(isNumeric).length > filled(row));
  const above = first < 0 ? rows.slice(0, 2).reverse() : rows.slice(0, first);
  const names = above.filter((row, index) => index === 0 || !isUnits(row));
  const header = greatest(names.reverse(), filled);
  return header && (first < 0 || 2 * filled(header) > filled(rows[first])) ? rows.indexOf(header) : -1;
}

function isUnits({ cells }: Row<string>): boolean {
  return cells.every((cell) => UNIT.test(cell));
}

function valueOf(cell: string, mark: DecimalMark | undefined, place: string): number | string {
  const [point, comma] = [numberIn(cell, '.'), numberIn(cell, ',')];
  if (point === undefined || comma === undefined || point === comma) return point ?? comma ?? cell;
  if (mark) return mark === '.' ? point : comma;
  const [small, large] = Math.abs(point) < Math.abs(comma) ? [point, comma] : [comma, point];
  throw new InputError(
    `${place}: ${quote(cell)} may mean ${small} or ${large}, and the other numbers do not tell which. Write ${cell}0 or ${large}.`,
  );
}

function splitAll(name: string, raw: string): { separator: string; rows: Row<string>[] } {
  const declaration = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(raw);
  const text = raw.slice(declaration?.[0].length).replace(/\r+\n?/g, '\n');
  if (text.includes('\0')) {
    throw new InputError(`${name} is not a text file. If it is a workbook, save its sheet as CSV.`);
  }
  try {
    const separator = declaration?.[1] ?? findSeparator(text);
    return { separator, rows: split(text, separator) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = text.slice(0, text.lastIndexOf('"')).split('\n').length;
    throw new InputError(`${name}:${line}: a quotation mark is never closed. Close it, or remove it.`);
  }
}

/** `name` is the file's, for messages. */
export function parseSpreadsheet(name: string, text: string, isHeader?: HeaderTest): Spreadsheet {
  const { separator, rows: all } = splitAll(name, text);
  const known = isHeader ? all.findIndex(({ cells }) => isHeader(cells)) : -1;
  const at = known < 0 ? findHeader(all) : known;
  const header = at < 0 ? undefined : all[at];
  const start = header ? at + 1 : all.findIndex(({ cells }) => cells.some(isNumeric));
  const body = all
    .slice(start)
    .filter((row, index) => !(index === 0 && isUnits(row)) && !/^#(\s|$)/.test(row.cells[0]))
    .filter(({ cells }) => cells.join() !== header?.cells.join());
  if (body.length === 0) throw new InputError(`${name} has no rows of values. Is it the right file?`);

  const top = header ?? body[0];
  const wide = body.find(({ cells }) => cells.slice(top.cells.length).some(Boolean));
  if (wide) {
    const fix = separator === ',' ? 'Put quotes around a cell that has a comma' : 'Name every column';
    throw new InputError(
      `${name}:${wide.line}: this row has ${wide.cells.length} cells, and line ${top.line} has ${top.cells.length}. ${fix}.`,
    );
  }
  const used = [...top.cells.keys()].filter((at) => top.cells[at] || body.some(({ cells }) => cells[at]));
  const marks = provenMarks(body.flatMap(({ cells }) => cells));
  const markOf = (cell: string): DecimalMark | undefined => {
    if (marks.length === 1) return marks[0];
    return separator === ',' && cell.includes('.') ? '.' : undefined;
  };
  return {
    header: header && { line: header.line, cells: used.map((column) => header.cells[column]) },
    rows: body.map(({ line, cells }) => ({
      line,
      cells: used
        .map((column) => cells[column] ?? '')
        .map((cell) => valueOf(cell, markOf(cell), `${name}:${line}`)),
    })),
  };
}

export async function readSpreadsheet(path: string, warn: Warn, isHeader?: HeaderTest): Promise<Spreadsheet> {
  return parseSpreadsheet(path, await readText(path, 'table', MAX_MEGABYTES, warn), isHeader);
}
