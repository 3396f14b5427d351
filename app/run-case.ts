import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Fields, Step } from '../fem/stepping/simulation.ts';
import type { Implications, ModelFacts, RunOptions, Summary } from './api.ts';
import { caseName, type CaseSource } from './case/case-source.ts';
import type { Settings } from './case/load-case.ts';
import { readCheckpoint, type Progress } from './checkpoint/checkpoint.ts';
import { InputError } from './errors.ts';
import { findImplications } from './implications.ts';
import { assertFolderIsFree, assertInputsAreSafe, FILES, writingTo } from './results/folder-layout.ts';
import { lockFolder } from './results/folder-lock.ts';
import { Recorder } from './results/recorder.ts';
import { assertCount, inCaseTerms, Study, type StudyOptions } from './study.ts';

/** For a display that follows a run. */
export interface Watcher {
  /** `done` of the `steps` were finished before the run was resumed. */
  begin(run: { facts: ModelFacts; steps: number; done: number; threads: number; folder: string }): void;
  readonly explain?: (implications: Implications, facts: ModelFacts) => void;
  /** The run waits for this, so a display can pause it. */
  step(step: Step, fields: Fields): void | Promise<void>;
}

/** A result folder that is given as the case is resumed in place. */
function folderOf(source: CaseSource, { out, resume }: RunOptions): string {
  if (out === '') throw new InputError('the result folder has no name. Give one with --out.');
  const inPlace = resume && typeof source === 'string' && existsSync(join(source, FILES.summary));
  return out ?? (inPlace ? source : `${caseName(source)}-results`);
}

async function record(
  study: Study,
  folder: string,
  started: number,
  options: RunOptions,
  earlier?: Progress,
  watcher?: Watcher,
): Promise<Summary> {
  const { simulation, loaded, source } = study;
  const done = earlier?.last.step ?? 0;
  const steps = Math.max(done, Math.min(options.steps ?? Infinity, simulation.model.times.length));
  const recorder = writingTo(folder, () => {
    assertInputsAreSafe(folder, source.file ? [loaded.path, source.file.path] : [loaded.path]);
    return new Recorder(folder, study, started, steps, earlier);
  });
  watcher?.begin({ facts: study.facts(), steps, done, threads: simulation.threads, folder });
  try {
    if (!earlier) {
      const implications = await findImplications(study);
      watcher?.explain?.(implications, study.facts());
    }
    study.warnings.assertNoDoubt('before');
    for await (const step of recorder.isDone ? [] : simulation.steps(loaded.values.output)) {
      study.examine('afterStep');
      const row = await recorder.record(step);
      options.onStep?.(row);
      await watcher?.step(step, simulation.fields);
      study.warnings.assertNoDoubt('during');
      if (recorder.isDone) break;
    }
    recorder.examineEnd();
    study.warnings.assertNoDoubt('during');
  } catch (thrown) {
    if (options.signal?.aborted && thrown === options.signal.reason) return recorder.finish('interrupted');
    const error = inCaseTerms(loaded, thrown);
    // If the disk is at fault this fails too, and the first error is the one to report.
    await recorder
      .finish('failed', error instanceof Error ? error.message : String(error))
      .catch(() => undefined);
    throw error;
  }
  return recorder.finish('completed');
}

export async function runCase(
  source: CaseSource,
  options: RunOptions,
  settings: Settings = Object.entries(options.set ?? {}),
  watcher?: Watcher,
): Promise<Summary> {
  const started = performance.now();
  const { resume, overwrite } = options;
  assertCount('steps', options.steps);
  if (resume && overwrite)
    throw new InputError('--resume keeps earlier results, and --overwrite replaces them. Give one.');
  const folder = folderOf(source, options);
  // A folder that is not there yet is made only once the case has passed its checks.
  let unlock = existsSync(folder) ? lockFolder(folder) : undefined;
  try {
    const checkpoint = resume ? readCheckpoint(folder) : undefined;
    const assertFree = (): void => void (checkpoint || overwrite || assertFolderIsFree(folder, resume));
    assertFree();
    const stateFor: StudyOptions['stateFor'] = async (loaded, mesh) => {
      if (!checkpoint) return undefined;
      await (await import('./checkpoint/changes.ts')).assertUnchanged(checkpoint, loaded, mesh, folder);
      return checkpoint.progress?.state;
    };
    return await Study.with(source, settings, { ...options, stateFor }, (study) => {
      unlock ??= lockFolder(folder);
      assertFree();
      return record(study, folder, started, options, checkpoint?.progress, watcher);
    });
  } finally {
    unlock?.();
  }
}
