import { controlledName } from '../../../fem/model/control.ts';
import type { Summary } from '../../base/api.ts';
import { rounded } from '../../base/wording.ts';
import { endsRising } from '../../results/load-curve.ts';
import type { StoredRun } from '../../results/stored-run.ts';

/** A run under control ends within this part of a step of its target. */
const NEAR_ENOUGH = 0.01;

/** A run's warnings, and what a reader of its results should know besides. */
export function cautions({ summary, rows, loaded }: StoredRun & { summary: Summary }): string[] {
  const { status, stoppedEarly, warnings } = summary;
  if (status !== 'completed' || stoppedEarly || summary.failureBetween) return warnings;
  const { time, control } = loaded?.values ?? {};
  const along = control ? controlledName(control) : 't';
  const [end, planned] = [rows.at(-1)?.[along] ?? 0, control?.until ?? time?.at(-1)!.to ?? 0];
  return [
    ...warnings,
    end < planned - NEAR_ENOUGH * (control?.step ?? 0) &&
      `the run was limited to ${along} = ${rounded(end)}, and its case goes on to ${rounded(planned)}`,
    endsRising(summary) && 'the force is largest at the last step, so the body may carry more',
  ].filter((caution) => caution !== false);
}
