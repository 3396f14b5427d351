// How far two cracks are apart. As sets of points they need no common mesh, and may have any number of parts.
import { max, mean, median, pairs, range } from 'd3-array';
import { formatPoint } from '../../../meshes/geometry.ts';
import { nodeCount, pointAt, type Point } from '../../../meshes/mesh.ts';
import { along, difference, distance } from '../../../meshes/points.ts';
import type { Crack } from '../../results/stored-crack.ts';
import { SIDES } from './completion.ts';
import { distances, spacings } from './nearest.ts';
import type { Measure, Pair } from './types.ts';

/** Lines are sampled this finely, in crack widths, and a segment at no more than so many points. */
const [SAMPLING, MAX_SAMPLES] = [0.02, 200];
/** Nodes this near, as a part of the largest coordinate, are one node printed with six digits. */
const SAME_NODE = 1e-5;

const verticesOf = ({ lines, surface }: Crack): Point[] | undefined =>
  surface ? range(nodeCount(surface)).map((node) => pointAt(surface, node)) : lines?.flat();

function cellSizeOf(crack: Crack): number {
  const size = crack.cellSize ?? median(spacings(crack.nodes ?? verticesOf(crack)!)) ?? 0;
  return Number.isFinite(size) ? size : 0;
}

function sample(line: Point[], spacing: number): Point[] {
  const between = pairs(line).flatMap(([from, to]) => {
    const count = Math.min(Math.ceil(distance(from, to) / spacing), MAX_SAMPLES);
    return range(count).map((index) => along(from, index / count, difference(to, from)));
  });
  return [...between, line.at(-1)!];
}

export class CrackMeasures {
  /** The width to which the cracks are resolved: ℓ, or two cells if that is more. */
  readonly width: number;

  constructor(
    private readonly cracks: Pair<Crack>,
    length: number,
    private readonly dimension: number,
  ) {
    this.width = Math.max(length, ...cracks.map((crack) => 2 * cellSizeOf(crack)));
  }

  /** Hausdorff's distance. It is taken between broken nodes, which show every branch however short. */
  largest(): Measure {
    return this.between(this.likeForLike('nodes'), (gaps, points, side) => {
      const difference = max(gaps)!;
      const place = formatPoint(points[gaps.indexOf(difference)], this.dimension);
      return { difference, detail: difference > 0 ? `from ${SIDES[side]}'s crack at ${place}` : undefined };
    });
  }

  /** It is taken between the middles, where the width of the bands cannot hide a shift. */
  mean(): Measure {
    return this.between(this.likeForLike('middle'), (gaps) => ({ difference: mean(gaps)! }));
  }

  /** The nodes that are broken on one side only. */
  strayNodes(): Measure {
    const [run, reference] = this.cracks.map(({ nodes }) => nodes);
    if (!run || !reference)
      return { difference: Infinity, detail: `${SIDES[run ? 1 : 0]} does not list its broken nodes` };
    const near = SAME_NODE * (max(reference.flat(), Math.abs) ?? 0);
    const stray = [...distances(run, reference), ...distances(reference, run)].filter((gap) => gap > near);
    return { run: run.length, reference: reference.length, difference: stray.length };
  }

  /** The preferred form if both sides have it, then the other form, then whichever each has. */
  private likeForLike(preferred: 'nodes' | 'middle'): Point[][] {
    const nodes = this.cracks.map((crack) => crack.nodes);
    const middles = this.cracks.map(
      (crack) => crack.lines?.flatMap((line) => sample(line, SAMPLING * this.width)) ?? verticesOf(crack),
    );
    const forms = preferred === 'nodes' ? [nodes, middles] : [middles, nodes];
    const shared = forms.find((form): form is Point[][] => form.every((points) => points?.length));
    return shared ?? nodes.map((points, side) => points ?? middles[side]!);
  }

  /** The larger of the measures from each side to the other. */
  private between(
    sets: Point[][],
    measure: (gaps: number[], from: Point[], side: number) => Measure,
  ): Measure {
    const cracked = sets.map(({ length }) => length > 0);
    if (!cracked.includes(true)) return { difference: 0, detail: 'neither has a crack' };
    if (cracked.includes(false))
      return { difference: Infinity, detail: `only ${SIDES[cracked.indexOf(true)]} has a crack` };
    const [there, back] = sets.map((points, side) =>
      measure(distances(points, sets[1 - side]), points, side),
    );
    return back.difference > there.difference ? back : there;
  }
}
