// Where the symbols of supports and loads go, and what they say.
import { computed } from '@preact/signals';
import { greatest, range, sum } from 'd3-array';
import { AXES } from '../../../fem/model/model.ts';
import { pointAt, type Mesh, type Point } from '../../../meshes/mesh.ts';
import { along, AXES as DIRECTIONS, centroid, distance, norm } from '../../../meshes/points.ts';
import type { Case } from '../../case/schema.ts';
import type { NamedGroup } from '../../server/protocol/app-state.ts';
import { normalsAt } from '../picking/skin.ts';
import { server } from '../state/connection.ts';
import { axes, compile, endTime, extent, groupNamed } from '../state/model.ts';

/** Symbols are this far apart at the least, as a part of the body's size. */
const SPACING = { 2: 0.09, 3: 0.24 };
const MOST_SYMBOLS = 17;
const TIMES_TRIED = 8;

export interface Anchor {
  point: Point;
  /** Zero inside the body. */
  normal: Point;
}

export interface Mark {
  /** Of `boundaries`. */
  entry: number;
  group: string;
  /** The directions in which it is held still. */
  held: Point[];
  /** Whether it is held still along each anchor's normal. */
  slides: boolean;
  isFixed: boolean;
  /** With the load or the motion at each, the largest being 1. */
  anchors: (Anchor & { vector: Point })[];
}

const anchorLists = new WeakMap<NamedGroup, Anchor[]>();

/** Each next node is the farthest from those before it, which spreads them evenly. */
function anchorsOf(mesh: Mesh, group: NamedGroup): Anchor[] {
  const known = anchorLists.get(group);
  if (known) return known;
  const all = [...normalsAt(mesh, group.nodes)].map(([node, normal]) => ({
    point: pointAt(mesh, node),
    normal,
    gap: Infinity,
  }));
  const outer = all.filter(({ normal }) => norm(normal) > 0);
  const candidates = outer.length > 0 ? outer : all;
  const middle = centroid(candidates.map(({ point }) => point));
  const anchors: Anchor[] = [];
  let next = greatest(candidates, ({ point }) => -distance(point, middle));
  while (next && anchors.length < MOST_SYMBOLS && next.gap > SPACING[mesh.dimension] * extent.value!.size) {
    anchors.push(next);
    for (const each of candidates) each.gap = Math.min(each.gap, distance(each.point, next.point));
    next = greatest(candidates, ({ gap }) => gap);
  }
  anchorLists.set(group, anchors);
  return anchors;
}

function markOf(boundary: Case['boundaries'][number], entry: number, anchors: Anchor[]): Mark {
  const { group, displacement, force, traction, pressure, spring } = boundary;
  const components = AXES.map((axis) => compile(displacement?.[axis] ?? force?.[axis] ?? traction?.[axis]));
  const [pressing, lifting] = [pressure, displacement?.normal].map((source) => compile(source));
  const vectorAt = ({ point, normal }: Anchor, t: number): Point =>
    along(
      components.map((each) => each?.at(...point, t) || 0) as Point,
      (lifting?.at(...point, t) || 0) - (pressing?.at(...point, t) || 0),
      normal,
    );
  const times = range(1, TIMES_TRIED + 1).map((index) => (index * endTime.value) / TIMES_TRIED);
  const t = greatest(times, (time) => sum(anchors, (anchor) => norm(vectorAt(anchor, time))))!;
  const vectors = anchors.map((anchor) => vectorAt(anchor, t));
  const largest = Math.max(...vectors.map(norm)) || 1;
  const held = DIRECTIONS.filter(
    (_, axis) =>
      (displacement?.[AXES[axis]] ?? spring?.[AXES[axis]]) !== undefined &&
      vectors.every((vector) => vector[axis] === 0),
  );
  return {
    entry,
    group,
    held,
    slides: lifting !== undefined && vectors.every((vector) => norm(vector) === 0),
    isFixed: held.length === axes.value.length,
    anchors: anchors.map((anchor, index) => ({
      ...anchor,
      vector: along([0, 0, 0], 1 / largest, vectors[index]),
    })),
  };
}

export const marks = computed(() =>
  (server.drawing.value?.values.boundaries ?? []).flatMap((boundary, entry) => {
    const group = groupNamed(boundary.group);
    return group && group.nodes.length > 0
      ? [markOf(boundary, entry, anchorsOf(server.mesh.value!, group))]
      : [];
  }),
);
