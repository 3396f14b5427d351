import { boundingBox } from '../../meshes/geometry.ts';
import { pointAt } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/points.ts';
import type { Graph } from '../../solver/sparse/pattern.ts';
import { largestGap } from '../../solver/sparse/vectors.ts';
import type { Body } from '../space/body.ts';
import { CRACK_LAWS } from '../model/laws.ts';
import { CRACKED } from '../model/resolution.ts';

type Vector = Float64Array;

/** Places count as alike if their damage is within this part of the largest that is growing. */
const ALIKE = 0.05;
/** Beyond this damage the ridge of a crack is level too, so only nodes that are level with all their neighbours count. */
const RIDGE = 0.8;
const LEVEL = 0.01;
/** Damage that is alike over more than so many lengths ℓ has room to gather in one place. */
const ROOM = 2;
const LEAST_GROWTH = 1e-9;
/** The size of a trial perturbation: a part of the step's growth, within limits. */
const TRIAL = { part: 0.25, least: 1e-6, most: 1e-3 };
const MAX_TRIALS = 12;
/** The amplification is known once a trial changes it by less than this part of its distance from 1. */
const SETTLED = 0.1;
/** How far the damage is moved along an unstable mode. */
const PUSH = 0.05;

/** The largest damage that is growing outside a crack. */
function highestGrowing(d: Vector, old: Vector): number {
  let top = 0;
  for (let node = 0; node < d.length; node++)
    if (d[node] > top && old[node] < CRACKED && d[node] - old[node] > LEAST_GROWTH) top = d[node];
  return top;
}

/** The growing nodes that have about that damage. The flank of a crack is alike all along it, but is no crest. */
function crestsAt(top: number, d: Vector, old: Vector, { rowStart, columns }: Graph): number[] {
  const [low, high] = top < RIDGE ? [-Infinity, (1 + ALIKE) * top] : [(1 - LEVEL) * top, (1 + LEVEL) * top];
  const crests: number[] = [];
  for (let node = 0; node < d.length; node++) {
    if (Math.abs(d[node] - top) > ALIKE * top || d[node] - old[node] <= LEAST_GROWTH) continue;
    let entry = rowStart[node];
    while (entry < rowStart[node + 1] && d[columns[entry]] > low && d[columns[entry]] <= high) entry++;
    if (entry === rowStart[node + 1]) crests.push(node);
  }
  return crests;
}

/**
 * Passes converge on any stationary state that they start from, and in a uniform body that can be a saddle of the
 * energy. A state is unstable if a pass amplifies some perturbation of the damage. Power iteration finds the worst.
 */
export class Stability {
  /** `before` is the damage that the last pass started from. */
  constructor(
    private readonly body: Body,
    private readonly d: Vector,
    private readonly old: Vector,
    private readonly before: Vector,
  ) {}

  /** Tests a converged state. If it is unstable, moves the damage along its mode, and returns true. */
  async leaveIfUnstable(pass: () => Promise<void>): Promise<boolean> {
    const { d, old } = this;
    const alike = this.softeningAlike();
    if (!alike) return false;
    const [start, image] = [this.before.slice(), d.slice()];
    const { part, least, most } = TRIAL;
    const size = Math.min(Math.max(part * largestGap(image, old), least), most);
    let mode = this.seed(alike);
    let amplification = 0;
    for (let trial = 0; trial < MAX_TRIALS; trial++) {
      this.move(start, mode, size);
      const given = distanceBetween(d, start);
      await pass();
      mode = d.map((value, node) => value - image[node]);
      const earlier = amplification;
      amplification = distanceBetween(d, image) / given;
      if (!(amplification > 0)) break;
      if (trial >= 2 && Math.abs(amplification - earlier) < SETTLED * Math.abs(amplification - 1)) break;
    }
    if (amplification > 1) {
      // Either sign would do. The damage can only rise, so its highest crest is made the one that grows.
      this.move(image, mode, mode.includes(largestGap(mode)) ? PUSH : -PUSH);
      return true;
    }
    d.set(start);
    await pass();
    return false;
  }

  /** The nodes that soften most, if they are spread out. A crack, or one hot spot, needs no test. */
  private softeningAlike(): number[] | undefined {
    const { d, old, body } = this;
    const { mesh, length, damage: law } = body.model;
    const top = highestGrowing(d, old);
    if (top <= CRACK_LAWS[law].damageAtPeak) return undefined;
    const alike = crestsAt(top, d, old, body.pattern);
    // The two nodes that are furthest apart, or nearly.
    const furthest = (from: number): number =>
      alike.reduce((best, node) => (gap(from, node) > gap(from, best) ? node : best), from);
    const gap = (a: number, b: number): number => distance(pointAt(mesh, a), pointAt(mesh, b));
    if (alike.length < 2) return undefined;
    const end = furthest(alike[0]);
    return gap(end, furthest(end)) > ROOM * length ? alike : undefined;
  }

  /** Waves with no symmetry across the softening nodes. They depend on place alone, so every run takes the same. */
  private seed(alike: number[]): Vector {
    const { mesh } = this.body.model;
    const { from, size } = boundingBox(Float64Array.from(alike.flatMap((node) => pointAt(mesh, node))));
    return this.d.map((_, node) => {
      const [x, y, z] = pointAt(mesh, node).map((value, axis) => (value - from[axis]) / size);
      return Math.cos(3.3 * x + 2.9 * y + 2.3 * z + 0.2) + 0.5 * Math.sin(7.1 * x - 5.9 * y + 6.7 * z + 0.5);
    });
  }

  /** d ← from + the mode, scaled so that its largest entry is `size`, within the bounds. */
  private move(from: Vector, mode: Vector, size: number): void {
    const { d, old } = this;
    const factor = size / largestGap(mode);
    for (let node = 0; node < d.length; node++)
      d[node] = Math.min(Math.max(from[node] + factor * mode[node], old[node]), 1);
    for (const node of this.body.model.intact) d[node] = 0;
  }
}

const distanceBetween = (a: Vector, b: Vector): number =>
  Math.sqrt(a.reduce((sum, value, node) => sum + (value - b[node]) ** 2, 0));
