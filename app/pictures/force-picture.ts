import type { ModelFacts } from '../base/api.ts';
import { describeKinematics } from '../base/wording.ts';
import type { ForcePoint, Row } from '../results/force-columns.ts';
import { describePeak } from '../results/load-curve.ts';
import { forceFigureWithPeak } from './force-figure.ts';
import { MARGIN, Page } from './page.tsx';

const [PLOT_WIDTH, PLOT_HEIGHT] = [670, 380];

export async function forcePicture(rows: Row[], peak: ForcePoint, facts: ModelFacts): Promise<Buffer> {
  const subtitle = `${describePeak(peak.force, peak, facts.units)}; ${describeKinematics(facts)}`;
  const page = new Page(820, MARGIN.top + PLOT_HEIGHT + MARGIN.bottom, facts.title, subtitle);
  const figure = forceFigureWithPeak(rows, peak.column, facts.units);
  await page.figure(figure, [MARGIN.left, MARGIN.top], [PLOT_WIDTH, PLOT_HEIGHT]);
  return page.png();
}
