import type { VNode } from 'preact';
import { unitOf } from '../../base/units.ts';
import { capitalised, withUnit } from '../../base/wording.ts';
import { describeStresses } from '../../results/peak-stresses.ts';
import { Facts, Section } from './blocks.tsx';
import { FieldPicture } from './crack-section.tsx';
import type { RunReport } from './gather-run.ts';

export function StressSection({ run }: { run: RunReport }): VNode | null {
  const { peakStress, units, steps } = run.summary;
  if (!peakStress) return null;
  const facts = describeStresses(peakStress, units, steps > 1).map(([name, value]): [string, string] => [
    capitalised(name),
    value,
  ]);
  const j = run.rows.at(-1)?.j_integral ?? NaN;
  if (Number.isFinite(j)) facts.push(['J at the last step', withUnit(j, unitOf('toughness', units))]);
  return (
    <Section title="Stress">
      <div class="figures">
        <FieldPicture run={run} />
        <Facts title="Largest values" facts={facts} />
      </div>
    </Section>
  );
}
