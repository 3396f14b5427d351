// Checks one run of a sweep, and saves its case and mesh as they were checked.
import { createHash } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NumericalError } from '../../../fem/model/errors.ts';
import { loadCase, type LoadedCase } from '../../case/load-case.ts';
import { loadMesh, type LoadedMesh } from '../../case/load-mesh.ts';
import { FILES, writingTo } from '../../formats/folder-layout.ts';
import { findImplications } from '../../run/implications.ts';
import { Study } from '../../run/study.ts';
import { expectedMemory } from './expected-memory.ts';
import { inputFile } from './records/folder.ts';

/** The estimate only has to tell a load that is many times too large or too small. */
const ONSET_TOLERANCE = 1e-4;

export interface CheckTask {
  name: string;
  source: { path: string; text: string };
  settings: [path: string, value: unknown][];
  /** The folder to save in. */
  inputs: string;
  trust?: boolean;
  strict?: boolean;
  /** Whether to hold the loads against the strength, which takes an elastic solve. */
  onset?: boolean;
}

export interface Checked {
  memory: number;
  warnings: string[];
  meshPath?: string;
}

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** Runs that have the same mesh share one copy of it. */
function saveInputs({ name, inputs }: CheckTask, { document }: LoadedCase, { file }: LoadedMesh): void {
  const mesh = file && { name: `${sha256(file.bytes).slice(0, 16)}-${FILES.mesh}`, bytes: file.bytes };
  writingTo(inputs, () => {
    if (mesh && !existsSync(join(inputs, mesh.name))) writeFileSync(join(inputs, mesh.name), mesh.bytes);
    writeFileSync(inputFile(inputs, name), document.text(mesh?.name));
  });
}

/** The part of the check that needs no mesh, and is quick whatever the model's size. */
export async function validateRun({ source, settings }: CheckTask): Promise<void> {
  await loadCase(source, settings, () => undefined);
}

export async function checkRun(task: CheckTask, signal: AbortSignal): Promise<Checked> {
  const { source, settings, trust, strict } = task;
  const warnings = new Set<string>();
  const warn = (warning: string): void => void warnings.add(warning);
  const accept = (loaded: LoadedCase, mesh: LoadedMesh, memory = mesh.memory.total): Checked => {
    saveInputs(task, loaded, mesh);
    return { memory: Math.round(memory), warnings: [...warnings], meshPath: mesh.file?.path };
  };
  try {
    return await Study.with(
      source,
      settings,
      { threads: 1, trust, strict, signal, onWarning: warn },
      async (study) => {
        if (task.onset) await findImplications(study, ONSET_TOLERANCE);
        study.warnings.assertNoDoubt('before');
        return accept(study.loaded, study.source, expectedMemory(study));
      },
    );
  } catch (error) {
    if (!(error instanceof NumericalError)) throw error;
    // The input is sound, so this run must not hold up the others. It fails in its turn, and gets its row.
    warn(`it is going to fail: ${error.message}`);
    const loaded = await loadCase(source, settings, warn);
    return accept(loaded, await loadMesh(loaded, { trust, signal, warn }));
  }
}
