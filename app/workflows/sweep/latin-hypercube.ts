import { range, shuffler } from 'd3-array';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

/**
 * Points in the unit cube, of which exactly one lies in each of `count` equal slices along every axis.
 * The axes are drawn in turn, so adding one leaves the others as they were.
 */
export function latinHypercube(count: number, dimension: number, seed: number): number[][] {
  const generator = mersenne(seed);
  const random = (): number => uniformFloat64(generator);
  const shuffle = shuffler(random);
  const axes = range(dimension).map(() => shuffle(range(count)).map((slice) => (slice + random()) / count));
  return range(count).map((point) => axes.map((axis) => axis[point]));
}
