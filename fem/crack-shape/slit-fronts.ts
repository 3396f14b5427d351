// The fronts of the cracks that a 3D model has in its mesh or its supports.
import { group } from 'd3-array';
import { pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { along } from '../../meshes/points.ts';
import { slitRidges } from '../../meshes/slit-tips.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { Axis, Model } from '../model/model.ts';
import { isPulledOpen, mirrorTips } from '../model/tips.ts';
import { Front } from './front.ts';

/** An edge of a front, with the facets of the crack's faces behind it. */
interface Piece {
  readonly nodes: readonly number[];
  readonly faces: number[];
}

/** Joins pieces end to end. A line stops where three meet. */
function chained(mesh: Mesh, pieces: Piece[], mirror?: Axis): Front[] {
  const surface = surfaceOf(mesh);
  const meeting = new Map<number, Piece[]>();
  for (const piece of pieces)
    for (const node of piece.nodes) meeting.set(node, [...(meeting.get(node) ?? []), piece]);
  const directionAt = (node: number): Point =>
    meeting
      .get(node)!
      .flatMap(({ nodes, faces }) =>
        faces.map((facet) => surface.leaving({ nodes, facet, other: facet }, facet)),
      )
      .reduce<Point>((sum, back) => along(sum, -1, back), [0, 0, 0]);
  const unused = new Set(pieces);
  const next = (node: number): Piece | undefined => meeting.get(node)!.find((piece) => unused.has(piece));
  const isInner = (node: number): boolean => meeting.get(node)!.length === 2;
  const fronts: Front[] = [];
  for (const start of [...meeting.keys()].sort((a, b) => Number(isInner(a)) - Number(isInner(b)) || a - b)) {
    while (next(start)) {
      const nodes = [start];
      for (let piece = next(start); piece; piece = isInner(nodes.at(-1)!) ? next(nodes.at(-1)!) : undefined) {
        unused.delete(piece);
        nodes.push(piece.nodes.find((node) => node !== nodes.at(-1))!);
      }
      const isClosed = nodes.at(-1) === start;
      const stops = nodes
        .slice(Number(isClosed))
        .map((node) => ({ node, point: pointAt(mesh, node), direction: directionAt(node) }));
      fronts.push(new Front(stops, isClosed, mirror));
    }
  }
  return fronts;
}

export function slitFronts(model: Model): Front[] {
  const { mesh } = model;
  const folds = slitRidges(mesh, 0).map(({ nodes, facet, other }) => ({ nodes, faces: [facet, other] }));
  const halves = [...group(mirrorTips(model), ({ support }) => support)].filter(([, [tip]]) =>
    isPulledOpen(model, tip),
  );
  return [
    ...chained(mesh, folds),
    ...halves.flatMap(([{ axis }, tips]) =>
      chained(
        mesh,
        tips.map(({ nodes, facet }) => ({ nodes, faces: [facet] })),
        axis,
      ),
    ),
  ];
}
