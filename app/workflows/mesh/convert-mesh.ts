import { writeGmsh } from '../../../meshes/gmsh/write-gmsh.ts';
import { nodeCount, type Mesh } from '../../../meshes/mesh.ts';
import { extensionOf } from '../../formats/meshes/formats.ts';
import { writeOutput } from '../../formats/output-files.ts';
import { VtuEncoder } from '../../results/vtu.ts';

/** Each group is an array that is 1 at its nodes. */
function encodeVtu(mesh: Mesh): Promise<Uint8Array[]> {
  const arrays = [...mesh.groups].map(([name, { nodes }]) => {
    const values = new Uint8Array(nodeCount(mesh));
    for (const node of nodes) values[node] = 1;
    return {
      name: name.replace(/\p{Cc}/gu, ' ').replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`),
      values,
    };
  });
  return new VtuEncoder(mesh).encode(arrays);
}

/** Writes the mesh in the format that the path ends with: .msh, .vtu or .png. */
export async function saveMesh(mesh: Mesh, path: string, title: string): Promise<void> {
  if (extensionOf(path) === '.msh') writeOutput(path, writeGmsh(mesh));
  else if (extensionOf(path) === '.vtu') writeOutput(path, ...(await encodeVtu(mesh)));
  else writeOutput(path, await (await import('../../pictures/mesh-picture.ts')).meshPicture(mesh, title));
}
