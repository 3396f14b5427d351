import type { MeshCounts } from '../../meshes/mesh.ts';
import { isSimplex, SHAPES, TETRAHEDRON, TRIANGLE } from '../../meshes/shapes.ts';
import { DIRECT_METHODS } from '../../solver/methods/direct.ts';
import { HEAP_LIMIT, HEAP_START } from '../../solver/threads/heap.ts';
import { pairedRule } from '../space/element-tables.ts';
import { fastPaths, hasNonlinearStress, needsBounds, type Laws } from '../model/solution-path.ts';
import { axesOf, KINEMATICS, type Model } from '../model/model.ts';
import { ACCELERATION_VECTORS } from './acceleration.ts';
import { NEWTON_VECTORS } from './newton.ts';
import { tangentReals } from './stiffness.ts';
import { chooseMethods, type Measured, type SolverPlan } from './choose-method.ts';

export interface MemoryEstimate {
  /** Bytes in the solvers' shared heap, which ends at 4 GiB. */
  heap: number;
  /** Bytes for the whole process. */
  total: number;
}

/** Node.js, its threads, and the picture renderer. */
const RUNTIME_BYTES = 150e6;
/** Solution, loads, prescribed values, forces, the last two states, the recent solutions, and four for Lanczos or refinement. */
const DISPLACEMENT_VECTORS = 16;
/** The damage, its earlier values and right-hand side, and the nodal stresses. */
const NODAL_VECTORS = 14;

export type Settings = Laws &
  Pick<Model, 'sharpTips' | 'coupling' | 'solver'> & { cracks: readonly unknown[] };

/**
 * For each shape, by Euler's formula: a mesh has as many pairs of nodes that share a cell as it has nodes, plus so
 * many for each cell. In 3D the surface adds some more.
 */
const PAIRS_PER_CELL = [0, 0, 1, 1, 3, 12, 4.5, 2.5];

interface Sizes {
  nodes: number;
  cells: number;
  isoparametric: boolean;
  points: number;
  /** Entries in the cells' lists of nodes, and of pairs of nodes. */
  corners: number;
  slots: number;
  /** In a matrix. */
  blocks: number;
}

function sizesOf({ nodes, cells, byShape }: MeshCounts, dimension: number): Sizes {
  const total = (each: (shape: number) => number): number =>
    byShape?.reduce((sum, count, shape) => sum + count * each(shape), 0) ??
    cells * each(dimension === 2 ? TRIANGLE : TETRAHEDRON);
  const isoparametric = total((shape) => Number(!isSimplex(shape))) > 0;
  const surface = dimension === 3 ? 8 * nodes ** (2 / 3) : 0;
  return {
    nodes,
    cells,
    isoparametric,
    points: isoparametric ? total((shape) => pairedRule(shape).length) : cells,
    corners: total((shape) => SHAPES[shape].nodes),
    slots: total((shape) => SHAPES[shape].nodes ** 2),
    blocks: nodes + 2 * (nodes + total((shape) => PAIRS_PER_CELL[shape]) + surface),
  };
}

export const matrixBlocks = (counts: MeshCounts, dimension: number): number =>
  sizesOf(counts, dimension).blocks;

/** What the laws, the irreversibility and the coupling add. */
function lawBytes({ nodes, cells, points, blocks }: Sizes, model: Settings): number {
  const { scheme, accelerate } = model.coupling;
  return (
    (model.irreversibility === 'history' ? 24 * points : 0) +
    (needsBounds(model) || model.cracks.length > 0 || model.sharpTips ? 8 * blocks + 41 * nodes : 0) +
    (needsBounds(model) ? 0 : 16 * nodes) +
    (model.temperature === undefined ? 0 : 8 * cells + 48 * nodes) +
    (model.damage === 'PF-CZM' ? 8 * cells : 0) +
    24 * points * Math.max(0, ...model.materialModels.map(({ stateReals }) => stateReals)) +
    (hasNonlinearStress(model) ? 8 * NEWTON_VECTORS * axesOf(model.kinematics).length * nodes : 0) +
    (scheme === 'staggered' ? 8 * nodes * (1 + (accelerate ? ACCELERATION_VECTORS : 0)) : 0)
  );
}

/** All that is on the heap but the two solvers. */
function modelBytes(sizes: Sizes, model: Settings): number {
  const size = axesOf(model.kinematics).length;
  const { nodes, cells, isoparametric, points, corners, slots, blocks } = sizes;
  const body =
    nodes * 33 + blocks * 4 + 4 * corners + 2 * slots + 8 * points + cells * (isoparametric ? 37 : 24);
  const systems = 8 * blocks * (size * size + 1) + 8 * nodes * (DISPLACEMENT_VECTORS * size + NODAL_VECTORS);
  return HEAP_START + body + systems + lawBytes(sizes, model);
}

export const leastHeapBytes = (counts: MeshCounts, model: Settings): number =>
  modelBytes(sizesOf(counts, KINEMATICS[model.kinematics].dimension), model);

/** The methods that a model gets in the heap that it leaves. */
export function planSolvers(counts: MeshCounts, model: Settings, measured: Measured = {}): SolverPlan[] {
  const sizes = sizesOf(counts, KINEMATICS[model.kinematics].dimension);
  const room = HEAP_LIMIT - modelBytes(sizes, model);
  return chooseMethods(model, { rows: sizes.nodes, blocks: sizes.blocks, room }, measured);
}

/** What a model needs, from its counts alone, so that one too large is refused before it is built. */
export function estimateMemory(counts: MeshCounts, model: Settings, measured?: Measured): MemoryEstimate {
  const { dimension } = KINEMATICS[model.kinematics];
  const sizes = sizesOf(counts, dimension);
  const plans = planSolvers(counts, model, measured);
  const { method, partial = true } = plans[0].choice;
  const keepsTangents =
    !fastPaths(model, sizes.isoparametric).stiffness && partial && method in DIRECT_METHODS;
  const tangents = keepsTangents ? 8 * tangentReals(dimension) * sizes.points : 0;
  const heap = plans.reduce((sum, { bytes }) => sum + bytes, modelBytes(sizes, model) + tangents);
  return { heap, total: heap + RUNTIME_BYTES + 16 * sizes.corners + 40 * sizes.cells + sizes.nodes * 200 };
}
