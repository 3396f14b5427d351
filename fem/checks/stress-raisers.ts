import { greatest, group as groupBy, least, max, range } from 'd3-array';
import { cellCount, nodesOf, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Site } from '../model/load-sites.ts';

/** Whether a support raises the elastic stress at one place on its rim. */
export interface RimSample {
  readonly group: string;
  readonly point: Point;
  readonly raised: boolean;
}

/** A support raises the stress if ψ at it is this many times that a few cells away. */
const RAISED = 1.1;
/** A long rim is judged at the most stressed node of each of so many stretches. */
const STRETCHES = 16;

/** These nodes, and those that share a cell with one. */
export function widened(mesh: Mesh, nodes: Iterable<number>): Set<number> {
  const found = new Set<number>();
  for (const cell of cellsTouching(mesh, nodes))
    for (const node of nodesOf(mesh.cells, cell)) found.add(node);
  return found;
}

/**
 * Keeps the first elastic solution, to tell later where the supports raised the stress. The clamped end of a twisted
 * round bar does not, so a crack there has the bar's true strength.
 */
export function stressRaisers({ model, body, measures }: Stage, sites: Site[]): () => RimSample[] {
  const { mesh } = model;
  const psi = body.isoparametric
    ? Float64Array.from({ length: cellCount(mesh) }, (_, cell) => body.largestIn(cell, measures.psi))
    : measures.psi.slice();
  const has = (cell: number, set: Set<number>): boolean =>
    nodesOf(mesh.cells, cell).some((node) => set.has(node));
  const sample = (rims: Site[]): RimSample[] => {
    const { group, groupName } = rims[0].condition;
    const [held, beside] = [new Set(group.nodes), widened(mesh, group.nodes)];
    const rim = [...new Set(rims.flatMap(({ nodes }) => nodes))];
    const stride = Math.ceil(rim.length / STRETCHES);
    return range(0, rim.length, stride).map((from) => {
      const node = greatest(rim.slice(from, from + stride), (each) =>
        max(cellsTouching(mesh, [each]), (cell) => psi[cell]),
      )!;
      const around = widened(mesh, [node]);
      const [near, far] = [around, widened(mesh, widened(mesh, around))].map((set) =>
        cellsTouching(mesh, set),
      );
      const atSupport = max(near, (cell) => (has(cell, held) ? psi[cell] : 0))!;
      const raised = atSupport > RAISED * max(far, (cell) => (has(cell, beside) ? 0 : psi[cell]))!;
      return { group: groupName, point: pointAt(mesh, node), raised };
    });
  };
  const rims = groupBy(
    sites.filter(({ kind }) => kind === 'rim'),
    ({ condition }) => condition.groupName,
  );
  let samples: RimSample[] | undefined;
  return () => (samples ??= [...rims.values()].flatMap(sample));
}

/** By the nearest sample of that group. */
export function isRaised(samples: RimSample[], name: string, place: Point): boolean {
  const own = samples.filter(({ group }) => group === name);
  return least(own, ({ point }) => distance(place, point))?.raised ?? false;
}
