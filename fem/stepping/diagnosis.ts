import { formatPoint } from '../../meshes/geometry.ts';
import { pointAt } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Body } from '../space/body.ts';
import { NumericalError } from '../model/errors.ts';
import type { Measures } from '../observers/measures.ts';
import type { Balance } from '../observers/reactions.ts';
import type { Variable } from '../space/state.ts';
import type { MomentumProblem } from '../problems/momentum.ts';

/** The net force that is worth a warning, as a part of the largest force; and likewise the rounding in the stresses. */
const UNBALANCED = 1e-3;
const ROUNDING_NOISE = 0.05;
/** A crack is forming at a node that has this much damage, and has gained this much in a step. */
const CRACKING = 0.5;
const GROWING = 0.02;
/** The part of a cell's energy in negative principal strains. An opening crack has little, and pure shear a half. */
const COMPRESSED = 0.45;

/** Looks at each converged step for what would make it meaningless, or misleading. */
export class Diagnosis {
  private watchesCompression: boolean;

  constructor(
    private readonly body: Body,
    private readonly displacement: MomentumProblem,
    private readonly damage: Variable,
    private readonly measures: Measures,
    private readonly warn: Warn,
  ) {
    this.watchesCompression =
      body.model.split === 'none' && body.components > 1 && !body.model.stated.has('model.split');
  }

  /** Takes the stored energy. Returns the largest damage, which it finds on the way. */
  examine(stored: number): number {
    if (!Number.isFinite(stored))
      throw new NumericalError('the elastic energy overflows. Check the units of the moduli and the loads');
    const { trial: d, committed: old } = this.damage;
    let [largest, growth, fastest] = [0, GROWING, -1];
    for (let node = 0; node < d.length; node++) {
      const value = d[node];
      if (value > largest) largest = value;
      if (value < CRACKING || value - old[node] <= growth) continue;
      growth = value - old[node];
      fastest = node;
    }
    if (fastest >= 0 && this.watchesCompression) this.warnIfCompressed(fastest);
    return largest;
  }

  /** Returns the net force on the body, as a part of the largest force so far. */
  examineBalance({ net, scale }: Balance, largest: number, t: number): number {
    const imbalance = net && net / largest;
    const percent = (part: number): string => `${Number((100 * part).toPrecision(2))}%`;
    // Once the part has broken, its stresses are small beside those that matter.
    const rounding = scale < largest ? 0 : this.displacement.forces.roundingError();
    if (rounding > ROUNDING_NOISE) {
      this.warn(
        `rounding leaves errors of about ${percent(rounding)} in the stresses of the stiffest material, ` +
          'which moves far more than it strains. Make it less stiff, or prescribe less rigid motion',
      );
    }
    if (imbalance > UNBALANCED) {
      this.warn(
        `the loads and reactions are out of balance by ${percent(imbalance)} of the largest force at t = ${Number(t.toPrecision(5))}, ` +
          'so the displacement is not in equilibrium. Give a smaller solver.tolerance',
      );
    }
    return imbalance;
  }

  private warnIfCompressed(node: number): void {
    const { model } = this.body;
    const psi = (cell: number): number => this.body.largestIn(cell, this.measures.psi);
    const { start, cells } = cellsAroundNodes(model.mesh.cells, this.damage.trial.length);
    const driver = cells.subarray(start[node], start[node + 1]).reduce((a, b) => (psi(b) > psi(a) ? b : a));
    if (!(this.measures.compressedPart(driver) > COMPRESSED)) return;
    this.watchesCompression = false;
    this.warn(
      `damage is growing in compression or shear at ${formatPoint(pointAt(model.mesh, node), model.mesh.dimension)}, because with no split ` +
        'all strain drives it. Set model.split to spectral',
    );
  }
}
