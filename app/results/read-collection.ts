import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../base/errors.ts';
import { quote } from '../base/suggest.ts';
import { readText } from '../base/text-file.ts';
import { fieldFile, FILES } from '../formats/folder-layout.ts';
import { RUN_AGAIN } from './read-summary.ts';

const MAX_MEGABYTES = 200;

/** A step whose fields were written. */
export interface SavedStep {
  step: number;
  t: number;
  /** The path of its .vtu file. */
  file: string;
}

/** The steps that a folder's fields.pvd lists, in order. Their files are all inside the folder. */
export async function readCollection(folder: string): Promise<SavedStep[]> {
  const path = join(folder, FILES.collection);
  if (!existsSync(path)) return [];
  const text = await readText(path, 'collection', MAX_MEGABYTES);
  if (!text.includes('<Collection>'))
    throw new InputError(`${path}: this is not a list of steps. ${RUN_AGAIN}.`);
  return [...text.matchAll(/<DataSet timestep="([^"<]*)" file="([^"<]*)"\s*\/>/g)].map(([, time, file]) => {
    const step = Number(/(\d+)\.vtu$/.exec(file.slice(-30))?.[1]);
    if (file !== fieldFile(step) || !Number.isFinite(Number(time)))
      throw new InputError(
        `${path}: ${quote(file)} at time ${quote(time)} is not a step of a run. ${RUN_AGAIN}.`,
      );
    return { step, t: Number(time), file: join(folder, file) };
  });
}
