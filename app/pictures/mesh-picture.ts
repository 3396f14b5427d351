import { boundaryFacets } from '../../meshes/facets.ts';
import { facetsOf } from '../../meshes/groups.ts';
import { cellCount, nodeCount, nodesOf, type CellList, type Group, type Mesh } from '../../meshes/mesh.ts';
import { counted } from '../base/wording.ts';
import { drawAxes } from './damage-picture.ts';
import { DamageView, unitNormal } from './damage-view.ts';
import { MARGIN, Page } from './page.tsx';
import { twiceArea, type Vertex } from './raster.ts';

const [WIDTH, PLOT_WIDTH, PLOT_HEIGHT] = [1100, 760, 680];
const [LEGEND_LEFT, LEGEND_ROW] = [890, 24];
// prettier-ignore
const COLOURS = ['#4e79a7', '#f28e2c', '#e15759', '#76b7b2', '#59a14f', '#edc949', '#af7aa1', '#ff9da7', '#9c755f',
  '#a0cbff', '#b5f07a', '#7b3fe4', '#d9219b', '#14e0d0', '#7a7a10', '#8c1c1c', '#ffdcb0', '#106b5c'];
const PLAIN = '#e4e7eb';
/** Edges fade once cells are only a few pixels wide, and would hide all else. */
const CLEAR_CELL_PIXELS = 8;

interface Shown {
  readonly name: string;
  readonly group: Group;
  readonly colour: string;
}

/** Leaves out a group that is the whole body, and one that only repeats another under an instance's name. */
function shownGroups(mesh: Mesh): Shown[] {
  const entries = [...mesh.groups];
  const size = ({ nodes, cells }: Group): string => `${nodes.length} ${cells.length}`;
  const isAlias = (name: string, group: Group): boolean => {
    const plain = name.includes('.') && mesh.groups.get(name.slice(name.indexOf('.') + 1));
    return Boolean(plain && size(plain) === size(group));
  };
  return entries
    .filter(
      ([name, group]) =>
        group.nodes.length > 0 && group.cells.length < cellCount(mesh) && !isAlias(name, group),
    )
    .map(([name, group], index) => ({ name, group, colour: COLOURS[index] }));
}

/** The colour of each polygon: that of the last group with all its nodes, of the larger groups first. */
function colourPolygons(mesh: Mesh, polygons: CellList, shown: Shown[]): string[] {
  const colours = new Array<string>(polygons.shapes.length).fill(PLAIN);
  for (const { group, colour } of shown.toSorted((a, b) => b.group.nodes.length - a.group.nodes.length)) {
    const belongs = new Uint8Array(nodeCount(mesh));
    for (const node of group.nodes) belongs[node] = 1;
    for (const polygon of mesh.dimension === 2 ? group.cells : colours.keys())
      if (nodesOf(polygons, polygon).every((node) => belongs[node])) colours[polygon] = colour;
  }
  return colours;
}

/** The cells of a 2D mesh, or the facets of a 3D one that face the eye, from the farthest to the nearest. */
function drawPolygons(page: Page, mesh: Mesh, shown: Shown[], vertex: (node: number) => Vertex): void {
  const { context } = page;
  const solid = mesh.dimension === 3;
  const polygons = solid ? boundaryFacets(mesh) : mesh.cells;
  const colours = colourPolygons(mesh, polygons, shown);
  const cornersOf = (polygon: number): Vertex[] => Array.from(nodesOf(polygons, polygon), vertex);
  const order = [...colours.keys()];
  if (solid) {
    const depths = order.map((polygon) =>
      cornersOf(polygon).reduce((sum, [, , near], _, all) => sum + near / all.length, 0),
    );
    order.sort((a, b) => depths[a] - depths[b]);
  }
  for (const polygon of order) {
    const corners = cornersOf(polygon);
    const area = -twiceArea(corners[0], corners[1], corners[2]);
    if (solid && area <= 0) continue;
    page.line([...corners, corners[0]], colours[polygon]); // closes the seams between polygons
    context.fillStyle = colours[polygon];
    context.fill();
    if (solid) {
      const [, down, near] = unitNormal(corners[0], corners[1], corners[2]);
      context.fillStyle = `rgba(0, 0, 0, ${0.3 * (1 - Math.abs(0.6 * near - 0.8 * down))})`;
      context.fill();
    }
    context.strokeStyle = `rgba(31, 41, 51, ${0.55 * Math.min(1, Math.sqrt(Math.abs(area)) / CLEAR_CELL_PIXELS)})`;
    context.stroke();
  }
}

/** In 2D a group's edges are thick lines. A group with neither facets nor cells is shown by its nodes. */
function drawMarks(page: Page, mesh: Mesh, { group, colour }: Shown, vertex: (node: number) => Vertex): void {
  const facets = facetsOf(mesh, group);
  if (mesh.dimension === 2)
    for (const facet of facets.shapes.keys())
      page.line(Array.from(nodesOf(facets, facet), vertex), colour, 4);
  if (facets.shapes.length > 0 || group.cells.length > 0) return;
  page.context.fillStyle = colour;
  for (const [x, y] of Array.from(group.nodes, vertex)) page.context.fillRect(x - 4, y - 4, 8, 8);
}

export async function meshPicture(mesh: Mesh, title: string): Promise<Buffer> {
  const view = new DamageView(mesh, PLOT_WIDTH, PLOT_HEIGHT);
  const groups = shownGroups(mesh);
  const shown = groups.slice(0, COLOURS.length);
  const height = Math.max(view.height, LEGEND_ROW * shown.length);
  const more = groups.length > shown.length ? `; the first ${shown.length} of ${groups.length} groups` : '';
  const [left, top] = [MARGIN.left + ((PLOT_WIDTH - view.width) >> 1), MARGIN.top];
  const subtitle = `${counted(nodeCount(mesh), 'node')}, ${counted(cellCount(mesh), 'cell')}${more}`;
  const page = new Page(WIDTH, top + height + MARGIN.bottom, title, subtitle);
  const vertex = (node: number): Vertex => {
    const [x, y, near] = view.vertex(node);
    return [left + x, top + y, near, 0];
  };
  await drawAxes(page, view, [left, top]);
  drawPolygons(page, mesh, shown, vertex);
  shown.forEach((one, row) => {
    drawMarks(page, mesh, one, vertex);
    page.key(one.name, one.colour, 14, [LEGEND_LEFT, top + LEGEND_ROW * row + 7], WIDTH - LEGEND_LEFT - 8);
  });
  return page.png();
}
