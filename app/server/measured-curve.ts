import { InputError } from '../base/errors.ts';
import { decodeText } from '../base/text-file.ts';
import { parseSpreadsheet } from '../formats/spreadsheet.ts';
import type { Answer } from './protocol/messages.ts';

/** The columns of a CSV file that hold numbers. A gap in one is NaN. */
export async function readCurve(name: string, bytes: Uint8Array): Promise<Answer<'readCurve'>> {
  const { header, rows } = parseSpreadsheet(name, await decodeText(Buffer.from(bytes)));
  const columns = rows[0].cells
    .map((_, column) => ({
      name: header?.cells[column] || `Column ${column + 1}`,
      values: rows.map(({ cells }) => (typeof cells[column] === 'number' ? cells[column] : NaN)),
    }))
    .filter(({ values }) => values.filter(Number.isFinite).length >= 2);
  if (columns.length >= 2) return columns;
  throw new InputError(
    `${name} does not have two columns of numbers. Give displacements and forces, a row to a point.`,
  );
}
