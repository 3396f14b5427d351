// A pick is stored as a condition on x, y and z, so that it runs in batch and holds on another mesh.
import { extent, least } from 'd3-array';
import { AXES } from '../../../fem/model/model.ts';
import { indicesWhere, nodeCount, pointAt, type Mesh, type Point } from '../../../meshes/mesh.ts';
import { compileExpression } from '../../case/expression.ts';
import { shortest } from '../controls/format.ts';

export function testOf(condition: string, slack: number): (...point: Point) => boolean {
  const { at } = compileExpression(condition, { parameters: new Map(), variables: AXES, slack });
  return (x, y, z) => at(x, y, z, 0) === 1;
}

export function pointCondition(mesh: Mesh, node: number, slack: number): string {
  const point = pointAt(mesh, node).slice(0, mesh.dimension);
  return point.map((value, axis) => `${AXES[axis]} == ${shortest(value, slack / 4)}`).join(' and ');
}

/**
 * Adds bounds to a condition until it takes only the given nodes, or no bound helps.
 * `strays` counts the nodes on which the condition and the pick then disagree.
 */
export function bounded(
  mesh: Mesh,
  shape: string,
  nodes: Int32Array,
  slack: number,
): { condition: string; strays: number } {
  const wanted = new Set(nodes);
  const passing = (condition: string): ((node: number) => boolean) => {
    const test = testOf(condition, slack);
    return (node) => test(...pointAt(mesh, node));
  };
  const bounds = AXES.slice(0, mesh.dimension).flatMap((name, axis) => {
    const [low, high] = extent(nodes, (node) => mesh.points[3 * node + axis]).map((end) =>
      shortest(end!, slack / 4),
    );
    return [`${name} >= ${low}`, `${name} <= ${high}`];
  });
  const clauses = [shape];
  let extra = indicesWhere(nodeCount(mesh), passing(shape)).filter((node) => !wanted.has(node));
  while (extra.length > 0) {
    const trials = bounds.map((bound) => ({ bound, left: extra.filter(passing(bound)) }));
    const best = least(trials, ({ left }) => left.length)!;
    if (best.left.length === extra.length) break;
    clauses.push(best.bound);
    extra = best.left;
  }
  const condition = clauses.join(' and ');
  return { condition, strays: extra.length + nodes.length - nodes.filter(passing(condition)).length };
}
