import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ORDERINGS } from '../../solver/ordering/orderings.ts';
import { graphOf, gridEdges, randomEdges, randomNumbers } from './matrices.ts';

test.each(Object.keys(ORDERINGS))('%s is a permutation in which no two shares of a colour touch', (name) => {
  const sizes = fc.tuple(
    fc.integer({ min: 1, max: 400 }),
    fc.integer({ min: 1, max: 7 }),
    fc.nat(),
    fc.boolean(),
  );
  fc.assert(
    fc.property(sizes, ([rows, shares, seed, banded]) => {
      const edges = banded
        ? gridEdges(5, rows).filter(([, b]) => b < rows)
        : randomEdges(rows, 2, randomNumbers(seed));
      const { order, colors } = ORDERINGS[name](graphOf(rows, edges), shares);
      expect([...order].sort((a, b) => a - b)).toEqual([...Array(rows).keys()]);
      const place = [];
      colors.forEach((bounds, color) => {
        expect(bounds.length - 1).toBeLessThanOrEqual(shares);
        bounds
          .slice(1)
          .forEach((end, share) =>
            order.subarray(bounds[share], end).forEach((node) => (place[node] = { color, share })),
          );
      });
      expect(place.filter(Boolean)).toHaveLength(rows);
      expect(
        edges.filter(([a, b]) => place[a].color === place[b].color && place[a].share !== place[b].share),
      ).toEqual([]);
    }),
  );
});

test('block-red-black cuts a grid into two even slabs for each thread', () => {
  const { order, colors } = ORDERINGS['block-red-black'](graphOf(600, gridEdges(10, 60)), 3);
  expect(colors).toEqual([
    [0, 100, 200, 300],
    [300, 400, 500, 600],
  ]);
  expect([0, 100, 200, 300, 400, 500].map((position) => order[position])).toEqual([
    0, 200, 400, 100, 300, 500,
  ]);
});

test('multicolor gives a five-point grid the two colours of a chessboard', () => {
  expect(ORDERINGS.multicolor(graphOf(64, gridEdges(8, 8)), 1).colors).toEqual([
    [0, 32],
    [32, 64],
  ]);
});
