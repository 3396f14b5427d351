// Each run gets a new folder, NAME-results, NAME-results-2 and so on, so that none is ever replaced.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { readSummary } from '../results/read-summary.ts';
import type { PastRun } from './protocol/app-state.ts';

const MAX_LISTED = 50;

const numbered = (first: string, number: number): string => (number > 1 ? `${first}-${number}` : first);

/** The numbers that are taken, in rising order. */
function takenNumbers(first: string): number[] {
  const stem = basename(first);
  return (existsSync(dirname(first)) ? readdirSync(dirname(first)) : [])
    .filter((name) => name.startsWith(stem) && /^(-[1-9]\d{0,8})?$/.test(name.slice(stem.length)))
    .map((name) => Number(name.slice(stem.length + 1) || 1))
    .sort((a, b) => a - b);
}

export function nextFolder(first: string): string {
  return numbered(first, 1 + (takenNumbers(first).at(-1) ?? 0));
}

/** The latest first, then the `others` that the user has opened. Folders that cannot be read are left out. */
export async function pastRuns(first: string, others: Iterable<string>): Promise<PastRun[]> {
  const numbers = takenNumbers(first).slice(-MAX_LISTED).reverse();
  const names = new Map(numbers.map((number) => [numbered(first, number), `Run ${number}`]));
  for (const folder of others) if (!names.has(folder)) names.set(folder, basename(folder));
  const outcomes = await Promise.allSettled(
    [...names].map(async ([folder, name]) => {
      const { status, steps, peakForce, peakAt, peakStress, units } = await readSummary(folder);
      return { folder, name, status, steps, peakForce, peakAt, peakStress, units };
    }),
  );
  return outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
}
