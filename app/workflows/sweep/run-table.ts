// --table: a CSV file with a column for each path, and a row for each run.
import type { Warn } from '../../../meshes/warn.ts';
import { InputError } from '../../base/errors.ts';
import { CaseDocument } from '../../case/case-document.ts';
import { parseSpreadsheet, readSpreadsheet } from '../../formats/spreadsheet.ts';
import type { BaseCase } from './base-case.ts';
import type { RunDesign, SweepDefinition } from './records/types.ts';

const LABEL_COLUMN = /^(#.*|run|id|name|label|notes?|comments?|remarks?|description)$/i;

/** One part of what defines a run. `origin` is the file and the line that gave it. */
export interface Choice extends RunDesign {
  origin?: string;
}

/** A sweep takes one choice from each of its factors. */
export interface Factor {
  paths: string[];
  choices: Choice[];
}

function valueOf(cell: string | number, place: string): unknown {
  const isYaml = typeof cell === 'string' && /^([[{]|(true|false)$)/i.test(cell);
  return isYaml ? new CaseDocument(place, cell).data() : cell;
}

export async function readRunTable(
  table: NonNullable<SweepDefinition['table']>,
  base: BaseCase,
  warn: Warn,
): Promise<Factor> {
  // A title may well be a section's name, but hardly a dotted path.
  const isHeader = (cells: string[]): boolean =>
    cells.some((cell) => /^\S+\.\S+$/.test(base.pathOf(cell) ?? ''));
  const [file, { header, rows }] =
    typeof table === 'string'
      ? [table, await readSpreadsheet(table, warn, isHeader)]
      : [table.path, parseSpreadsheet(table.path, table.text, isHeader)];
  const isLabel = (name: string): boolean => LABEL_COLUMN.test(name) && base.pathOf(name) === undefined;
  if (!header || header.cells.every(isLabel)) {
    throw new InputError(
      `${file}: no column says what it changes. Head each with a parameter or a dotted path, such as materials.0.Gc.`,
    );
  }
  const columns = header.cells.map((name) =>
    isLabel(name)
      ? undefined
      : base.resolve(name, `${file}:${header.line}`, ' If the column is only a note, begin its name with #.'),
  );
  const choices = rows.map(({ line, cells }): Choice => {
    const origin = `${file}:${line}`;
    if (cells.every((cell, column) => columns[column] === undefined || cell === ''))
      warn(`${origin}: this row has no values, so it runs the case as it is`);
    const values = columns.flatMap((path, column): [string, unknown][] => {
      if (path === undefined) return [];
      const value = cells[column] === '' ? base.valueAt(path) : valueOf(cells[column], origin);
      return value === undefined ? [] : [[path, value]];
    });
    const label = cells.filter((cell, column) => columns[column] === undefined && cell !== '').join(', ');
    return { values: Object.fromEntries(values), label: label || undefined, origin };
  });
  return { paths: columns.filter((path) => path !== undefined), choices };
}
