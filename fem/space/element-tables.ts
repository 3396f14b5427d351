// What the kernels need to know of a mesh that is not all simplices.
import { constants } from '#dist/kernels.js';
import { gaussRule, type GaussPoint } from '../../meshes/interpolation.ts';
import type { CellList } from '../../meshes/mesh.ts';
import { SHAPES } from '../../meshes/shapes.ts';
import type { HeapArray } from '../../solver/threads/allocator.ts';
import type { Heap } from '../../solver/threads/heap.ts';

const { MOST, VALUES, SLOPES, TABLE_REALS } = constants['fem-isoparametric'];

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

export const NO_TABLES = { shapes: 0, nodeStart: 0, slotStart: 0, pointStart: 0, rules: 0 };

export function cellTables(cells: CellList, heap: Heap): Record<keyof typeof NO_TABLES, HeapArray> {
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
    pointStart: runningTotal(SHAPES.map((_, shape) => pairedRule(shape).length)),
    rules: ruleTables(heap),
  };
}
