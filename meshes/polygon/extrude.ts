import { CellListBuilder, nodesOf } from '../mesh.ts';
import type { ImportedMesh } from '../reading/imported.ts';
import { LINE, TETRAHEDRON, TRIANGLE } from '../shapes.ts';
import type { IfFree } from './drawing.ts';

export interface Layers {
  readonly depth: number;
  readonly layers: number;
}

/** What a point, a line and a triangle are swept to. */
const SWEPT = [LINE, TRIANGLE, TETRAHEDRON];

/**
 * Sweeps points, lines and triangles along z. With its nodes in rising order, a simplex n₀ … nₖ becomes, in each
 * layer, the simplices n₀ … nⱼ below with nⱼ … nₖ above. So neighbours cut the face between them in the same way.
 */
export function extrude(flat: ImportedMesh, { depth, layers }: Layers, ifFree: IfFree): ImportedMesh {
  const stride = flat.points.length / 3;
  const points = new Float64Array(flat.points.length * (layers + 1));
  for (let level = 0; level <= layers; level++) {
    points.set(flat.points, 3 * stride * level);
    for (let node = 0; node < stride; node++)
      points[3 * (stride * level + node) + 2] = depth * (level / layers);
  }

  const elements = new CellListBuilder();
  const labels: number[] = [];
  const add = (shape: number, nodes: ArrayLike<number>): number => {
    elements.add(shape, nodes);
    return labels.push(labels.length + 1) - 1;
  };
  const [back, front]: number[][] = [[], []];
  const sweptFrom = Array.from(flat.elements.shapes, (shape, element) => {
    const nodes = nodesOf(flat.elements, element).toSorted();
    if (shape === TRIANGLE) {
      back.push(add(shape, nodes));
      front.push(
        add(
          shape,
          nodes.map((node) => node + stride * layers),
        ),
      );
    }
    const first = labels.length;
    const simplex = new Int32Array(nodes.length + 1);
    for (let layer = 0; layer < layers; layer++) {
      for (let hinge = 0; hinge < nodes.length; hinge++) {
        for (let corner = 0; corner < simplex.length; corner++)
          simplex[corner] =
            corner <= hinge ? nodes[corner] + stride * layer : nodes[corner - 1] + stride * (layer + 1);
        add(SWEPT[nodes.length - 1], simplex);
      }
    }
    return { first, count: labels.length - first };
  });

  const sets = new Map<string, number[]>();
  for (const [name, members] of flat.sets) {
    const swept: number[] = [];
    for (const member of members)
      for (let part = 0; part < sweptFrom[member].count; part++) swept.push(sweptFrom[member].first + part);
    sets.set(name, swept);
  }
  for (const name of ifFree('back')) sets.set(name, back);
  for (const name of ifFree('front')) sets.set(name, front);
  return { points, elements: elements.build(), labels, sets };
}
