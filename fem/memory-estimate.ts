import { METHODS } from '../solver/methods.ts';
import { HEAP_START } from '../solver/threads/heap.ts';
import { hasNonlinearStress, needsBounds, needsTangents } from './laws.ts';
import { axesOf, KINEMATICS, type Model } from './model.ts';
import { ACCELERATION_VECTORS } from './stepping/acceleration.ts';
import { NEWTON_VECTORS } from './systems/newton-equilibrium.ts';
import { tangentReals } from './systems/stiffness.ts';
import { chooseMethod } from './systems/choose-method.ts';

export interface MemoryEstimate {
  /** Bytes in the solvers' shared heap, which ends at 4 GiB. */
  heap: number;
  /** Bytes for the whole process. */
  total: number;
}

/** Node.js, its threads, and the picture renderer. */
const RUNTIME_BYTES = 150e6;
/** Solution, loads, lifted supports, forces, the last step, the recent solutions, and three for Lanczos. */
const DISPLACEMENT_VECTORS = 14;
/** The damage, its earlier values and right-hand side, and the nodal stresses. */
const NODAL_VECTORS = 12;

type Settings = Pick<
  Model,
  'kinematics' | 'damage' | 'split' | 'hybrid' | 'irreversibility' | 'coupling' | 'solver'
> & { cracks: readonly unknown[] };

/** What the laws, the irreversibility and the coupling add. */
function lawBytes(nodes: number, cells: number, blocks: number, model: Settings): number {
  const { dimension, axes } = KINEMATICS[model.kinematics];
  const { scheme, accelerate } = model.coupling;
  const { method, partial = true } = chooseMethod('displacement', model, nodes);
  const keepsTangents = needsTangents(model) && partial && (method === 'cholesky' || method === 'ldlt');
  return (
    (model.irreversibility === 'history' ? 16 * cells : 0) +
    (needsBounds(model) || model.cracks.length > 0 ? 8 * blocks + 41 * nodes : 0) +
    (model.damage === 'PF-CZM' ? 8 * cells : 0) +
    (hasNonlinearStress(model) ? 8 * NEWTON_VECTORS * axes.length * nodes : 0) +
    (keepsTangents ? 8 * tangentReals(dimension) * cells : 0) +
    (scheme === 'staggered' ? 8 * nodes * (1 + (accelerate ? ACCELERATION_VECTORS : 0)) : 0)
  );
}

/** What a model needs, from its counts alone, so that one too large is refused before it is built. */
export function estimateMemory(
  { nodes, cells }: { nodes: number; cells: number },
  model: Settings,
): MemoryEstimate {
  const { kinematics, solver } = model;
  const size = axesOf(kinematics).length;
  const corners = KINEMATICS[kinematics].dimension + 1;
  // By Euler's formula a mesh of simplices has nodes + cells edges, and in 3D half its surface facets more.
  const blocks = nodes + 2 * (nodes + cells + (corners === 4 ? 8 * nodes ** (2 / 3) : 0));
  const body = nodes * 33 + blocks * 4 + cells * (4 * corners + 2 * corners ** 2 + 32);
  const systems =
    8 * blocks * (size * size + 1) +
    8 * nodes * (DISPLACEMENT_VECTORS * size + NODAL_VECTORS) +
    METHODS[chooseMethod('displacement', { kinematics, solver }, nodes).method].bytes(nodes, blocks, size) +
    METHODS[chooseMethod('damage', { kinematics, solver }, nodes).method].bytes(nodes, blocks, 1);
  const heap = HEAP_START + body + systems + lawBytes(nodes, cells, blocks, model);
  return { heap, total: heap + RUNTIME_BYTES + cells * (16 * corners + 40) + nodes * 200 };
}
