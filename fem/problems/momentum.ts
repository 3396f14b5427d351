import { cellCount } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Spectrum } from '../../solver/krylov/lanczos.ts';
import { RecentSolutions } from '../../solver/krylov/recent-solutions.ts';
import { ADD_RESIDUAL_STIFFNESS, brokenCells } from '../model/broken-material.ts';
import { NumericalError } from '../model/errors.ts';
import { materialsVaryInTime } from '../model/materials.ts';
import { axesOf } from '../model/model.ts';
import { BROKEN } from '../model/resolution.ts';
import { hasNonlinearStress, isHomogeneous } from '../model/solution-path.ts';
import type { Measures, Solid } from '../observers/measures.ts';
import type { Body } from '../space/body.ts';
import type { BoundaryConditions } from '../space/boundary-conditions.ts';
import { Constraints } from '../space/constraints.ts';
import { describeFreeMotion } from '../space/free-motions.ts';
import type { Hints } from '../space/state.ts';
import { Forces } from './forces.ts';
import { LinearSystem } from './linear-system.ts';
import { Newton, type Equilibrium } from './newton.ts';
import type { Problem } from './problem.ts';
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
const DIAGONAL_SHIFT = 4e-15;
/** A body that is unloaded again is solved as if it still had this part of its largest force. */
const UNLOADED = 1e-3;

/** Equilibrium at a given damage: the internal forces balance the loads, and u meets its constraints. */
export class MomentumProblem implements Problem {
  readonly system: LinearSystem;
  readonly solverHistory: SolverHistory;
  readonly forces: Forces;
  readonly constraints: Constraints;
  readonly u: Vector;
  readonly rhs: Vector;
  /** The g of u = T q + g. */
  private readonly prescribed: Vector;
  /** Its damage is that of the last assembly, with which u is in equilibrium once it is solved for. */
  private readonly solid: Solid;
  private readonly recent: RecentSolutions;
  private readonly stiffness: Stiffness;
  private readonly newton?: Newton;
  private refinement?: Refinement;
  private brokenCount = 0;
  /** Whether u has yet to take up the supports of the present time. */
  private supportsMoved = true;
  private time?: number;
  /** The time for which the matrices and `rhs` were last assembled. */
  private assembledAt?: number;

  constructor(
    private readonly body: Body,
    readonly conditions: BoundaryConditions,
    private readonly measures: Measures,
    warn: Warn,
  ) {
    const { model, workspace, pattern, stiffnessMatrix: matrix } = body;
    this.system = new LinearSystem('displacement', matrix, body, measures.trial.damage, warn);
    this.u = measures.trial.displacement;
    [this.prescribed, this.rhs] = [0, 1].map(() => matrix.vectors.create());
    this.solid = { ...measures.trial, damage: workspace.heap.f64(pattern.rows) };
    this.constraints = new Constraints(
      pattern,
      matrix.size,
      conditions.constrained,
      conditions.fixtures.links,
    );
    this.forces = new Forces(body, conditions, this.constraints, this.solid);
    this.recent = new RecentSolutions(matrix);
    this.stiffness = stiffnessOf(body, this.system.lagged?.coefficients);
    if (hasNonlinearStress(model)) this.newton = new Newton(matrix);
    const followsDamage = !this.newton && !materialsVaryInTime(model);
    const reassemble = followsDamage ? (earlier: Vector) => this.assembleTangent(earlier) : undefined;
    this.solverHistory = new SolverHistory('displacement', this.system.solver, reassemble);
  }

  hints(): Hints {
    return { ...this.recent.arrays(), keptStiffness: this.stiffness.lagged };
  }

  setTime(t: number): void {
    this.time = t;
    this.supportsMoved = true;
    this.conditions.fillPrescribed(t, this.prescribed);
    this.forces.setTime(t);
  }

  assemble(): void {
    const { damage } = this.measures.trial;
    const sameTime = this.time !== undefined && this.time === this.assembledAt;
    if (sameTime && !this.newton && damage.every((value, node) => value === this.solid.damage[node])) return;
    this.assembleTangent();
    this.assembleLagged();
    this.assembledAt = this.time;
  }

