import type { Preconditioner } from '../preconditioners/preconditioner.ts';
import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { FivePoint } from './five-point.ts';
import type { Block, Phase, Plan, Step } from './plans.ts';

type Vector = Float64Array;

/** In the order of their numbers in kernels/line-steps.ts. */
const ACTIONS: Step['action'][] = ['factor', 'bridge', 'forward', 'backward'];
const REAL = Float64Array.BYTES_PER_ELEMENT;
const WORD = Uint32Array.BYTES_PER_ELEMENT;

/** Carries out a plan on a five-point matrix, with the tasks of each phase dealt to the threads that `matrix` uses. */
export function lineSweeps(matrix: BlockMatrix, stencil: FivePoint, plan: Plan): Preconditioner {
  const { workspace, vectors } = matrix;
  const { heap } = workspace;
  const n = stencil.lineLength;
  const places = new Map(plan.update.flat(2).map(({ block }, place) => [block, place]));
  // The kernels run over pairs, so they may read one entry past a line.
  const blocks = heap.f64(2 * n * places.size + 1);
  const lines = heap.addressesOf(Array.from({ length: vectors.shares }, () => heap.f64(n + 1)));
  const addressOf = (block: Block): number => blocks.byteOffset + REAL * 2 * n * (places.get(block) ?? 0);

  /** As the kernels' `Step`, followed by each `Link`. */
  const encode = ({ action, block, links }: Step): number[] => [
    ...[ACTIONS.indexOf(action), n * block.line, addressOf(block), links.length],
    ...links.flatMap(({ block: other, bridge }) => [
      n * other.line,
      addressOf(other),
      bridge ? addressOf(bridge) : stencil.south.byteOffset + REAL * n * Math.min(block.line, other.line),
    ]),
  ];

  /** The address where each share's steps begin, and where the last one's end. */
  function layOut(phase: Phase): Uint32Array[] {
    const tasks = phase.filter((task) => task.length > 0).map((task) => task.flatMap(encode));
    if (tasks.length === 0) return [];
    const starts = [0];
    for (const task of tasks) starts.push(starts[starts.length - 1] + task.length);
    const steps = heap.u32(starts[tasks.length]);
    tasks.forEach((task, index) => steps.set(task, starts[index]));
    const shares = Math.min(vectors.shares, tasks.length);
    const bounds = heap.u32(shares + 1);
    for (let share = 0; share <= shares; share++)
      bounds[share] = steps.byteOffset + WORD * starts[Math.floor((share * tasks.length) / shares)];
    return [bounds];
  }

  const [update, apply] = [plan.update.flatMap(layOut), plan.apply.flatMap(layOut)];
  const run =
    workspace.kernel<
      [bounds: Uint32Array, stencil: Uint32Array, lines: Uint32Array, r: Vector | 0, z: Vector | 0]
    >('runLineSteps');
  return {
    update() {
      for (const bounds of update) run(bounds.length - 1, bounds, stencil.record, lines, 0, 0);
    },
    apply(r, z) {
      for (const bounds of apply) run(bounds.length - 1, bounds, stencil.record, lines, r, z);
      return vectors.dot(r, z);
    },
  };
}
