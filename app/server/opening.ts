// What there is to show for each kind of thing that a user can open.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../base/errors.ts';
import { quote, suggest } from '../base/suggest.ts';
import { CASE_EXTENSIONS, caseName } from '../case/case-source.ts';
import { exampleNames, examplePath } from '../case/examples.ts';
import { FILES } from '../formats/folder-layout.ts';
import { MESH_EXTENSIONS } from '../formats/meshes/formats.ts';
import { inputFile, readSweep, SWEEP_FILES } from '../workflows/sweep/records/folder.ts';
import type { Sweep } from '../workflows/sweep/records/types.ts';
import { kindOf } from './browse.ts';
import { readCaseFile, type CaseText } from './case-file.ts';
import { EngineProcess } from './engine-process.ts';
import { newCase, newShape } from './new-case.ts';
import { OpenResults } from './open-results.ts';

export interface Opening {
  content: CaseText;
  results?: string;
  sweep?: Sweep;
}

const stemOf = (folder: string): string => basename(folder).replace(/(?<=.)-(results|sweep)(-\d+)?$/, '');

export async function openExample(name: string): Promise<Opening> {
  const path = examplePath(name);
  if (!path)
    throw new InputError(`there is no file or example ${quote(name)}. ${suggest(name, exampleNames())}.`);
  return { content: { ...(await readCaseFile(path)), hasFile: false } };
}

/** It gets a name of its own, so that the runs of an earlier plate or block are not taken for its. */
export function openNew(shape: 'plate' | 'block', folder: string): Opening {
  const isTaken = (name: string): boolean =>
    ['.yaml', '-results'].some((ending) => existsSync(join(folder, name + ending)));
  let name: string = shape;
  for (let number = 2; isTaken(name); number++) name = `${shape}-${number}`;
  return { content: { name, path: join(folder, `${name}.yaml`), hasFile: false, text: newShape(shape) } };
}

async function openMesh(path: string, trust: boolean): Promise<Opening> {
  const measures = await new EngineProcess().performOnce('measureMesh', { path, trust });
  const name = caseName(path);
  const text = newCase(name, { file: basename(path) }, measures);
  return { content: { name, path: join(dirname(path), `${name}.yaml`), hasFile: false, text } };
}

/** The folder's case is a record of the run, so it opens as a copy. */
async function openResults(folder: string): Promise<Opening> {
  await OpenResults.read(folder);
  return {
    content: { ...(await readCaseFile(join(folder, FILES.case))), name: stemOf(folder), hasFile: false },
    results: folder,
  };
}

/** The first run's case stands for the sweep's, since it has its mesh beside it. */
async function openSweep(folder: string): Promise<Opening> {
  const sweep = readSweep(folder);
  const first = await readCaseFile(inputFile(join(folder, SWEEP_FILES.inputs), sweep.runs[0].name));
  return { content: { ...first, name: stemOf(folder), hasFile: false }, sweep };
}

export async function openPath(path: string, trust: boolean): Promise<Opening> {
  const kind = kindOf(path);
  if (
    [FILES.summary, FILES.collection, FILES.history].includes(basename(path)) &&
    kindOf(dirname(path)) === 'results'
  )
    return openResults(dirname(path));
  if (kind === 'case') return { content: await readCaseFile(path) };
  if (kind === 'mesh') return openMesh(path, trust);
  if (kind === 'sweep') return openSweep(path);
  if (kind) return openResults(path);
  if (!existsSync(path)) throw new InputError(`${path} does not exist. Check the path.`);
  throw new InputError(
    `${path} cannot be opened. Choose a case (${CASE_EXTENSIONS.join(' ')}), a mesh (${MESH_EXTENSIONS.join(' ')}) or a result folder.`,
  );
}