  async solve(_timeStep?: number, loosened: number = 0): Promise<void> {
    const { u, rhs, recent, newton, forces, system, constraints } = this;
    const { damage } = this.measures.trial;
    const isShifted = this.isShiftedAt(damage);
    const starts = !newton || this.supportsMoved;
    if (starts) this.assemble();
    const rhsSize = system.matrix.vectors.norm(rhs);
    const wanted = forces.beginSolve(rhsSize, loosened) / rhsSize;
    const tolerance = Math.min(system.tolerance(loosened), wanted >= TIGHTEST ? wanted : Infinity);
    await this.solverHistory.during(damage, async () => {
      let residual = 0;
      if (starts) {
        recent.guess(rhs, u);
        residual = await system.solve(rhs, u, newton ? FIRST_ITERATE_TOLERANCE : tolerance);
        constraints.complete(u, this.prescribed);
        this.supportsMoved = false;
      }
      if (newton && !isShifted)
        residual = await system.solveBy(
          () => newton.solve(this.equilibrium(), tolerance, loosened > 0),
          tolerance,
        );
      if (isShifted || !forces.accepts(residual * rhsSize)) await this.refine();
    });
    constraints.clear(u);
    recent.remember(u);
    constraints.complete(u, this.prescribed);
  }

  share(): void {
    this.measures.updateDriving();
  }

  rewind(): void {
    this.share();
  }

  /** Without its constrained rows. */
  spectrum(): Promise<Spectrum> {
    return this.solverHistory.during(this.solid.damage, () => this.system.spectrum(this.constraints.mask));
  }

  /** A matrix with a raised diagonal only preconditions, and refinement finds the answer. */
  private isShiftedAt(damage: Vector): boolean {
    const { contrast } = this.body;
    return (
      contrast > EXTREME_CONTRAST.whole ||
      (contrast > EXTREME_CONTRAST.broken && damage.some((d) => d > BROKEN))
    );
  }

  private equilibrium(): Equilibrium {
    const { u, rhs, forces, system, constraints } = this;
    const { vectors } = system.matrix;
    return {
      u,
      loads: forces.loads,
      linearise: (r) => {
        this.assembleTangent();
        const floor = isHomogeneous(this.body.model)
          ? 0
          : (UNLOADED * forces.largest) / this.body.model.thickness;
        const scale = Math.max(vectors.norm(rhs), floor);
        if (scale !== 0) return forces.unbalanced(r) / scale;
        vectors.copy(this.prescribed, u);
        return 0;
      },
      correct: async (r, step, tolerance) => {
        if (this.newton) {
          this.assembleLagged();
          system.solver.update(system.lagged?.matrix);
        }
        vectors.clear(step);
        const report = await system.solver.solve(r, step, tolerance);
        constraints.expand(step);
        return report;
      },
      storedEnergy: (displacement) =>
        this.measures.storedEnergy({ displacement }) + forces.springs.energy(displacement),
    };
  }

  private async refine(): Promise<void> {
    const { u, newton, system, forces } = this;
    const equilibrium = this.equilibrium();
    const refinement = (this.refinement ??= new Refinement(system));
    await system.timed(() =>
      refinement.improve({
        u,
        residual: (r) => forces.residual(r),
        correct: (...correction) => {
          if (newton) this.assembleTangent();
          return equilibrium.correct(...correction);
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

  /** The system for the next u, from the internal forces f linearised at the present one: K u′ = loads − (f − K u). */
  private assembleTangent(damage: Vector = this.measures.trial.damage): void {
    const { solid, forces, rhs } = this;
    const { model, stiffnessMatrix: matrix } = this.body;
    solid.damage.set(damage);
    if (model.residualStiffness === 0) this.assertNothingCutLoose();
    this.assembledAt = undefined;
    this.stiffness.assemble(solid, this.newton && forces.internal);
    forces.springs.addStiffness(matrix);
    if (this.newton) forces.springs.addForces(this.u, forces.internal);
    if (isHomogeneous(model)) matrix.vectors.copy(forces.loads, rhs);
    else if (!this.newton) forces.linearLoads(rhs);
    else {
      matrix.multiply(this.u, rhs);
      matrix.vectors.combine(-1, forces.internal, 1, rhs);
      matrix.vectors.combine(1, forces.loads, 1, rhs);
    }
    this.constraints.reduce(matrix, rhs, this.prescribed);
    const isShifted = this.isShiftedAt(damage);
    matrix.stallLimit = isShifted ? Infinity : STALL_LIMIT;
    if (isShifted) matrix.raiseDiagonal(DIAGONAL_SHIFT);
  }

  private assembleLagged(): void {
    const { lagged } = this.system;
    if (!lagged) return;
    this.stiffness.assembleLagged(this.solid, lagged.matrix);
    this.forces.springs.addStiffness(lagged.matrix);
    this.constraints.reduce(lagged.matrix, this.rhs);
    if (this.isShiftedAt(this.solid.damage)) lagged.matrix.raiseDiagonal(DIAGONAL_SHIFT);
  }

  /** Without a residual stiffness, a cell with d = 1 throughout carries nothing, and can free a piece. */
  private assertNothingCutLoose(): void {
    const { damage } = this.solid;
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
