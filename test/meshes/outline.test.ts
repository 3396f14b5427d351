import { expect, test } from 'vitest';
import { GRID_CELLS } from '../../meshes/grid.ts';
import { nodesOf, pointAt } from '../../meshes/mesh.ts';
import { outlineOf } from '../../meshes/outline.ts';
import { distance } from '../../meshes/points.ts';
import { assemble, bent, block } from './faulty-meshes.ts';

function outlineLength(mesh) {
  const lines = outlineOf(mesh);
  const ends = (line) => Array.from(nodesOf(lines, line), (node) => pointAt(mesh, node));
  return [...lines.shapes.keys()].reduce((sum, line) => sum + distance(...ends(line)), 0);
}

test.each(GRID_CELLS)('the outline of a box of %s cells is its twelve edges, each once', (cells) => {
  expect(outlineLength(block([0, 0, 0], [2, 3, 5], [3, 2, 4], cells))).toBeCloseTo(4 * (2 + 3 + 5), 10);
  expect(outlineLength(block([0, 0], [2, 3], [3, 2], cells))).toBeCloseTo(2 * (2 + 3), 10);
});

test('a curved face has no creases', () => {
  const arch = assemble([block([0, 0, 0], [2, 1, 1], [20, 2, 2], 'tensor')], { move: bent });
  // Arcs of 1.2 radians with radii 1 and 2, at both sides, and the two square ends.
  expect(outlineLength(arch)).toBeCloseTo(2 * 1.2 * (1 + 2) + 2 * 4, 2);
});
