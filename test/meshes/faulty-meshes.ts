// Meshes put together from blocks, with faults or with slits.
import { gridMesh } from '../../meshes/grid.ts';
import { CellListBuilder, nodeCount, nodesOf, pointAt } from '../../meshes/mesh.ts';
import { meshFromImport } from '../../meshes/reading/imported.ts';

export const block = (from, to, divisions, cells = 'simplex') => gridMesh({ from, to, divisions, cells });

/**
 * One mesh of several. Nodes at the same place are merged where `shares(point, part)` holds. `names` gives each part's
 * group, and `move` maps the points afterwards.
 */
export function assemble(parts, { shares = () => false, names = [], move = (point) => point } = {}) {
  const [points, elements, known, sets] = [[], new CellListBuilder(), new Map(), new Map()];
  const labels = [];
  parts.forEach((part, index) => {
    const numbers = Array.from({ length: nodeCount(part) }, (_, node) => {
      const point = pointAt(part, node);
      const key = `${point.map((x) => Math.round(1e9 * x))} ${shares(point, index) ? '' : [index, node]}`;
      if (!known.has(key)) known.set(key, points.push(move(point)) - 1);
      return known.get(key);
    });
    part.cells.shapes.forEach((shape, cell) => {
      elements.add(
        shape,
        nodesOf(part.cells, cell).map((node) => numbers[node]),
      );
      if (names[index]) sets.set(names[index], [...(sets.get(names[index]) ?? []), labels.length]);
      labels.push(labels.length + 1);
    });
  });
  return meshFromImport({
    points: Float64Array.from(points.flat()),
    elements: elements.build(),
    labels,
    sets,
  });
}

/** Two layers, 4 long and 1 thick, that meet at y = 1. */
export function layers(dimension, cells, [lower, upper] = [8, 8], gap = 0) {
  const layer = (y, count) =>
    block(
      [0, y, 0].slice(0, dimension),
      [4, y + 1, 1].slice(0, dimension),
      [count, 2, 2].slice(0, dimension),
      cells,
    );
  return [layer(0, lower), layer(1 + gap, upper)];
}

/** Bends the layers about z, by 0.6 radians for each unit of length. */
export const bent = ([x, y, z]) => [(1 + y) * Math.sin(0.6 * x), (1 + y) * Math.cos(0.6 * x), z];
