import { greatest, least } from 'd3-array';
import { pointAt, type Point } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/points.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Slice } from './band.ts';
import { mostLoaded, notchRoot, type CrackedBody, type End } from './ends.ts';

/** In blurs: how far from the last tip its crack is looked for, and how much others must grow to take over. */
const [NEAR, OVERTAKEN] = [2, 4];

const wasBroken = ({ fields }: CrackedBody, { nodes }: Slice): boolean =>
  nodes.some((node) => fields.damageBefore[node] > CRACKED);

/** For each slice that is joined to the first, how much of the way there was broken a step ago. */
function backtracks(body: CrackedBody, first: Slice): Map<Slice, number> {
  const found = new Map([[first, 0]]);
  const queue = [first];
  for (const slice of queue) {
    for (const other of slice.neighbours) {
      const way = found.get(slice)! + (wasBroken(body, other) ? distance(slice.centre, other.centre) : 0);
      if (way >= (found.get(other) ?? Infinity)) continue;
      found.set(other, way);
      queue.push(other);
    }
  }
  return found;
}

/** The end that the tip has become: the one that new crack leads to. There is none if it ran into another crack. */
function successor(body: CrackedBody, ends: End[], tip: Point, start: Slice): End | undefined {
  const ways = backtracks(body, start);
  const cost = ({ point, slice, kind, blur }: End): number => {
    const way = (slice && ways.get(slice)) ?? Infinity;
    if (!slice || !wasBroken(body, slice)) return way;
    return Math.max(way, distance(point, tip)) + (kind === 'mouth' ? blur : 0);
  };
  const lowest = Math.min(...ends.map(cost));
  if (lowest > 2 * NEAR * start.thickness) return undefined;
  return greatest(
    ends.filter((end) => cost(end) === lowest),
    ({ point }) => distance(point, tip),
  );
}

/** The ends that grew in this step. A tip that has cut through gives way only to the tip of another crack. */
function rivals(body: CrackedBody, ends: End[], tip: Point, start?: Slice): End[] {
  const isFresh = (node: number): boolean => body.fields.damageBefore[node] <= CRACKED;
  const grown = ends.filter(({ slice, kind }) =>
    kind === 'mouth' ? slice?.nodes.every(isFresh) : slice?.nodes.some(isFresh),
  );
  if (!start || least(ends, ({ point }) => distance(point, tip))?.kind !== 'mouth') return grown;
  const joined = backtracks(body, start);
  return grown.filter(({ slice, kind }) => kind !== 'mouth' && !joined.has(slice!));
}

/** Follows one end of a crack in 2D, from step to step. All that it remembers is in the rows of the history. */
export class TipTracker {
  private tip?: Point;
  /** The length of all the cracks when the tip last moved. */
  private lengthAtMove = 0;

  /** Takes in a step's tip. */
  note(tip: Point, crackLength: number): void {
    if (!this.tip || distance(tip, this.tip) > 0) this.lengthAtMove = crackLength;
    this.tip = tip;
  }

  locate(body: CrackedBody, ends: End[]): Point {
    return (this.tip && this.follow(body, ends, this.tip)) ?? this.choose(body, ends);
  }

  /** Nothing if the tip is on no crack, or has stood still while another grew. */
  private follow(body: CrackedBody, ends: End[], tip: Point): Point | undefined {
    const { fields, trace } = body;
    const gap = (node: number): number => distance(pointAt(fields.mesh, node), tip);
    const nearest = least(trace.broken, gap);
    const slice = trace.slices.find(({ nodes }) => nodes.includes(nearest!));
    const start = slice && gap(nearest!) <= NEAR * slice.thickness ? slice : undefined;
    const blur = start?.thickness ?? ends.find(({ point }) => distance(point, tip) === 0)?.blur;
    if (blur === undefined) return undefined;
    const fresh = trace.broken.filter((node) => fields.damageBefore[node] <= CRACKED);
    const next = start && fresh.some((node) => gap(node) <= NEAR * blur) && successor(body, ends, tip, start);
    if (next && distance(next.point, tip) > blur / 4) return next.point;
    // Many ends that grow together add up to more between the moves of one.
    if (trace.length - this.lengthAtMove <= Math.max(OVERTAKEN, ends.length) * blur) return tip;
    const others = rivals(body, ends, tip, start).filter(({ point }) => distance(point, tip) > NEAR * blur);
    return others.length > 0 ? this.choose(body, others) : tip;
  }

  /** The most loaded tip. A crack that has none has cut through, and ends where the body was soundest. */
  private choose(body: CrackedBody, ends: End[]): Point {
    const { damageBefore } = body.fields;
    for (const kind of ['tip', 'ligament']) {
      const tips = ends.filter((end) => end.kind === kind);
      if (tips.length > 0) return (tips.length > 1 ? mostLoaded(body, tips) : tips[0]).point;
    }
    const mouth = least(ends, ({ slice }) => Math.max(...slice!.nodes.map((node) => damageBefore[node])));
    return mouth?.point ?? notchRoot(body, this.tip);
  }
}
