import { rounded } from '../../base/wording.ts';
import { TIME_ROUNDING } from './curve.ts';
import type { Check, Pair } from './types.ts';

export const SIDES = ['the run', 'the reference'];

export const isSameTime = (a: number, b: number): boolean => Math.abs(a - b) <= TIME_ROUNDING * b;

/** Runs that stop when their force has fallen need not stop together. */
export const bothStopped = (pair: Pair): boolean => pair.every(({ summary }) => summary?.stoppedEarly);

function shortfall({ summary, rows }: Pair[0], side: number): string | undefined {
  if (summary?.status === 'failed') return `${SIDES[side]} failed: ${summary.error ?? 'no cause is given'}`;
  if (summary?.status === 'interrupted') return `${SIDES[side]} was interrupted, or is still going`;
  if (summary && rows.length < summary.steps) return `${SIDES[side]} has lost rows of its history`;
  return rows.length === 0 ? `${SIDES[side]} has no steps` : undefined;
}

/** Both must have completed, and at the same time. No tolerance waives this. */
export function checkCompletion(pair: Pair, along: string): Check {
  const [run, reference] = pair.map(({ rows }) => rows.at(-1)?.t ?? 0);
  const ending =
    isSameTime(run, reference) || bothStopped(pair)
      ? undefined
      : `the run ends at ${along} = ${rounded(run, 8)}, and the reference at ${rounded(reference, 8)}`;
  const detail = pair.map(shortfall).find(Boolean) ?? ending;
  return { name: 'completion', status: detail ? 'failed' : 'passed', run, reference, detail };
}
