import { max } from 'd3-array';
import { AXES } from '../../fem/model/model.ts';
import { CRACKED } from '../../fem/model/resolution.ts';
import type { Fields, Step } from '../../fem/stepping/simulation.ts';
import { boundingBox } from '../../meshes/geometry.ts';
import { selectCells, type Mesh } from '../../meshes/mesh.ts';
import { outlineOf } from '../../meshes/outline.ts';
import type { ModelFacts } from '../base/api.ts';
import { unitOf } from '../base/units.ts';
import { labelled, rounded } from '../base/wording.ts';
import type { XY } from '../results/load-curve.ts';
import { stressMeasures } from '../results/stress-measures.ts';
import { damageColour, DamageView } from './damage-view.ts';
import { PALETTE, type Axis } from './figure.ts';
import { MARGIN, Page } from './page.tsx';

const WIDTH = 820;
const [PLOT_WIDTH, PLOT_HEIGHT, LEAST_HEIGHT] = [600, 560, 200];
const TRIAD_ROOM = 64;

/** The damage, or with `fullScale` a stress in its place, whose colours run from 0 to that. */
export type Painted = Pick<Fields, 'mesh' | 'damage'> & { fullScale?: number };

/** A solid's stress is shown on its near walls, which hide its far edges. */
const isOpaque = ({ mesh, fullScale }: Painted): boolean => mesh.dimension === 3 && fullScale !== undefined;

function paintDamage({ context }: Page, view: DamageView, field: Painted, [left, top]: XY): void {
  const { damage, fullScale } = field;
  const { width, height, values, light } = view.draw(damage, isOpaque(field));
  const image = context.createImageData(width, height);
  const { data } = image;
  data.fill(255);
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (Number.isNaN(values[pixel])) continue;
    const colour = damageColour(values[pixel] / (fullScale || 1));
    const lit = light ? light[pixel] : 1;
    data[4 * pixel] = colour[0] * lit;
    data[4 * pixel + 1] = colour[1] * lit;
    data[4 * pixel + 2] = colour[2] * lit;
  }
  context.putImageData(image, left, top);
}

function drawColourBar(page: Page, left: number, top: number, height: number, fullScale: number = 1): void {
  for (let row = 0; row < height; row++) {
    page.context.fillStyle = `rgb(${damageColour(1 - row / (height - 1)).join()})`;
    page.context.fillRect(left, top + row, 18, 1);
  }
  for (const value of [0, 0.25, 0.5, 0.75, 1])
    page.text(rounded(value * fullScale, 3), left + 26, top + height * (1 - value), { size: 14 });
}

/** Without its outline, a slit would not show. `part` is the view's mesh, or some of its cells. */
function drawOutline({ context }: Page, view: DamageView, part: Mesh, [left, top]: XY): void {
  const { nodes } = outlineOf(part);
  Object.assign(context, { strokeStyle: PALETTE.text, lineWidth: 1 });
  context.beginPath();
  for (let first = 0; first < nodes.length; first += 2) {
    const [from, to] = [view.vertex(nodes[first]), view.vertex(nodes[first + 1])];
    context.moveTo(left + from[0], top + from[1]);
    context.lineTo(left + to[0], top + to[1]);
  }
  context.stroke();
}

function drawTriad(page: Page, { axes: [right, up] }: DamageView, x: number, y: number): void {
  AXES.forEach((name, axis) => {
    page.line([[x, y], [x + 32 * right[axis], y - 32 * up[axis]]], PALETTE.muted, 1.5); // prettier-ignore
    page.text(name, x + 44 * right[axis], y - 44 * up[axis], { align: 'center' });
  });
}

/** The axes around a 2D body, or the triad beside a 3D one. They go on the page before the body does. */
export async function drawAxes(page: Page, view: DamageView, corner: XY, unit?: string): Promise<void> {
  if (view.mesh.dimension === 3) return drawTriad(page, view, 50, page.context.canvas.height - 50);
  const { from, to } = boundingBox(view.mesh.points);
  const [x, y] = [0, 1].map((at): Axis => ({ label: labelled(AXES[at], unit), limits: [from[at], to[at]] }));
  await page.figure({ title: '', x, y, series: [] }, corner, [view.width, view.height]);
}

/** The body alone, for a report, which brings its own captions and axes. A 2D one fills the picture. */
export function bareDamagePicture(field: Painted, size: number): Promise<Buffer> {
  const { mesh } = field;
  const view = new DamageView(mesh, size, size);
  const margin = mesh.dimension === 3 ? TRIAD_ROOM : 0;
  const page = new Page(view.width + 2 * margin, view.height + margin);
  paintDamage(page, view, field, [margin, 0]);
  if (!isOpaque(field)) drawOutline(page, view, mesh, [margin, 0]);
  if (margin > 0) drawTriad(page, view, margin / 2 + 10, view.height + margin / 2);
  return page.png();
}

/** `regions` are the groups that have materials of their own, which are outlined in 2D. */
export async function damagePicture(
  fields: Fields,
  { step, t }: Step,
  facts: ModelFacts,
  regions: string[] = [],
): Promise<Buffer> {
  const { mesh } = fields;
  const stress = facts.stressAnalysis && Float64Array.from(stressMeasures(fields.stress()).vonMises);
  const field: Painted = stress ? { mesh, damage: stress, fullScale: max(stress) } : fields;
  const view = new DamageView(mesh, PLOT_WIDTH, PLOT_HEIGHT);
  const height = Math.max(view.height, LEAST_HEIGHT);
  const corner: XY = [
    MARGIN.left + ((PLOT_WIDTH - view.width) >> 1),
    MARGIN.top + ((height - view.height) >> 1),
  ];
  const shown = mesh.dimension === 2 || stress ? '' : `, on the far walls and where it is ${CRACKED} inside`;
  const name = stress ? labelled('Von Mises stress', unitOf('stress', facts.units)) : 'Damage';
  const subtitle = `${name} at step ${step}, t = ${rounded(t)}${shown}`;
  const page = new Page(WIDTH, MARGIN.top + height + MARGIN.bottom, facts.title, subtitle);
  await drawAxes(page, view, corner, facts.units.length);
  paintDamage(page, view, field, corner);
  drawColourBar(page, corner[0] + view.width + 36, MARGIN.top, height, field.fullScale);
  if (!isOpaque(field)) drawOutline(page, view, mesh, corner);
  for (const { cells } of mesh.dimension === 2 ? regions.flatMap((name) => mesh.groups.get(name) ?? []) : [])
    drawOutline(page, view, { ...mesh, cells: selectCells(mesh.cells, cells) }, corner);
  return page.png();
}
