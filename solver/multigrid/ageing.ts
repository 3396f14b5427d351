import type { Memo } from '../sparse/linear-solver.ts';

/** Building the coarse levels takes about as long as so many iterations. */
const SET_UP_ITERATIONS = 12;

/**
 * Decides when a hierarchy is too old: once the iterations that it has cost, beyond those that it took when it
 * was new, would have paid for another. It counts and never times, so that a run repeats.
 */
export class Ageing {
  readonly counters: {
    /** The changes of the matrix since the hierarchy was first used. */
    age: number;
    /** Until the first of them: the iterations, and the logarithm of what they gained. */
    firstIterations: number;
    firstGain: number;
    wasted: number;
  };

  constructor({ age = 0, firstIterations = 0, firstGain = 0, wasted = 0 }: Memo = {}) {
    this.counters = { age, firstIterations, firstGain, wasted };
  }

  noteChange(): void {
    if (this.counters.firstIterations > 0) this.counters.age++;
  }

  /** Takes the factor by which an iteration shrank the residual. Returns whether to build anew. */
  isWornOut(shrinkage: number): boolean {
    const { counters } = this;
    const gain = -Math.log(Math.max(shrinkage, Number.EPSILON));
    if (counters.age === 0) {
      counters.firstIterations++;
      counters.firstGain += gain;
      return false;
    }
    const expected = counters.firstGain / counters.firstIterations;
    const waste = expected > 0 ? 1 - gain / expected : 1;
    // Credit is limited, so that a long quiet spell does not hide a sudden change.
    counters.wasted = Math.max(-SET_UP_ITERATIONS / 2, counters.wasted + waste);
    return counters.wasted > SET_UP_ITERATIONS;
  }
}
