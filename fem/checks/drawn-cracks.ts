import { extent, median } from 'd3-array';
import { boundaryFacets } from '../../meshes/facets.ts';
import { cellSpacing, formatPoint } from '../../meshes/geometry.ts';
import { pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { difference, dot, unit } from '../../meshes/points.ts';
import type { Warn } from '../../meshes/warn.ts';
import { crackNodes } from '../model/cracks.ts';
import type { Model } from '../model/model.ts';
import type { Check } from './check.ts';
import { placeOf, round } from './figures.ts';

/** A crack is often begun outside the body on purpose, and one that is centred on a face has half its length there. */
const LEAST_INSIDE = 0.4;
const DIRECTIONS = 8;

/** How long a crack is along some direction: as drawn, and within the body's extent. */
interface Span {
  readonly drawn: number;
  readonly inside: number;
}

/** Along some of its sides. A direction in which it cuts right through the body says nothing of its size. */
function spansOf(mesh: Mesh, corners: readonly Point[]): Span[] {
  const outer = [...new Set(boundaryFacets(mesh).nodes)].map((node) => pointAt(mesh, node));
  const stride = Math.ceil(corners.length / DIRECTIONS);
  return corners.flatMap((corner, index) => {
    if (index % stride > 0 || index === corners.length - 1) return [];
    const direction = unit(difference(corners[index + 1], corner));
    const [from = 0, to = 0] = extent(corners, (point) => dot(point, direction));
    const [low = 0, high = 0] = extent(outer, (point) => dot(point, direction));
    const inside = Math.min(to, high) - Math.max(from, low);
    return inside >= 0.999 * (high - low) || to === from ? [] : [{ drawn: to - from, inside }];
  });
}

function faultOf(
  { mesh, cracks, intact, finestCell = Infinity }: Model,
  index: number,
  nodes: number[],
): string | undefined {
  const cut = new Set(nodes);
  const kept = intact.find((node) => cut.has(node));
  if (kept !== undefined) {
    return (
      `runs over nodes that take no damage, as at ${placeOf(mesh, kept)}, and stays closed there. ` +
      'Keep it clear of unbreakable cells and of boundaries with damage: 0'
    );
  }
  const spans = spansOf(mesh, cracks[index]);
  const outside = spans.find(({ drawn, inside }) => inside < LEAST_INSIDE * drawn);
  if (outside) {
    return (
      `lies mostly outside the body: only ${round(Math.max(0, outside.inside))} of its length of ${round(outside.drawn)} is within it. ` +
      'Check its coordinates and their unit, or draw it from the edge of the body'
    );
  }
  if (spans.length === 0) return undefined;
  // A line is as long as its greatest extent. A polygon is as deep as its least.
  const length = (mesh.dimension === 2 ? Math.max : Math.min)(...spans.map(({ inside }) => inside));
  const size = Math.min(
    finestCell,
    median(cellsTouching(mesh, cut), (cell) => cellSpacing(mesh, cell))!,
  );
  if (length >= 0.99 * size) return undefined;
  return (
    `is ${round(length)} long, and the cells there have size ${round(size)}. Whole cells break, so it acts as a longer crack. ` +
    `Refine to ${round(length / 4)} around it`
  );
}

/** Warns of an entry of `cracks` that the mesh does not get as it was drawn. */
export const drawnCracks = (warn: Warn): Check => ({
  ofModel(model) {
    const faults = crackNodes(model).flatMap((nodes, index) => {
      const fault = faultOf(model, index, nodes);
      const start = formatPoint(model.cracks[index][0], model.mesh.dimension);
      return fault ? [`the crack drawn from ${start}, entry ${index + 1} of cracks, ${fault}`] : [];
    });
    if (faults.length > 0)
      warn(
        faults[0] +
          (faults.length > 1 ? `. In all, ${faults.length} of the cracks are not laid as drawn` : ''),
      );
  },
});
