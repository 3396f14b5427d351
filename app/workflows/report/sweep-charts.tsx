import { groups, range } from 'd3-array';
import type { VNode } from 'preact';
import { counted, labelled } from '../../base/wording.ts';
import type { XY } from '../../results/load-curve.ts';
import { spansDecades } from './axes.ts';
import { ColourBar, Figure, Section, Swatches } from './blocks.tsx';
import { Chart, type Series } from './chart.tsx';
import { CrackPaths } from './crack-paths.tsx';
import type { SweepReport } from './gather-sweep.ts';
import type { Parameter } from './parameters.ts';
import { quantities } from './quantities.ts';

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
  const curves = runs.flatMap(({ curve }) => curve ?? []);
  if (curves.length === 0) return null;
  const shared = (key: 'xLabel' | 'yLabel', plain: string): string =>
    curves.every((curve) => curve[key] === curves[0][key]) ? curves[0][key] : plain;
  const { length, force } = sample!.summary.units;
  const series = runs.flatMap(({ curve, status }, run): Series[] =>
    curve
      ? [
          {
            run,
            colour: colours[run],
            lines: [curve.points],
            look: status === 'completed' ? undefined : 'unfinished',
          },
        ]
      : [],
  );
  const dashed = series.some(({ look }) => look) ? ' Dashed runs did not complete.' : '';
  return (
    <Figure title="Force curves" note={`${counted(series.length, 'run')}.${dashed}`}>
      <Chart
        label="Force curves"
        x={{ label: shared('xLabel', labelled('Displacement', length)), scale: 'from-zero' }}
        y={{ label: shared('yLabel', labelled('Force', force)), scale: 'from-zero' }}
        series={series}
        size={[400, 340]}
      />
    </Figure>
  );
}

export function Overlays(props: SweepProps): VNode | null {
  const { sweep, parameters, colours } = props;
  const { runs, plan, sample } = sweep;
  if (!plan && !runs.some(({ curve }) => curve)) return null;
  const cracks = runs.flatMap(({ crack }, run): Series[] =>
    crack?.length ? [{ run, colour: colours[run], lines: crack }] : [],
  );
  return (
    <Section title="Force curves and crack paths">
      <ColourChoice parameters={parameters} />
      <div class={layoutOf(sweep)}>
        <ForceCurves {...props} />
        {plan && (
          <CrackPaths
            title="Crack paths"
            note={plan.outline.length > 0 ? `The outline is that of ${plan.name}.` : undefined}
            plan={plan}
            cracks={cracks}
            unit={sample?.summary.units.length}
          />
        )}
      </div>
    </Section>
  );
}

function PeakChart({ sweep, parameters, colours, parameter }: SweepProps & { parameter: Parameter }): VNode {
  const { runs, sample } = sweep;
  const shown = range(runs.length).filter(
    (run) => runs[run].results && Number.isFinite(parameter.places[run]),
  );
  const { name, unit } = quantities(sample?.summary).peak_force;
  const pointOf = (run: number): XY => [parameter.places[run], runs[run].results!.peak_force];
  const others = parameters.filter((other) => other !== parameter);
  const guides = groups(shown, (run) => others.map(({ places }) => places[run]).join())
    .map(([, family]) => family.map(pointOf).sort((a, b) => a[0] - b[0]))
    .filter(({ length }) => length > 1);
  const isLog = spansDecades(shown.map((run) => pointOf(run)[1]));
  return (
    <Figure title={parameter.path}>
      <Chart
        label={`${name} against ${parameter.path}`}
        x={parameter.axis}
        y={{
          label: labelled(name, unit),
          scale: isLog ? 'logarithmic' : undefined,
        }}
        series={[
          { colour: '#aab2c0', look: 'guide', lines: guides },
          ...shown.map((run) => ({ run, colour: colours[run], dots: [{ point: pointOf(run) }] })),
        ]}
      />
    </Figure>
  );
}

export function Peaks(props: SweepProps): VNode | null {
  if (!props.sweep.runs.some(({ results }) => results)) return null;
  return (
    <Section title={`${quantities(props.sweep.sample?.summary).peak_force.name} against each parameter`}>
      <p class="note">A dot is a completed run. A line joins runs that differ only in that parameter.</p>
      <div class={layoutOf(props.sweep)}>
        {props.parameters.map((parameter) => (
          <PeakChart {...props} parameter={parameter} />
        ))}
      </div>
    </Section>
  );
}
