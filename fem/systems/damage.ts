import { cellCount } from '../../meshes/mesh.ts';
import { ProjectedNewton } from '../../solver/krylov/projected-newton.ts';
import type { Notify } from '../../solver/methods.ts';
import { Vectors } from '../../solver/sparse/vectors.ts';
import type { Kernel } from '../../solver/threads/workspace.ts';
import type { Body } from '../body.ts';
import { fillInitialDamage } from '../spd/broken-material.ts';
import { LinearSystem } from './linear-system.ts';

type Vector = Float64Array;

/** The damage that a given strain energy drives, kept between its old value and 1. */
export class DamageProblem {
  readonly system: LinearSystem;
  readonly d: Vector;
  /** The damage at the end of the last step. */
  readonly old: Vector;
  readonly rhs: Vector;
  /** The last solution before clipping, which is the best start for the next. */
  private readonly unclipped: Vector;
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

  constructor(
    private readonly body: Body,
    notify: Notify,
  ) {
    const { model, workspace, damageMatrix: matrix } = body;
    [this.d, this.old, this.rhs, this.unclipped] = [0, 1, 2, 3].map(() => matrix.vectors.create());
    fillInitialDamage(model, this.d);
    this.old.set(this.d);
    this.system = new LinearSystem('damage', matrix, model, notify);
    if (model.irreversibility === 'bounds') this.bounded = new ProjectedNewton(matrix, this.system.solver);
    if (model.irreversibility === 'history') {
      const vectors = new Vectors(workspace, cellCount(model.mesh), body.shares);
      this.history = { vectors, finished: vectors.create(), current: vectors.create() };
    }
    this.assembleDamage = workspace.kernel('assembleDamage');
  }

  /** `psi` is each cell's strain energy density. */
  assemble(psi: Vector, timeStep: number): void {
    const { record, shares, model, damageMatrix: matrix } = this.body;
    const { history } = this;
    history?.vectors.clip(psi, { lower: history.finished, upper: Infinity }, history.current);
    const drag = model.viscosity / timeStep;
    const drive = history?.current ?? psi;
    const { nearby } = this.system;
    this.assembleDamage(shares, record, matrix.record, this.rhs, drive, this.old, model.length, drag, 0);
    if (!nearby) return;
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

  async solve(psi: Vector, timeStep: number): Promise<void> {
    const { system, bounded, rhs, d } = this;
    const bounds = { lower: this.old, upper: 1 };
    this.assemble(psi, timeStep);
    if (bounded) {
      await system.solveBy((tolerance) => bounded.solve(rhs, d, bounds, tolerance));
    } else {
      await system.solve(rhs, this.unclipped);
      system.matrix.vectors.clip(this.unclipped, bounds, d);
    }
  }

  finishStep(): void {
    this.system.matrix.vectors.copy(this.d, this.old);
    this.history?.vectors.copy(this.history.current, this.history.finished);
  }
}
