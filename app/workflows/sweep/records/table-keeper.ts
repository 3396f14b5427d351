import { randomBytes } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../base/errors.ts';
import { writingTo } from '../../../formats/folder-layout.ts';
import { writeTable } from './table.ts';
import type { Sweep } from './types.ts';

const REFRESH_MILLISECONDS = 1000;
/** A long table is rewritten less often, so that it takes at most this part of the time. */
const WRITING_SHARE = 0.02;
const RESERVE = { file: '.room-for-the-table', leastBytes: 32_000, bytesPerRun: 500 };

/** A spreadsheet may have the table open. That must not end the runs, and the last write reports it. */
function ifPossible(write: () => void): void {
  try {
    write();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Keeps sweep.csv close to a sweep that is under way. */
export class TableKeeper {
  private timer?: NodeJS.Timeout;
  private delay = REFRESH_MILLISECONDS;

  /** Sets room aside, so that the last table can be written even if the runs fill the disk. */
  constructor(private readonly sweep: Sweep) {
    const { folder, runs } = sweep;
    const incompressible = randomBytes(RESERVE.leastBytes + RESERVE.bytesPerRun * runs.length);
    this.refresh();
    ifPossible(() => writingTo(folder, () => writeFileSync(join(folder, RESERVE.file), incompressible)));
  }

  refreshSoon(): void {
    this.timer ??= setTimeout(() => this.refresh(), this.delay);
  }

  /** Writes the last table. After another fault, which is the one to report, it only tries to. */
  close(afterFault: boolean): void {
    const { sweep } = this;
    const write = (): void => {
      writingTo(sweep.folder, () => rmSync(join(sweep.folder, RESERVE.file), { force: true }));
      writeTable(sweep);
    };
    clearTimeout(this.timer);
    if (afterFault) ifPossible(write);
    else write();
  }

  private refresh(): void {
    const started = performance.now();
    this.timer = undefined;
    ifPossible(() => writeTable(this.sweep));
    this.delay = Math.max(REFRESH_MILLISECONDS, (performance.now() - started) / WRITING_SHARE);
  }
}
