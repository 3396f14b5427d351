// What a drawing in the view does to the case.
import { computed } from '@preact/signals';
import { boundingBox } from '../../../meshes/geometry.ts';
import type { Point } from '../../../meshes/mesh.ts';
import type { Edit } from '../../case/edit-case.ts';
import { adding, edit, listAt, valueAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { extent } from '../state/model.ts';
import { show } from '../state/navigation.ts';

const inPlane = (point: Point): number[] => point.slice(0, 2);

/** Why the geometry cannot be drawn on, if it cannot. */
export const whyNotDrawable = computed(() => {
  const { file, box, specimen } = server.drawing.value?.values.mesh ?? {};
  if (specimen) return 'A specimen has a standard shape';
  if (file !== undefined) return 'The shape of a mesh from a file cannot be changed here';
  return box && box.from[2] !== 0 ? 'A box can be drawn on only if it begins at z = 0' : undefined;
});

/** Turns a rectangle or a box into the same part as a drawing. Its sides keep their names. */
function asPolygon(): Edit[] {
  const {
    mesh: { rectangle, box },
    model,
  } = server.drawing.value!.values;
  const grid = rectangle ?? box;
  if (!grid) return [];
  const key = rectangle ? 'rectangle' : 'box';
  const [from, to] = ['from', 'to'].map((corner) => listAt(['mesh', key, corner]));
  const spacing = Math.min(...[0, 1].map((axis) => (grid.to[axis] - grid.from[axis]) / grid.divisions[axis]));
  const polygon = {
    outline: { from: from.slice(0, 2), to: to.slice(0, 2) },
    // Left out, the size is ℓ/2, and follows ℓ.
    size:
      Math.abs((2 * spacing) / (model.length ?? 0) - 1) < 0.01 ? undefined : Number(spacing.toPrecision(3)),
    extrude: box && { depth: to[2], layers: valueAt(['mesh', key, 'divisions', 2]) },
  };
  return [
    [['mesh', 'polygon'], polygon],
    [['mesh', key], undefined],
  ];
}

export function addHole(centre: Point, radius: number): void {
  edit([...asPolygon(), adding(['mesh', 'polygon', 'holes'], { center: inPlane(centre), radius })]);
  show('geometry');
}

/** A part of quite another size gets a length scale, and so cells, in the same proportion as the old one had. */
export function setOutline(corners: Point[]): void {
  const growth = boundingBox(Float64Array.from(corners.flat())).size / extent.value!.size;
  const { length: old } = server.drawing.value!.values.model;
  const length = old && Number((growth * old).toPrecision(2));
  const rescaling: Edit[] = [
    [['model', 'length'], length],
    [['mesh', 'polygon', 'size'], undefined],
  ];
  edit([
    ...asPolygon(),
    [['mesh', 'polygon', 'outline'], corners.map(inPlane)],
    ...(Math.abs(Math.log2(growth)) > 1 ? rescaling : []),
  ]);
  show('geometry');
}

/** In 3D each stroke becomes a flat crack right through the body, along the axis that the user was looking down. */
export function addCrack(points: Point[], through: number): void {
  const { from, to } = extent.value!;
  const first = listAt(['cracks']).length;
  const wall = (a: Point, b: Point): number[][] => [
    a.with(through, from[through]),
    b.with(through, from[through]),
    b.with(through, to[through]),
    a.with(through, to[through]),
  ];
  const cracks =
    server.mesh.value!.dimension === 2
      ? [points.map(inPlane)]
      : points.slice(1).map((point, index) => wall(points[index], point));
  edit(cracks.map((corners, index) => [['cracks', first + index], { points: corners }]));
  show('cracks', first);
}
