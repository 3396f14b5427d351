import type { Warn } from '../../meshes/warn.ts';
import type { Spectrum } from '../../solver/krylov/lanczos.ts';
import { ProjectedNewton } from '../../solver/krylov/projected-newton.ts';
import { rowLimit } from '../../solver/sparse/linear-solver.ts';
import { BlockMatrix } from '../../solver/sparse/block-matrix.ts';
import { largestGap, Vectors } from '../../solver/sparse/vectors.ts';
import { fillInitialDamage } from '../model/broken-material.ts';
import { breakAlongCracks } from '../model/cracks.ts';
import { NumericalError } from '../model/errors.ts';
import { needsBounds } from '../model/solution-path.ts';
import { tieRows } from '../model/ties.ts';
import type { Body, Form } from '../space/body.ts';
import { Constraints } from '../space/constraints.ts';
import type { Hints, State, Variable } from '../space/state.ts';
import { LinearSystem } from './linear-system.ts';
import type { Problem } from './problem.ts';
import { SolverHistory } from './solver-history.ts';
import { addTiePenalty } from './tied-damage.ts';

type Vector = Float64Array;

const MAX_ITERATIONS = 500;
const MAX_CORRECTIONS = 50;
const CORRECTION_GAIN = 0.03;
/** Newton's last change is at most this part of the coupling's tolerance, or in an early pass of its first change. */
const NEWTON_GAIN = 0.1;

/** The damage that a given strain energy drives, kept between its old value and 1. */
export class DamageProblem implements Problem {
  readonly system: LinearSystem;
  readonly solverHistory: SolverHistory;
  readonly rhs: Vector;
  private readonly d: Vector;
  private readonly old: Vector;
  /** The last solution before clipping, which is the best start for the next. */
  private readonly unclipped: Vector;
  /** Room for a residual and its correction, where the solve is not bounded. */
  private readonly correction: Vector[];
  private readonly constraints: Constraints;
  private readonly bounded?: ProjectedNewton;
  /** Each point's largest ψ so far. */
  private readonly history?: Variable & { vectors: Vectors };
  private readonly form: Form;

  /** `psi` is each point's driving energy, which the displacement problem updates. */
  constructor(
    private readonly body: Body,
    state: State,
    damage: Variable,
    private readonly psi: Vector,
    warn: Warn,
  ) {
    const { model, workspace, pattern } = body;
    const matrix = new BlockMatrix(pattern, 1);
    [this.d, this.old] = [damage.trial, damage.committed];
    [this.rhs, this.unclipped] = [0, 1].map(() => matrix.vectors.create());
    this.system = new LinearSystem('damage', matrix, body, this.d, warn);
    this.solverHistory = new SolverHistory('damage', this.system.solver);
    this.correction = needsBounds(model) ? [] : [0, 1].map(() => matrix.vectors.create());
    this.constraints = new Constraints(pattern, 1, model.intact);
    if (needsBounds(model) || model.cracks.length > 0 || model.sharpTips)
      this.bounded = new ProjectedNewton(matrix, this.system.solver);
    if (model.irreversibility === 'history')
      this.history = {
        ...state.declare('history', 'points'),
        vectors: new Vectors(workspace, body.points, pattern.shares),
      };
    this.form = body.form(body.fast.damage ? 'fastDamage' : 'assembleDamage');
  }

  assemble(timeStep: number, withLagged: boolean = true): void {
    const { history, psi, rhs, system } = this;
    const { viscosity, intact, damage: law } = this.body.model;
    history?.vectors.clip(psi, { lower: history.committed, upper: Infinity }, history.trial);
    const fields = { rhs, driving: history?.trial ?? psi, damage: this.d, oldDamage: this.old };
    const fill = (matrix: BlockMatrix, lagged?: Vector): void => {
      this.form({ ...fields, matrix: matrix.record, lagged, viscosityOverStep: viscosity / timeStep });
      addTiePenalty(matrix, tieRows(this.body.model));
      if (intact.length > 0) this.constraints.reduce(matrix, rhs);
    };
    fill(system.matrix);
    if (!withLagged || !system.lagged) return;
    if (law === 'AT2') fill(system.lagged.matrix, system.lagged.coefficients);
    else system.lagged.matrix.values.set(system.matrix.values);
  }

  async solve(timeStep: number, loosened?: number): Promise<void> {
    if (needsBounds(this.body.model)) return this.minimise(timeStep, loosened);
    this.assemble(timeStep);
    const { system, rhs, unclipped } = this;
    const tolerance = system.tolerance(loosened);
    await system.solve(rhs, unclipped, tolerance);
    if (!loosened) await this.settleEveryRow(tolerance);
    system.matrix.vectors.clip(unclipped, { lower: this.old, upper: 1 }, this.d);
    this.constraints.clear(this.d); // a solver may leave its rounding there
  }

  /** Lays the initial damage, and gives the cracks the profile that they have at no load, where ψ is zero. */
  async initialise(): Promise<void> {
    const { model } = this.body;
    fillInitialDamage(model, this.d);
    const cracked = breakAlongCracks(model, this.d);
    this.constraints.clear(this.d);
    this.old.set(this.d);
    if (cracked) await this.minimise(Infinity);
  }

  rewind(): void {
    // A region by expression is found anew on a finer mesh, and may take in nodes that had some damage.
    for (const damage of [this.d, this.old]) this.constraints.clear(damage);
    this.unclipped.set(this.d);
  }

  spectrum(): Promise<Spectrum> {
    return this.system.spectrum();
  }

  hints(): Hints {
    return { unclipped: this.unclipped, keptDamage: this.system.lagged?.coefficients };
  }

  /** The rows of a tough or highly strained region can outweigh all others in |b|, and so hide their error. */
  private async settleEveryRow(tolerance: number): Promise<void> {
    const { system, rhs, unclipped } = this;
    const { matrix, solver } = system;
    const [r, step] = this.correction;
    for (let round = 0; round < MAX_CORRECTIONS; round++) {
      matrix.residual(rhs, unclipped, r);
      if (!matrix.keepUnsettled(r, rowLimit(tolerance))) return;
      matrix.vectors.clear(step);
      await system.solveBy(() => solver.solve(r, step, CORRECTION_GAIN), CORRECTION_GAIN);
      matrix.vectors.combine(1, step, 1, unclipped);
    }
    throw new NumericalError(
      'rounding keeps the damage from settling, since Gc or the strain energy differs too much from place to place. ' +
        'Give a region that must not crack `unbreakable: true` in place of a large Gc',
    );
  }

  /** One bounded solve where the energy is quadratic in d; for PF-CZM, Newton's method made of them. */
  private async minimise(timeStep: number, loosened: number = 0): Promise<void> {
    const { system, rhs, d, unclipped: before } = this;
    const { damage: law, coupling } = this.body.model;
    const bounds = { lower: this.old, upper: 1 };
    const tolerance = system.tolerance(loosened);
    let enough = coupling.tolerance * NEWTON_GAIN;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.assemble(timeStep, false);
      system.matrix.vectors.copy(d, before);
      await system.solveBy(() => this.bounded!.solve(rhs, d, bounds, tolerance), tolerance);
      this.constraints.clear(d);
      if (law !== 'PF-CZM') return;
      const change = largestGap(d, before);
      if (change <= enough) return;
      if (iteration === 0 && loosened > 0) enough = Math.max(enough, change * NEWTON_GAIN);
    }
    throw new NumericalError(
      `the cohesive damage did not settle in ${MAX_ITERATIONS} iterations. Take smaller time steps, or add a little model.viscosity`,
    );
  }
}
