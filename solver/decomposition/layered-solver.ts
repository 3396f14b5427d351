import { ConjugateGradients } from '../krylov/conjugate-gradients.ts';
import { Gmres, Stagnation, type Restarts } from '../krylov/gmres.ts';
import { BUNDLE } from '../krylov/orthonormal-basis.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import type { IterationLimits, LinearSolver, Notify, SolveReport } from '../sparse/linear-solver.ts';
import type { DecompositionOptions } from './options.ts';
import type { Operator } from './schwarz.ts';
import { TwoLevel } from './two-level.ts';

const RESTART = { least: 32, most: 1000 };
/** What the basis of a slow solve may grow to, if that is under a quarter of the free heap. */
const SPARE_BYTES = 2 ** 29;

/** As many whole bundles of vectors as fit in so many bytes. */
function restartLength(unknowns: number, bytes: number): number {
  const fitting = BUNDLE * Math.floor(bytes / (8 * unknowns * BUNDLE));
  return Math.min(Math.max(fitting, RESTART.least), RESTART.most);
}

/** The basis usually gets as many `bytes` as the matrix and the factors have (section 4.2). */
export function restartsFor(unknowns: number, bytes: number, freeBytes: number = Infinity): Restarts {
  const spare = Math.min(SPARE_BYTES, freeBytes / 4);
  return { usual: restartLength(unknowns, bytes), longest: restartLength(unknowns, Math.max(bytes, spare)) };
}

/** Conjugate gradients, preconditioned by a symmetric operator. */
export function conjugateGradientsWith(
  matrix: BlockMatrix,
  update: () => void,
  operator: Operator,
  { maxIterations, patience }: IterationLimits,
): LinearSolver {
  const apply = (r: Float64Array, z: Float64Array): number => {
    operator(r, z);
    return matrix.vectors.dot(r, z);
  };
  return new ConjugateGradients(matrix, { update, apply }, maxIterations, patience);
}

/** The solver of Lingen et al. 2012. If its GMRES stagnates, the symmetric form takes over for good. */
export class LayeredSolver implements LinearSolver {
  private readonly twoLevel: TwoLevel;
  private krylov: LinearSolver;
  private restart?: number;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly options: DecompositionOptions & IterationLimits & { layout?: Layout },
    private readonly notify: Notify,
  ) {
    this.twoLevel = new TwoLevel(matrix, options);
    this.krylov = options.schwarz === 'additive' ? this.additive() : this.restricted();
  }

  get domains(): number {
    return this.twoLevel.factors.subdomains.length;
  }

  update(): void {
    this.krylov.update();
  }

  async solve(b: Float64Array, x: Float64Array, tolerance: number): Promise<SolveReport> {
    try {
      return await this.krylov.solve(b, x, tolerance);
    } catch (error) {
      if (!(error instanceof Stagnation)) throw error;
      this.notify(`${error.message}, so layered goes on with schwarz: additive. The answer is the same`);
      this.krylov = this.additive();
      this.update();
      const { iterations, residual } = await this.krylov.solve(b, x, tolerance);
      return { iterations: error.iterations + iterations, residual };
    }
  }

  facts(): Record<string, number> {
    const { restart } = this;
    return { ...this.twoLevel.facts(), ...(restart && { restart }) };
  }

  private additive(): LinearSolver {
    const { matrix, twoLevel, options } = this;
    this.restart = undefined;
    return conjugateGradientsWith(matrix, () => twoLevel.update(), twoLevel.symmetric, options);
  }

  private restricted(): LinearSolver {
    const { matrix, twoLevel, options } = this;
    const bytes = twoLevel.factors.subdomains.reduce(
      (sum, each) => sum + each.bytes,
      matrix.values.byteLength,
    );
    const restarts = restartsFor(matrix.vectors.length, bytes, matrix.workspace.heap.freeBytes);
    this.restart = restarts.usual;
    const preconditioner = { update: () => twoLevel.update(), apply: twoLevel.restricted };
    return new Gmres(matrix, preconditioner, restarts, options.maxIterations);
  }
}
