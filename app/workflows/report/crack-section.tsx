import { range } from 'd3-array';
import type { VNode } from 'preact';
import { CRACKED } from '../../../fem/model/resolution.ts';
import { rounded } from '../../base/wording.ts';
import { damageColour } from '../../pictures/damage-view.ts';
import { ColourBar, Figure, Section } from './blocks.tsx';
import { PlanChart } from './chart.tsx';
import { CrackPaths, planAxes } from './crack-paths.tsx';
import type { RunReport } from './gather-run.ts';

function Damage({ run }: { run: RunReport }): VNode | null {
  const { pictures, plan, saved, summary, isSlender } = run;
  if (pictures.captioned) return <img src={pictures.captioned} alt="Damage at the last step" />;
  if (!pictures.damage) return null;
  const { step, t } = saved.at(-1)!;
  const inside = plan.view.cut ? `, on the far walls and where it is ${CRACKED} inside` : '';
  return (
    <Figure title="Damage" note={`At step ${step}, t = ${rounded(t)}${inside}.`} wide={isSlender}>
      {plan.view.cut ? (
        <img src={pictures.damage} alt="Damage" />
      ) : (
        <PlanChart
          label="Damage"
          {...planAxes(plan.view, summary.units.length)}
          series={[{ colour: '#27324a', look: 'outline', lines: plan.outline }]}
          image={pictures.damage}
          wide={isSlender}
        />
      )}
      <ColourBar
        ends={['0, sound', '1, broken']}
        colours={range(11).map((k) => `rgb(${damageColour(k / 10).join()})`)}
      />
    </Figure>
  );
}

export function CrackSection({ run }: { run: RunReport }): VNode | null {
  const { pictures, plan, crack, summary, isSlender } = run;
  if (!crack && !pictures.captioned && pictures.frames.length === 0) return null;
  return (
    <Section title="Crack">
      <div class="figures">
        <Damage run={run} />
        {crack && (
          <CrackPaths
            title="Crack path"
            plan={plan}
            cracks={[{ colour: '#d92d3a', lines: crack }]}
            unit={summary.units.length}
            wide={isSlender}
          />
        )}
        {pictures.frames.length > 0 && (
          <Figure title="Growth" wide>
            <div class={isSlender ? 'frames slender' : 'frames'}>
              {pictures.frames.map(({ step, t, picture }) => (
                <div>
                  <img src={picture} alt={`Damage at step ${step}`} />
                  Step {step}, t = {rounded(t)}
                  {step === summary.peakAt?.step && ', peak force'}
                </div>
              ))}
            </div>
          </Figure>
        )}
      </div>
    </Section>
  );
}
