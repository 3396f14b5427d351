import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Mesh } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Summary } from '../base/api.ts';
import { InputError } from '../base/errors.ts';
import { loadCase, type LoadedCase } from '../case/load-case.ts';
import { FILES } from '../formats/folder-layout.ts';
import type { Row } from './force-columns.ts';
import { readCollection, type SavedStep } from './read-collection.ts';
import { readHistory } from './read-history.ts';
import { readSummary } from './read-summary.ts';
import { VtuFile } from './read-vtu.ts';

/** What a folder tells of a run. Another program's results have only rows. */
export interface StoredRun {
  readonly folder: string;
  readonly rows: Row[];
  readonly summary?: Summary;
  readonly loaded?: LoadedCase;
  /** The steps whose fields are still there. */
  readonly saved: SavedStep[];
}

export interface DamageField {
  readonly mesh: Mesh;
  readonly damage: Float64Array;
}

/** For a part that the rest can do without: a damaged file then costs a warning, and not the whole. */
export async function unlessDamaged<Part>(
  read: () => Part | Promise<Part>,
  warn: Warn,
): Promise<Part | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.message.split('\n')[0].replace(/\.$/, ''));
    return undefined;
  }
}

export async function readStoredRun(folder: string, warn: Warn): Promise<StoredRun & { summary: Summary }> {
  const summary = await readSummary(folder);
  const listed = (await unlessDamaged(() => readCollection(folder), warn)) ?? [];
  const caseFile = join(folder, FILES.case);
  const loaded = existsSync(caseFile)
    ? await unlessDamaged(() => loadCase(caseFile, [], warn), warn)
    : undefined;
  if (loaded?.autoLength) loaded.values.model.length = summary.length;
  const rows = await readHistory(folder);
  return {
    folder,
    summary,
    rows,
    loaded,
    // Under control, the collection lists steps in place of times.
    saved: listed
      .filter(({ file }) => existsSync(file))
      .map((each) => ({ ...each, t: rows[each.step - 1]?.t ?? each.t })),
  };
}

export function readDamage({ file }: SavedStep): DamageField {
  const vtu = new VtuFile(file);
  return { mesh: vtu.mesh(), damage: vtu.pointArray('damage') };
}

/** Nothing if the last step's fields were deleted, or the run was killed before it wrote them. */
export function readLastDamage({ saved, rows }: StoredRun): DamageField | undefined {
  const last = saved.at(-1);
  return last && last.step === rows.at(-1)?.step ? readDamage(last) : undefined;
}
