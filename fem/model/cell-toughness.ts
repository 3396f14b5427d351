// What cells of a finite size add to the cost of a crack, and the size for which Gc is reduced to make up for it.
import { cornerDistances } from '../../meshes/cell-width.ts';
import { cellSpacing } from '../../meshes/geometry.ts';
import { cellCount, type Mesh } from '../../meshes/mesh.ts';
import { CRACK_LAWS } from './laws.ts';
import type { Model } from './model.ts';

/** The greatest h/ℓ that resolves a crack, with an allowance for a mesher's scatter. */
export const RESOLVING = 0.55;
const SAMPLED_CELLS = 5000;

/** A crack in cells of this size takes Gc (1 + h/cℓ). */
export const cellToughening = (size: number, { damage, length }: Pick<Model, 'damage' | 'length'>): number =>
  1 + size / (CRACK_LAWS[damage].normaliser * length);

/** What a crack in cells of this size costs, over the Gc given. */
export const costRatio = (size: number, model: Model): number =>
  cellToughening(size, model) / cellToughening(model.correctedCell, model);

/** A sample of the breakable cells' sizes, from the least. A long cell is taken to lie along the crack. */
export function sampledSizes(mesh: Mesh, unbreakable?: Uint8Array): Float64Array {
  const sizes: number[] = [];
  const cells = cellCount(mesh);
  for (let cell = 0, stride = Math.ceil(cells / SAMPLED_CELLS); cell < cells; cell += stride)
    if (!unbreakable?.[cell]) sizes.push(Math.min(cellSpacing(mesh, cell), cornerDistances(mesh, cell)[0]));
  return Float64Array.from(sizes).sort();
}

/**
 * The size of the cells that a crack will run in: the median of those that resolve it, or with none the most that would.
 * A mesh that adapts down to `ratio` times the length has those cells, unless it starts finer.
 */
export function crackCellSize(sizes: Float64Array, length: number, ratio?: number): number {
  if (ratio) return Math.min(Math.min(ratio, RESOLVING) * length, sizes[sizes.length >> 1] ?? Infinity);
  const resolving = sizes.findLastIndex((size) => size <= RESOLVING * length) + 1;
  return resolving > 0 ? sizes[resolving >> 1] : length / 2;
}
