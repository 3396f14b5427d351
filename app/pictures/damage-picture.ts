import { AXES } from '../../fem/model/model.ts';
import { CRACKED } from '../../fem/model/resolution.ts';
import type { Fields, Step } from '../../fem/stepping/simulation.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { boundingBox } from '../../meshes/geometry.ts';
import { selectCells, type Mesh } from '../../meshes/mesh.ts';
import type { ModelFacts } from '../base/api.ts';
import { labelled, rounded } from '../base/wording.ts';
import { creases } from './creases.ts';
import { damageColour, DamageView } from './damage-view.ts';
import { FAINT_INK, Figure, INK, MARGIN, type Scale } from './figure.ts';
import type { Raster } from './raster.ts';

const WIDTH = 820;
const [PLOT_WIDTH, PLOT_HEIGHT, LEAST_HEIGHT] = [600, 560, 200];
const TRIAD_ROOM = 64;

function paint(
  { context }: Figure,
  { width, height, values, light }: Raster,
  left: number,
  top: number,
): void {
  const image = context.createImageData(width, height);
  const { data } = image;
  data.fill(255);
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(values[pixel])) continue;
    const colour = damageColour(values[pixel]);
    const lit = light ? light[pixel] : 1;
    data[4 * pixel] = colour[0] * lit;
    data[4 * pixel + 1] = colour[1] * lit;
    data[4 * pixel + 2] = colour[2] * lit;
  }
  context.putImageData(image, left, top);
}

function drawColourBar(figure: Figure, left: number, top: number, height: number): void {
  for (let row = 0; row < height; row++) {
    figure.context.fillStyle = `rgb(${damageColour(1 - row / (height - 1)).join()})`;
    figure.context.fillRect(left, top + row, 18, 1);
  }
  for (const value of [0, 0.25, 0.5, 0.75, 1]) {
    figure.text(String(value), left + 26, top + height * (1 - value), {
      size: 14,
      colour: FAINT_INK,
      align: 'left',
    });
  }
}

function drawCreases(figure: Figure, view: DamageView, left: number, top: number): void {
  for (const ends of creases(view.mesh, view.surface)) {
    const pixels = ends.map((node) => view.vertex(node)).map(([x, y]) => [left + x, top + y]);
    figure.line(pixels, INK);
  }
}

/** The edges of a 2D body, without which a slit would not show, and those of the named groups of cells. */
function drawOutlines(
  { context }: Figure,
  view: DamageView,
  mesh: Mesh,
  regions: string[],
  left: number,
  top: number,
): void {
  const parts = regions
    .flatMap((name) => mesh.groups.get(name) ?? [])
    .map(({ cells }) => selectCells(mesh.cells, cells));
  Object.assign(context, { strokeStyle: INK, lineWidth: 1 });
  context.beginPath();
  for (const cells of [mesh.cells, ...parts]) {
    const { nodes } = boundaryFacets({ ...mesh, cells });
    for (let first = 0; first < nodes.length; first += 2) {
      const [from, to] = [view.vertex(nodes[first]), view.vertex(nodes[first + 1])];
      context.moveTo(left + from[0], top + from[1]);
      context.lineTo(left + to[0], top + to[1]);
    }
  }
  context.stroke();
}

export function drawTriad(figure: Figure, [right, up]: number[][], x: number, y: number): void {
  AXES.forEach((name, axis) => {
    figure.line([[x, y], [x + 32 * right[axis], y - 32 * up[axis]]], FAINT_INK, 1.5); // prettier-ignore
    figure.text(name, x + 44 * right[axis], y - 44 * up[axis], { colour: FAINT_INK });
  });
}

/** The body alone, for a page that brings its own captions and axes. A 2D one fills the picture. */
export function bareDamagePicture(
  { mesh, damage }: Pick<Fields, 'mesh' | 'damage'>,
  size: number,
): Promise<Buffer> {
  const view = new DamageView(mesh, size, size);
  const margin = mesh.dimension === 3 ? TRIAD_ROOM : 0;
  const figure = new Figure(view.width + 2 * margin, view.height + margin, '', '');
  paint(figure, view.draw(damage), margin, 0);
  if (mesh.dimension === 2) {
    drawOutlines(figure, view, mesh, [], 0, 0);
  } else {
    drawCreases(figure, view, margin, 0);
    drawTriad(figure, view.axes, margin / 2 + 10, view.height + margin / 2);
  }
  return figure.png();
}

/** `regions` are the groups that have materials of their own. */
export function damagePicture(
  { mesh, damage }: Fields,
  { step, t }: Step,
  facts: ModelFacts,
  regions: string[] = [],
): Promise<Buffer> {
  const view = new DamageView(mesh, PLOT_WIDTH, PLOT_HEIGHT);
  const height = Math.max(view.height, LEAST_HEIGHT);
  const left = MARGIN.left + ((PLOT_WIDTH - view.width) >> 1);
  const top = MARGIN.top + ((height - view.height) >> 1);
  const shown = mesh.dimension === 2 ? '' : `, on the far walls and where it is ${CRACKED} inside`;
  const subtitle = `Damage at step ${step}, t = ${rounded(t)}${shown}`;
  const figure = new Figure(WIDTH, MARGIN.top + height + MARGIN.bottom, facts.title, subtitle);
  paint(figure, view.draw(damage), left, top);
  drawColourBar(figure, left + view.width + 36, MARGIN.top, height);
  if (mesh.dimension === 2) {
    drawOutlines(figure, view, mesh, regions, left, top);
    const { from, to } = boundingBox(mesh.points);
    const scale = (axis: number, pixels: Scale['pixels']): Scale => ({
      label: labelled(AXES[axis], facts.units.length),
      values: [from[axis], to[axis]],
      pixels,
    });
    figure.axes(scale(0, [left, left + view.width - 1]), scale(1, [top + view.height, top]), false);
  } else {
    drawCreases(figure, view, left, top);
    drawTriad(figure, view.axes, 50, MARGIN.top + height + 20);
  }
  return figure.png();
}
