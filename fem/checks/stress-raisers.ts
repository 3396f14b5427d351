import { least, max } from 'd3-array';
import { cellCount, nodesOf, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import type { Stage } from '../stepping/stage.ts';

/** A support raises the stress if ψ at it is this many times that a few cells away. */
const RAISED = 1.1;

/** These nodes, and those that share a cell with one. */
export function widened(mesh: Mesh, nodes: Iterable<number>): Set<number> {
  return new Set([...cellsTouching(mesh, nodes)].flatMap((cell) => [...nodesOf(mesh.cells, cell)]));
}

/**
 * Keeps the first elastic solution, to tell later whether a group raised the stress near some point. The clamped
 * end of a twisted round bar does not, so a crack there has the bar's true strength.
 */
export function stressRaisers({ model, body, measures }: Stage): (group: string, point: Point) => boolean {
  const { mesh, conditions } = model;
  const psi = new Float64Array(cellCount(mesh));
  for (let cell = 0; cell < psi.length; cell++) psi[cell] = body.largestIn(cell, measures.psi);
  return (name, point) => {
    const { nodes } = conditions.find(({ groupName }) => groupName === name)!.group;
    const around = widened(mesh, [least(nodes, (node) => distance(point, pointAt(mesh, node)))!]);
    const held = new Set(nodes);
    const beside = widened(mesh, nodes);
    const [near, far] = [around, widened(mesh, widened(mesh, around))].map((set) => cellsTouching(mesh, set));
    const has = (cell: number, set: Set<number>): boolean =>
      nodesOf(mesh.cells, cell).some((node) => set.has(node));
    const atSupport = max(near, (cell) => (has(cell, held) ? psi[cell] : 0))!;
    return atSupport > RAISED * max(far, (cell) => (has(cell, beside) ? 0 : psi[cell]))!;
  };
}
