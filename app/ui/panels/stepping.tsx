// The steps of a run: in time, or under control.
import type { VNode } from 'preact';
import { CRACK_SIZE } from '../../../fem/model/control.ts';
import { counted } from '../../base/wording.ts';
import type { Edit } from '../../case/edit-case.ts';
import { Block } from '../controls/blocks.tsx';
import { roundUp } from '../controls/format.ts';
import { Tabs } from '../controls/tabs.tsx';
import { Field } from '../forms/field.tsx';
import { Fields, List } from '../forms/form.tsx';
import { faultAt, FaultText } from '../forms/row.tsx';
import { edit, isStressAnalysis, keysAt, valueAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { extent } from '../state/model.ts';

const WAYS = { time: 'Given times', control: 'Follow the curve' };

/** Either key takes the other's place. The first control is for a crack across the part. */
function choose(way: keyof typeof WAYS): void {
  if (valueAt([way]) !== undefined) return;
  const until = roundUp((extent.value?.size ?? 1) ** ((server.mesh.value?.dimension ?? 2) - 1));
  const [time, control]: Edit[1][] =
    way === 'time' ? [[{ to: 1, step: 0.01 }]] : [undefined, { by: CRACK_SIZE, step: until / 200, until }];
  edit([
    [['time'], time],
    [['control'], control],
  ]);
}

function ControlFields(): VNode {
  const gauges = keysAt(['output', 'probes']).filter((name) =>
    valueAt(['output', 'probes', name, 'between']),
  );
  return (
    <>
      <p class="help">
        The solver finds t, the factor on the loads, so that the crack or a gauge grows by each step. The
        force and the displacement may then both fall. Loads must be linear in t.
      </p>
      <FaultText message={faultAt(['control'])} />
      <Field
        path={['control', 'by']}
        options={[
          [CRACK_SIZE, 'Crack size'],
          ...gauges.map((name): [string, string] => [name, `Opening of ${name}`]),
        ]}
      />
      <Fields path={['control']} first={['step', 'until']} except={['by']} />
    </>
  );
}

export function SteppingBlock(): VNode {
  const steps = server.drawing.value?.steps;
  const way = valueAt(['control']) === undefined ? 'time' : 'control';
  return (
    <Block title="Time" aside={steps !== undefined && <small>{counted(steps, 'step')}</small>}>
      {(way === 'control' || !isStressAnalysis.value) && (
        <Tabs label="How the steps are taken" tabs={WAYS} chosen={way} onChoose={choose} />
      )}
      {way === 'control' ? (
        <ControlFields />
      ) : (
        <>
          <p class="help">
            Loads are functions of t, which runs from 0.{' '}
            {isStressAnalysis.value
              ? 'With no span, there is one step, to t = 1.'
              : 'Take small steps where the crack grows.'}
          </p>
          <FaultText message={faultAt(['time'])} />
          <List path={['time']} />
        </>
      )}
      {!isStressAnalysis.value && (
        <Fields
          path={['stop']}
          first={['forceFraction', 'atFailure']}
          except={way === 'control' ? ['atFailure'] : []}
        />
      )}
    </Block>
  );
}
