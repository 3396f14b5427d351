import { formatPoint } from '../../meshes/geometry.ts';
import { pointAt } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { FallbackSolver } from '../../solver/methods/fallback.ts';
import { SolverError, type SolverFailure } from '../../solver/errors.ts';
import { spectrum, type Spectrum } from '../../solver/krylov/lanczos.ts';
import type { LinearSolver, SolveReport } from '../../solver/sparse/linear-solver.ts';
import { METHODS, settled, type AnalysedSolver } from '../../solver/methods/methods.ts';
import { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import { UnsuitableMethod } from '../../solver/unsuitable-method.ts';
import type { Body } from '../space/body.ts';
import { ModelError, NumericalError } from '../model/errors.ts';
import { axesOf, type FieldName, type Model } from '../model/model.ts';
import { layoutOf } from './layout.ts';
import { traitsOf } from './traits.ts';

/** A factor of this size takes a second or two. */
const EXACT_TEST_BYTES = 500e6;

/** From this contrast of the moduli, rounding is the likely cause of a failure. */
const SUSPECT_CONTRAST = 1e7;

const NEARLY_SINGULAR = 'If the crack has cut a piece loose, raise model.residualStiffness';
const REMEDIES: Record<SolverFailure, string> = {
  'indefinite matrix': `The matrix is not positive definite. ${NEARLY_SINGULAR}`,
  'indefinite preconditioner': 'Try the method jacobi',
  'singular matrix': NEARLY_SINGULAR,
  'not finite': 'Check the units of the moduli and the loads',
  'no convergence': `Allow more maxIterations, or a larger solver.tolerance. ${NEARLY_SINGULAR}`,
  'out of memory': 'Use a coarser mesh',
  'thread failure': 'This is a fault in crackfield; --threads 1 may get round it',
};

/** The matrix that a solver factors if it refactors in part, and each point's coefficient in that. */
interface Lagged {
  matrix: BlockMatrix;
  coefficients: Float64Array;
}

/** A field's matrix with its solver. It keeps the tallies, and puts failures in the model's terms. */
export class LinearSystem {
  readonly solver: LinearSolver;
  iterations = 0;
  seconds = 0;
  private readonly model: Model;
  private readonly analysed: AnalysedSolver;
  private readonly lagging?: Lagged;

  constructor(
    readonly name: FieldName,
    readonly matrix: BlockMatrix,
    private readonly body: Body,
    damage: Float64Array,
    private readonly warn: Warn,
  ) {
    const model = (this.model = body.model);
    const layout = layoutOf(name, body, damage);
    const choice = settled(model.solver[name]);
    const traits = choice.method === 'auto' ? traitsOf(name, body) : undefined;
    try {
      this.analysed = METHODS[choice.method].analyse(
        matrix,
        { ...choice, layout, traits, definite: true },
        (notice) => warn(`in the ${name} system, ${notice}`, 'harmless'),
      );
    } catch (error) {
      throw error instanceof UnsuitableMethod ? new ModelError(['solver', name], error.message) : error;
    }
    this.solver = this.analysed.solver;
    if (this.used.partial) {
      const coefficients = matrix.workspace.heap.f64(body.points);
      this.lagging = { matrix: new BlockMatrix(matrix.pattern, matrix.size), coefficients };
    }
  }

  /** The method in use now: `auto` may move to another. */
  get used(): AnalysedSolver['used'] {
    return this.analysed.used;
  }

  get lagged(): Lagged | undefined {
    return this.used.partial ? this.lagging : undefined;
  }

  /** An answer that is not final may have a `loosened` tolerance. */
  tolerance(loosened: number = 0): number {
    return Math.max(this.model.solver.tolerance, loosened);
  }

  /** Solves with the matrix's current values, starting from x. Returns the relative residual. */
  solve(b: Float64Array, x: Float64Array, tolerance: number): Promise<number> {
    return this.solveBy(() => {
      this.solver.update(this.lagged?.matrix);
      return this.solver.solve(b, x, tolerance);
    }, tolerance);
  }

  /** Runs any algorithm that is built on this system's solver, and aims at this tolerance. */
  async solveBy(algorithm: () => Promise<SolveReport>, tolerance: number): Promise<number> {
    const { iterations, residual } = await this.timed(algorithm);
    this.iterations += iterations;
    const asked = this.model.solver.tolerance;
    if (residual > asked && tolerance <= asked && this.model.stated.has('solver.tolerance')) {
      this.warn(
        `in the ${this.name} system, rounding stops the relative residual at ${residual.toExponential(1)}, above ` +
          `solver.tolerance = ${asked}. Double precision allows no better for this model`,
        'harmless',
      );
    }
    return residual;
  }

  /** Counts the time of some solves, and explains their failure. */
  async timed<Result>(work: () => Promise<Result>): Promise<Result> {
    const started = performance.now();
    const result = await this.explainFailure(work);
    this.seconds += (performance.now() - started) / 1000;
    return result;
  }

  /** The tests of positive definiteness that need no solve. A solver that will not fit in memory says so here. */
  async assertSymmetricWithPositiveDiagonal(): Promise<void> {
    await this.explainFailure(() => {
      this.matrix.assertPositiveDiagonal();
      if (!this.matrix.isSymmetric())
        throw new SolverError('indefinite matrix', 'the matrix is not symmetric');
    });
    this.solver.prepare?.();
  }

  /** The exact test: Cholesky's factorisation exists only for a positive definite matrix. Returns whether it was small enough to try. */
  async provePositiveDefinite(): Promise<boolean> {
    const { matrix } = this;
    const { rows, columns } = matrix.pattern;
    const bytes = METHODS.cholesky.bytes(rows, columns.length, matrix.size);
    if (
      this.used.partial === undefined &&
      bytes > Math.min(EXACT_TEST_BYTES, matrix.workspace.heap.freeBytes / 2)
    )
      return false;
    await this.explainFailure(() =>
      this.used.partial === undefined
        ? matrix.workspace.heap.temporarily(() =>
            METHODS.cholesky.analyse(matrix, { partial: false }, this.warn).solver.update(),
          )
        : this.solver.update(this.lagged?.matrix),
    );
    return true;
  }

  spectrum(constrained?: Uint8Array): Promise<Spectrum> {
    return this.explainFailure(() => {
      this.solver.update(this.lagged?.matrix);
      return spectrum(this.matrix, this.solver, constrained);
    });
  }

  private async explainFailure<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      const place = error.row === undefined ? '' : this.describeRow(error.row);
      const impatient = this.solver instanceof FallbackSolver && error.failure === 'no convergence';
      const { contrast } = this.body;
      const remedy =
        this.name === 'displacement' && contrast > SUSPECT_CONTRAST && error.failure !== 'out of memory'
          ? `The moduli differ by a factor of ${contrast.toExponential(0)}, which is too much for double precision in this model. ` +
            'Make the stiffest material softer: 10,000 times the modulus of the rest is as good as rigid'
          : impatient
            ? `Name a method in solver.${this.name}, to let it go on for longer. ${NEARLY_SINGULAR}`
            : REMEDIES[error.failure];
      const own = this.name === 'displacement' ? this.model.materialModels.map(({ name }) => name) : [];
      const suspect =
        own.length > 0
          ? `. The cause may be the material ${own.join(' or ')}: check its values, and that its stress and tangent are the derivatives of its energy`
          : '';
      throw new NumericalError(`in the ${this.name} system, ${error.message}${place}. ${remedy}${suspect}`);
    }
  }

  private describeRow(row: number): string {
    const { mesh, kinematics } = this.model;
    const { size } = this.matrix;
    const component = this.name === 'displacement' ? `, along ${axesOf(kinematics)[row % size]}` : '';
    return ` at the node ${formatPoint(pointAt(mesh, Math.floor(row / size)), mesh.dimension)}${component}`;
  }
}
