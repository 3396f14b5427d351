import { cellCount } from '../../meshes/mesh.ts';
import type { Spectrum } from '../../solver/krylov/lanczos.ts';
import { RecentSolutions } from '../../solver/krylov/recent-solutions.ts';
import type { Notify } from '../../solver/methods.ts';
import type { Kernel } from '../../solver/threads/workspace.ts';
import type { Body } from '../body.ts';
import type { BoundaryConditions, Reaction } from '../boundary-conditions.ts';
import { NumericalError } from '../errors.ts';
import { axesOf } from '../model.ts';
import { ADD_RESIDUAL_STIFFNESS, brokenCells } from '../spd/broken-material.ts';
import { describeFreeMotion } from '../spd/supports.ts';
import { LinearSystem } from './linear-system.ts';

type Vector = Float64Array;

/** Equilibrium at a given damage: K(d) u = f, with u prescribed on the supports. */
export class DisplacementProblem {
  readonly system: LinearSystem;
  readonly u: Vector;
  private readonly held: Uint8Array;
  /** u on the supports, and zero elsewhere. The system is solved for the rest of u. */
  private readonly lifted: Vector;
  private readonly loads: Vector;
  readonly rhs: Vector;
  private readonly forces: Vector;
  /** The damage of the last solve, with which u is in equilibrium. */
  private readonly solvedDamage: Vector;
  private readonly recent: RecentSolutions;
  private readonly reactionCells: Int32Array;
  private brokenCount = 0;
  private readonly assembleStiffness: Kernel<
    [body: Uint32Array, matrix: Uint32Array, damage: Vector, k: number, kept: Vector | 0]
  >;
  private readonly internalForces: Kernel<
    [
      body: Uint32Array,
      cells: Int32Array,
      count: number,
      u: Vector,
      damage: Vector,
      k: number,
      forces: Vector,
    ]
  >;

  constructor(
    private readonly body: Body,
    private readonly conditions: BoundaryConditions,
    notify: Notify,
  ) {
    const { model, workspace, stiffnessMatrix: matrix } = body;
    const nodes = matrix.pattern.rows;
    this.system = new LinearSystem('displacement', matrix, model, notify);
    [this.u, this.lifted, this.loads, this.rhs, this.forces] = [0, 1, 2, 3, 4].map(() =>
      matrix.vectors.create(),
    );
    this.solvedDamage = workspace.heap.f64(nodes);
    this.held = workspace.heap.u8(nodes);
    this.held.set(conditions.held);
    this.recent = new RecentSolutions(matrix);
    this.reactionCells = workspace.heap.copyI32(conditions.reportedCells());
    this.assembleStiffness = workspace.kernel('assembleStiffness');
    this.internalForces = workspace.kernel('internalForces');
  }

  setTime(t: number): void {
    this.conditions.prescribe(t, this.lifted);
    this.system.matrix.vectors.clear(this.loads);
    this.conditions.addLoads(t, this.loads);
  }

  assemble(damage: Vector): void {
    const { record, shares, model, stiffnessMatrix: matrix } = this.body;
    if (model.residualStiffness === 0) this.assertNothingCutLoose(damage);
    this.assembleStiffness(shares, record, matrix.record, damage, model.residualStiffness, 0);
    matrix.residual(this.loads, this.lifted, this.rhs);
    matrix.hold(this.held, this.rhs);
    const { nearby } = this.system;
    if (!nearby) return;
    this.assembleStiffness(
      shares,
      record,
      nearby.matrix.record,
      damage,
      model.residualStiffness,
      nearby.kept,
    );
    nearby.matrix.hold(this.held, this.rhs);
  }

  async solve(damage: Vector): Promise<void> {
    const { u, rhs, recent } = this;
    this.assemble(damage);
    recent.guess(rhs, u);
    await this.system.solve(rhs, u);
    recent.remember(u);
    this.system.matrix.vectors.combine(1, this.lifted, 1, u);
    this.body.damageMatrix.vectors.copy(damage, this.solvedDamage);
  }

  /** At the last solve. They come from the residual, so they balance the loads to the solver's tolerance. */
  reactions(): Reaction[] {
    const { record, shares, model } = this.body;
    const { reactionCells: cells, u, forces } = this;
    this.internalForces(
      shares,
      record,
      cells,
      cells.length,
      u,
      this.solvedDamage,
      model.residualStiffness,
      forces,
    );
    return this.conditions.reactions(forces, u);
  }

  /** Of the matrix last assembled, without its supported rows. */
  spectrum(): Promise<Spectrum> {
    return this.system.spectrum(this.held);
  }

  /** Without a residual stiffness, a cell with d = 1 throughout carries nothing, and can free a piece. */
  private assertNothingCutLoose(damage: Vector): void {
    if (!damage.includes(1)) return;
    const { mesh, kinematics } = this.body.model;
    const cells = brokenCells(mesh, damage);
    if (cells.length === this.brokenCount) return;
    this.brokenCount = cells.length;
    const broken = new Uint8Array(cellCount(mesh));
    for (const cell of cells) broken[cell] = 1;
    const motion = describeFreeMotion(mesh, axesOf(kinematics), this.held, broken);
    if (motion) throw new NumericalError(`the crack has cut the body: ${motion}. ${ADD_RESIDUAL_STIFFNESS}`);
  }
}
