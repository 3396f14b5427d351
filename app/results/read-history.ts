import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { InputError } from '../base/errors.ts';
import { quote } from '../base/suggest.ts';
import { readText } from '../base/text-file.ts';
import { FILES } from '../formats/folder-layout.ts';
import type { Row } from './force-columns.ts';
import { RUN_AGAIN } from './read-summary.ts';

const MAX_MEGABYTES = 500;
const NOT_FINITE = /^(NaN|-?Infinity)$/;
const ALWAYS_FILLED = /^(step|t|(elastic|fracture)_energy|max_damage)$|\.(force|displacement)_[xyz]$/;

/** A figure may mean nothing at a step, or be newer than the release that ran it. Its empty cell is read as NaN. */
export const mayBeEmpty = (column: string): boolean => !ALWAYS_FILLED.test(column);

function records(path: string, text: string): string[][] {
  try {
    return parse(text, {
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      skip_empty_lines: true,
    });
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message.slice(0, 200)}. ${RUN_AGAIN}.`);
  }
}

/** The rows of a folder's history.csv or solver.csv, by column name. There are none until the first step has finished. */
export async function readHistory(folder: string, file: string = FILES.history): Promise<Row[]> {
  const path = join(folder, file);
  if (!existsSync(path)) return [];
  const text = await readText(path, 'history', MAX_MEGABYTES);
  const [header = ['step'], ...lines] = records(path, text);
  if (header[0] !== 'step')
    throw new InputError(`${path}: the first column is ${quote(header[0])}, not step. ${RUN_AGAIN}.`);
  // The writer puts ' before a name that a spreadsheet would take for a formula.
  const columns = header.map((name) => name.replace(/^'(?=[=+\-@\t\r＝＋－＠])/, ''));
  // A run that is under way, or was killed, may be in the middle of its last line.
  const last = lines.at(-1);
  if (last && !/[\r\n]$/.test(text) && last.length < columns.length) lines.pop();
  return lines.map((cells, index) => {
    const refuse = (cause: string): InputError =>
      new InputError(`${path}: row ${index + 1} ${cause}. ${RUN_AGAIN}.`);
    if (cells.length !== columns.length)
      throw refuse(`has ${cells.length} values for ${columns.length} columns`);
    const wrong = cells.findIndex(
      (cell, column) =>
        !(cell === '' && mayBeEmpty(columns[column])) &&
        !NOT_FINITE.test(cell) &&
        !Number.isFinite(Number(cell.trim() || NaN)),
    );
    if (wrong >= 0) throw refuse(`has ${quote(cells[wrong])} for ${columns[wrong]}, which is not a number`);
    return Object.fromEntries(cells.map((cell, column) => [columns[column], Number(cell || NaN)]));
  });
}
