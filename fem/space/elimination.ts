// Turns linear equations among the unknowns into links, by Gaussian elimination.

/** Weights by key. A key is an unknown, or `valueKey` of a prescribed value. */
export type Terms = Map<number, number>;

/** An unknown that is a weighted sum of free unknowns and of prescribed values. */
export interface Link {
  readonly unknown: number;
  readonly terms: readonly (readonly [unknown: number, weight: number])[];
  readonly values: readonly (readonly [value: number, weight: number])[];
}

/** It is its own inverse. */
export const valueKey = (value: number): number => -1 - value;

/** Weights are of order 1, so a smaller one is rounding. */
const ROUNDING = 1e-11;
/** An equation is solved for its own unknown unless that has less than this part of the largest weight. */
const PIVOT = 0.1;

export class Elimination {
  private readonly solved = new Map<number, Terms>();
  private auxiliaries: number;

  /** `prescribed` gives the value of an unknown that a support holds outright. */
  constructor(
    private readonly unknowns: number,
    private readonly prescribed: ReadonlyMap<number, number>,
  ) {
    this.auxiliaries = unknowns;
  }

  /** A further unknown, such as a rotation, that the equations must remove again. */
  auxiliary(): number {
    return this.auxiliaries++;
  }

  isAuxiliary(key: number): boolean {
    return key >= this.unknowns;
  }

  isFree(unknown: number): boolean {
    return !this.solved.has(unknown) && !this.prescribed.has(unknown);
  }

  /** The same sum, in free unknowns and values alone. */
  reduce(terms: Iterable<readonly [number, number]>): Terms {
    const sum: Terms = new Map();
    for (const [key, weight] of terms) {
      for (const [part, share] of this.meaningOf(key)) sum.set(part, (sum.get(part) ?? 0) + weight * share);
    }
    for (const [key, weight] of sum) if (Math.abs(weight) < ROUNDING) sum.delete(key);
    return sum;
  }

  /**
   * Imposes Σ weight · key = 0, on `own` if it can. If no free unknown has a weight above `least`, the earlier
   * equations already decide it, and it returns what is left.
   */
  impose(terms: Iterable<readonly [number, number]>, own: number, least: number): Terms | undefined {
    const sum = this.reduce(terms);
    const size = (key: number): number => Math.abs(sum.get(key) ?? 0);
    const largest = (keys: number[]): number =>
      keys.reduce((best, key) => (size(key) > size(best) ? key : best), NaN);
    const free = [...sum.keys()].filter((key) => key >= 0);
    const [auxiliary, any] = [largest(free.filter((key) => this.isAuxiliary(key))), largest(free)];
    if (size(any) <= least) return sum;
    const pivot = size(auxiliary) > least ? auxiliary : size(own) >= PIVOT * size(any) ? own : any;
    const scale = -sum.get(pivot)!;
    sum.delete(pivot);
    this.solved.set(pivot, new Map([...sum].map(([key, weight]) => [key, weight / scale])));
    return undefined;
  }

  links(): Link[] {
    return [...this.solved.keys()]
      .filter((key) => !this.isAuxiliary(key))
      .map((unknown) => {
        const sum = [...this.meaningOf(unknown)];
        return {
          unknown,
          terms: sum.filter(([key]) => key >= 0 && !this.isAuxiliary(key)),
          values: sum.filter(([key]) => key < 0).map(([key, weight]) => [valueKey(key), weight] as const),
        };
      });
  }

  private meaningOf(key: number): Iterable<readonly [number, number]> {
    if (this.prescribed.has(key)) return [[valueKey(this.prescribed.get(key)!), 1]];
    const known = this.solved.get(key);
    if (!known) return [[key, 1]];
    if ([...known.keys()].some((part) => this.solved.has(part))) this.solved.set(key, this.reduce(known));
    return this.solved.get(key)!;
  }
}
