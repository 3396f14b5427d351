import { largestGap } from '../../solver/sparse/vectors.ts';
import type { Solid } from '../observers/measures.ts';
import type { Body, Form } from '../space/body.ts';
import type { BoundaryConditions, NodalForces } from '../space/boundary-conditions.ts';
import type { Constraints } from '../space/constraints.ts';
import { Reactions, SELF_BALANCED, type Balance } from '../observers/reactions.ts';
import { Springs } from './springs.ts';

type Vector = Float64Array;

/** Beside the real forces, a residual of this part is small enough whatever the tolerance. */
const AMPLE = 1e-7;
/** An early pass may miss the real forces by so many times its tolerance, unless the moduli differ by more than the second. */
const EARLY_SLACK = 1000;
const WIDE_CONTRAST = 1e4;
/** Forces below this part of what the prescribed displacements could cause in the softest material are rounding. */
const NOISE = 1e-13;

/**
 * The forces on the body at the last solve, and the residual that they allow. A prescribed displacement puts K u into
 * the right-hand side, which can be far larger than any real force, so a solve is held to those forces too.
 */
export class Forces {
  readonly loads: Vector;
  readonly springs: Springs;
  /** The largest `Balance.scale` of the finished steps. */
  largest = 0;
  /** The forces of the cells and the springs, as they were last summed. */
  readonly internal: Vector;
  private readonly supportCells: Int32Array;
  private readonly reactions: Reactions;
  private readonly internalForces: Form;
  /** These two are of the present u, once they have been asked for. */
  private known?: Vector;
  private measured?: Balance;
  /** Zeros, if there is a temperature. */
  private readonly atRest?: Vector;
  /** What the stresses of that temperature count for among the forces on the body. */
  private thermalScale = 0;
  private applied: NodalForces[] = [];
  private wasRefined = false;
  private rhsSize = 0;
  private accuracy = 0;

  /** The arrays of `solid` are the displacement problem's own. */
  constructor(
    private readonly body: Body,
    private readonly conditions: BoundaryConditions,
    private readonly constraints: Constraints,
    private readonly solid: Solid,
  ) {
    const { workspace, stiffnessMatrix, model } = body;
    [this.loads, this.internal] = [0, 1].map(() => stiffnessMatrix.vectors.create());
    this.supportCells = workspace.heap.copyI32(conditions.supportCells());
    if (model.temperature) this.atRest = stiffnessMatrix.vectors.create();
    this.springs = new Springs(model, conditions.springs);
    this.reactions = new Reactions(model);
    this.internalForces = body.form('internalForces');
  }

  setTime(t: number): void {
    this.body.stiffnessMatrix.vectors.clear(this.loads);
    this.applied = this.conditions.loadsAt(t);
    this.conditions.addTo(this.loads, this.applied);
    if (!this.atRest) return;
    this.sumCells(undefined, { displacement: this.atRest, damage: this.atRest });
    const gross = this.internal.reduce((sum, force) => sum + Math.abs(force), 0);
    this.thermalScale = (SELF_BALANCED * this.body.model.thickness * gross) / this.body.contrast;
  }

  /** rhs ← the loads, less the forces that the temperature causes where nothing moves. */
  linearLoads(rhs: Vector): void {
    const { vectors } = this.body.stiffnessMatrix;
    this.sumCells(undefined, { displacement: this.atRest });
    vectors.copy(this.loads, rhs);
    vectors.combine(-1, this.internal, 1, rhs);
  }

  /** Returns the |r| that the forces of the earlier steps allow. */
  beginSolve(rhsSize: number, loosened: number): number {
    [this.known, this.measured, this.wasRefined, this.rhsSize] = [undefined, undefined, false, rhsSize];
    const { model, contrast } = this.body;
    this.accuracy = Math.max(
      model.solver.tolerance,
      AMPLE,
      (contrast > WIDE_CONTRAST ? 1 : EARLY_SLACK) * loosened,
    );
    return this.allowed(this.largest);
  }

