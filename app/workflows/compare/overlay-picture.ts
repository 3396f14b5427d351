// The run drawn over the reference: force curves on the left, and cracks on the right.
import { extent } from 'd3-array';
import { labelled, rounded } from '../../base/wording.ts';
import { FAINT_INK, Figure, INK, MARGIN, scaleFromZero, toPixel, type Scale } from '../../pictures/figure.ts';
import { loadCurves, type XY } from '../../results/load-curve.ts';
import { PlanView } from '../../results/plan-view.ts';
import type { Compared } from './compare.ts';
import { verdict } from './describe.ts';

const [WIDTH, HEIGHT, TOP] = [1320, 640, 120];
const BOTTOM = HEIGHT - MARGIN.bottom;
const PANELS = { forces: [MARGIN.left, 640], cracks: [780, WIDTH - 40] } satisfies Record<string, XY>;
/** The reference is broad and pale, so that the run shows on top of it. */
const LOOKS = [
  { name: 'Run', colour: '#c0262d', width: 2 },
  { name: 'Reference', colour: '#9dbbe0', width: 7 },
];

const spanOf = (points: XY[], axis: number): XY => extent(points, (point) => point[axis]) as XY;

function drawLines(figure: Figure, [x, y]: Scale[], lines: XY[][], colour: string, width: number): void {
  figure.context.lineCap = 'round';
  for (const line of lines) {
    const pixels = line.map((point) => [toPixel(x, point[0]), toPixel(y, point[1])]);
    figure.line(pixels.length > 1 ? pixels : [pixels[0], [pixels[0][0] + 0.1, pixels[0][1]]], colour, width);
  }
}

function drawSides(figure: Figure, scales: Scale[], sides: XY[][][]): void {
  for (const side of [1, 0]) drawLines(figure, scales, sides[side], LOOKS[side].colour, LOOKS[side].width);
}

function drawNote(figure: Figure, [left, right]: XY, text: string, y: number = (TOP + BOTTOM) / 2): void {
  figure.text(text, (left + right) / 2, y, { colour: FAINT_INK });
}

function drawForces(figure: Figure, { pair, driving }: Compared): void {
  const [run, reference] = driving ?? [];
  if (!run || !reference) return drawNote(figure, PANELS.forces, 'No forces to compare');
  const forces = [run, reference].map((column, side) => ({ rows: pair[side].rows, column }));
  const curves = loadCurves(forces, pair[0].summary?.units ?? {});
  const all = curves.flatMap(({ points }) => points);
  const x = scaleFromZero(curves[0].xLabel, all, 0, PANELS.forces);
  const y = scaleFromZero(curves[0].yLabel, all, 1, [BOTTOM, TOP]);
  figure.axes(x, y, true);
  drawSides(
    figure,
    [x, y],
    curves.map(({ points }) => [points]),
  );
}

function drawCracks(figure: Figure, { pair, cracks }: Compared): void {
  const view = new PlanView(cracks[0]?.body ?? cracks[1]?.body, cracks[0]?.surface ?? cracks[1]?.surface);
  const outline = view.outline();
  const sides = cracks.map((crack = {}) =>
    crack.lines || crack.surface
      ? view.crack(crack)
      : (crack.nodes ?? []).map((node) => [view.project(node)]),
  );
  const all = [outline, ...sides].flat(2);
  if (all.length === 0) return drawNote(figure, PANELS.cracks, 'No cracks to compare');
  const spans = [spanOf(all, 0), spanOf(all, 1)];
  const pixels: XY[] = [PANELS.cracks, [BOTTOM, TOP]];
  const sizes = pixels.map(([from, to]) => Math.abs(to - from));
  const perPixel = 1.06 * Math.max(...spans.map(([low, high], axis) => (high - low) / sizes[axis])) || 1;
  const [x, y] = spans.map(([low, high], axis): Scale => {
    const [middle, half] = [(low + high) / 2, (perPixel * sizes[axis]) / 2];
    const label = labelled(view.axes[axis], pair[0].summary?.units.length);
    return { label, values: [middle - half, middle + half], pixels: pixels[axis] };
  });
  figure.axes(x, y, true);
  drawLines(figure, [x, y], outline, INK, 1);
  drawSides(figure, [x, y], sides);
  if (view.cut)
    drawNote(figure, PANELS.cracks, `Section at ${view.cut.axis} = ${rounded(view.cut.at)}`, TOP - 14);
}

export function overlayPicture(compared: Compared): Promise<Buffer> {
  const { comparison, pair } = compared;
  const figure = new Figure(WIDTH, HEIGHT, pair[0].summary?.title ?? comparison.run, verdict(comparison));
  LOOKS.forEach(({ name, colour, width }, side) => {
    const left = 24 + 400 * side;
    figure.line([[left, 88], [left + 28, 88]], colour, width); // prettier-ignore
    figure.text(`${name}: ${pair[side].folder}`, left + 38, 88, { align: 'left', room: 350 });
  });
  drawForces(figure, compared);
  drawCracks(figure, compared);
  return figure.png();
}
