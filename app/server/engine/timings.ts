// Times each sparse method on the first steps of the user's own model.
import type { FieldName } from '../../../fem/model/model.ts';
import { isDense } from '../../../solver/dense/algorithms.ts';
import { METHODS } from '../../../solver/methods/methods.ts';
import { Study } from '../../run/study.ts';
import { faultsOf } from '../../run/workers/faults.ts';
import type { Timings } from '../protocol/app-state.ts';
import type { Subject, EngineJob } from './jobs.ts';
import { solvedSystem } from './structure.ts';

const STEPS = 3;
/** A method is given up at this multiple of the best time so far, but no sooner than `LEAST_SECONDS`. */
const HOPELESS = 5;
const LEAST_SECONDS = 3;

function trial(
  { source, ...options }: Subject,
  system: FieldName,
  method: string | undefined,
  signal: AbortSignal,
): Promise<{ seconds: number; iterations: number; steps: number }> {
  const started = performance.now();
  const settings = method === undefined ? [] : [[`solver.${system}`, method] as const];
  return Study.with(source, settings, { ...options, signal }, async ({ simulation }) => {
    const { name } = solvedSystem(simulation, system);
    let [steps, iterations] = [0, 0];
    for await (const step of simulation.steps()) {
      iterations += step.iterations[name];
      if (++steps === STEPS) break;
    }
    return { seconds: (performance.now() - started) / 1000, iterations, steps };
  });
}

export const timings: EngineJob<'timings'> = async ({ system, ...subject }, { signal, emit }) => {
  const names = Object.keys(METHODS).filter((name) => !isDense(name));
  const table: Timings = { system, steps: STEPS, methods: names.map((method) => ({ method })) };
  emit(table);
  // The case as it stands goes first, untimed, so that no method pays for compiling the kernels.
  let { seconds: best } = Object.assign(table, await trial(subject, system, undefined, signal));
  for (const entry of table.methods) {
    const limit = AbortSignal.timeout(Math.ceil(1000 * Math.max(LEAST_SECONDS, HOPELESS * best)));
    try {
      const { seconds, iterations } = await trial(
        subject,
        system,
        entry.method,
        AbortSignal.any([signal, limit]),
      );
      Object.assign(entry, { seconds, iterations });
      best = Math.min(best, seconds);
    } catch (error) {
      signal.throwIfAborted();
      entry.refusal = limit.aborted
        ? `over ${HOPELESS} times as slow as the best`
        : faultsOf(error)[0].message;
    }
    emit(table);
  }
  return table;
};
