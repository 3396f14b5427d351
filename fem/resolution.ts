import { cellSpacing, gridMeasure } from '../meshes/geometry.ts';
import { cellCount, type Mesh } from '../meshes/mesh.ts';
import { cellsAbove } from '../meshes/node-graph.ts';

/** A crack's profile needs h ≤ ℓ/2; the rest allows for a mesher's scatter about its target size. */
const COARSEST_RATIO = 0.55;
/** A node with more damage than this is part of a crack. */
export const CRACKED = 0.9;

export interface CellSizes {
  smallest: number;
  largest: number;
}

export function cellSizes(mesh: Mesh): CellSizes {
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

/** A warning if cells of this size are too coarse for the length. `which` names them. */
export function coarsenessWarning(which: string, size: number, length: number): string | undefined {
  if (size <= COARSEST_RATIO * length) return undefined;
  const round = (value: number): number => Number(value.toPrecision(3));
  return (
    `the mesh is too coarse for the length ${length}: ${which} have size ${round(size)}, which is ` +
    `${round(size / length)} times the length. A crack will seem too tough, and follow mesh lines. ` +
    `Refine to ${round(length / 2)} where it runs, or raise model.length`
  );
}
