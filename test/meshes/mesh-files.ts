// What the tests of mesh files share.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { makeFolder } from '../../app/base/make-folder.ts';
import { readMeshFile } from '../../app/formats/meshes/read-mesh-file.ts';
import { signedMeasure } from '../../meshes/geometry.ts';
import { facetsOf } from '../../meshes/groups.ts';
import { cellCount, nodeCount } from '../../meshes/mesh.ts';
import { scratchFolder } from '../cases.ts';

/** Whether to skip the tests that need Gmsh. In CI they fail instead. */
export function lacksGmsh() {
  if (process.env.CI || spawnSync('gmsh', ['--version']).status === 0) return false;
  console.warn('Gmsh is not installed, so the tests that run it are skipped.');
  return true;
}

export const measure = (mesh, list) =>
  list.shapes.reduce((sum, _, cell) => sum + Math.abs(signedMeasure(mesh.points, list, cell)), 0);

/** The counts of a mesh, and each group's nodes, facets and cells. */
export const outline = (mesh) => ({
  nodes: nodeCount(mesh),
  cells: cellCount(mesh),
  groups: Object.fromEntries(
    [...mesh.groups].map(([name, group]) => [
      name,
      [group.nodes.length, facetsOf(mesh, group).shapes.length, group.cells.length],
    ]),
  ),
});

export function writeFiles(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    makeFolder(dirname(join(folder, name)));
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function readPath(path, options = {}) {
  const warnings = [];
  const mesh = await readMeshFile(path, { ...options, warn: (warning) => warnings.push(warning) });
  return { mesh, warnings: warnings.join('\n'), folder: dirname(path) };
}

/** Writes the files, and reads the first as a mesh. */
export const readFiles = (files, options) =>
  readPath(join(writeFiles(files), Object.keys(files)[0]), options);

/** A binary Gmsh 4.1 file of one triangle, with an area of 3. */
export function binaryTriangle(littleEndian = true, sizeBytes = 8) {
  const pack =
    (Kind, convert) =>
    (...values) =>
      Buffer.concat(
        values
          .map((value) => Buffer.from(Kind.of(convert(value)).buffer))
          .map((bytes) => (littleEndian ? bytes : bytes.reverse())),
      );
  const [int, double] = [pack(Int32Array, Number), pack(Float64Array, Number)];
  const size = sizeBytes === 8 ? pack(BigUint64Array, BigInt) : int;
  return Buffer.concat(
    [
      [`$MeshFormat\n4.1 1 ${sizeBytes}\n`, int(1), '\n$EndMeshFormat\n'],
      [
        '$Nodes\n',
        size(1, 3, 1, 3),
        int(2, 1, 0),
        size(3, 1, 2, 3),
        double(0, 0, 0, 2, 0, 0, 0, 3, 0),
        '\n$EndNodes\n',
      ],
      ['$Elements\n', size(1, 1, 1, 1), int(2, 1, 2), size(1, 1, 1, 2, 3), '\n$EndElements\n'],
    ]
      .flat()
      .map((part) => Buffer.from(part)),
  );
}

/** Two squares side by side, as Abaqus/CAE writes them. */
export const CAE_DECK = `*Heading
** Job name: plate
*Preprint, echo=NO
*Part, name=Plate
*Node
      1,           0.,           0.
      2,           1.,           0.
      3,           2.,           0.
      4,           0.,           1.
      5,           1.,           1.
      6,           2.,           1.
*Element, type=CPE4
1, 1, 2, 5, 4
2, 2, 3, 6, 5
*Elset, elset=Soft
 2,
*Solid Section, elset=Soft, material=Steel
,
*End Part
*Assembly, name=Assembly
*Instance, name=Plate-1, part=Plate
*End Instance
*Nset, nset=left, instance=Plate-1, generate
 1, 4, 3
*Elset, elset=left, instance=Plate-1
 1,
*Nset, nset=bottom, instance=Plate-1
 1, 2,
 3
*Elset, elset=_right_S2, internal, instance=Plate-1
 2,
*Surface, type=ELEMENT, name=right
_right_S2, S2
*End Assembly
*Material, name=Steel
*Elastic
200., 0.25
*Step
*Node Output
U,
*End Step
`;
