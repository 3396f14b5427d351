import type { Summary } from '../../base/api.ts';
import { rounded } from '../../base/wording.ts';
import { endsRising } from '../../results/load-curve.ts';
import type { StoredRun } from '../../results/stored-run.ts';

/** A run's warnings, and what a reader of its results should know besides. */
export function cautions({ summary, rows, loaded }: StoredRun & { summary: Summary }): string[] {
  const { status, stoppedEarly, warnings } = summary;
  if (status !== 'completed' || stoppedEarly || summary.failureBetween) return warnings;
  const [end, planned] = [rows.at(-1)?.t ?? 0, loaded?.values.time.at(-1)!.to ?? 0];
  return [
    ...warnings,
    end < planned &&
      `the run was limited to t = ${rounded(end)}, and its case goes on to ${rounded(planned)}`,
    endsRising(summary) && 'the force is largest at the last step, so the body may carry more',
  ].filter((caution) => caution !== false);
}
