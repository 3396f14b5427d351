import { loadCase } from '../../app/case/load-case.ts';
import { loadMesh } from '../../app/case/load-mesh.ts';
import { nodeCount, nodesOf, pointAt } from '../../meshes/mesh.ts';
import { gmshText, PLATE, writeCase } from '../cases.ts';

/** A drawing that is turned about its y axis, which becomes z, through an angle: wedges, as the text of a Gmsh file. */
export async function revolved(polygon, angle, sectors) {
  const warn = () => undefined;
  const { mesh } = await loadMesh(await loadCase(writeCase({ ...PLATE, mesh: { polygon } }), [], warn), {
    warn,
  });
  const count = nodeCount(mesh);
  const points = Array.from({ length: count * (sectors + 1) }, (_, node) => {
    const [r, z] = pointAt(mesh, node % count);
    const turn = (angle * Math.floor(node / count)) / sectors;
    return [r * Math.cos(turn), r * Math.sin(turn), z];
  });
  const wedges = Array.from({ length: sectors }, (_, sector) =>
    Array.from(mesh.cells.shapes, (_, cell) => [
      ...[6, 0],
      ...[sector + 1, sector].flatMap((side) =>
        Array.from(nodesOf(mesh.cells, cell), (node) => side * count + node + 1),
      ),
    ]),
  );
  return gmshText(points, wedges.flat());
}
