import { cellWidth, cornerDistances } from '../../meshes/cell-width.ts';
import { fieldGradient, newGradients, shapeGradients } from '../../meshes/gradients.ts';
import { centreRule } from '../../meshes/interpolation.ts';
import { nodesOf, type Point } from '../../meshes/mesh.ts';
import { cellsAroundNodes, type Incidence } from '../../meshes/node-graph.ts';
import { addOuterProduct, dominantDirection } from '../../meshes/tensors.ts';
import type { Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';

/** How well the damage gives a crack's normal, in radians: in the crack, and beside it, where it turns around the tip. */
const TOLERANCE = { within: 0.14, beside: Math.PI / 4 };

const gradients = newGradients();
const slope = new Float64Array(3);

/** Measures the cells around the nodes of one damage field. Unbreakable cells do not count. */
export class CrackCells {
  private readonly around: Incidence;
  private readonly tensors = new Map<number, Float64Array>();

  constructor(
    private readonly model: Model,
    private readonly damage: Float64Array,
  ) {
    this.around = cellsAroundNodes(model.mesh.cells, damage.length);
  }

  /** The mean size across the crack of a node's cells. It is 0 if that is plainly no more than `limit`, or all are broken. */
  sizeAt(node: number, limit: number): number {
    const { mesh } = this.model;
    const cells = this.cellsAt(node);
    const mean = (size: (cell: number) => number): number =>
      cells.reduce((sum, cell) => sum + size(cell), 0) / (cells.length || 1);
    if (mean((cell) => cornerDistances(mesh, cell)[1]) <= limit) return 0;
    if (cells.every((cell) => nodesOf(mesh.cells, cell).every((each) => this.damage[each] > CRACKED)))
      return 0;
    const normal = this.normalAt(node);
    const tolerance = this.damage[node] > CRACKED ? TOLERANCE.within : TOLERANCE.beside;
    return mean((cell) => cellWidth(mesh, cell, normal, tolerance));
  }

  /**
   * A cracked node's share of the crack's length, or in 3D of its area. With χ = 1 at cracked nodes and 0 at the
   * rest, the whole is ∫ |∇χ · n| / 2, since χ rises on one face of the crack and falls on the other.
   */
  extentAt(node: number): number {
    const { mesh } = this.model;
    const normal = this.normalAt(node);
    return this.cellsAt(node).reduce((extent, cell) => {
      const volume = this.centreGradients(cell);
      let [rise, cracked] = [0, 0];
      nodesOf(mesh.cells, cell).forEach((each, corner) => {
        if (this.damage[each] <= CRACKED) return;
        cracked++;
        for (let axis = 0; axis < 3; axis++) rise += gradients[3 * corner + axis] * normal[axis];
      });
      return extent + (volume * Math.abs(rise)) / (2 * cracked);
    }, 0);
  }

  /** The direction in which the damage varies most, over two rings of cells. */
  private normalAt(node: number): Point {
    const near = new Set<number>();
    for (const cell of this.cellsAt(node))
      for (const each of nodesOf(this.model.mesh.cells, cell)) near.add(each);
    const sum = new Float64Array(9);
    for (const each of near) this.tensorAt(each).forEach((value, entry) => (sum[entry] += value));
    return dominantDirection(sum);
  }

  /** ∫ ∇d ∇dᵀ over a node's cells, in which the two faces of a crack do not cancel. */
  private tensorAt(node: number): Float64Array {
    const known = this.tensors.get(node);
    if (known) return known;
    const tensor = new Float64Array(9);
    for (const cell of this.cellsAt(node)) {
      const volume = this.centreGradients(cell);
      addOuterProduct(tensor, volume, fieldGradient(this.model.mesh, cell, gradients, this.damage, 1, slope));
    }
    this.tensors.set(node, tensor);
    return tensor;
  }

  private centreGradients(cell: number): number {
    const { mesh } = this.model;
    return shapeGradients(mesh, cell, centreRule(mesh.cells.shapes[cell])[0], gradients);
  }

  private cellsAt(node: number): number[] {
    const { start, cells } = this.around;
    const found: number[] = [];
    for (let slot = start[node]; slot < start[node + 1]; slot++)
      if (!this.model.unbreakable[cells[slot]]) found.push(cells[slot]);
    return found;
  }
}
