import { cellSpacing, gridMeasure } from '../../meshes/geometry.ts';
import { cellCount, type Mesh } from '../../meshes/mesh.ts';
import { cellsAbove } from '../../meshes/node-graph.ts';

/** A node with more damage than this is part of a crack. */
export const CRACKED = 0.9;

/** With more than this, it has next to no stiffness left. */
export const BROKEN = 0.99;

export interface CellSizes {
  smallest: number;
  largest: number;
}

const known = new WeakMap<Float64Array, CellSizes>();

export function cellSizes(mesh: Mesh): CellSizes {
  if (!known.has(mesh.points)) known.set(mesh.points, measureCells(mesh));
  return known.get(mesh.points)!;
}

function measureCells(mesh: Mesh): CellSizes {
  let [least, most, smallest, largest] = [Infinity, 0, 0, 0];
  for (let cell = 0, cells = cellCount(mesh); cell < cells; cell++) {
    const measure = gridMeasure(mesh, cell);
    if (measure < least) [least, smallest] = [measure, cell];
    if (measure > most) [most, largest] = [measure, cell];
  }
  return { smallest: cellSpacing(mesh, smallest), largest: cellSpacing(mesh, largest) };
}

/** The median size of the cells that a crack runs through; 0 if there is no crack. */
export function crackedCellSize(mesh: Mesh, damage: Float64Array): number {
  const cracked = cellsAbove(mesh, damage, CRACKED);
  const sizes = Float64Array.from(cracked, (cell) => cellSpacing(mesh, cell)).sort();
  return sizes[sizes.length >> 1] ?? 0;
}
