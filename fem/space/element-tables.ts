// What the kernels need to know of a mesh that is not all simplices.
import { gaussRule, type GaussPoint } from '../../meshes/interpolation.ts';
import type { CellList } from '../../meshes/mesh.ts';
import { SHAPES } from '../../meshes/shapes.ts';
import type { Heap } from '../../solver/threads/heap.ts';

/** No shape has more corners, or more Gauss points. */
const MOST = 8;
const VALUES = MOST;
const SLOPES = VALUES + MOST * MOST;
const TABLE_REALS = SLOPES + 3 * MOST * MOST;

/** Kernels take points in pairs, so an odd rule has its first point twice, at half the weight. */
export function pairedRule(shape: number): readonly GaussPoint[] {
  const rule = gaussRule(shape);
  if (rule.length % 2 === 0) return rule;
  const half = { ...rule[0], weight: rule[0].weight / 2 };
  return [half, half, ...rule.slice(1)];
}

/** For each shape: the weights, N by corner and point, and ∂N/∂ξ by pair of points, corner, axis and lane. */
function ruleTables(heap: Heap): Float64Array {
  const tables = heap.f64(TABLE_REALS * SHAPES.length);
  SHAPES.forEach((_, shape) => {
    const table = tables.subarray(TABLE_REALS * shape);
    pairedRule(shape).forEach(({ weight, values, slopes }, point) => {
      table[point] = weight;
      values.forEach((value, a) => {
        table[VALUES + MOST * a + point] = value;
        const first = SLOPES + 6 * (MOST * (point >> 1) + a) + (point & 1);
        slopes.forEach((slope, axis) => (table[first + 2 * axis] = slope[a]));
      });
    });
  });
  return tables;
}

/** The last fields of the kernels' `Body`, in its order. */
export type CellTables = {
  shapes: Uint8Array;
  nodeStart: Int32Array;
  slotStart: Int32Array;
  sampleStart: Int32Array;
  rules: Float64Array;
};

export function cellTables(cells: CellList, heap: Heap): CellTables {
  const runningTotal = (countByShape: number[]): Int32Array => {
    const start = heap.i32(cells.shapes.length + 1);
    for (let cell = 0; cell < cells.shapes.length; cell++)
      start[cell + 1] = start[cell] + countByShape[cells.shapes[cell]];
    return start;
  };
  const shapes = heap.u8(cells.shapes.length);
  shapes.set(cells.shapes);
  return {
    shapes,
    nodeStart: heap.copyI32(cells.start),
    slotStart: runningTotal(SHAPES.map(({ nodes }) => nodes ** 2)),
    sampleStart: runningTotal(SHAPES.map((_, shape) => pairedRule(shape).length)),
    rules: ruleTables(heap),
  };
}
