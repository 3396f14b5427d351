// The length of bands that are laid along paths of known length.
import { pairs, range, sum } from 'd3-array';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CrackTracer } from '../../fem/crack-shape/lines.ts';
import { GRID_CELLS, gridMesh } from '../../meshes/grid.ts';

const LENGTH = 0.025;
const arc = (turn) =>
  range(61).map((k) => [0.5 + 0.3 * Math.cos((turn * k) / 60), 0.5 + 0.3 * Math.sin((turn * k) / 60)]);
// prettier-ignore
const PATHS = {
  straight: [[[0.1, 0.5], [0.9, 0.5]]],
  slanted: [[[0.1, 0.2], [0.8, 0.63]]],
  short: [[[0.4, 0.4], [0.46, 0.43]]],
  kinked: [[[0, 0.5], [0.5, 0.5], [0.7, 0.1]]],
  curved: [arc(4)],
  closed: [arc(2 * Math.PI)],
  forked: [[[0, 0.5], [0.5, 0.5], [0.9, 0.8]], [[0.5, 0.5], [0.9, 0.2]]],
  crossed: [[[0.1, 0.5], [0.9, 0.5]], [[0.45, 0.1], [0.55, 0.9]]],
  several: [[[0, 0.2], [0.4, 0.25]], [[1, 0.8], [0.55, 0.7]], [[0.3, 0.5], [0.6, 0.45]]],
  'along an edge': [[[0.3, 0], [1, 0]]],
  'turning along an edge': [[[0.3, 0.4], [0.6, 0.01], [1, 0.01]]],
};

function gapTo([x, y], [[ax, ay], [bx, by]]) {
  const [ex, ey] = [bx - ax, by - ay];
  const part = Math.min(Math.max(((x - ax) * ex + (y - ay) * ey) / (ex * ex + ey * ey), 0), 1);
  return Math.hypot(x - ax - part * ex, y - ay - part * ey);
}

/** Broken within `half` of each path. */
function bandAlong({ points }, paths, half) {
  const segments = paths.flatMap((path) => pairs(path));
  return Float64Array.from({ length: points.length / 3 }, (_, node) =>
    Number(segments.some((segment) => gapTo([points[3 * node], points[3 * node + 1]], segment) < half)),
  );
}

const lengthOf = (paths) =>
  sum(
    paths.flatMap((path) => pairs(path)),
    ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  );
const square = (divisions, cells) => gridMesh({ from: [0, 0], to: [1, 1], divisions, cells });
const traced = (mesh, damage, length = LENGTH) => new CrackTracer(mesh, length).trace(damage).length;

describe.each(GRID_CELLS)('on %s cells of size ℓ/2', (cells) => {
  const mesh = square([80, 80], cells);
  test.each(Object.entries(PATHS))('a path that is %s has its length, within ℓ for each line', (_, paths) => {
    const error = traced(mesh, bandAlong(mesh, paths, 0.009)) - lengthOf(paths);
    expect(Math.abs(error)).toBeLessThan(paths.length * LENGTH);
  });

  test('a band 4ℓ wide across the body is as long as a thin one', () => {
    const path = [[[0, 0.4], [1, 0.6]]]; // prettier-ignore
    expect(Math.abs(traced(mesh, bandAlong(mesh, path, 2 * LENGTH)) - lengthOf(path))).toBeLessThan(LENGTH);
  });

  test('a closed crack has no ends', () => {
    const { lines, length } = new CrackTracer(mesh, LENGTH).trace(bandAlong(mesh, PATHS.closed, 0.03));
    expect(lines.flatMap(({ ends }) => ends)).toEqual([]);
    expect(Math.abs(length - lengthOf(PATHS.closed))).toBeLessThan(LENGTH);
  });

  test('any set of broken nodes has a finite length', () => {
    const small = square([24, 24], cells);
    const sets = fc.array(fc.boolean(), { minLength: 625, maxLength: 625 });
    fc.assert(
      fc.property(sets, (broken) => Number.isFinite(traced(small, Float64Array.from(broken, Number)))),
      { numRuns: 100 },
    );
  });

  test('a crack that runs from fine cells into coarse ones gains no false branches', () => {
    const graded = { ...mesh, points: mesh.points.map((value, at) => (at % 3 === 0 ? value ** 3 : value)) };
    const damage = bandAlong(graded, [[[0, 0.506], [1, 0.506]]], 0.009); // prettier-ignore
    expect(traced(graded, damage, 0.005)).toBeCloseTo(1, 2);
  });
});

test('the length does not depend on units, on turning and moving the body, or on the numbering', () => {
  const mesh = square([40, 40], 'simplex');
  const damage = bandAlong(mesh, PATHS.kinked, 0.018);
  const count = damage.length;
  const expected = traced(mesh, damage, 0.05);
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(-4, 4), within(0, 7), within(-50, 50), fc.nat(count), (power, turn, shift, first) => {
      const [scale, cos, sin] = [10 ** power, Math.cos(turn), Math.sin(turn)];
      const renumbered = (node) => (first + 97 * node) % count;
      const [points, moved] = [new Float64Array(3 * count), new Float64Array(count)];
      for (let node = 0; node < count; node++) {
        const [x, y] = mesh.points.subarray(3 * node);
        points.set([scale * (cos * x - sin * y + shift), scale * (sin * x + cos * y)], 3 * renumbered(node));
        moved[renumbered(node)] = damage[node];
      }
      const cells = { ...mesh.cells, nodes: mesh.cells.nodes.map(renumbered) };
      expect(traced({ ...mesh, points, cells }, moved, 0.05 * scale) / scale).toBeCloseTo(expected, 8);
    }),
    { numRuns: 20 },
  );
});
