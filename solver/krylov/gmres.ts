import { SolverError } from '../errors.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { LinearSolver, SolveReport } from '../sparse/linear-solver.ts';
import { repeatedProduct, type RepeatedProduct } from '../sparse/repeated-product.ts';
import type { Kernel } from '../threads/workspace.ts';
import { DEFAULT_MAX_ITERATIONS } from './conjugate-gradients.ts';
import { assertFinite, solveInCycles, type KrylovMethod } from './cycles.ts';
import { HessenbergProblem } from './hessenberg.ts';
import { OrthonormalBasis } from './orthonormal-basis.ts';

type Vector = Float64Array;

/** Any M ≈ A, symmetric or not. */
interface GeneralPreconditioner {
  update(): void;
  /** z ← M⁻¹ r. */
  apply(r: Vector, z: Vector): void;
}

/** A restart forgets the slow modes that the basis has found. So a slow solve keeps its basis past the usual length. */
export interface Restarts {
  readonly usual: number;
  readonly longest: number;
}

/** What may be left of the residual for a restart to be worth it: at the usual length, and at the longest. */
const FAST = 1e-4;
const STAGNANT = 1e-2;

/** At the same residual, GMRES leaves more error than conjugate gradients. So a tight solve aims lower than it must. */
const TIGHT = 1e-6;
const MARGIN = 10;

/** The longest basis that there is room for gains too little. The solution so far is kept. */
export class Stagnation extends SolverError {
  constructor(
    readonly iterations: number,
    vectors: number,
  ) {
    super('no convergence', `GMRES stagnates with the ${vectors} vectors that it has room for`);
  }
}

/**
 * Restarted GMRES, preconditioned from the right. With D the diagonal of A, it minimises |D^-½ (b − A x)|, in
 * which soft and stiff parts count alike. It also updates b − A x itself, and stops by that.
 */
export class Gmres implements LinearSolver {
  private readonly product: RepeatedProduct;
  private readonly basis: OrthonormalBasis;
  private readonly r: Vector;
  /** D^½ times the newest basis vector, and M⁻¹ times that. */
  private readonly u: Vector;
  private readonly z: Vector;
  private readonly roots: Vector;
  private readonly inverseRoots: Vector;
  private readonly rootDiagonal: Kernel<[matrix: Uint32Array, roots: Vector, inverses: Vector]>;
  private readonly weighKernel: Kernel<[length: number, weights: Vector, x: Vector, y: Vector]>;

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly preconditioner: GeneralPreconditioner,
    private readonly restarts: Restarts,
    private readonly maxIterations: number = DEFAULT_MAX_ITERATIONS,
  ) {
    this.product = repeatedProduct(matrix);
    this.basis = new OrthonormalBasis(matrix);
    [this.r, this.u, this.z, this.roots, this.inverseRoots] = [0, 1, 2, 3, 4].map(() =>
      matrix.vectors.create(),
    );
    this.rootDiagonal = matrix.workspace.kernel('rootDiagonal');
    this.weighKernel = matrix.workspace.kernel('weigh');
  }

  update(): void {
    this.product.update();
    this.preconditioner.update();
    this.rootDiagonal(this.matrix.pattern.shares, this.matrix.record, this.roots, this.inverseRoots);
  }

  solve(b: Vector, x: Vector, tolerance: number): Promise<SolveReport> {
    const { matrix, product, r, maxIterations } = this;
    const margin = tolerance < TIGHT ? MARGIN : 1;
    const cycle: KrylovMethod['cycle'] = (iterate, _, target, allowed) =>
      this.cycle(iterate, target / margin, allowed);
    return solveInCycles({ matrix, product, r, maxIterations, cycle }, b, x, tolerance);
  }

  private async cycle(x: Vector, aim: number, allowed: number): Promise<number> {
    for (let iterations = 0; ;) {
      const problem = this.restart();
      let norm: number;
      do {
        norm = this.extend(problem);
        await this.matrix.workspace.breathe();
      } while (++iterations < allowed && norm > aim && !this.isDue(problem));
      this.advance(problem, x);
      if (norm <= aim || iterations === allowed) return iterations;
      if (problem.left > STAGNANT) throw new Stagnation(iterations, problem.size);
      if (problem.isExhausted()) return iterations;
    }
  }

  private isDue(problem: HessenbergProblem): boolean {
    const { usual, longest } = this.restarts;
    return (
      problem.size === longest || (problem.size === usual && problem.left <= FAST) || problem.isExhausted()
    );
  }

  /** Makes the residual the first basis vector. */
  private restart(): HessenbergProblem {
    const v = this.basis.at(0);
    this.weigh(this.inverseRoots, this.r, v);
    const [beta] = this.basis.orthonormalise(0);
    this.weigh(this.roots, v, this.u);
    return new HessenbergProblem(beta);
  }

  /** One step of Arnoldi's method on D^-½ A M⁻¹ D^½. Returns the norm of the updated residual. */
  private extend(problem: HessenbergProblem): number {
    const { basis, u, z } = this;
    const v = basis.at(problem.size + 1);
    this.preconditioner.apply(u, z);
    this.product.multiply(z, v);
    this.weigh(this.inverseRoots, v, v);
    const { kept, along } = problem.add(basis.orthonormalise(problem.size + 1));
    this.weigh(this.roots, v, u);
    const norm = this.matrix.vectors.combine(along, u, kept, this.r);
    assertFinite(norm);
    return norm;
  }

  /** x ← x + M⁻¹ D^½ V y. */
  private advance(problem: HessenbergProblem, x: Vector): void {
    const { u, z } = this;
    this.basis.combine(problem.solve(), u);
    this.weigh(this.roots, u, u);
    this.preconditioner.apply(u, z);
    this.matrix.vectors.combine(1, z, 1, x);
  }

  private weigh(weights: Vector, x: Vector, y: Vector): void {
    this.weighKernel(this.matrix.vectors.shares, this.matrix.vectors.length, weights, x, y);
  }
}
