import type { BlockMatrix } from '../sparse/block-matrix.ts';
import type { Layout } from '../sparse/layout.ts';
import type { Graph } from '../sparse/pattern.ts';
import type { Workspace } from '../threads/workspace.ts';

/** The matrix of one level. `Operator` in the kernels explains the arrays. */
export interface Operator extends Graph {
  readonly workspace: Workspace;
  readonly shares: number;
  readonly rows: number;
  /** The unknowns of a node: its `translations`, and on a coarse level its rotations too. */
  readonly size: number;
  readonly translations: number;
  readonly values: Float64Array;
  readonly record: Uint32Array;
  /** Four numbers for each node. A scalar field has none. */
  readonly points: Float32Array;
}

function rangeAlong(points: Float64Array, axis: number): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (let index = axis; index < points.length; index += 3) {
    if (points[index] < least) least = points[index];
    if (points[index] > most) most = points[index];
  }
  return [least, most];
}

/** Moved and scaled to between 1 and 2, where single precision has one spacing and differences are exact. */
function fillPoints(points: Float32Array, { points: given }: Layout): void {
  const ranges = [0, 1, 2].map((axis) => rangeAlong(given, axis));
  const extent = Math.max(...ranges.map(([least, most]) => most - least));
  ranges.forEach(([least], axis) => {
    for (let node = 0; 4 * node < points.length; node++)
      points[4 * node + axis] = 1 + (given[3 * node + axis] - least) / extent;
  });
}

/** Without a layout all nodes are at one point, and the rotations move nothing. */
export function finestOperator({ workspace, pattern, size, values }: BlockMatrix, layout?: Layout): Operator {
  const { rows, shares, rowStart, columns, diagonal } = pattern;
  const { heap } = workspace;
  const points = heap.f32(size > 1 ? 4 * rows : 0);
  if (size > 1 && layout) fillPoints(points, layout);
  const fields = { rows, size, rowStart, columns, diagonal, values, translations: size, lowerStart: 0 };
  return { ...fields, workspace, shares, points, record: heap.record('Operator', fields) };
}
