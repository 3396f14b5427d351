import type { Warn } from '../../meshes/warn.ts';
import { ProjectedNewton } from '../../solver/krylov/projected-newton.ts';
import { rowLimit } from '../../solver/sparse/linear-solver.ts';
import { largestGap, Vectors } from '../../solver/sparse/vectors.ts';
import type { Kernel } from '../../solver/threads/workspace.ts';
import type { Body } from '../space/body.ts';
import { breakAlongCracks } from '../model/cracks.ts';
import { NumericalError } from '../model/errors.ts';
import { hasPlainDamage, needsBounds } from '../model/laws.ts';
import { fillInitialDamage } from '../model/broken-material.ts';
import type { Hints, Solution } from '../stepping/step.ts';
import { LinearSystem } from './linear-system.ts';

type Vector = Float64Array;

const MAX_ITERATIONS = 500;
const MAX_CORRECTIONS = 50;
const CORRECTION_GAIN = 0.03;
/** Newton's last change is at most this part of the coupling's tolerance, or in an early pass of its first change. */
const NEWTON_GAIN = 0.1;

/** The damage that a given strain energy drives, kept between its old value and 1. */
export class DamageProblem {
  readonly system: LinearSystem;
  readonly d: Vector;
  /** The damage at the end of the last step. */
  readonly old: Vector;
  readonly rhs: Vector;
  /** The last solution before clipping, which is the best start for the next. */
  private readonly unclipped: Vector;
  /** Room for a residual and its correction, where the solve is not bounded. */
  private readonly correction: Vector[];
  /** 1 at the nodes that keep a damage of zero, if there are any. */
  private readonly intact?: Uint8Array;
  private readonly bounded?: ProjectedNewton;
  /** Each cell's largest ψ: over the finished steps, and with the current one too. */
  private readonly history?: { vectors: Vectors; finished: Vector; current: Vector };
  private readonly assembleDamage: Kernel<
    [
      body: Uint32Array,
      matrix: Uint32Array,
      rhs: Vector,
      drive: Vector,
      old: Vector,
      length: number,
      drag: number,
      kept: Vector | 0,
    ]
  >;
  private readonly linearisedDamage: Kernel<
    [
      body: Uint32Array,
      matrix: Uint32Array,
      rhs: Vector,
      drive: Vector,
      d: Vector,
      old: Vector,
      length: number,
      drag: number,
    ]
  >;

  constructor(
    private readonly body: Body,
    warn: Warn,
  ) {
    const { model, workspace, damageMatrix: matrix } = body;
    [this.d, this.old, this.rhs, this.unclipped] = [0, 1, 2, 3].map(() => matrix.vectors.create());
    this.system = new LinearSystem('damage', body, this.d, warn);
    this.correction = needsBounds(model) ? [] : [0, 1].map(() => matrix.vectors.create());
    if (model.intact.length > 0) this.intact = workspace.heap.u8(matrix.pattern.rows);
    for (const node of model.intact) this.intact![node] = 1;
    if (needsBounds(model) || model.cracks.length > 0 || model.sharpTips)
      this.bounded = new ProjectedNewton(matrix, this.system.solver);
    if (model.irreversibility === 'history') {
      const vectors = new Vectors(workspace, body.samples, body.shares);
      this.history = { vectors, finished: vectors.create(), current: vectors.create() };
    }
    this.assembleDamage = workspace.kernel('assembleDamage');
    this.linearisedDamage = workspace.kernel('linearisedDamage');
  }

  /** `psi` is each cell's strain energy density. */
  assemble(psi: Vector, timeStep: number, withNearby: boolean = true): void {
    const { system, intact, rhs } = this;
    this.assembleCells(psi, timeStep, withNearby);
    if (!intact) return;
    system.matrix.hold(intact, rhs);
    if (withNearby) system.nearby?.matrix.hold(intact, rhs);
  }

