import type { ModelFacts } from '../base/api.ts';
import { describeKinematics } from '../base/wording.ts';
import type { ForcePoint, Row } from '../results/force-columns.ts';
import { describePeak, loadCurve } from '../results/load-curve.ts';
import { FAINT_INK, Figure, MARGIN, scaleFromZero, toPixel } from './figure.ts';

const [WIDTH, HEIGHT] = [820, 540];
const [LEFT, RIGHT, BOTTOM, TOP] = [MARGIN.left, WIDTH - 50, HEIGHT - MARGIN.bottom, MARGIN.top];
const CURVE = '#2563a8';
const PEAK = '#c0262d';

export function forcePicture(rows: Row[], peak: ForcePoint, facts: ModelFacts): Promise<Buffer> {
  const { points, xLabel, yLabel } = loadCurve(rows, peak.column, facts.units);
  const horizontal = scaleFromZero(xLabel, points, 0, [LEFT, RIGHT]);
  const vertical = scaleFromZero(yLabel, points, 1, [BOTTOM, TOP]);
  const pixels = points.map(([x, y]) => [toPixel(horizontal, x), toPixel(vertical, y)]);

  const headline = describePeak(peak.force, peak, facts.units);
  const figure = new Figure(WIDTH, HEIGHT, facts.title, `${headline}; ${describeKinematics(facts)}`);
  figure.axes(horizontal, vertical, true);
  figure.line([[LEFT + 0.5, TOP], [LEFT + 0.5, BOTTOM + 0.5], [RIGHT, BOTTOM + 0.5]], FAINT_INK); // prettier-ignore
  figure.line(pixels, CURVE, 2.5);
  const [x, y] = pixels[peak.step - 1];
  figure.context.fillStyle = PEAK;
  figure.context.beginPath();
  figure.context.arc(x, y, 4.5, 0, 2 * Math.PI);
  figure.context.fill();
  return figure.png();
}
