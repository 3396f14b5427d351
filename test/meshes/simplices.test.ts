import { expect, test } from 'vitest';
import { mirrorWedges } from '../../app/results/vtk-wedges.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { signedMeasure } from '../../meshes/geometry.ts';
import { WEDGE } from '../../meshes/shapes.ts';
import { cutIntoSimplices } from '../../meshes/simplices.ts';
import { DIMENSIONS, shapedMesh } from '../fem/shaped-meshes.ts';

const measures = (points, list) => Array.from(list.shapes, (_, cell) => signedMeasure(points, list, cell));
const total = (values) => values.reduce((sum, value) => sum + Math.abs(value), 0);

test.each(Object.keys(DIMENSIONS))('%s are cut into positive simplices that fit together', (kind) => {
  const mesh = shapedMesh(kind, 3, 0.1);
  const cells = cutIntoSimplices(mesh.cells);
  expect(Math.min(...measures(mesh.points, cells))).toBeGreaterThan(0);
  expect(total(measures(mesh.points, cells))).toBeCloseTo(1, 12);
  expect(total(measures(mesh.points, boundaryFacets({ ...mesh, cells })))).toBeCloseTo(
    2 * mesh.dimension,
    12,
  );
});

test('mirroring turns the wedges inside out, and no other cells', () => {
  const { points, cells } = shapedMesh('mixed 3D', 3);
  const turned = measures(points, { ...cells, nodes: mirrorWedges(cells) });
  turned.forEach((measure, cell) => expect(measure < 0).toBe(cells.shapes[cell] === WEDGE));
});
