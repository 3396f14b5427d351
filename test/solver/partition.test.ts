import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findSupernodes } from '../../solver/direct/supernodes.ts';
import { nestedDissection } from '../../solver/ordering/nested-dissection.ts';
import { allNodes, connectedParts, nodeLists } from '../../solver/partition/parts.ts';
import { splitLists } from '../../solver/partition/split.ts';
import { graphOf, gridEdges, randomEdges, randomNumbers } from './matrices.ts';

const split = (rows, edges, pieces, regionOf = allNodes(rows)) =>
  splitLists(graphOf(rows, edges), [allNodes(rows)], [pieces], regionOf);
const sizesOf = (parts) => nodeLists(parts).map(({ length }) => length);

test('a long grid is cut across, into even parts', () => {
  const edges = gridEdges(20, 90);
  const parts = split(1800, edges, 3);
  expect(edges.filter(([a, b]) => parts.partOf[a] !== parts.partOf[b]).length).toBeLessThanOrEqual(2 * 24);
  expect(parts.count).toBe(3);
  for (const size of sizesOf(parts)) expect(Math.abs(size - 600)).toBeLessThanOrEqual(36);
});

test('a cut follows the boundary of two regions, though it is longer', () => {
  const slanted = allNodes(1200).map((node) => Number(Math.floor(node / 20) >= 25 + (node % 20) / 2));
  expect(split(1200, gridEdges(20, 60), 2, slanted).partOf).toEqual(slanted);
});

test('the last nodes of the order, as many as a side of a square grid has, cut it about in half', () => {
  const graph = graphOf(3600, gridEdges(60, 60));
  const separator = new Set(nestedDissection(graph).slice(-60));
  const pieces = connectedParts(graph, (a, b) => !separator.has(a) && !separator.has(b));
  expect(Math.max(...sizesOf(pieces))).toBeLessThanOrEqual(0.55 * 3600);
});

test('the fill is what eliminating in that order gives', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 400 }),
      fc.constantFrom(0, 0.5, 1.3),
      fc.nat(),
      (rows, perRow, seed) => {
        const graph = graphOf(rows, randomEdges(rows, perRow, randomNumbers(seed)));
        const { order, fill } = findSupernodes(graph, 1);
        expect(order.toSorted()).toEqual(allNodes(rows));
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
      },
    ),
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
