import { groups, range } from 'd3-array';
import type { VNode } from 'preact';
import { counted, labelled } from '../../base/wording.ts';
import { isFinitePoint } from '../../pictures/axes.ts';
import { withGaps, type Axis, type Series } from '../../pictures/figure.ts';
import { peakFigure } from '../../pictures/peak-figure.ts';
import { sweepPeak } from '../../results/quantities.ts';
import { ColourBar, Section, Swatches } from './blocks.tsx';
import { Chart, crackFigure } from './chart.tsx';
import type { SweepReport } from './gather-sweep.ts';
import type { Parameter } from './parameters.ts';

export interface SweepProps {
  sweep: SweepReport;
  parameters: Parameter[];
  /** Of each run, until the reader chooses another parameter to colour by. */
  colours: string[];
}

/** Past this, thinner lines keep the runs apart. */
const CROWD = 30;
const layoutOf = ({ runs }: SweepReport): string => (runs.length > CROWD ? 'figures crowded' : 'figures');

function ColourChoice({ parameters }: { parameters: Parameter[] }): VNode {
  return (
    <div class="colour-choice">
      <label>
        Coloured by{' '}
        <select id="colour-by" autocomplete="off">
          {parameters.map(({ path, colours }) => (
            <option data-colours={colours.join(' ')}>{path}</option>
          ))}
        </select>
      </label>
      {parameters.map(({ legend }, index) => (
        <div data-legend hidden={index > 0}>
          {'entries' in legend ? <Swatches {...legend} /> : <ColourBar {...legend} />}
        </div>
      ))}
    </div>
  );
}

/** Runs whose forces act along other axes, or on other groups, share a chart under a plain label. */
function ForceCurves({ sweep: { runs, sample }, colours }: SweepProps): VNode | null {
  const figures = runs.flatMap(({ force }) => force ?? []);
  if (figures.length === 0) return null;
  const shared = (axis: 'x' | 'y', label: string): Axis =>
    figures.every((each) => each[axis].label === figures[0][axis].label)
      ? figures[0][axis]
      : { label, scale: 'from-zero' };
  const { units } = sample!.summary;
  const x = shared('x', labelled('Displacement', units.length));
  const y = shared('y', labelled('Force', units.force));
  const series = runs.flatMap(({ force, status }, run): Series[] => {
    const look = status === 'completed' ? 'line' : 'dashed';
    return force ? [{ ...force.series[0], run, colour: colours[run], look }] : [];
  });
  const dashed = series.some(({ look }) => look === 'dashed') ? ' Dashed runs did not complete.' : '';
  const note = `${counted(series.length, 'run')}.${dashed}`;
  return <Chart figure={{ title: 'Force curves', note, x, y, series }} size="tall" />;
}

export function Overlays(props: SweepProps): VNode | null {
  const { sweep, parameters, colours } = props;
  const { runs, plan, sample } = sweep;
  if (sample?.summary.stressAnalysis)
    return (
      <Section title="Colours">
        <ColourChoice parameters={parameters} />
      </Section>
    );
  if (!plan && !runs.some(({ force }) => force)) return null;
  const cracks = runs.flatMap(({ crack }, run): Series[] =>
    crack?.length ? [{ run, colour: colours[run], points: withGaps(crack) }] : [],
  );
  const note = plan?.view.outline.length ? `The outline is that of ${plan.name}.` : undefined;
  const paths = plan && crackFigure('Crack paths', plan.view, cracks, sample?.summary.units.length, note);
  return (
    <Section title="Force curves and crack paths">
      <ColourChoice parameters={parameters} />
      <div class={layoutOf(sweep)}>
        <ForceCurves {...props} />
        {paths && <Chart figure={paths} size="tall" />}
      </div>
    </Section>
  );
}

function PeakChart({ sweep, parameters, colours, parameter }: SweepProps & { parameter: Parameter }): VNode {
  const figure = peakFigure(parameter, sweep.runs, sweepPeak(sweep.runs, sweep.sample?.summary.units));
  const [{ points }] = figure.series;
  const shown = range(points.length).filter((run) => isFinitePoint(points[run]));
  const others = parameters.filter((other) => other !== parameter);
  const guides = groups(shown, (run) => others.map(({ places }) => places[run]).join())
    .map(([, family]) => family.map((run) => points[run]).sort((a, b) => a[0] - b[0]))
    .filter(({ length }) => length > 1);
  const series: Series[] = [
    { points: withGaps(guides), colour: '#aab2c0', look: 'guide' },
    ...shown.map((run): Series => ({ run, points: [points[run]], colour: colours[run], look: 'dots' })),
  ];
  return <Chart figure={{ ...figure, series }} heading={parameter.path} />;
}

export function Peaks(props: SweepProps): VNode | null {
  if (!props.sweep.runs.some(({ results }) => results)) return null;
  return (
    <Section title={`${sweepPeak(props.sweep.runs).name} against each parameter`}>
      <p class="note">A dot is a completed run. A line joins runs that differ only in that parameter.</p>
      <div class={layoutOf(props.sweep)}>
        {props.parameters.map((parameter) => (
          <PeakChart {...props} parameter={parameter} />
        ))}
      </div>
    </Section>
  );
}
