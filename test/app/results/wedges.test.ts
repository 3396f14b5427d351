import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VtuFile } from '../../../app/results/read-vtu.ts';
import { VtuEncoder } from '../../../app/results/vtu.ts';
import { signedMeasure } from '../../../meshes/geometry.ts';
import { readFields, scratchFolder } from '../../cases.ts';

/** Crackfield 0.1 wrote it: a unit cube of two wedges, under a tetrahedron. */
const stored = () => new VtuFile('test/app/results/stored/wedges-1/mesh.vtu').mesh();

test('stored wedges, in the order of VTK before 9.7, are read the right way out', () => {
  const { points, cells } = stored();
  const volumes = Array.from(cells.shapes, (_, cell) => signedMeasure(points, cells, cell));
  expect(volumes.sort()).toEqual([1 / 6, 1 / 2, 1 / 2].map((volume) => expect.closeTo(volume, 12)));
});

test("wedges are written as VTK_LAGRANGE_WEDGE, in Gmsh's order, and read back unchanged", async () => {
  const [mesh, folder] = [stored(), scratchFolder()];
  writeFileSync(join(folder, 'new.vtu'), Buffer.concat(await new VtuEncoder(mesh).encode([])));
  writeFileSync(join(folder, 'fields.pvd'), '<DataSet file="new.vtu"/>');
  const { types, connectivity } = readFields(folder);
  expect([[...types].sort(), connectivity]).toEqual([[10, 73, 73], mesh.cells.nodes]);
  expect(new VtuFile(join(folder, 'new.vtu')).mesh().cells).toEqual(mesh.cells);
});