  private assembleCells(psi: Vector, timeStep: number, withNearby: boolean): void {
    const { record, shares, model, damageMatrix: matrix } = this.body;
    const { history } = this;
    history?.vectors.clip(psi, { lower: history.finished, upper: Infinity }, history.current);
    const drag = model.viscosity / timeStep;
    const drive = history?.current ?? psi;
    const { nearby } = this.system;
    if (!hasPlainDamage(model)) {
      this.linearisedDamage(
        shares,
        record,
        matrix.record,
        this.rhs,
        drive,
        this.d,
        this.old,
        model.length,
        drag,
      );
      if (withNearby) nearby?.matrix.values.set(matrix.values);
      return;
    }
    this.assembleDamage(shares, record, matrix.record, this.rhs, drive, this.old, model.length, drag, 0);
    if (!nearby || !withNearby) return;
    this.assembleDamage(
      shares,
      record,
      nearby.matrix.record,
      this.rhs,
      drive,
      this.old,
      model.length,
      drag,
      nearby.kept,
    );
  }

  async solve(psi: Vector, timeStep: number, loosened?: number): Promise<void> {
    if (needsBounds(this.body.model)) return this.minimise(psi, timeStep, loosened);
    this.assemble(psi, timeStep);
    const { system, rhs, unclipped } = this;
    const tolerance = system.tolerance(loosened);
    await system.solve(rhs, unclipped, tolerance);
    await this.settleEveryRow(tolerance);
    system.matrix.vectors.clip(unclipped, { lower: this.old, upper: 1 }, this.d);
    this.keepIntact();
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

  /** A solver may leave its rounding in a row that is held. */
  private keepIntact(): void {
    for (const node of this.body.model.intact) this.d[node] = 0;
  }

  /** Lays the initial damage, and gives the cracks the profile that they have at no load, where `psi` is zero. */
  async initialise(psi: Vector): Promise<void> {
    const { model } = this.body;
    fillInitialDamage(model, this.d);
    const cracked = breakAlongCracks(model, this.d);
    this.keepIntact();
    this.old.set(this.d);
    if (!cracked) return;
    await this.minimise(psi, Infinity);
    this.finishStep();
  }

  restore({ damage, history, floor = damage, iterate = floor }: Solution): void {
    this.old.set(floor);
    this.d.set(iterate);
    this.unclipped.set(iterate);
    if (history) this.finishedHistory?.set(history);
  }

  get finishedHistory(): Vector | undefined {
    return this.history?.finished;
  }

  hints(): Hints {
    return { unclipped: this.unclipped, keptDamage: this.system.nearby?.kept };
  }

  /** Returns to the end of the last step. */
  abandonStep(): void {
    this.d.set(this.old);
    this.unclipped.set(this.old);
  }

  /** One bounded solve where the energy is quadratic in d; for PF-CZM, Newton's method made of them. */
  private async minimise(psi: Vector, timeStep: number, loosened: number = 0): Promise<void> {
    const { system, rhs, d, unclipped: before } = this;
    const { damage: law, coupling } = this.body.model;
    const bounds = { lower: this.old, upper: 1 };
    const tolerance = system.tolerance(loosened);
    let enough = coupling.tolerance * NEWTON_GAIN;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.assemble(psi, timeStep, false);
      system.matrix.vectors.copy(d, before);
      await system.solveBy(() => this.bounded!.solve(rhs, d, bounds, tolerance), tolerance);
      this.keepIntact();
      if (law !== 'PF-CZM') return;
      const change = largestGap(d, before);
      if (change <= enough) return;
      if (iteration === 0 && loosened > 0) enough = Math.max(enough, change * NEWTON_GAIN);
    }
    throw new NumericalError(
      `the cohesive damage did not settle in ${MAX_ITERATIONS} iterations. Take smaller time steps, or add a little model.viscosity`,
    );
  }

  finishStep(): void {
    this.system.matrix.vectors.copy(this.d, this.old);
    this.history?.vectors.copy(this.history.current, this.history.finished);
  }
}
