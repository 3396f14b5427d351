// How the tree of supernodes is cut into units of work, and where each front's update matrix lives.
import { allNodes } from '../partition/parts.ts';
import { ROOT } from './elimination-tree.ts';
import type { Supernodes } from './supernodes.ts';

/**
 * A task is a small subtree, or one supernode above those. It is refactored whole or not at all. The update
 * matrix of its last front is kept for the task above; the others last only while it runs.
 */
export interface Tasks {
  /** Task t has the fronts from first[t] up to first[t + 1]. Tasks are in postorder. */
  readonly first: Int32Array;
  readonly parent: Int32Array;
  /** The cost of factoring each task, and of substituting through it. */
  readonly factorWork: Float64Array;
  readonly solveWork: Float64Array;
  /** For each front, where its update matrix lies in a thread's stack; `KEPT` if it has its own place. */
  readonly stackOffset: Float64Array;
  /** In reals: a thread's stack, all kept update matrices, and all panels. */
  readonly lengths: { stack: number; kept: number; panels: number };
}

export const KEPT = -1;
/** What a front costs before any arithmetic, in multiplications, and what each entry of it costs to assemble. */
const FRONT_OVERHEAD = 1000;
const ENTRY_OVERHEAD = 8;

/**
 * A front's children's update matrices must outlive the writing of its own. With one stack for the even
 * depths and one for the odd, they are always on top of the other stack, and nothing has to move.
 */
function stackUpdates(
  { parent, below }: Supernodes,
  size: number,
  isLast: Int32Array,
): { stackOffset: Float64Array; stack: number } {
  const parity = new Uint8Array(parent.length);
  for (let s = parent.length - 1; s >= 0; s--) parity[s] = isLast[s] ? 0 : 1 - parity[parent[s]];
  const stackOffset = new Float64Array(parent.length).fill(KEPT);
  const heldByChildren = new Float64Array(parent.length);
  const [heights, peaks] = [[0, 0], [0, 0]]; // prettier-ignore
  for (let s = 0; s < parent.length; s++) {
    heights[1 - parity[s]] -= heldByChildren[s];
    if (isLast[s]) continue;
    stackOffset[s] = heights[parity[s]];
    heights[parity[s]] += (size * below[s]) ** 2;
    heldByChildren[parent[s]] += (size * below[s]) ** 2;
    peaks[parity[s]] = Math.max(peaks[parity[s]], heights[parity[s]]);
  }
  for (let s = 0; s < parent.length; s++) if (!isLast[s] && parity[s] === 1) stackOffset[s] += peaks[0];
  return { stackOffset, stack: peaks[0] + peaks[1] };
}

/** Subtrees of up to `mostNodes` nodes become single tasks. */
export function cutIntoTasks(supernodes: Supernodes, size: number, mostNodes: number): Tasks {
  const { first, parent, below } = supernodes;
  const nodesUnder = new Int32Array(parent.length);
  for (let s = 0; s < parent.length; s++) {
    nodesUnder[s] += first[s + 1] - first[s];
    if (parent[s] !== ROOT) nodesUnder[parent[s]] += nodesUnder[s];
  }
  const isLast = parent.map((above) => Number(above === ROOT || nodesUnder[above] > mostNodes));
  const lasts = allNodes(parent.length).filter((s) => isLast[s]);
  const taskOf = new Int32Array(parent.length);
  const [factorWork, solveWork] = [0, 1].map(() => new Float64Array(lasts.length));
  const { stackOffset, stack } = stackUpdates(supernodes, size, isLast);
  const lengths = { stack, kept: 0, panels: 0 };
  for (let s = 0, task = 0; s < parent.length; task += isLast[s++]) {
    const k = size * (first[s + 1] - first[s]);
    const r = size * below[s];
    taskOf[s] = task;
    factorWork[task] +=
      (k * (k * k + 3 * r * (k + r))) / 6 + (ENTRY_OVERHEAD * (k + r) ** 2) / 2 + FRONT_OVERHEAD;
    solveWork[task] += k * (k / 2 + r) + 4 * (k + r) + FRONT_OVERHEAD / 10;
    lengths.panels += k * (k + r);
    if (isLast[s]) lengths.kept += r * r;
  }
  return {
    first: Int32Array.from([-1, ...lasts], (last) => last + 1),
    parent: lasts.map((last) => (parent[last] === ROOT ? ROOT : taskOf[parent[last]])),
    factorWork,
    solveWork,
    stackOffset,
    lengths,
  };
}
