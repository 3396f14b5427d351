import { cellToughening } from '../../fem/model/cell-toughness.ts';
import { isLoad, type Model } from '../../fem/model/model.ts';
import type { PerSystem, Summary } from '../base/api.ts';
import { RELEASE } from '../base/release.ts';
import type { ForcePoint } from '../results/force-columns.ts';
import type { Tallies } from './checkpoint/checkpoint.ts';
import type { Study } from './study.ts';

/** What a run has taken since `started`, with what it took before it was resumed. */
export function talliesOf(study: Study, started: number, earlier?: Tallies): Tallies {
  const total = (tally: 'iterations' | 'seconds', before?: PerSystem<number>): PerSystem<number> =>
    study.perSystem((system) => system[tally] + (before?.[system.name] ?? 0), 0);
  return {
    warnings: [...new Set([...(earlier?.warnings ?? []), ...study.warnings.all])],
    iterations: total('iterations', earlier?.iterations),
    seconds: (performance.now() - started) / 1000 + (earlier?.seconds ?? 0),
    solverSeconds: total('seconds', earlier?.solverSeconds),
  };
}

/** Each load that grows with time and is the same all over its group, by its key. */
export function valuesAt({ conditions }: Model, t: number): Record<string, number> {
  const uniform = conditions.filter(
    (condition) => isLoad(condition) && condition.value.variesInTime && !condition.value.variesInSpace,
  );
  return Object.fromEntries(uniform.map(({ value }) => [value.path.join('.'), value.at(0, 0, 0, t)]));
}

export function summaryOf(
  study: Study,
  ending: Pick<
    Summary,
    | 'status'
    | 'error'
    | 'stoppedEarly'
    | 'cameApart'
    | 'steps'
    | 'failureLoad'
    | 'failureBetween'
    | 'failureValues'
  >,
  tallies: Tallies,
  peak?: ForcePoint,
): Summary {
  const { model } = study.simulation;
  return {
    version: 1,
    crackfield: RELEASE,
    ...ending,
    ...study.facts(),
    length: study.loaded.autoLength && model.length,
    toughnessFactor: model.correctedCell > 0 ? 1 / cellToughening(model.correctedCell, model) : undefined,
    threads: study.simulation.threads,
    ...tallies,
    peakForce: Math.abs(peak?.force ?? 0),
    peakAt: peak && { column: peak.column, step: peak.step, t: peak.t, displacement: peak.displacement },
  };
}
