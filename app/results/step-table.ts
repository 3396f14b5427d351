import { closeSync, openSync, truncateSync, writeFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import { writeWhole } from '../base/whole-files.ts';
import type { Row } from './force-columns.ts';

/** Numbers by step, row after row. */
export interface Table {
  readonly columns: readonly string[];
  readonly values: Float64Array;
}

export function rowsOf({ columns, values }: Table): Row[] {
  return Array.from({ length: values.length && values.length / columns.length }, (_, row) =>
    Object.fromEntries(columns.map((name, column) => [name, values[row * columns.length + column]])),
  );
}

export const columnOf = (table: Table, name: string): number[] => rowsOf(table).map((row) => row[name]);

/** A figure that means nothing at a step is not a number, and its cell is empty. */
export const lineOf = (row: Row): string =>
  `${Object.values(row)
    .map((value) => (Number.isNaN(value) ? '' : value))
    .join(',')}\n`;

/** A CSV file that gains a row at each step, and never ends in part of one. */
export class StepTable {
  private columns: readonly string[] = [];
  private values = new Float64Array(0);
  private count = 0;
  private bytes = 0;
  private file?: number;

  constructor(
    private readonly path: string,
    earlier?: Table,
  ) {
    if (earlier) this.begin(rowsOf(earlier));
  }

  /** The rows so far. Later ones do not change it. */
  get table(): Table {
    return { columns: this.columns, values: this.values.subarray(0, this.count) };
  }

  add(row: Row): void {
    if (Object.keys(row).length !== this.columns.length) return this.begin([...this.widenedFor(row), row]);
    const line = lineOf(row);
    try {
      writeFileSync((this.file ??= openSync(this.path, 'a')), line);
    } catch (error) {
      truncateSync(this.path, this.bytes);
      throw error;
    }
    this.bytes += line.length;
    this.remember(row);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  /** The run that is resumed may be of an earlier release, which wrote fewer columns. */
  private widenedFor(row: Row): Row[] {
    return rowsOf(this.table).map((old) =>
      Object.fromEntries(Object.keys(row).map((name) => [name, old[name] ?? NaN])),
    );
  }

  /** A group named like a formula stays text in a spreadsheet. */
  private begin(rows: Row[]): void {
    this.close();
    this.columns = Object.keys(rows[0]);
    [this.values, this.count] = [new Float64Array(0), 0];
    const text = stringify([this.columns], { escape_formulas: true }) + rows.map(lineOf).join('');
    writeWhole(this.path, text);
    this.bytes = Buffer.byteLength(text);
    for (const row of rows) this.remember(row);
  }

  private remember(row: Row): void {
    if (this.count + this.columns.length > this.values.length) {
      const larger = new Float64Array(2 * (this.count + this.columns.length));
      larger.set(this.values);
      this.values = larger;
    }
    this.values.set(Object.values(row), this.count);
    this.count += this.columns.length;
  }
}
