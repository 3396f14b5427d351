import { cellSpacing } from '../../meshes/geometry.ts';
import { cellCount, indicesWhere, nodeCount, nodesOf, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/points.ts';
import type { SizeField, SizeRequest } from '../../meshes/refine/refine.ts';
import type { Body } from '../space/body.ts';
import { peakEnergy } from '../observers/onset.ts';

type Vector = Float64Array;

/** Cells of `size` are wanted within `margin` of a larger one with more `damage`, or with more ψ than `overload` times its peak's. */
interface Zone {
  readonly size: number;
  readonly margin: number;
  readonly damage: number;
  readonly overload: number;
}

/** About what AT2 has where the stress of sound material reaches the strength. */
const DAMAGED = 0.1;
/** The middle of a crack, where the size of the cells decides its toughness. */
export const CORE = 0.3;
/** A cell much larger than ℓ hides a crack tip's stress. It is halved once ψ h is this part of Gc. */
export const RELEASE = 0.1;
const NEARLY = 0.8;
/** A crack may miss most of a large cell, so it is cut no more often than this before the next look. */
const GENERATIONS = 7;
/** So that a cell of exactly the finest size is not cut for its rounding. */
const ROUNDING = 1e-9;

const sizeOf = (mesh: Mesh, cell: number): number => cellSpacing(mesh, cell) * (1 - ROUNDING);

/** Finds the cells of a simplex mesh that are too coarse for the damage that is growing, or about to grow, in them. */
export class Indicator {
  private readonly zones: Zone[];
  private readonly coarse: Int32Array;
  /** For each of those: its size, the ψ at which it reaches its strength, and that at which it should be halved. */
  private readonly size: Vector;
  private readonly peak: Vector;
  private readonly release: Vector;

  constructor(
    private readonly body: Body,
    finest: number,
  ) {
    const { mesh, length } = body.model;
    // The margins keep the next refinement some way off. A crack's flanks are smooth, and need less than its core.
    const flank = Math.max(finest, Math.min(2 * finest, length / 2));
    this.zones = [
      { size: flank, margin: 2 * length, damage: DAMAGED, overload: 1 },
      { size: finest, margin: 1.25 * length, damage: CORE, overload: 3 },
    ];
    this.coarse = indicesWhere(cellCount(mesh), (cell) => sizeOf(mesh, cell) > finest);
    this.size = Float64Array.from(this.coarse, (cell) => sizeOf(mesh, cell));
    this.peak = Float64Array.from(this.coarse, (cell) => peakEnergy(body, cell));
    this.release = this.size.map((size, index) =>
      size > flank ? (RELEASE * body.materials.toughness[this.coarse[index]]) / size : Infinity,
    );
  }

  /** Whether any cell would be halved, or any zone has a source. It is asked after every pass, so it builds nothing. */
  isOutgrown(psi: Vector, damage: Vector): boolean {
    const { coarse, size, peak, release } = this;
    const { start, nodes } = this.body.model.mesh.cells;
    const [flank, core] = this.zones;
    for (let index = 0; index < coarse.length; index++) {
      const cell = coarse[index];
      // The flank's limits are the lower, so they decide for any cell that is too large for it.
      const zone = size[index] > flank.size ? flank : core;
      if (psi[cell] > release[index] || psi[cell] > zone.overload * peak[index]) return true;
      for (let corner = start[cell]; corner < start[cell + 1]; corner++)
        if (damage[nodes[corner]] > zone.damage) return true;
    }
    return false;
  }

  request(psi: Vector, damage: Vector): SizeRequest {
    const { mesh } = this.body.model;
    const fields = this.zones.map((zone): SizeField => {
      const distances = this.distancesFrom(this.sourcesOf(zone, psi, damage), zone.margin);
      return { sizes: distances.map((away) => zone.size + away - zone.margin), finest: zone.size };
    });
    const [{ sizes }] = fields;
    this.coarse.forEach((cell, index) => {
      // Those that are nearly there go too, or each would soon cost a mesh of its own.
      if (psi[cell] <= NEARLY * this.release[index]) return;
      for (const node of nodesOf(mesh.cells, cell)) sizes[node] = Math.min(sizes[node], this.size[index] / 2);
    });
    return { fields, generations: GENERATIONS };
  }

  /** The nodes at which a zone has outgrown its cells. */
  private sourcesOf(zone: Zone, psi: Vector, damage: Vector): Set<number> {
    const { coarse, size, peak } = this;
    const { start, nodes } = this.body.model.mesh.cells;
    const sources = new Set<number>();
    for (let index = 0; index < coarse.length; index++) {
      if (size[index] <= zone.size) continue;
      const cell = coarse[index];
      const overloaded = psi[cell] > zone.overload * peak[index];
      for (let corner = start[cell]; corner < start[cell + 1]; corner++)
        if (overloaded || damage[nodes[corner]] > zone.damage) sources.add(nodes[corner]);
    }
    return sources;
  }

  /** To the nearest source, for the nodes within `reach` of one and their neighbours; infinite for the rest. */
  private distancesFrom(sources: Set<number>, reach: number): Vector {
    const { mesh } = this.body.model;
    const { rowStart, columns } = this.body.pattern;
    const distances = new Float64Array(nodeCount(mesh)).fill(Infinity);
    for (const node of sources) distances[node] = 0;
    const queue = [...sources].map((node) => ({ node, source: pointAt(mesh, node) }));
    for (const { node, source } of queue) {
      for (const next of columns.subarray(rowStart[node], rowStart[node + 1])) {
        const away = distance(source, pointAt(mesh, next));
        if (away >= distances[next]) continue;
        distances[next] = away;
        if (away < reach) queue.push({ node: next, source });
      }
    }
    return distances;
  }
}
