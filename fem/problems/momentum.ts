import { cellCount } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Spectrum } from '../../solver/krylov/lanczos.ts';
import { RecentSolutions } from '../../solver/krylov/recent-solutions.ts';
import type { Body } from '../space/body.ts';
import type { BoundaryConditions } from '../space/boundary-conditions.ts';
import { NumericalError } from '../model/errors.ts';
import { hasNonlinearStress } from '../model/laws.ts';
import { materialsVaryInTime } from '../model/materials.ts';
import type { Measures } from '../observers/measures.ts';
import { axesOf } from '../model/model.ts';
import { ADD_RESIDUAL_STIFFNESS, brokenCells } from '../model/broken-material.ts';
import { describeFreeMotion } from '../space/free-motions.ts';
import type { Hints } from '../stepping/step.ts';
import { Forces } from './forces.ts';
import { LinearSystem } from './linear-system.ts';
import { NewtonEquilibrium, type Equilibrium } from './newton.ts';
import { Refinement } from './refinement.ts';
import { SolverHistory } from './solver-history.ts';
import { stiffnessOf, type Stiffness } from './stiffness.ts';

type Vector = Float64Array;

/** For the solve with the last tangent that starts Newton's method at a new time. */
const FIRST_ITERATE_TOLERANCE = 1e-6;
/** A solve that needs a smaller relative residual than this is left to refinement. */
const TIGHTEST = 1e-13;
/** Refinement follows a solve that stalls, so that may end on a residual as large as this. */
const STALL_LIMIT = 0.1;
/** From these contrasts of the moduli, before and after cells break, rounding can make the matrix indefinite, unless its diagonal is raised by this part. */
const EXTREME_CONTRAST = { whole: 1e6, broken: 2e4 };
const BROKEN = 0.99;
const DIAGONAL_SHIFT = 4e-15;

/** Equilibrium at a given damage: K(d) u = f, with u prescribed on the supports. */
export class DisplacementProblem {
  readonly system: LinearSystem;
  readonly solverHistory: SolverHistory;
  readonly forces: Forces;
  readonly u: Vector;
  readonly rhs: Vector;
  /** u on the supports, and zero elsewhere. The system is solved for the rest of u. */
  private readonly prescribed: Vector;
  /** The damage of the last assembly, with which u is in equilibrium once it is solved for. */
  private readonly assembledDamage: Vector;
  private readonly recent: RecentSolutions;
  private brokenCount = 0;
  private readonly stiffness: Stiffness;
  private readonly newton?: NewtonEquilibrium;
  private refinement?: Refinement;
  /** Whether u has yet to take up the supports of the present time. */
  private supportsMoved = true;
  private time?: number;
  /** The time for which the matrices and `rhs` were last assembled. */
  private assembledAt?: number;

  constructor(
    private readonly body: Body,
    readonly conditions: BoundaryConditions,
    private readonly measures: Measures,
    damage: Vector,
    warn: Warn,
  ) {
    const { model, workspace, stiffnessMatrix: matrix } = body;
    this.system = new LinearSystem('displacement', body, damage, warn);
    [this.u, this.prescribed, this.rhs] = [0, 1, 2].map(() => matrix.vectors.create());
    this.assembledDamage = workspace.heap.f64(matrix.pattern.rows);
    this.forces = new Forces(body, conditions, this.u, this.assembledDamage);
    this.recent = new RecentSolutions(matrix);
    this.stiffness = stiffnessOf(body, this.system.nearby);
    if (hasNonlinearStress(model)) this.newton = new NewtonEquilibrium(this.system);
    const reassemble = (earlier: Vector): void => {
      this.assembledDamage.set(earlier);
      this.assembleExact(this.assembledDamage);
    };
    const followsDamage = !this.newton && !materialsVaryInTime(model);
    this.solverHistory = new SolverHistory(
      'displacement',
      this.system.solver,
      followsDamage ? reassemble : undefined,
    );
  }

  hints(): Hints {
    return { ...this.recent.arrays(), keptStiffness: this.stiffness.kept };
  }

  setTime(t: number): void {
    this.time = t;
    this.supportsMoved = true;
    const { constrained } = this.conditions;
    this.conditions.prescribedAt(t).forEach((value, index) => (this.prescribed[constrained[index]] = value));
    this.forces.setTime(t);
  }

  /** The tangent at u. It gives the internal forces as K u, so `rhs` is that of Newton's next iterate too. */
  assemble(damage: Vector): void {
    const sameTime = this.time !== undefined && this.time === this.assembledAt;
    if (sameTime && !this.newton && damage.every((value, node) => value === this.assembledDamage[node]))
      return;
    this.assembleExact(damage);
    this.assembleNearby(damage);
    this.assembledAt = this.time;
  }

