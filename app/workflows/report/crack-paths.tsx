import type { VNode } from 'preact';
import { CRACKED } from '../../../fem/model/resolution.ts';
import { labelled, withUnit } from '../../base/wording.ts';
import type { XY } from '../../results/load-curve.ts';
import type { PlanView } from '../../results/plan-view.ts';
import type { Axis } from './axes.ts';
import { Figure } from './blocks.tsx';
import { PlanChart, type Series } from './chart.tsx';

export interface Plan {
  view: PlanView;
  outline: XY[][];
}

export function planAxes({ axes }: PlanView, unit?: string): { x: Axis; y: Axis } {
  return { x: { label: labelled(axes[0], unit) }, y: { label: labelled(axes[1], unit) } };
}

/** Cracks within the outline of the body. */
export function CrackPaths(props: {
  title: string;
  plan: Plan;
  cracks: Series[];
  unit?: string;
  note?: string;
  wide?: boolean;
}): VNode {
  const { title, plan, cracks, unit, wide } = props;
  const { cut } = plan.view;
  const isCracked = cracks.some(({ lines }) => lines?.length);
  const notes = [
    cut && `Section at ${cut.axis} = ${withUnit(cut.at, unit)}.`,
    isCracked ? `The middle of the band with damage above ${CRACKED}.` : 'There is no crack to show.',
    props.note,
  ];
  const series: Series[] = [{ colour: '#606b7d', look: 'outline', lines: plan.outline }, ...cracks];
  return (
    <Figure title={title} note={notes.filter(Boolean).join(' ')} wide={wide}>
      {(isCracked || plan.outline.length > 0) && (
        <PlanChart label={title} {...planAxes(plan.view, unit)} series={series} wide={wide} />
      )}
    </Figure>
  );
}
