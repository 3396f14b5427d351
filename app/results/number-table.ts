import { InputError } from '../base/errors.ts';
import { quote } from '../base/suggest.ts';
import { readText } from '../base/text-file.ts';
import { parseSpreadsheet } from '../formats/spreadsheet.ts';
import type { Row } from './force-columns.ts';

const MAX_MEGABYTES = 100;

/** The name of a group keeps its case. */
const plainName = (name: string): string => name.replace(/[^.]*$/, (end) => end.toLowerCase());

/** A table of numbers that another program or a spreadsheet may have saved. */
export async function readNumberTable(
  path: string,
  required: string[],
  mayBeEmpty?: (column: string) => boolean,
): Promise<Row[]> {
  const text = await readText(path, 'table', MAX_MEGABYTES);
  const isHeader = (cells: string[]): boolean =>
    required.every((name) => cells.map(plainName).includes(name));
  const { header, rows } = parseSpreadsheet(path, text, isHeader);
  if (!header || !isHeader(header.cells))
    throw new InputError(
      `${path}: no row names the columns ${required.join(', ')}. Add one above the numbers.`,
    );
  const names = header.cells.map(plainName);
  return rows.map(({ line, cells: given }) => {
    const cells = given.map((cell, column) => (cell === '' && mayBeEmpty?.(names[column]) ? NaN : cell));
    const wrong = cells.findIndex((cell) => typeof cell !== 'number');
    if (wrong < 0) return Object.fromEntries(cells.map((cell, column) => [names[column], cell as number]));
    throw new InputError(`${path}:${line}: ${names[wrong]} is ${quote(cells[wrong])}. Give a number.`);
  });
}
