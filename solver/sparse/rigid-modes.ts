import type { Layout } from './layout.ts';

/** Translations, and for a field of vectors on a mesh its rotations too. */
export function rigidModeCount(size: number, layout?: Layout): number {
  return layout?.dimension === size ? (size * (size + 1)) / 2 : size;
}

/** The two axes that each rotation turns into one another. */
const PLANES = [
  [0, 1],
  [1, 2],
  [2, 0],
];

/** One component of a rigid motion about `centre`, at a node. */
export function rigidMode(
  mode: number,
  size: number,
  node: number,
  component: number,
  layout: Layout | undefined,
  centre: ArrayLike<number>,
): number {
  if (mode < size || !layout) return mode === component ? 1 : 0;
  const [from, to] = PLANES[mode - size];
  if (component === from) return centre[to] - layout.points[3 * node + to];
  return component === to ? layout.points[3 * node + from] - centre[from] : 0;
}
