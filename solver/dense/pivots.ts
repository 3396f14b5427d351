import { SolverError } from '../errors.ts';
import type { DenseMatrix } from './dense-matrix.ts';

/** The part of an entry that rounding may leave behind when n eliminations cancel it. */
export const cancellationNoise = (n: number): number => 4 * n * Number.EPSILON;

/** Judges the pivots of an elimination against the diagonal that the matrix had before it. */
export class Pivots {
  private readonly floors: number[];

  constructor(a: DenseMatrix) {
    this.floors = a.diagonal().map((value) => cancellationNoise(a.rows) * Math.abs(value));
  }

  nonzero(row: number, pivot: number): number {
    if (!Number.isFinite(pivot)) throw new SolverError('not finite', 'the factorisation overflows', row);
    if (Math.abs(pivot) > this.floors[row]) return pivot;
    throw new SolverError('singular matrix', 'a pivot vanishes', row);
  }

  positive(row: number, pivot: number): number {
    if (this.nonzero(row, pivot) > 0) return pivot;
    throw new SolverError('indefinite matrix', 'a pivot is negative', row);
  }
}
