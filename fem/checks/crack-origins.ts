import { greatest, least } from 'd3-array';
import { indicesWhere, nodeCount, nodesOf, pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Fields } from '../observers/fields.ts';

/** With less damage than this a step earlier, nothing shows where a crack began. */
const TRACE = 1e-3;

/** The connected sets of nodes that broke in the last step and join no older crack. */
function newCracks({ mesh, damage, damageBefore }: Fields): number[][] {
  const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const fresh = new Set(
    indicesWhere(damage.length, (node) => damage[node] > CRACKED && damageBefore[node] <= CRACKED),
  );
  const found: number[][] = [];
  for (const seed of fresh) {
    const crack = [seed];
    let joinsOlder = false;
    fresh.delete(seed);
    for (const node of crack) {
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        for (const next of nodesOf(mesh.cells, cells[slot])) {
          if (fresh.delete(next)) crack.push(next);
          joinsOlder ||= damageBefore[next] > CRACKED;
        }
      }
    }
    if (!joinsOlder) found.push(crack);
  }
  return found;
}

/** Whether a crack lay within some distance of a node, a step ago. */
export function isNearOlderCrack({ mesh, damageBefore }: Fields, node: number, reach: number): boolean {
  const point = pointAt(mesh, node);
  return damageBefore.some(
    (value, other) => value > CRACKED && distance(point, pointAt(mesh, other)) <= reach,
  );
}

/**
 * Where each crack of the last step began: at its node that had most damage a step earlier. One that came with no
 * notice began nearest to the `onset`, where the elastic solution first reached the strength.
 */
export function crackOrigins(fields: Fields, onset?: Point): number[] {
  const { mesh, damageBefore } = fields;
  return newCracks(fields).flatMap((crack) => {
    const weakest = greatest(crack, (node) => damageBefore[node])!;
    if (damageBefore[weakest] > TRACE) return [weakest];
    return onset ? [least(crack, (node) => distance(onset, pointAt(mesh, node)))!] : [];
  });
}
