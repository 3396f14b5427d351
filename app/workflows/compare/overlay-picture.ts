// The run drawn over the reference: force curves on the left, and cracks on the right.
import { LINE_WIDTHS, PALETTE, withGaps, type Figure } from '../../pictures/figure.ts';
import { forceFigure } from '../../pictures/force-figure.ts';
import { MARGIN, Page, ZOOM } from '../../pictures/page.tsx';
import { planFigure } from '../../pictures/plan-figure.ts';
import { PlanView } from '../../results/plan-view.ts';
import type { Compared } from './compare.ts';
import { verdict } from './describe.ts';

const [WIDTH, TOP, PANEL_WIDTH, PANEL_HEIGHT, PANEL_GAP] = [1320, 130, 520, 440, 140];
const SIDES = ['Run', 'Reference'];
/** The reference is broad and pale, so that the run shows on top of it. */
const STYLES = [
  { colour: PALETTE.crack, look: 'line' },
  { colour: '#9dbbe0', look: 'broad' },
] as const;

function forcePanel({ pair, driving }: Compared): Figure | undefined {
  const [run, reference] = driving ?? [];
  if (!run || !reference) return undefined;
  const forces = [run, reference].map((column, side) => ({ rows: pair[side].rows, column, ...STYLES[side] }));
  return forceFigure(forces, pair[0].summary?.units ?? {});
}

function crackPanel({ pair, cracks }: Compared): Figure | undefined {
  const view = new PlanView(cracks[0]?.body ?? cracks[1]?.body, cracks[0]?.surface ?? cracks[1]?.surface);
  const sides = cracks.map((crack = {}, side) => {
    const lines =
      crack.lines || crack.surface
        ? view.crack(crack)
        : (crack.nodes ?? []).map((node) => [view.project(node)]);
    return { points: withGaps(lines), ...STYLES[side] };
  });
  const figure = planFigure('', view, sides.toReversed(), pair[0].summary?.units.length);
  return figure.series.some(({ points }) => points.length > 0) ? figure : undefined;
}

export async function overlayPicture(compared: Compared): Promise<Buffer> {
  const { comparison, pair } = compared;
  const title = pair[0].summary?.title ?? comparison.run;
  const page = new Page(WIDTH, TOP + PANEL_HEIGHT + MARGIN.bottom, title, verdict(comparison));
  STYLES.forEach(({ colour, look }, side) =>
    page.key(
      `${SIDES[side]}: ${pair[side].folder}`,
      colour,
      ZOOM * LINE_WIDTHS[look],
      [24 + 400 * side, 88],
      390,
    ),
  );
  const panels = Object.entries({ forces: forcePanel(compared), cracks: crackPanel(compared) });
  for (const [place, [name, figure]] of panels.entries()) {
    const left = MARGIN.left + place * (PANEL_WIDTH + PANEL_GAP);
    const [note, y] = figure ? [figure.note, TOP - 16] : [`No ${name} to compare`, TOP + PANEL_HEIGHT / 2];
    if (note) page.text(note, left + PANEL_WIDTH / 2, y, { align: 'center' });
    if (figure) await page.figure(figure, [left, TOP], [PANEL_WIDTH, PANEL_HEIGHT]);
  }
  return page.png();
}
