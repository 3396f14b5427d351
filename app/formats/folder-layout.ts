import { existsSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { whenFree } from '../base/busy-files.ts';
import { InputError, withFiles } from '../base/errors.ts';
import { makeFolder } from '../base/make-folder.ts';
import { PARTIAL, writeWhole, type Content } from '../base/whole-files.ts';

export const FILES = {
  summary: 'summary.json',
  history: 'history.csv',
  solver: 'solver.csv',
  intensity: 'intensity.csv',
  checkpoint: 'checkpoint.bin',
  collection: 'fields.pvd',
  case: 'case.yaml',
  mesh: 'mesh.msh',
  crackLines: 'crack.csv',
  crackSurface: 'crack.vtu',
  damagePicture: 'damage.png',
  stressPicture: 'stress.png',
  forcePicture: 'force.png',
};
/** It marks a sweep's folder. */
export const SWEEP_PLAN = 'sweep.json';
const FIELDS_FOLDER = 'fields';
const PROBES_FOLDER = 'probes';
const PROBE_HEADER = 'step,t,distance,x,y,z,';
const FIELD_FILE = /^step-\d+\.vtu(\.partial)?$/;

/** Relative to the result folder. */
export function fieldFile(step: number): string {
  return `${FIELDS_FOLDER}/step-${String(step).padStart(6, '0')}.vtu`;
}

export const probeFile = (name: string): string => `${PROBES_FOLDER}/${name}.csv`;

/** The lines that a run has written. They are known by their first columns, since the user names them. */
export function probeNames(folder: string): string[] {
  const probes = join(folder, PROBES_FOLDER);
  if (!statSync(probes, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(probes, { withFileTypes: true })
    .filter((file) => file.isFile() && file.name.endsWith('.csv'))
    .filter(
      ({ name }) =>
        readFileSync(join(probes, name)).toString('latin1', 0, PROBE_HEADER.length) === PROBE_HEADER,
    )
    .map(({ name }) => name.slice(0, -'.csv'.length));
}

/** The files in a folder that a run would write. Any others are the user's, and are never touched. */
function resultFiles(folder: string): string[] {
  const fields = join(folder, FIELDS_FOLDER);
  const steps = existsSync(fields) ? readdirSync(fields).filter((name) => FIELD_FILE.test(name)) : [];
  return [
    ...Object.values(FILES).filter((name) => existsSync(join(folder, name))),
    ...steps.map((name) => join(FIELDS_FOLDER, name)),
    ...probeNames(folder).map(probeFile),
  ];
}

export function assertFolderIsFree(folder: string, resuming: boolean = false): void {
  if (existsSync(join(folder, SWEEP_PLAN)))
    throw new InputError(`${folder} holds a sweep. Choose another folder with --out.`);
  const found = writingTo(folder, () => resultFiles(folder));
  if (found.length === 0) return;
  const checkpointed = existsSync(join(folder, FILES.checkpoint));
  throw new InputError(
    `${folder} already holds results (${found[0]})${resuming ? ', but no checkpoint to resume from' : ''}. ` +
      `Choose another folder with --out, ${checkpointed ? 'go on with them with --resume, ' : ''}or replace them with --overwrite.`,
  );
}

/** In a result folder a case and its mesh are copies. Anywhere else they are the user's only ones. */
export function assertInputsAreSafe(folder: string, inputs: string[]): void {
  if ([FILES.summary, FILES.checkpoint].some((name) => existsSync(join(folder, name)))) return;
  const originals = inputs.filter((input) => existsSync(input)).map((input) => realpathSync(input));
  const endangered = resultFiles(folder)
    .map((name) => join(folder, name))
    .find((path) => originals.includes(realpathSync(path)));
  if (endangered === undefined) return;
  throw new InputError(
    `the results would replace ${endangered}, which is an input. Choose another folder with --out.`,
  );
}

/** Removes earlier results but for these, and what a killed run left half written. */
export function clearFolder(folder: string, kept: Iterable<string>): void {
  const spared = new Set(Array.from(kept, (name) => join(name)));
  const stale = [
    ...resultFiles(folder).map((name) => join(name)),
    ...Object.values(FILES).map((name) => name + PARTIAL),
  ];
  for (const path of stale.filter((name) => !spared.has(name)).map((name) => join(folder, name)))
    whenFree(path, () => rmSync(path, { force: true }));
  makeFolder(join(folder, FIELDS_FOLDER));
}

export function writingTo<Result>(folder: string, work: () => Result): Result {
  return withFiles(`write the results to ${folder}`, work);
}

export const writeResult = (folder: string, name: string, ...parts: Content[]): void =>
  writingTo(folder, () => writeWhole(join(folder, name), ...parts));
