import { range } from 'd3-array';
import type { VNode } from 'preact';
import { CRACKED } from '../../../fem/model/resolution.ts';
import { unitOf } from '../../base/units.ts';
import { labelled, rounded } from '../../base/wording.ts';
import { damageColour } from '../../pictures/damage-view.ts';
import { withGaps } from '../../pictures/figure.ts';
import { planFigure } from '../../pictures/plan-figure.ts';
import { quantities } from '../../results/quantities.ts';
import { Captioned, ColourBar, Section } from './blocks.tsx';
import { Chart, crackFigure } from './chart.tsx';
import type { RunReport } from './gather-run.ts';

/** The damage, or the stress of a stress analysis. */
export function FieldPicture({ run }: { run: RunReport }): VNode | null {
  const { pictures, plan, saved, summary, isSlender } = run;
  const { fullScale } = pictures;
  const title = summary.stressAnalysis
    ? labelled('Von Mises stress', unitOf('stress', summary.units))
    : 'Damage';
  if (pictures.captioned) return <img src={pictures.captioned} alt={`${title} at the last step`} />;
  if (!pictures.damage) return null;
  const { step, t } = saved.at(-1)!;
  const inside =
    plan.cut && !summary.stressAnalysis ? `, on the far walls and where it is ${CRACKED} inside` : '';
  const note = `At step ${step}, t = ${rounded(t)}${inside}.`;
  const colours = range(11).map((k) => `rgb(${damageColour(k / 10).join()})`);
  const bar = (
    <ColourBar
      ends={fullScale === undefined ? ['0, sound', '1, broken'] : ['0', rounded(fullScale)]}
      colours={colours}
    />
  );
  const figure = { ...planFigure(title, plan, [], summary.units.length), note, image: pictures.damage };
  return plan.cut ? (
    <Captioned title={title} note={note}>
      <img src={pictures.damage} alt={title} />
      {bar}
    </Captioned>
  ) : (
    <Chart figure={figure} size={isSlender ? 'wide' : 'tall'}>
      {bar}
    </Chart>
  );
}

export function CrackSection({ run }: { run: RunReport }): VNode | null {
  const { pictures, plan, crack, summary, isSlender } = run;
  if (!crack && !pictures.captioned && pictures.frames.length === 0) return null;
  const path = { points: withGaps(crack ?? []), colour: 'crack' };
  const peak = quantities(summary).peak_force.name.toLowerCase();
  return (
    <Section title="Crack">
      <div class="figures">
        <FieldPicture run={run} />
        {crack && (
          <Chart
            figure={crackFigure('Crack path', plan, [path], summary.units.length)}
            size={isSlender ? 'wide' : 'tall'}
          />
        )}
        {pictures.frames.length > 0 && (
          <Captioned title="Growth" wide>
            <div class={isSlender ? 'frames slender' : 'frames'}>
              {pictures.frames.map(({ step, t, picture }) => (
                <div>
                  <img src={picture} alt={`Damage at step ${step}`} />
                  Step {step}, t = {rounded(t)}
                  {step === summary.peakAt?.step && `, ${peak}`}
                </div>
              ))}
            </div>
          </Captioned>
        )}
      </div>
    </Section>
  );
}
