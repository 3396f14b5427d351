// The maps, lists and single values that YAML and JSON give.

/** A map or a list. */
export const isBranch = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  isBranch(value) && !Array.isArray(value);

export const valueIn = (tree: unknown, path: readonly (string | number)[]): unknown =>
  path.reduce((node, key) => (isBranch(node) && Object.hasOwn(node, key) ? node[key] : undefined), tree);

/** All its single values, with their dotted paths. */
export function leavesOf(tree: unknown, above: string[] = []): [path: string, value: unknown][] {
  if (!isBranch(tree)) return [[above.join('.'), tree]];
  return Object.entries(tree).flatMap(([key, child]) => leavesOf(child, [...above, key]));
}
