// The damage around a broken tip softens the part, so the crack acts as if it were longer by some Δa.
import { least, max, pairs, sum } from 'd3-array';
import { pointAt, type Point } from '../../meshes/mesh.ts';
import { along, difference, distance, dot, unit } from '../../meshes/points.ts';
import { crackNodes } from '../model/cracks.ts';
import type { Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Fields } from '../observers/fields.ts';
import { PARALLEL, seenFrom, type Edge, type Outline } from './outline.ts';

/** Δa/ℓ with no load, and once J is Gc. Fitted to cracked strips; a cohesive law counts as AT1. */
const LONGER = {
  inPlane: { AT1: [0.25, 0.7], AT2: [0.55, 1.35] },
  antiPlane: { AT1: [0.4, 2.9], AT2: [1, 4.6] },
};
/** What the blunt end of a drawn crack adds. */
const DRAWN = { AT1: [0.15, 1.15], AT2: [0.15, 0.8] };
/** In ℓ: how near to a place its tip is. */
const NEAR = 3;

interface Tip {
  readonly point: Point;
  readonly direction: Point;
  /** `beyond` is how far the broken cells reach past the end that was drawn. */
  readonly drawn?: { length: number; beyond: number };
}

function initialTips(model: Model, outline: Outline, damage: Float64Array): Tip[] {
  const { mesh, cracks, sharpTips } = model;
  const ends = cracks.flatMap((points, index) =>
    [points, points.toReversed()].map(([end, next]) => {
      const direction = unit(difference(end, next));
      const cut = crackNodes(model)[index].map((node) => pointAt(mesh, node));
      const beyond = dot(
        difference(
          least(cut, (point) => distance(point, along(end, model.length, direction)))!,
          end,
        ),
        direction,
      );
      return {
        point: end,
        direction,
        drawn: { length: sum(pairs(points, distance)), beyond: Math.max(0, beyond) },
      };
    }),
  );
  return [...ends, ...outline.tips.filter(({ node }) => sharpTips && damage[node] > CRACKED)];
}

/** The edge at which the ligament ends, and how far that is. A crack's mouth has none. */
function ligamentOf({ mesh, length }: Model, { edges }: Outline, tip: Tip): [Edge, number] | undefined {
  const slack = PARALLEL * length;
  const crossings = edges.flatMap((edge) => {
    const [[a, right], [b, left]] = [edge.from, edge.to].map((node) =>
      seenFrom(tip.point, tip.direction, pointAt(mesh, node)),
    );
    const ahead = a + ((b - a) * right) / (right - left);
    const crosses = Math.min(right, left) < slack && Math.max(right, left) > -slack;
    return crosses && Math.abs(left - right) > slack && ahead > length / 2
      ? { edge, ahead, leaves: left > right }
      : [];
  });
  const first = least(crossings, ({ ahead }) => ahead);
  return first?.leaves ? [first.edge, first.ahead] : undefined;
}

/** From 0, if the edge behind a ligament stretches as much as any in line with it, to 1 if it does not stretch at all. */
function bending({ mesh, length }: Model, { edges }: Outline, back: Edge, u: Float64Array): number {
  const stretch = ({ from, to, tangent }: Edge): number =>
    sum([0, 1], (i) => tangent[i] * (u[2 * to + i] - u[2 * from + i])) /
    distance(pointAt(mesh, from), pointAt(mesh, to));
  if (stretch(back) < 0) return 1;
  const isInLine = (node: number): boolean =>
    Math.abs(seenFrom(pointAt(mesh, back.from), back.tangent, pointAt(mesh, node))[1]) < PARALLEL * length;
  const inLine = edges.filter(({ from, to }) => isInLine(from) && isInLine(to));
  return 1 - stretch(back) / max(inLine, stretch)! || 0;
}

/**
 * G at the initial tip near a place, over that of a sharp crack under the same force, where J is `load` times Gc. It is
 * exp(Δa · d ln G/da), and d ln G/da is about 1/a + 1/b for a ligament b, and up to 1/a + 2/b as that is bent. In 2D only.
 */
export function softeningNear(
  model: Model,
  outline: Outline,
  { damage, displacement: u }: Pick<Fields, 'damage' | 'displacement'>,
  place: Point,
  load: number,
): number {
  const { mesh, length } = model;
  const tips = initialTips(model, outline, damage);
  const near = tips.filter(
    (each) => distance(each.point, place) < NEAR * length && ligamentOf(model, outline, each),
  );
  const tip = least(near, ({ point }) => distance(point, place));
  if (!tip) return 1;
  const behind = (point: Point): number => {
    const [ahead, left] = seenFrom(tip.point, tip.direction, point);
    return Math.abs(left) < length - 0.3 * ahead ? -ahead : 0;
  };
  const faces = outline.edges.filter(({ tangent }) => Math.abs(dot(tangent, tip.direction)) > 0.96);
  const whole = Math.max(
    length,
    tip.drawn?.length ?? 0,
    max(faces, ({ from, to }) => Math.max(behind(pointAt(mesh, from)), behind(pointAt(mesh, to)))) ?? 0,
  );
  const hasTwoTips = tips.some(
    (each) => behind(each.point) > 0.9 * whole && ligamentOf(model, outline, each),
  );
  const [back, ligament] = ligamentOf(model, outline, tip)!;
  const isAntiPlane = model.kinematics === 'anti-plane';
  const bent = isAntiPlane ? 0 : bending(model, outline, back, u);
  const atLoad = ([atRest, atGc]: number[]): number =>
    length * (atRest + (atGc - atRest) * Math.min(1, load) ** 2);
  const law = model.damage === 'AT2' ? 'AT2' : 'AT1';
  const longer = atLoad(LONGER[isAntiPlane ? 'antiPlane' : 'inPlane'][law]);
  const blunter = tip.drawn ? atLoad(DRAWN[law]) + tip.drawn.beyond : 0;
  return Math.exp((longer + blunter) * ((hasTwoTips ? 2 : 1) / whole + (1 + bent) / ligament));
}
