import { SolverError } from '../errors.ts';
import { ROUNDING_LIMIT } from '../sparse/block-matrix.ts';
import { normOf, type Entries } from '../sparse/entries.ts';
import type { LinearSolver, SolveReport } from '../sparse/linear-solver.ts';
import type { Workspace } from '../threads/workspace.ts';
import { Algebra } from './algebra.ts';
import type { DenseAlgorithm, DenseOptions } from './algorithms.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import { equilibrate, type Scaling } from './equilibrate.ts';
import type { Factorisation } from './factorisation.ts';
import { PRODUCT_SCRATCH } from './product-scratch.ts';

/** Factors that recover a known solution no better than this are those of a singular matrix, or unstable. */
const PROBE_LIMIT = 1e-2;

/** The most unknowns of a square system. A rectangular one may have as many entries. */
export const DENSE_LIMIT = 4000;
export const DENSE_LONG_SIDE = 1e6;

export function fitsDense(rows: number, columns: number): boolean {
  return rows * columns <= DENSE_LIMIT ** 2 && Math.max(rows, columns) <= DENSE_LONG_SIDE;
}

export function denseBytes({ matrices }: DenseAlgorithm, rows: number, columns: number): number {
  return 8 * (Algebra.roomFor(matrices + 1, rows, columns) + PRODUCT_SCRATCH);
}

/** Any dense algorithm as a solver: it scales the matrix, tests the factors, and refines each answer. */
export class DenseSolver implements LinearSolver {
  private readonly algebra: Algebra;
  private current?: { a: DenseMatrix; scaling: Scaling; factors: Factorisation };

  constructor(
    private readonly workspace: Workspace,
    private readonly entries: Entries,
    private readonly algorithm: DenseAlgorithm,
    private readonly options: DenseOptions = {},
  ) {
    this.algebra = new Algebra(
      workspace,
      Algebra.roomFor(algorithm.matrices + 1, entries.rows, entries.columns),
    );
  }

  update(): void {
    const { algebra, entries, algorithm } = this;
    this.current = undefined;
    algebra.reset();
    const scaling = equilibrate(entries, algorithm.takes === 'symmetric');
    const a = algebra.zeros(entries.rows, entries.columns);
    entries.each((i, j, value) => {
      if (!Number.isFinite(value)) throw new SolverError('not finite', `an entry is ${value}`, i);
      a.set(i, j, a.at(i, j) + value * scaling.rows[i] * scaling.columns[j]);
    });
    const factors = algorithm.factor(algebra, a, this.options);
    if (factors.facts?.rank === undefined) algebra.temporarily(() => this.probe(a, factors));
    this.current = { a, scaling, factors };
  }

  facts(): Record<string, unknown> {
    return { ...this.current?.factors.facts };
  }

  /** With more equations than unknowns, the residual that it lowers and reports is |Aᵀ(b − A x)| / |b|, for the scaled A. */
  async solve(b: Float64Array, x: Float64Array, tolerance: number): Promise<SolveReport> {
    await this.workspace.breathe();
    const { algebra, current } = this;
    if (!current) throw new Error('A dense solver must be updated before it solves');
    const { a, scaling, factors } = current;
    const overdetermined = a.rows > a.columns;
    const sizeOf = (r: DenseMatrix): number =>
      normOf(
        overdetermined
          ? algebra.product(a.transposed, r).values
          : r.values.map((value, i) => value / scaling.rows[i]),
      );
    return algebra.temporarily(() => {
      const [scaledB, y] = [algebra.zeros(a.rows, 1), algebra.zeros(a.columns, 1)];
      scaledB.values.set(b.map((value, i) => value * scaling.rows[i]));
      const scale = normOf(b);
      let [iterations, residual, previous] = [0, scale === 0 ? 0 : 1, Infinity];
      const r = algebra.copy(scaledB);
      // The first answer of normal equations is less accurate than its residual suggests, so it is always refined.
      while (residual > (overdetermined ? 0 : tolerance) && residual <= previous / 2) {
        previous = iterations++ === 0 ? Infinity : residual;
        residual = algebra.temporarily(() => {
          algebra.combine(1, factors.solve(r), 1, y);
          return sizeOf(algebra.addProduct(-1, a, y, algebra.combine(1, scaledB, 0, r))) / scale;
        });
      }
      this.assertSolved(residual, tolerance);
      x.set(y.values.map((value, j) => value * scaling.columns[j]));
      return { iterations, residual };
    });
  }

  /** A small residual proves nothing of a singular matrix, so the factors must find a solution that is known. */
  private probe(a: DenseMatrix, factors: Factorisation): void {
    const { algebra } = this;
    const irregular = algebra.zeros(Math.min(a.rows, a.columns), 1);
    for (let i = 0; i < irregular.rows; i++) irregular.set(i, 0, Math.sin((i + 1) ** 2));
    const known = a.rows < a.columns ? algebra.product(a.transposed, irregular) : irregular;
    const error = algebra.combine(-1, known, 1, factors.solve(algebra.product(a, known)));
    if (algebra.norm(error) <= PROBE_LIMIT * algebra.norm(known)) return;
    throw new SolverError('singular matrix', 'rounding leaves the factors without two correct digits');
  }

  private assertSolved(residual: number, tolerance: number): void {
    if (!Number.isFinite(residual)) throw new SolverError('not finite', 'the numbers in the system overflow');
    if (residual <= Math.max(tolerance, ROUNDING_LIMIT)) return;
    const { rank = Infinity } = this.current?.factors.facts ?? {};
    const stall = `the relative residual stalls at ${residual.toExponential(1)}`;
    if (rank >= this.entries.rows) throw new SolverError('no convergence', stall);
    throw new SolverError(
      'singular matrix',
      `the rank is ${rank}, the right-hand side is outside the range, and ${stall}`,
    );
  }
}
