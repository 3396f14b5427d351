// Stress intensity factors from the integrals over several domains.
import { max, mean, min, range, transpose } from 'd3-array';
import { formatPoint } from '../../meshes/geometry.ts';
import type { Point } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/points.ts';
import { crackModulus, type CellMaterials } from '../model/materials.ts';
import type { Model } from '../model/model.ts';
import type { Integrals } from '../observers/releases.ts';
import { leastRadius, type DiscFault, type Intruder } from './j-faults.ts';

export interface Intensity {
  /** K_I, K_II and K_III. These and J are means over the domains. */
  readonly k: number[];
  readonly j: number;
  /** The largest difference between two domains: in any K, and in J. */
  readonly kError: number;
  readonly jError: number;
  /** Of the largest domain. */
  readonly radius: number;
  /** Of the cells at the tip. */
  readonly size: number;
  /** Of growth. */
  readonly direction: Point;
  /** The length of front that the station stands for: 1 in 2D, and half as much in a half model. */
  readonly stretch: number;
  /** The energy release rate that the factors give. A crack that is pressed shut releases none in mode I. */
  readonly driving: number;
}

/** A tip in 2D, or a place on a front. It has an intensity or a fault. */
export interface Station {
  readonly point: Point;
  /** One that touches the tip. */
  readonly cell: number;
  readonly intensity?: Intensity;
  readonly fault?: DiscFault;
}

/** As multiples of the least radius that a domain may have: the largest domain if nothing is in its way, and at the least. */
export const [ROOMY, TIGHT] = [4, 1.25];
/** A domain keeps to this part of the distance to what is in its way. */
export const CLEAR = 0.95;
const DOMAINS = 3;

export function domainRadii(radius: number, smallest: number): number[] {
  const inner = Math.max(smallest, radius / 2);
  return range(DOMAINS).map((index) => radius - (index * (radius - inner)) / (DOMAINS - 1));
}

/**
 * J = (K_I² + K_II²)/E′ + K_III²/2μ, so the interaction with a unit K is 2K/E′, or K/μ. `factors` complete a half model.
 * A damaged tip has no exact place. The interactions depend on that and J does not, so there J sets the size of the factors.
 */
export function intensityOf(
  { model, materials: { lambda, mu } }: { model: Model; materials: CellMaterials },
  cell: number,
  domains: Integrals[],
  factors: number[],
): Omit<Intensity, 'radius' | 'size' | 'direction' | 'stretch'> {
  const [inPlane, antiPlane] = (['plane-strain', 'anti-plane'] as const).map((kind) =>
    crackModulus(lambda[cell], mu[cell], kind),
  );
  const released = (k1: number, k2: number, k3: number): number =>
    (k1 ** 2 + k2 ** 2) / inPlane + k3 ** 2 / antiPlane;
  const values = domains.map((integrals) => {
    const [j, ...k] = [1, inPlane / 2, inPlane / 2, antiPlane / 2].map(
      (scale, which) => factors[which] * scale * integrals[which],
    );
    const size = model.damage === 'none' ? 1 : Math.sqrt(j / released(k[0], k[1], k[2])) || 0;
    return [j, ...k.map((factor) => size * factor)];
  });
  const columns = transpose<number>(values);
  const [j, ...k] = columns.map((each) => mean(each) ?? NaN);
  const [jError, ...errors] = columns.map((each) => max(each)! - min(each)!);
  return { k, j, kError: Math.max(...errors), jError, driving: released(Math.max(k[0], 0), k[1], k[2]) };
}

/** For a tip that has no room for its domains. */
export function crampedFault(
  { mesh, length }: Model,
  tip: Point,
  cell: number,
  { what, point, isUsual }: Intruder,
): DiscFault {
  const { smallest, finer } = leastRadius(length, cell);
  const [own, other] = [tip, point].map((place) => formatPoint(place, mesh.dimension));
  const room = Number(((TIGHT * smallest) / CLEAR).toPrecision(2));
  return {
    reason: `the crack at ${own} needs a radius of ${room} for its domains, which holds ${what}, at ${other}`,
    remedy:
      distance(tip, point) > 1.5 * cell ? `To make room, ${finer}` : 'The integrals have no term for that',
    isUsual,
  };
}
