// Warns of a weak region that is too narrow for a crack's profile, between parts that resist damage more.
import { greatest, maxIndex, min } from 'd3-array';
import { cornerDistances } from '../../meshes/cell-width.ts';
import { nodeCount, nodesOf, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Graph } from '../../solver/sparse/pattern.ts';
import { barModulus } from '../model/materials.ts';
import { peakEnergy } from '../observers/onset.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { excess, placeOf, round } from './figures.ts';

/** The layer is taken in turn as all that is under these multiples of the least resistance. */
const CONTRASTS = [1.25, 2.5, 10];
/** A crack with so many lengths ℓ to each side has room enough. */
const ROOM = { AT1: 1.25, AT2: 1.75, 'PF-CZM': 1.25, none: 0 };
/** The rise in the failure load that is warned of. */
const TOO_STRONG = 1.08;
/** A layer that seems so many times as resistant has no room for a crack at all. */
const SHUT = 100;

interface Layer {
  readonly node: number;
  readonly depth: number;
  /** Its resistance is below this. */
  readonly limit: number;
  /** The resistance that it seems to have, over its own. */
  readonly ratio: number;
}

/** The distance of each node from the walls, as far as `reach`. Further nodes have an infinite one. */
function depths(mesh: Mesh, { rowStart, columns }: Graph, isWall: Uint8Array, reach: number): Float64Array {
  const depth = new Float64Array(isWall.length).fill(Infinity);
  const queue: [node: number, wall: number][] = [];
  isWall.forEach((wall, node) => {
    if (!wall) return;
    depth[node] = 0;
    queue.push([node, node]);
  });
  for (const [node, wall] of queue) {
    for (let entry = rowStart[node]; entry < rowStart[node + 1]; entry++) {
      const next = columns[entry];
      if (depth[next] === 0) continue;
      const away = distance(pointAt(mesh, wall), pointAt(mesh, next));
      if (away >= Math.min(depth[next], reach)) continue;
      depth[next] = away;
      queue.push([next, wall]);
    }
  }
  return depth;
}

/**
 * The weakest material, if none of it is out of the walls' reach. AT2's profile, with the room s to each side and walls
 * r times as resistant, takes (r + T)/(1 + r T) times the energy, where T = tanh(s/ℓ). The other laws are near that.
 */
function narrowLayer({ model, body }: Stage, resistance: Float64Array): Layer | undefined {
  const { mesh, intact, unbreakable, length, finestCell = Infinity } = model;
  let [least, most] = [Infinity, 0];
  for (let cell = 0; cell < resistance.length; cell++) {
    if (resistance[cell] < least) least = resistance[cell];
    if (resistance[cell] > most) most = resistance[cell];
  }
  if ((intact.length === 0 && most < CONTRASTS[0] * least) || !unbreakable.includes(0)) return undefined;
  let walled = -1;
  const layers = CONTRASTS.flatMap((contrast) => {
    const limit = contrast * least;
    const wall = min(resistance, (value) => (value < limit ? NaN : value)) ?? Infinity;
    if (wall === walled) return [];
    walled = wall;
    const [isWall, isWeak] = [0, 1].map(() => new Uint8Array(nodeCount(mesh)));
    for (const node of intact) isWall[node] = 1;
    for (let cell = 0; cell < resistance.length; cell++)
      for (const node of nodesOf(mesh.cells, cell)) (resistance[cell] < limit ? isWeak : isWall)[node] = 1;
    const depth = depths(mesh, body.pattern, isWall, ROOM[model.damage] * length);
    const node = maxIndex(depth, (each, at) => (isWeak[at] ? each : -1));
    if (depth[node] === Infinity) return [];
    // The cell that breaks takes up some of the room.
    const cell = Math.min(finestCell, cornerDistances(mesh, cellsTouching(mesh, [node])[0])[0]);
    const [T, weak] = [Math.tanh(Math.max(0, depth[node] - cell / 2) / length), least / wall];
    return { node, depth: depth[node], limit, ratio: (1 + weak * T) / (weak + T) };
  });
  return greatest(layers, ({ ratio }) => ratio);
}

/** A cohesive law has a strength of its own, and a layer may be weak in that alone. */
function squaredStrengths({ model, body }: Stage): Float64Array {
  const { lambda, mu, ductility } = body.materials;
  return ductility.map(
    (_, cell) => barModulus(lambda[cell], mu[cell], model.kinematics) * peakEnergy(body, cell),
  );
}

const toughnessLayers = new WeakMap<Stage, Layer | undefined>();

/** The Gc that a crack meets in a cell, with that of a narrow layer's walls. It is known once the check has looked. */
export function toughnessMet(stage: Stage, cell: number): number {
  const [Gc = 0, layer] = [stage.body.materials.toughness[cell], toughnessLayers.get(stage)];
  return layer && Gc < layer.limit ? Gc * Math.min(layer.ratio, SHUT) : Gc;
}

export const narrowLayerCheck = (warn: Warn): Check => ({
  atStart(stage) {
    const { mesh, length, damage } = stage.model;
    toughnessLayers.set(stage, narrowLayer(stage, stage.body.materials.toughness));
    const byStrength = damage === 'PF-CZM' ? narrowLayer(stage, squaredStrengths(stage)) : undefined;
    const found = greatest([toughnessLayers.get(stage), byStrength], (layer) => layer?.ratio);
    if (!found || found.ratio < TOO_STRONG ** 2) return;
    const width =
      found.depth > 0 ? `is only about ${round(2 * found.depth, 2)} wide` : 'is only one cell wide';
    const effect =
      found.ratio < SHUT
        ? `roughly ${excess(Math.sqrt(found.ratio))} too strong`
        : 'far too strong, and may never part';
    warn(
      `the weakest material ${width}, near ${placeOf(mesh, found.node)}, between parts that take less ` +
        `damage. With model.length at ${length} a crack needs ${round(2 * ROOM[damage] * length, 2)} or more, so the layer will seem ${effect}. ` +
        'Lower the length to a quarter of that width and refine it, or widen the region that may break',
    );
  },
});