  accepts(residual: number): boolean {
    return residual <= this.allowed(this.largest) || residual <= this.allowed(this.balance().scale);
  }

  /** r ← the loads less the cells' forces, at the free unknowns. Returns the |r| that is allowed. */
  residual(r: Vector): number {
    this.sumCells();
    [this.known, this.measured] = [this.atSupports(), undefined];
    this.unbalanced(r);
    return this.allowed(Math.max(this.largest, this.balance().scale));
  }

  /** r ← Tᵀ (loads − internal). Returns |r|. */
  unbalanced(r: Vector): number {
    const { vectors } = this.body.stiffnessMatrix;
    vectors.copy(this.loads, r);
    vectors.combine(-1, this.internal, 1, r);
    this.constraints.gather(r);
    return vectors.norm(r);
  }

  /** Adds the reactions to the correction that followed `residual`. It can be too small to show in u, and still carry force. */
  correct(step: Vector): void {
    this.sumCells(this.supportCells, { increment: step });
    this.conditions
      .conjugateForces((unknown) => this.internal[unknown])
      .forEach((force, index) => (this.known![index] += force));
    this.measured = undefined;
    // A body that is only moved has no forces, and its rounding must not pass for one.
    const noise = (NOISE * this.rhsSize * this.body.model.thickness) / this.body.contrast;
    this.wasRefined = this.balance().scale > noise;
    if (this.wasRefined) return;
    this.known!.fill(0);
    this.measured = undefined;
  }

  /** The reaction at each constrained unknown in turn, per unit thickness: the internal force less the load. */
  get supportForces(): Vector {
    if (this.known) return this.known;
    this.sumCells(this.supportCells);
    return (this.known = this.atSupports());
  }

  /** The reactions and the loads. */
  onBody(): NodalForces[] {
    return [
      ...this.conditions.reactionsOf(this.supportForces),
      ...this.applied,
      ...this.conditions.springForces(this.solid.displacement),
    ];
  }

  balance(): Balance {
    return (this.measured ??= this.reactions.measure(
      this.onBody(),
      this.conditions.sharedReactionsOf(this.supportForces),
      this.solid.displacement,
      this.thermalScale,
    ));
  }

  /** The largest force that rounding leaves unbalanced at a free node, over the largest reaction or load at one. */
  roundingError(): number {
    if (!this.wasRefined || this.accuracy > AMPLE) return 0;
    const largest = Math.max(largestGap(this.supportForces), largestGap(this.loads));
    this.sumCells();
    this.body.stiffnessMatrix.vectors.combine(-1, this.loads, 1, this.internal);
    this.constraints.gather(this.internal);
    return largestGap(this.internal) / largest;
  }

  /** f·u, which is twice the stored energy where no support moves. */
  workOfLoads(): number {
    return this.body.stiffnessMatrix.vectors.dot(this.loads, this.solid.displacement);
  }

  /** Softer material beside the stiffest carries less in proportion, and must be solved for as well as that. */
  private allowed(scale: number): number {
    const force = scale / this.body.model.thickness;
    return this.accuracy * Math.min(force, Math.max(this.rhsSize, force) / this.body.contrast);
  }

  /** Over the listed cells, or over all. With an `increment` of the displacement, the forces that it adds. */
  private sumCells(
    cells?: Int32Array,
    changes?: Partial<Record<'displacement' | 'damage' | 'increment', Vector>>,
  ): void {
    this.internalForces({
      ...this.solid,
      forces: this.internal,
      cells,
      count: cells?.length,
      increment: 0,
      ...changes,
    });
    this.springs.addForces(
      changes?.increment ?? changes?.displacement ?? this.solid.displacement,
      this.internal,
    );
  }

  private atSupports(): Vector {
    return this.conditions.conjugateForces((unknown) => this.internal[unknown] - this.loads[unknown]);
  }
}
