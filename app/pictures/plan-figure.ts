// A body's outline and its cracks, to scale.
import { labelled, withUnit } from '../base/wording.ts';
import type { PlanView } from '../results/plan-view.ts';
import { withGaps, type Figure, type Series } from './figure.ts';

export function planFigure(title: string, view: PlanView, cracks: Series[], unit?: string): Figure {
  const [x, y] = view.axes.map((name) => ({ label: labelled(name, unit) }));
  return {
    title,
    note: view.cut && `Section at ${view.cut.axis} = ${withUnit(view.cut.at, unit)}.`,
    x,
    y,
    toScale: true,
    series: [{ points: withGaps(view.outline), colour: 'muted', look: 'outline' }, ...cracks],
  };
}
