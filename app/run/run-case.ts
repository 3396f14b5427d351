import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { NumericalError } from '../../fem/model/errors.ts';
import { Breakage } from '../../fem/stepping/breakage.ts';
import type { Fields, Step } from '../../fem/stepping/simulation.ts';
import type { Implications, ModelFacts, RunOptions, Summary } from '../base/api.ts';
import { InputError } from '../base/errors.ts';
import { caseName, type CaseSource } from '../case/case-source.ts';
import type { Settings } from '../case/load-case.ts';
import { assertFolderIsFree, assertInputsAreSafe, FILES, writingTo } from '../formats/folder-layout.ts';
import { lockFolder } from '../results/folder-lock.ts';
import type { Row } from '../results/force-columns.ts';
import { describeLoad } from '../results/load-curve.ts';
import { readCheckpoint, type Progress } from './checkpoint/checkpoint.ts';
import { findImplications } from './implications.ts';
import { Recorder } from './recorder.ts';
import { assertCount, inCaseTerms, Study, type StudyOptions } from './study.ts';

/** For a display that follows a run. */
export interface Watcher {
  /** `done` of the `steps` were finished before the run was resumed. */
  begin(run: { facts: ModelFacts; steps: number; done: number; threads: number; folder: string }): void;
  readonly explain?: (implications: Implications, facts: ModelFacts) => void;
  /** The run waits for this, so a display can pause it. */
  step(step: Step, fields: Fields): void | Promise<void>;
}

const MIXED_FORCES =
  'the steps before this resumption were taken by a release that mixed loads and reactions at the nodes that they share, ' +
  'so their force columns may be wrong. For one consistent history, run afresh with --overwrite';

/** A result folder that is given as the case is resumed in place. */
function folderOf(source: CaseSource, { out, resume }: RunOptions): string {
  if (out === '') throw new InputError('the result folder has no name. Give one with --out.');
  const inPlace = resume && typeof source === 'string' && existsSync(join(source, FILES.summary));
  return out ?? (inPlace ? source : `${caseName(source)}-results`);
}

/** A part that breaks under its loads ends the steps: as a result under `stop.atFailure`, and otherwise as a failure. */
async function takeSteps(
  study: Study,
  recorder: Recorder,
  { onStep }: RunOptions,
  watcher?: Watcher,
): Promise<void> {
  const { simulation } = study;
  const { output, stop, units } = study.loaded.values;
  const announce = async (step: Step, row: Row): Promise<void> => {
    onStep?.(row);
    await watcher?.step(step, simulation.fields);
  };
  try {
    for await (const step of recorder.isDone ? [] : simulation.steps({ ...output, ...stop })) {
      study.examine('afterStep');
      await announce(step, await recorder.record(step));
      study.warnings.assertNoDoubt('during');
      if (recorder.isDone) break;
    }
  } catch (error) {
    if (!(error instanceof Breakage)) throw error;
    const { peak, row } = recorder.recordFailure(error);
    if (row) await announce(error.lastCarried!, row);
    if (stop.atFailure) return;
    const load = peak
      ? `, after it had carried ${describeLoad(peak.force, peak.column, units)} (${peak.column})`
      : '';
    throw new NumericalError(
      `${error.message}${load}. To take that as the result, set stop.atFailure to true. ` +
        'To follow the part past its peak, prescribe a displacement instead of a force, or give control in place of time. Cutting the step cannot help',
    );
  }
}

/** Looks at the first elastic solution, or takes up what the checks of a resumed run had found. */
async function begin(study: Study, earlier?: Progress): Promise<Implications | undefined> {
  const { warnings, simulation } = study;
  const implications = earlier ? undefined : await findImplications(study);
  if (earlier) {
    study.recall(earlier.memos);
    for (const doubt of earlier.doubts ?? []) warnings.add(doubt);
    if (!earlier.state.ledger && simulation.model.conditions.some(({ kind }) => kind !== 'displacement'))
      warnings.add(MIXED_FORCES);
  }
  warnings.assertNoDoubt('before');
  return implications;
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
  const steps = Math.max(done, Math.min(options.steps ?? Infinity, simulation.plannedSteps));
  // A strict run that is refused must leave the folder as it was.
  const first = options.strict ? await begin(study, earlier) : undefined;
  const recorder = writingTo(folder, () => {
    assertInputsAreSafe(folder, source.file ? [loaded.path, source.file.path] : [loaded.path]);
    return new Recorder(folder, study, started, steps, earlier);
  });
  watcher?.begin({ facts: study.facts(), steps, done, threads: simulation.threads, folder });
  try {
    const implications = options.strict ? first : await begin(study, earlier);
    if (implications) watcher?.explain?.(implications, study.facts());
    await takeSteps(study, recorder, options, watcher);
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
