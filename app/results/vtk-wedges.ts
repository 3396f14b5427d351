import type { CellList } from '../../meshes/mesh.ts';
import { SHAPES, WEDGE } from '../../meshes/shapes.ts';

/** Results of crackfield 0.1 have VTK's plain wedge, with its nodes in the order of VTK before 9.7. */
export const PLAIN_WEDGE = 13;

/** That order is the mirror image of Gmsh's, which is ours. Returns the nodes in the other order. */
export function mirrorWedges({ shapes, start, nodes }: CellList): Int32Array {
  const mirrored = nodes.slice();
  for (let cell = shapes.indexOf(WEDGE); cell >= 0; cell = shapes.indexOf(WEDGE, cell + 1))
    SHAPES[WEDGE].mirror.forEach(
      (from, corner) => (mirrored[start[cell] + corner] = nodes[start[cell] + from]),
    );
  return mirrored;
}
