// What the mouse does in the view of the model.
import { batch, signal } from '@preact/signals';
import { least } from 'd3-array';
import { nodesOf, pointAt, type Point } from '../../../meshes/mesh.ts';
import { distance } from '../../../meshes/points.ts';
import { surfaceOf } from '../../../meshes/surface.ts';
import { shortest } from '../controls/format.ts';
import {
  hovered,
  pickBox,
  pickFacet,
  pickNode,
  regionAround,
  regionOfNode,
  selection,
} from '../picking/selection.ts';
import { addCrack, addHole, setOutline } from '../picking/sketch-edits.ts';
import { caseSignal } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { isForm, section } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { body } from './body.ts';
import { view, type Pixel } from './view.ts';

export type Tool = 'select' | 'point' | 'box' | 'crack' | 'hole' | 'outline';

/** How near, in pixels, a click must be to what it means. */
const REACH = 14;

export const tool = caseSignal<Tool>('select');
/** The points that have been drawn so far, and the one under the mouse. */
export const stroke = signal<Point[]>([]);
export const cursor = signal<Point | undefined>(undefined);

export const isDrawing = (): boolean => tool.value !== 'select' && tool.value !== 'point';

/** A drawing is made square on to the body: a hole or an outline from the front. */
export function chooseTool(chosen: Tool): void {
  batch(() => {
    tool.value = chosen;
    stroke.value = [];
    cursor.value = hovered.value = undefined;
    if (chosen !== 'select' && chosen !== 'point' && chosen !== 'box') selection.value = [];
  });
  if (isDrawing()) view.squareUp(chosen === 'hole' || chosen === 'outline' ? 2 : undefined);
  else view.turnBack();
}

section.subscribe((name) => isForm(name) || chooseTool('select'));

function gapToSegment([x, y]: Pixel, [ax, ay]: Pixel, [bx, by]: Pixel): number {
  const part = Math.min(
    Math.max(((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0, 0),
    1,
  );
  return Math.hypot(ax + part * (bx - ax) - x, ay + part * (by - ay) - y);
}

/** The boundary facet under the mouse, and its nearest node. */
function boundaryAt(pixel: Pixel): { facet: number; node: number } | undefined {
  const mesh = server.mesh.value;
  if (!mesh) return undefined;
  const surface = surfaceOf(mesh);
  const { facets } = surface;
  const place = (node: number): Pixel => view.project(pointAt(mesh, node));
  const gap = (facet: number): number => {
    const [a, b] = Array.from(nodesOf(facets, facet), place);
    const [outX, outY] = view.heading(surface.normal(facet));
    // The two faces of a slit coincide. The one that is meant has its material on the mouse's side.
    return gapToSegment(pixel, a, b) + 0.01 * Math.sign((pixel[0] - a[0]) * outX + (pixel[1] - a[1]) * outY);
  };
  const facet = mesh.dimension === 3 ? body.hit(pixel)?.polygon : least(facets.shapes.keys(), gap);
  if (facet === undefined || (mesh.dimension === 2 && gap(facet) > REACH)) return undefined;
  return {
    facet,
    node: least(nodesOf(facets, facet), (node) => gapToSegment(pixel, place(node), place(node)))!,
  };
}

export function hover(pixel: Pixel): void {
  if (isDrawing()) return void (cursor.value = view.snapped(pixel));
  const found = boundaryAt(pixel);
  hovered.value = found && (tool.value === 'point' ? regionOfNode(found.node) : regionAround(found.facet));
}

export const canFinish = (): boolean =>
  (tool.value === 'crack' && stroke.value.length >= 2) ||
  (tool.value === 'outline' && stroke.value.length >= 3);

export function finish(): void {
  if (!canFinish()) return;
  const [drawn, points, through] = [tool.value, stroke.value, view.axis];
  chooseTool('select');
  if (drawn === 'crack') addCrack(points, through);
  else setOutline(points);
}

function addPoint(point: Point, adding: boolean): void {
  const [first, last] = [stroke.value.at(0), stroke.value.at(-1)];
  const isAt = (other?: Point): boolean =>
    other !== undefined && distance(point, other) <= (REACH / 3) * view.pixelSize;
  if (isAt(last) || (tool.value === 'outline' && isAt(first))) return finish();
  if (!first || tool.value === 'crack' || tool.value === 'outline')
    return void (stroke.value = [...stroke.value, point]);
  if (tool.value === 'hole') addHole(first, radiusOf(first, point));
  else if (!pickBox(first, point, view.axis, adding)) notify('There are no nodes in that box.');
  chooseTool('select');
}

export const radiusOf = (centre: Point, rim: Point): number =>
  shortest(distance(centre, rim), view.snapStep / 2);

let justBegan = false;

/** The first point of a drawing is set as the button goes down, so that the rest can be dragged out from it. */
export function press(pixel: Pixel): void {
  justBegan = isDrawing() && stroke.value.length === 0;
  if (justBegan) stroke.value = [view.snapped(pixel)];
}

/** The left button went down at one place and came up at another, or at the same. */
export function release(down: Pixel, up: Pixel, adding: boolean): void {
  const dragged = gapToSegment(up, down, down) > REACH / 3;
  if (isDrawing()) {
    if (dragged || !justBegan) addPoint(view.snapped(up), adding);
    if (dragged && justBegan) finish();
  } else if (!dragged) {
    const found = boundaryAt(up);
    if (found && tool.value === 'point') pickNode(found.node, adding);
    else if (found) pickFacet(found.facet, adding);
    else if (!adding) selection.value = [];
  }
}

export function cancel(): void {
  chooseTool('select');
  selection.value = [];
}
