import { cellCount, indicesWhere, nodesOf } from '../../meshes/mesh.ts';
import { BROKEN } from '../model/resolution.ts';
import type { Body } from '../space/body.ts';
import { NumericalError } from '../model/errors.ts';
import type { Measures } from '../observers/measures.ts';
import { axesOf, isLoad } from '../model/model.ts';
import { describeFreeMotion } from '../space/free-motions.ts';
import type { MomentumProblem } from '../problems/momentum.ts';
import { findTearing, type State } from './tearing.ts';

/** The loads' work has grown so many times within a step whose crack may be running through. */
const GIVING_WAY = 10;

/** No equilibrium carries the loads of a step. */
export class LoadNotCarried extends NumericalError {
  constructor() {
    super('nothing but the residual stiffness carries the load');
  }
}

/** A loose piece rests on the residual stiffness. That is harmless, unless a load then pulls it away. */
export class LoadPath {
  private readonly isLoaded: boolean;
  /** The work of the loads at the step's first pass. */
  private firstWork?: number;
  private first?: State;
  private givingWay = false;
  /** How a load tore off the cells under it in the last pass, if one did. */
  private tearing?: string;

  constructor(
    private readonly body: Body,
    private readonly displacement: MomentumProblem,
    private readonly measures: Measures,
    private readonly damage: Float64Array,
  ) {
    this.isLoaded = body.model.conditions.some(isLoad);
  }

  beginStep(): void {
    [this.firstWork, this.givingWay, this.tearing] = [undefined, false, undefined];
  }

  /** After each solve for the displacement. To go on with a part in pieces would only take time. */
  watch(): void {
    if (!this.isLoaded) return;
    const work = Math.abs(this.displacement.forces.workOfLoads());
    if (this.firstWork === undefined)
      this.first = { u: this.displacement.u.slice(), damage: this.damage.slice() };
    this.givingWay = work > GIVING_WAY * (this.firstWork ??= work);
    this.tearing = undefined;
    if (this.givingWay) this.assertWhole();
  }

  assertCarried(): void {
    this.assertWhole();
    if (this.tearing) throw new NumericalError(this.tearing);
  }

  /** Leaves a `tearing` that may yet become the part's failure to the next passes. */
  private assertWhole(): void {
    const { displacement, measures, damage } = this;
    if (!this.isLoaded || !damage.some((d) => d > BROKEN)) return;
    const sprung = displacement.forces.springs.energy(displacement.u);
    const stored = measures.storedEnergy() + sprung;
    const { u, forces } = displacement;
    this.tearing = undefined;
    if (!(
      forces.workOfLoads() > stored && measures.storedEnergy({ residualStiffness: 0 }) + sprung <= stored / 2
    ))
      return;
    const tearing = findTearing(this.body.model, forces.loads, { u, damage }, this.first!);
    if (!tearing) throw new LoadNotCarried();
    this.tearing = tearing.message;
    if (!tearing.mayRun) throw new NumericalError(tearing.message);
  }

  /** A solve that fails while the part gives way, on a crack that has cut it through, fails for that reason. */
  explain(error: unknown): unknown {
    if (!(error instanceof NumericalError) || !this.givingWay) return error;
    if (this.tearing) return new NumericalError(this.tearing);
    const { mesh, kinematics } = this.body.model;
    const broken = new Uint8Array(cellCount(mesh));
    const isBroken = (cell: number): boolean =>
      nodesOf(mesh.cells, cell).every((node) => this.damage[node] > BROKEN);
    for (const cell of indicesWhere(broken.length, isBroken)) broken[cell] = 1;
    const restrained = this.displacement.conditions.restrained();
    return describeFreeMotion(mesh, axesOf(kinematics), restrained, broken) ? new LoadNotCarried() : error;
  }
}
