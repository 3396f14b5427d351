import { ClipboardCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { FIELD_NAMES } from '../../../fem/model/fields.ts';
import type { CheckReport } from '../../base/api.ts';
import { describeOutlook } from '../../base/outlook-wording.ts';
import { unitOf } from '../../base/units.ts';
import { capitalised, counted, rounded, roundedRange, withUnit } from '../../base/wording.ts';
import { loadTerms } from '../../results/load-curve.ts';
import { describeStresses } from '../../results/peak-stresses.ts';
import { ACTIONS } from '../actions/actions.ts';
import { Block, Empty, Facts, Note, TONE_ICONS, Warnings, Working, type Tone } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { formatPlace } from '../controls/format.ts';
import { text } from '../state/case.ts';
import { ask, server } from '../state/connection.ts';
import { FaultNotes } from './fault-note.tsx';

function findings({
  provedDefinite,
  resolution,
  memory,
  warnings,
  units,
  unknowns,
  stressAnalysis,
}: CheckReport): [Tone, string, string][] {
  const coarse = warnings.some((warning) => warning.startsWith('the mesh is too coarse'));
  const { smallestCell, largestCell, length } = resolution;
  const sizes = roundedRange([smallestCell, largestCell], 2);
  const proved = FIELD_NAMES.every((system) => provedDefinite[system]);
  const megabytes = Number((memory.total / 2 ** 20).toPrecision(3)).toLocaleString('en');
  return [
    ['good', 'Supports', 'Every rigid motion is stopped'],
    [
      proved ? 'good' : 'info',
      'Positive definite (SPD)',
      proved
        ? `Proved${stressAnalysis ? '' : ' for both matrices,'} by Cholesky's factorisation`
        : 'Symmetric with a positive diagonal; too large for the exact proof',
    ],
    [
      coarse ? 'warning' : 'good',
      'Resolution',
      `Cells of ${sizes} ${units.length ?? ''}${stressAnalysis ? '' : ` for ℓ = ${withUnit(length, units.length)}`}`,
    ],
    [
      'good',
      'Memory',
      `About ${megabytes} MiB, for ${counted(unknowns.displacement + unknowns.damage, 'unknown')}`,
    ],
  ];
}

function Report({ report }: { report: CheckReport }): VNode {
  const { strength, effectiveGc, cellSizeRatio, onset, units, methods, spectrum, warnings } = report;
  const { firstStress, thermalOnset } = report;
  const terms = loadTerms(onset?.column, units);
  const estimates: [string, string][] = onset
    ? [
        [`${capitalised(terms.load.name)} at onset`, withUnit(onset.force, terms.load.unit)],
        [`${capitalised(terms.stroke.name)} at onset`, withUnit(onset.displacement, terms.stroke.unit)],
        ['Onset near', formatPlace(onset.point.map((each) => Number(each.toPrecision(3))))],
      ]
    : [];
  if (thermalOnset) estimates.unshift(['Change of temperature at onset', rounded(thermalOnset.change, 3)]);
  return (
    <>
      <Block>
        <Note
          tone="good"
          text={`Ready to run${warnings.length > 0 ? `, with ${counted(warnings.length, 'warning')}` : ''}`}
        />
        <Warnings warnings={warnings} />
        <ul class="findings">
          {findings(report).map(([tone, title, detail]) => {
            const Icon = TONE_ICONS[tone];
            return (
              <li class={tone}>
                <Icon size={17} aria-label={tone} />
                <b>{title}</b>
                <span>{detail}</span>
              </li>
            );
          })}
        </ul>
      </Block>
      <Block title="What your numbers imply">
        <Facts
          facts={
            firstStress
              ? describeStresses(firstStress, units, report.steps > 1).map(([name, value]) => [
                  `Largest ${name}`,
                  value,
                ])
              : [
                  ['Strength of a bar', `${roundedRange(strength)} ${unitOf('stress', units) ?? ''}`],
                  [
                    `Effective Gc, at h/ℓ = ${rounded(cellSizeRatio, 2)}`,
                    withUnit(Number(effectiveGc.toPrecision(3)), unitOf('toughness', units)),
                  ],
                  ...estimates,
                ]
          }
        />
        {describeOutlook(report.outlook, report).map(([name, text]) => (
          <p class="help">
            <b>{capitalised(name)}:</b> {text}
          </p>
        ))}
      </Block>
      <Block
        title="Solvers"
        aside={
          !spectrum && (
            <Button label="Find condition numbers" onClick={() => ask('check', { spectrum: true })} />
          )
        }
      >
        <Facts
          facts={FIELD_NAMES.filter((system) => report.unknowns[system] > 0).map((system) => [
            capitalised(system),
            [
              methods[system].method,
              methods[system].ordering,
              spectrum && `κ = ${rounded(spectrum[system].conditionNumber, 3)}`,
            ]
              .filter(Boolean)
              .join(', '),
          ])}
        />
      </Block>
    </>
  );
}

export function CheckPanel(): VNode {
  const check = server.check.value;
  if (!check) {
    return (
      <Empty
        icon={ClipboardCheck}
        title="Not checked yet"
        text="Tests the supports, the matrices, the mesh and the memory, and estimates the load at which a crack starts."
      >
        <Button label="Check the case" look="primary" onClick={ACTIONS.check} />
      </Empty>
    );
  }
  if (!check.outcome) {
    return (
      <div class="empty">
        <Working text="Checking…" />
        <Button label="Cancel" onClick={() => ask('cancel', { task: 'check' })} />
      </div>
    );
  }
  return (
    <>
      {check.text !== text.value && (
        <Block>
          <Note tone="info" text="The case has changed since this check.">
            <Button label="Check again" onClick={ACTIONS.check} />
          </Note>
        </Block>
      )}
      {check.value ? (
        <Report report={check.value} />
      ) : (
        <Block>
          <FaultNotes faults={check.faults} />
        </Block>
      )}
    </>
  );
}
