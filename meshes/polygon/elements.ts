// Turns a triangulation into elements and named sets, as a mesh file would hold them.
import { CellListBuilder, type Point } from '../mesh.ts';
import { distance } from '../points.ts';
import type { ImportedMesh } from '../reading/imported.ts';
import { LINE, POINT, TRIANGLE } from '../shapes.ts';
import type { Figure, IfFree } from './drawing.ts';
import type { Tiling } from './first-triangles.ts';
import type { Link } from './network.ts';
import type { Part } from './part.ts';
import { isSlit } from './segments.ts';
import { next, NONE, previous, type Triangulation } from './triangulation.ts';

/** In the order of a box's bounds. */
const SIDES = ['left', 'bottom', 'right', 'top'];

/** The node at the start of each edge. A vertex has one for each fan of triangles that the slits leave around it. */
function openSlits(
  mesh: Triangulation,
  isCut: (edge: number) => boolean,
): { nodeAt: Int32Array; points: Point[] } {
  const { twins } = mesh;
  const nodeAt = new Int32Array(twins.length).fill(NONE);
  const points: Point[] = [];
  const anticlockwise = (edge: number): number => (isCut(previous(edge)) ? NONE : twins[previous(edge)]);
  const clockwise = (edge: number): number => (isCut(edge) ? NONE : next(twins[edge]));
  for (let first = 0; first < twins.length; first++) {
    if (nodeAt[first] !== NONE) continue;
    const node = (nodeAt[first] = points.push(mesh.start(first)) - 1);
    for (const turn of [anticlockwise, clockwise])
      for (let edge = turn(first); edge !== NONE && nodeAt[edge] === NONE; edge = turn(edge))
        nodeAt[edge] = node;
  }
  return { nodeAt, points };
}

export function elementsOf(
  { triangulation: mesh, regionsOfFace }: Tiling,
  part: Part,
  ifFree: IfFree,
): ImportedMesh {
  const { figures, nodes: namedNodes, tolerance } = part.drawing;
  const slits = part.links.map(isSlit);
  const isCut = (edge: number): boolean =>
    mesh.twins[edge] === NONE || (mesh.links[edge] !== NONE && slits[mesh.links[edge]]);
  const { nodeAt, points } = openSlits(mesh, isCut);

  const elements = new CellListBuilder();
  const labels: number[] = [];
  const sets = new Map<string, number[]>();
  const add = (shape: number, nodes: ArrayLike<number>, groups: readonly string[]): void => {
    elements.add(shape, nodes);
    for (const name of groups) (sets.get(name) ?? sets.set(name, []).get(name)!).push(labels.length);
    labels.push(labels.length + 1);
  };
  const addNodes = (groups: string[], test: (point: Point) => boolean): void =>
    points.forEach((point, node) => test(point) && add(POINT, [node], groups));

  const nameOf = ({ name, defaultName }: Figure): string[] =>
    name === undefined ? ifFree(defaultName) : [name];
  const { bounds } = figures[0].contour;
  const isAt = (side: number, point: Point): boolean => Math.abs(point[side % 2] - bounds[side]) <= tolerance;
  const groupsAlong = ({ curve, owners }: Link): string[] => [
    ...SIDES.filter((_, side) => !curve.arc && isAt(side, curve.from) && isAt(side, curve.to)).flatMap(
      ifFree,
    ),
    ...owners.flatMap(({ figure }) => (figure.role === 'region' ? [] : nameOf(figure))),
    ...owners.flatMap(({ stroke }) => stroke.name ?? []),
  ];

  const linkGroups = part.links.map(groupsAlong);
  mesh.links.forEach((link, edge) => {
    if (link !== NONE && (isCut(edge) || edge < mesh.twins[edge]))
      add(LINE, [nodeAt[edge], nodeAt[next(edge)]], linkGroups[link]);
  });
  SIDES.forEach((name, side) => sets.has(name) || addNodes(ifFree(name), (point) => isAt(side, point)));
  for (const [name, at] of namedNodes) addNodes([name], (point) => distance(point, at) <= tolerance);
  const faceGroups = regionsOfFace.map((regions) => regions.flatMap(nameOf));
  mesh.faces.forEach((face, triangle) =>
    add(TRIANGLE, nodeAt.subarray(3 * triangle, 3 * triangle + 3), faceGroups[face]),
  );

  const byName = [...sets].sort(([a], [b]) => (a < b ? -1 : 1));
  const coordinates = new Float64Array(3 * points.length);
  points.forEach((point, node) => coordinates.set(point, 3 * node));
  return { points: coordinates, elements: elements.build(), labels, sets: new Map(byName) };
}