  async solve(damage: Vector, loosened: number = 0): Promise<void> {
    const { u, rhs, recent, newton, prescribed, forces, system } = this;
    const isShifted = this.isShiftedAt(damage);
    const { vectors } = system.matrix;
    const equilibrium = this.equilibrium(damage);
    const starts = !newton || this.supportsMoved;
    if (starts) this.assemble(damage);
    const rhsSize = vectors.norm(rhs);
    const wanted = forces.beginSolve(rhsSize, loosened) / rhsSize;
    const tolerance = Math.min(system.tolerance(loosened), wanted >= TIGHTEST ? wanted : Infinity);
    await this.solverHistory.during(damage, async () => {
      let residual = 0;
      if (starts) {
        recent.guess(rhs, u);
        residual = await system.solve(rhs, u, newton ? FIRST_ITERATE_TOLERANCE : tolerance);
        vectors.combine(1, prescribed, 1, u);
        this.supportsMoved = false;
      }
      if (newton && !isShifted) residual = await newton.solve(equilibrium, tolerance, loosened > 0);
      if (isShifted || !forces.accepts(residual * rhsSize)) await this.refine(equilibrium);
    });
    // The system is solved for u less its prescribed values.
    const { constrained } = this.conditions;
    for (const unknown of constrained) u[unknown] = 0;
    recent.remember(u);
    for (const unknown of constrained) u[unknown] = prescribed[unknown];
  }

  /** Of the matrix last assembled, without its supported rows. */
  spectrum(): Promise<Spectrum> {
    return this.solverHistory.during(this.assembledDamage, () => this.system.spectrum(this.forces.held));
  }

  /** A matrix with a raised diagonal only preconditions, and refinement finds the answer. */
  private isShiftedAt(damage: Vector): boolean {
    const { contrast } = this.body;
    return (
      contrast > EXTREME_CONTRAST.whole ||
      (contrast > EXTREME_CONTRAST.broken && damage.some((d) => d > BROKEN))
    );
  }

  private equilibrium(damage: Vector): Equilibrium {
    return {
      u: this.u,
      prescribed: this.prescribed,
      rhs: this.rhs,
      loads: this.forces.loads,
      assemble: () => this.assembleExact(damage),
      assembleNearby: () => this.assembleNearby(damage),
      storedEnergy: (trial) => this.measures.storedEnergy(trial, damage),
    };
  }

  private async refine(equilibrium: Equilibrium): Promise<void> {
    const { u, newton, system, forces } = this;
    const refinement = (this.refinement ??= new Refinement(system));
    await system.timed(() =>
      refinement.improve({
        u,
        residual: (r) => forces.residual(r),
        linearise: () => {
          if (!newton) return;
          equilibrium.assemble();
          equilibrium.assembleNearby();
          system.solver.update(system.nearby?.matrix);
        },
        advance: (step, r) => {
          if (newton) return newton.search(equilibrium, step, r).whole;
          system.matrix.vectors.combine(1, step, 1, u);
          return true;
        },
      }),
    );
    forces.correct(refinement.step);
  }

  private assembleExact(damage: Vector): void {
    const { model, stiffnessMatrix: matrix } = this.body;
    if (model.residualStiffness === 0) this.assertNothingCutLoose(damage);
    this.assembledAt = undefined;
    this.body.damageMatrix.vectors.copy(damage, this.assembledDamage);
    this.stiffness.exact(this.u, damage);
    matrix.vectors.copy(this.forces.loads, this.rhs);
    matrix.hold(this.forces.held, this.rhs, this.prescribed);
    const isShifted = this.isShiftedAt(damage);
    matrix.stallLimit = isShifted ? Infinity : STALL_LIMIT;
    if (isShifted) matrix.raiseDiagonal(DIAGONAL_SHIFT);
  }

  private assembleNearby(damage: Vector): void {
    const { nearby } = this.system;
    if (!nearby) return;
    this.stiffness.nearby(this.u, damage, nearby.matrix);
    nearby.matrix.hold(this.forces.held, this.rhs);
    if (this.isShiftedAt(damage)) nearby.matrix.raiseDiagonal(DIAGONAL_SHIFT);
  }

  /** Without a residual stiffness, a cell with d = 1 throughout carries nothing, and can free a piece. */
  private assertNothingCutLoose(damage: Vector): void {
    if (!damage.includes(1)) return;
    const { mesh, kinematics } = this.body.model;
    const cells = brokenCells(mesh, damage);
    if (cells.length === this.brokenCount) return;
    const broken = new Uint8Array(cellCount(mesh));
    for (const cell of cells) broken[cell] = 1;
    const motion = describeFreeMotion(mesh, axesOf(kinematics), this.conditions.restrained(), broken);
    if (motion) throw new NumericalError(`the crack has cut the body: ${motion}. ${ADD_RESIDUAL_STIFFNESS}`);
    this.brokenCount = cells.length;
  }
}
