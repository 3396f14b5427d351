// What `auto` stands for, in a run and for a bare matrix alike. bench/methods.ts measures the choices.
import type { MemoryUse } from '../sparse/linear-solver.ts';
import type { Traits } from './traits.ts';

/** From the leanest to the sturdiest. */
const AUTO_METHODS = ['jacobi', 'ic0', 'amg', 'cholesky'] as const;
export type AutoMethod = (typeof AUTO_METHODS)[number];

/** Up to this reach a matrix is nearly a mass matrix, and factoring it takes longer than the iterations that it saves. */
const NO_REACH = 0.2;
/** Up to this reach, IC(0) needs so few iterations that nothing else pays for its set-up. */
const SHORT_REACH = 20;
/** Multigrid slows down from this contrast, and a factor does not. */
const HIGH_CONTRAST = 50;
/** A factor is the fastest up to so many rows × size², by dimension: its work grows faster with both than multigrid's. */
const MOST_DIRECT = {
  2: { even: 16_000, contrasting: 1_000_000 },
  3: { even: 3000, contrasting: 15_000 },
};
/** The iterations allowed for each tenfold fall in the residual, with and without a sturdier method to turn to. */
const PATIENCE = { beforeSturdier: 200, atLast: 2000 };

function preferences({
  rows,
  size,
  dimension,
  contrast = 1,
  reach = Infinity,
  unfamiliar,
}: Traits): AutoMethod[] {
  if (reach <= NO_REACH) return ['jacobi', 'ic0', 'cholesky'];
  if (reach <= SHORT_REACH) return ['ic0', 'amg', 'cholesky'];
  if (unfamiliar) return ['cholesky', 'ic0', 'amg'];
  const most = MOST_DIRECT[dimension][contrast < HIGH_CONTRAST ? 'even' : 'contrasting'];
  return rows * size * size <= most ? ['cholesky', 'amg', 'ic0'] : ['amg', 'cholesky', 'ic0'];
}

/** The methods that fit, in the order to try them. IC(0) is always among them. */
export function rankMethods(traits: Traits, methods: Record<AutoMethod, MemoryUse>): AutoMethod[] {
  const { rows, blocks, size, room } = traits;
  return preferences(traits).filter(
    (name) => name === 'ic0' || methods[name].bytes(rows, blocks, size) <= room,
  );
}

/** How long to bear with one of the ranked methods: less if a sturdier one is next. */
export function patienceWith(method: string, next?: string): number {
  const sturdiness = (name?: string): number => AUTO_METHODS.findIndex((known) => known === name);
  return sturdiness(next) > sturdiness(method) ? PATIENCE.beforeSturdier : PATIENCE.atLast;
}

export const movedOnNotice = (failed: string, reason: string, next: string): string =>
  `auto moved from ${failed} to ${next}, since ${reason}`;
