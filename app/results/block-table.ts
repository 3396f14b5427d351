import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { makeFolder } from '../base/make-folder.ts';
import { writeWhole } from '../base/whole-files.ts';
import type { Row } from './force-columns.ts';
import { lineOf } from './step-table.ts';

/** A CSV file that gains several rows at a step. It is too long for a checkpoint, so a resumed run reads it back. */
export class BlockTable {
  private lastStep = 0;
  private kept: string[] = [];

  /** Of the rows that are there, it keeps those of the steps that pass the test. */
  constructor(
    private readonly path: string,
    keeps: (step: number) => boolean,
  ) {
    if (!existsSync(path)) return;
    // What follows the last line break is a row that a killed run left unfinished.
    const [header, ...lines] = readFileSync(path, 'utf8').split('\n').slice(0, -1);
    const kept = lines.filter((line) => keeps(parseInt(line)));
    if (kept.length > 0) writeWhole(path, `${[header, ...kept].join('\n')}\n`);
    else rmSync(path);
    this.lastStep = parseInt(kept.at(-1) ?? '0');
    this.kept = [header, ...kept];
  }

  /** The rows that were kept. */
  earlier(): Row[] {
    const [columns, ...rows] = this.kept.map((line) => line.split(','));
    return rows.map((cells) =>
      Object.fromEntries(cells.map((cell, index) => [columns[index], Number(cell || NaN)])),
    );
  }

  /** Adds a step's rows, unless it has them already. */
  add(step: number, rows: Row[]): void {
    if (step === this.lastStep || rows.length === 0) return;
    const text = rows.map((row) => lineOf({ step, ...row })).join('');
    if (this.lastStep > 0) {
      appendFileSync(this.path, text);
    } else {
      makeFolder(dirname(this.path));
      writeWhole(this.path, `${['step', ...Object.keys(rows[0])].join(',')}\n${text}`);
    }
    this.lastStep = step;
  }
}
