import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../../../meshes/warn.ts';
import { InputError } from '../../base/errors.ts';
import { isFolder } from '../../base/text-file.ts';
import { FILES } from '../../formats/folder-layout.ts';
import { readNumberTable } from '../../results/number-table.ts';
import { mayBeEmpty } from '../../results/read-history.ts';
import { isResultFolder } from '../../results/read-summary.ts';
import { readStoredRun, type StoredRun } from '../../results/stored-run.ts';
import { isSweepFolder } from '../sweep/records/folder.ts';

function whyNot(folder: string): string {
  if (!existsSync(folder)) return 'it does not exist. Check the path';
  if (!isFolder(folder)) return 'it is a file. Name the folder that a run wrote';
  if (isSweepFolder(folder)) return 'it holds a sweep. Name the folder of one of its runs';
  return `it has no ${FILES.history}. Name the folder that a run wrote`;
}

/** A result folder, or any folder with a history.csv. */
export async function readSide(folder: string, warn: Warn): Promise<StoredRun> {
  const history = join(folder, FILES.history);
  const refusal = (): InputError => new InputError(`cannot compare ${folder}: ${whyNot(folder)}.`);
  if (!isResultFolder(folder) && !existsSync(history)) throw refusal();
  const run: StoredRun = isResultFolder(folder)
    ? await readStoredRun(folder, warn)
    : { folder, rows: await readNumberTable(history, ['t'], mayBeEmpty), saved: [] };
  if (run.summary?.status === 'completed' && !existsSync(history)) throw refusal();
  // Other programs often begin with the unloaded state, which is not a step.
  const rows = run.rows[0]?.t === 0 ? run.rows.slice(1) : run.rows;
  return { ...run, rows };
}
