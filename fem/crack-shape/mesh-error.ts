// How far first-order cells, which are too stiff, lower K. They miss an energy η², and G is the energy's rate of change
// with the crack's length, so it misses about η²/L, where L is the length over which the crack's field changes.
import { minIndex, sum } from 'd3-array';
import { signedMeasure } from '../../meshes/geometry.ts';
import { cellCount, nodeCount, nodesOf, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { difference, distance, dot } from '../../meshes/points.ts';
import { HEXAHEDRON, QUADRILATERAL } from '../../meshes/shapes.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { CellMaterials } from '../model/materials.ts';
import type { Model } from '../model/model.ts';
import type { Station } from './intensity.ts';

/**
 * η² is the first times the integral of `missedDensity`, and the second times G h for the tip's own cells, whose peak
 * the nodal stress smooths away. Both are fitted to an edge crack in triangles.
 */
const [BULK, TIP] = [1.35, 0.24];
/** The cosine within which a boundary faces the tip. */
const FACING = 0.6;
/** The estimate is of first order, and means nothing beyond this part of K. */
const MOST = 0.3;

/**
 * The crack's length a and its ligament b are the ways to what faces the tip, behind it and ahead. Two tips share theirs.
 * G grows as a/b, or as a/b³ if the crack is open to an edge and so bends its ligament. That gives the `rate` 1/L.
 */
function scaleAt(
  { mesh, kinematics }: Model,
  held: Set<number>,
  { point, intensity }: Station,
  stations: Station[],
): { a: number; rate: number } {
  const { direction, radius } = intensity!;
  const surface = surfaceOf(mesh);
  const lengths = [Infinity, Infinity];
  let isOpen = false;
  const meet = (other: Point, share: number, isFree: boolean): void => {
    const [gap, ahead] = [distance(other, point), dot(difference(other, point), direction)];
    const side = Number(ahead > 0);
    if (gap < radius || Math.abs(ahead) < FACING * gap || share * gap >= lengths[side]) return;
    lengths[side] = share * gap;
    if (side === 0) isOpen = isFree;
  };
  for (let facet = 0; facet < surface.facets.shapes.length; facet++) {
    if (Math.abs(dot(surface.normal(facet), direction)) < FACING) continue;
    const corners = nodesOf(surface.facets, facet);
    for (const node of corners) meet(pointAt(mesh, node), 1, !corners.every((corner) => held.has(corner)));
  }
  for (const other of stations)
    if (dot(other.intensity?.direction ?? [0, 0, 0], direction) < -FACING) meet(other.point, 0.5, false);
  const [a, b] = lengths;
  return { a, rate: 1 / a + (isOpen && kinematics !== 'anti-plane' ? 3 : 1) / b };
}

/** The variance of the nodal stress over a cell's corners, in the norm of the energy: (σ:σ − ν (tr σ)²/(1 + ν))/4μ. */
function missedDensity(corners: Int32Array, stress: Float64Array, lambda: number, mu: number): number {
  let total = 0;
  for (let a = 1; a < corners.length; a++) {
    for (let b = 0; b < a; b++) {
      let trace = 0;
      for (let k = 0; k < 6; k++) {
        const change = stress[6 * corners[a] + k] - stress[6 * corners[b] + k];
        total += (k < 3 ? 1 : 2) * change ** 2;
        if (k < 3) trace += change;
      }
      total -= (lambda / (3 * lambda + 2 * mu)) * trace ** 2;
    }
  }
  return total / (4 * mu * corners.length ** 2);
}

/** Quadrilaterals and hexahedra miss half as much as other cells. */
const shapeFactor = ({ cells }: Mesh, cell: number): number =>
  [QUADRILATERAL, HEXAHEDRON].includes(cells.shapes[cell]) ? 0.5 : 1;

const releasedAt = ({ intensity }: Station): number =>
  intensity ? Math.abs(intensity.j) * intensity.stretch : 0;

/** For the sharp cracks of one mesh. */
export class MeshErrors {
  /** Of each cell: the nearest station, and what turns its missed density into a missed G times a length of front. */
  private readonly owners: Int32Array;
  private readonly weights: Float64Array;
  /** Of each station: the part of G that the cells at its tip miss. */
  private readonly atTips: number[];

  constructor(
    readonly model: Model,
    private readonly stations: Station[],
  ) {
    const { mesh, kinematics } = model;
    const decay = kinematics === 'axisymmetric' ? 3 : mesh.dimension;
    const supports = model.conditions.filter(({ kind }) => kind === 'displacement');
    const held = new Set(supports.flatMap(({ group }) => [...group.nodes]));
    const scales = stations.map((station) => station.intensity && scaleAt(model, held, station, stations));
    this.atTips = stations.map(({ cell, intensity }, index) =>
      intensity ? TIP * shapeFactor(mesh, cell) * intensity.size * scales[index]!.rate : 0,
    );
    const [nearest, nodal] = [new Int32Array(nodeCount(mesh)), new Float64Array(nodeCount(mesh))];
    for (let node = 0; node < nodal.length; node++) {
      const point = pointAt(mesh, node);
      const own = (nearest[node] = minIndex(stations, (station) => distance(station.point, point)));
      if (!scales[own]) continue;
      const [{ a, rate }, tip] = [scales[own], stations[own].point];
      // What is far beyond the crack hardly acts on it.
      nodal[node] = rate * Math.min(1, (a / distance(point, tip)) ** decay);
      if (kinematics === 'axisymmetric') nodal[node] *= point[0] / tip[0];
    }
    this.owners = new Int32Array(cellCount(mesh));
    this.weights = new Float64Array(cellCount(mesh)).map((_, cell) => {
      const corners = nodesOf(mesh.cells, cell);
      this.owners[cell] = nearest[corners[0]];
      const size = BULK * shapeFactor(mesh, cell) * Math.abs(signedMeasure(mesh.points, mesh.cells, cell));
      return (size * sum(corners, (node) => nodal[node])) / corners.length;
    });
  }

  /** Whether these are the stations that it was made for. The tip of a half model is none while it is pressed shut. */
  fits(stations: Station[]): boolean {
    const isKnown = ({ point }: Station, index: number): boolean =>
      distance(point, this.stations[index].point) === 0;
    return stations.length === this.stations.length && stations.every(isKnown);
  }

  /** For each tip or front, the part by which its K is likely to be low. */
  parts(tips: Station[][], stress: Float64Array, { lambda, mu }: CellMaterials): number[] {
    const { owners, weights, model } = this;
    const tipOf = tips.flatMap((stations, tip) => stations.map(() => tip));
    const missed = tips.map(() => 0);
    tips
      .flat()
      .forEach((station, index) => (missed[tipOf[index]] += this.atTips[index] * releasedAt(station)));
    for (let cell = 0; cell < weights.length; cell++)
      missed[tipOf[owners[cell]]] +=
        weights[cell] * missedDensity(nodesOf(model.mesh.cells, cell), stress, lambda[cell], mu[cell]);
    return tips.map((stations, tip) => {
      const released = sum(stations, releasedAt);
      return released > 0 ? Math.min(missed[tip] / (2 * released), MOST) : 0;
    });
  }
}
