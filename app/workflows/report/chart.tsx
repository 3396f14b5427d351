// Figures are SVG in a report, so that they print sharply and need no script.
import type { ComponentChildren, VNode } from 'preact';
import { CRACKED } from '../../../fem/model/resolution.ts';
import { drawFigure, MARGIN } from '../../pictures/figure-svg.tsx';
import { colourOf, legendOf, type Figure, type Series } from '../../pictures/figure.ts';
import { planFigure } from '../../pictures/plan-figure.ts';
import type { XY } from '../../results/load-curve.ts';
import type { PlanView } from '../../results/plan-view.ts';
import { Captioned, Swatches } from './blocks.tsx';

/** Of the plotting area. Charts of one width have text of one size. */
const SIZES = { plain: [400, 250], tall: [400, 340], wide: [900, 380] } satisfies Record<string, XY>;

interface ChartProps {
  figure: Figure;
  size?: keyof typeof SIZES;
  /** In place of the figure's title. */
  heading?: string;
  children?: ComponentChildren;
}

export function Chart({ figure, size = 'plain', heading = figure.title, children }: ChartProps): VNode {
  const { drawing, bottom } = drawFigure(figure, SIZES[size]);
  const box = [-MARGIN.left, -MARGIN.top, MARGIN.left + SIZES[size][0] + MARGIN.right, MARGIN.top + bottom];
  const entries = legendOf(figure).map(([name, series]): [string, string] => [name, colourOf(series)]);
  return (
    <Captioned title={heading} note={figure.note} wide={size === 'wide'}>
      {figure.series.some(({ points }) => points.length > 0) && (
        <svg class="chart" viewBox={box.join(' ')} role="img" aria-label={figure.title}>
          {drawing}
        </svg>
      )}
      {entries.length > 0 && <Swatches entries={entries} />}
      {children}
    </Captioned>
  );
}

/** Cracks within the outline of the body, with a caption that says what the lines are. */
export function crackFigure(
  title: string,
  plan: PlanView,
  cracks: Series[],
  unit?: string,
  note?: string,
): Figure {
  const figure = planFigure(title, plan, cracks, unit);
  const meaning = cracks.some(({ points }) => points.length > 0)
    ? `The middle of the band with damage above ${CRACKED}.`
    : 'There is no crack to show.';
  return { ...figure, note: [figure.note, meaning, note].filter(Boolean).join(' ') };
}
