import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSupernodes } from '../../solver/direct/supernodes.ts';
import { bisect } from '../../solver/partition/bisect.ts';
import { GainQueue } from '../../solver/partition/gain-queue.ts';
import { findSeparator, SEPARATOR } from '../../solver/partition/separator.ts';
import { subgraph } from '../../solver/partition/weighted-graph.ts';
import { graphOf, gridEdges, randomEdges, randomNumbers } from './matrices.ts';

const weighted = (rows, edges) =>
  subgraph(graphOf(rows, edges), Int32Array.from(Array(rows).keys()), new Int32Array(rows).fill(-1));
const count = (parts, part) => parts.filter((each) => each === part).length;

test('the queue always offers the greatest gain', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(20), fc.option(fc.integer({ min: -9, max: 9 }), { freq: 3 })), {
        size: 'large',
        maxLength: 200,
      }),
      (operations) => {
        const [queue, gains] = [new GainQueue(21), new Map()];
        for (const [node, gain] of operations) {
          if (gain === null) queue.remove(node);
          else queue.set(node, gain);
          if (gain === null) gains.delete(node);
          else gains.set(node, gain);
          expect(queue.size).toBe(gains.size);
          if (gains.size > 0) expect(gains.get(queue.top)).toBe(Math.max(...gains.values()));
        }
      },
    ),
  );
});

test('a long grid is cut across, near its middle', () => {
  const edges = gridEdges(20, 90);
  const sideOf = bisect(weighted(1800, edges), 0.55);
  expect(edges.filter(([a, b]) => sideOf[a] !== sideOf[b]).length).toBeLessThanOrEqual(24);
  expect(Math.abs(count(sideOf, 0) - 900)).toBeLessThanOrEqual(90);
});

test('a cut follows light edges, though it is longer', () => {
  const graph = weighted(800, gridEdges(20, 40));
  const edgeWeights = graph.edgeWeights.slice();
  for (let node = 0; node < 800; node++) {
    for (let entry = graph.rowStart[node]; entry < graph.rowStart[node + 1]; entry++) {
      edgeWeights[entry] = node % 20 < 10 === graph.columns[entry] % 20 < 10 ? 100 : 1;
    }
  }
  const sideOf = bisect({ ...graph, edgeWeights }, 0.55);
  expect(sideOf.every((side, node) => (side === sideOf[0]) === node % 20 < 10)).toBe(true);
});

test('a separator parts any graph, and on a square grid is no longer than a side', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 900 }),
      fc.constantFrom(0, 0.5, 1.5, 5),
      fc.nat(),
      (rows, perRow, seed) => {
        const edges = randomEdges(rows, perRow, randomNumbers(seed));
        const partOf = findSeparator(weighted(rows, edges));
        expect(edges.filter(([a, b]) => partOf[a] + partOf[b] === 1)).toEqual([]);
        expect(Math.max(count(partOf, 0), count(partOf, 1))).toBeLessThanOrEqual(0.6 * rows + 1);
      },
    ),
  );
  expect(count(findSeparator(weighted(3600, gridEdges(60, 60))), SEPARATOR)).toBeLessThanOrEqual(60);
});

test('the fill is what eliminating in that order gives', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(), (rows, seed) => {
      const graph = graphOf(rows, randomEdges(rows, 1.3, randomNumbers(seed)));
      const { order, fill } = findSupernodes(graph, 1);
      const neighbours = Array.from(
        order.keys(),
        (node) => new Set(graph.columns.subarray(graph.rowStart[node], graph.rowStart[node + 1])),
      );
      let entries = 0;
      for (const node of order) {
        entries += neighbours[node].size;
        neighbours[node].delete(node);
        for (const other of neighbours[node]) {
          neighbours[other].delete(node);
          neighbours[node].forEach((third) => neighbours[other].add(third));
        }
      }
      expect(fill).toBe(entries);
    }),
  );
});

test("a star does not fill, and a five-point grid takes under half of George's 31/4 n log₂ k", () => {
  expect(
    findSupernodes(
      graphOf(
        5000,
        Array.from({ length: 4999 }, (_, leaf) => [0, leaf + 1]),
      ),
      1,
    ).fill,
  ).toBe(9999);
  expect(findSupernodes(graphOf(128 ** 2, gridEdges(128, 128)), 1).fill).toBeLessThan(
    (31 / 4) * 128 ** 2 * 7 * 0.5,
  );
});
