import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { InputError, withFiles } from '../errors.ts';
import { makeFolder } from '../make-folder.ts';

export const FILES = {
  summary: 'summary.json',
  history: 'history.csv',
  collection: 'fields.pvd',
  case: 'case.yaml',
  mesh: 'mesh.msh',
  crackLines: 'crack.csv',
  crackSurface: 'crack.vtu',
  damagePicture: 'damage.png',
  forcePicture: 'force.png',
};
const FIELDS_FOLDER = 'fields';
const FIELD_FILE = /^step-\d+\.vtu(\.partial)?$/;

/** Relative to the result folder. */
export function fieldFile(step: number): string {
  return `${FIELDS_FOLDER}/step-${String(step).padStart(6, '0')}.vtu`;
}

/** The files in a folder that a run would write. Any others are the user's, and are never touched. */
function resultFiles(folder: string): string[] {
  const fields = join(folder, FIELDS_FOLDER);
  const steps = existsSync(fields) ? readdirSync(fields).filter((name) => FIELD_FILE.test(name)) : [];
  return [
    ...Object.values(FILES).filter((name) => existsSync(join(folder, name))),
    ...steps.map((name) => join(FIELDS_FOLDER, name)),
  ];
}

export function assertFolderIsFree(folder: string, overwrite: boolean): void {
  if (folder === '') throw new InputError('the result folder has no name. Give one with --out.');
  const found = writingTo(folder, () => resultFiles(folder));
  if (found.length === 0 || overwrite) return;
  throw new InputError(
    `${folder} already holds results (${found[0]}). Choose another folder with --out, or replace them with --overwrite.`,
  );
}

/** Makes the folder, and removes earlier results. `inputs` are the run's own case and mesh. */
export function prepareFolder(folder: string, overwrite: boolean, inputs: string[]): void {
  assertFolderIsFree(folder, overwrite);
  const earlier = resultFiles(folder).map((name) => join(folder, name));
  const originals = inputs.map((input) => realpathSync(input));
  // In a result folder these are copies. Anywhere else they are the user's only ones.
  const endangered = earlier.find((path) => originals.includes(realpathSync(path)));
  if (endangered && !existsSync(join(folder, FILES.summary))) {
    throw new InputError(
      `the results would replace ${endangered}, which is an input. Choose another folder with --out.`,
    );
  }
  makeFolder(join(folder, FIELDS_FOLDER));
  for (const path of earlier) rmSync(path);
}

export function writingTo<Result>(folder: string, work: () => Result): Result {
  return withFiles(`write the results to ${folder}`, work);
}

/** Writes a file whole or not at all, so that a reader never meets half of one. */
export function writeWhole(path: string, ...parts: (string | Uint8Array)[]): void {
  const file = openSync(`${path}.partial`, 'w');
  try {
    for (const part of parts) writeFileSync(file, part);
  } finally {
    closeSync(file);
  }
  renameSync(`${path}.partial`, path);
}
