// The panels that are little more than a part of the schema.
import { Zap } from 'lucide-preact';
import type { VNode } from 'preact';
import { METRES, NEWTONS } from '../../base/units.ts';
import type { Edit } from '../../case/edit-case.ts';
import { Block, Empty } from '../controls/blocks.tsx';
import { Button } from '../controls/button.tsx';
import { Card } from '../forms/card.tsx';
import { Field } from '../forms/field.tsx';
import { Fields, List, Named } from '../forms/form.tsx';
import { faultAt, FaultText } from '../forms/row.tsx';
import { isCohesive, isStressAnalysis, isThermal, keysAt, listAt, textAt } from '../state/case.ts';
import { server } from '../state/connection.ts';
import { colours } from '../state/theme.ts';
import { chooseTool } from '../viewport/tools.ts';
import { BoundariesPanel } from './boundaries.tsx';
import { ProbesBlock } from './probes.tsx';
import { SteppingBlock } from './stepping.tsx';

export function GeneralPanel(): VNode {
  return (
    <>
      <Block>
        <Field path={['title']} />
        <Field path={['units', 'length']} suggestions={Object.keys(METRES)} />
        <Field path={['units', 'force']} suggestions={Object.keys(NEWTONS)} />
        <p class="help">
          Units are labels: changing one converts none of your numbers. A CAD file is scaled to the length
          unit.
        </p>
      </Block>
      <Block title="Parameters">
        <p class="help">Names that any field can use, as in 2*width. A sweep can vary them.</p>
        <Named path={['parameters']} />
      </Block>
      <Block title="Tables">
        <p class="help">Load histories: points joined by straight lines. Use one in a load as name(t).</p>
        <Named path={['tables']} />
      </Block>
    </>
  );
}

/** Keys that a choice rules out go with it, so that it does not leave a fault behind. */
function choosing(key: string, stale: (value: unknown) => (string | number)[][]): (value: unknown) => Edit[] {
  return (value) => [[['model', key], value], ...stale(value).map((path): Edit => [path, undefined])];
}

const OF_CRACK_LAWS = [
  'length',
  'correctToughness',
  'gammaStar',
  'softening',
  'hybrid',
  'irreversibility',
  'sharpTips',
  'viscosity',
  'residualStiffness',
];

export function PhysicsPanel(): VNode {
  const is = (key: string, ...names: string[]): boolean =>
    names.includes(textAt(['model', key])?.toLowerCase() ?? '');
  const applies = {
    thickness: !is('kinematics', '3d', 'axisymmetric'),
    softening: isCohesive.value,
    gammaStar: is('split', 'star-convex'),
  };
  const idle = Object.entries(applies).flatMap(([key, does]) =>
    does || keysAt(['model']).includes(key) ? [] : [key],
  );
  if (isStressAnalysis.value) idle.push(...OF_CRACK_LAWS);
  const strengths = listAt(['materials']).map((_, index) => ['materials', index, 'strength']);
  return (
    <Block>
      <FaultText message={faultAt(['model'])} />
      <Field
        path={['model', 'kinematics']}
        editsFor={choosing('kinematics', (kind) =>
          kind === '3d' || kind === 'axisymmetric' ? [['model', 'thickness']] : [],
        )}
      />
      <Field
        path={['model', 'damage']}
        editsFor={choosing('damage', (law) =>
          law === 'PF-CZM' ? [] : [['model', 'softening'], ...(is('length', 'auto') ? [] : strengths)],
        )}
      />
      {!isStressAnalysis.value && (
        <Field
          path={['model', 'split']}
          editsFor={choosing('split', (split) => (split === 'star-convex' ? [] : [['model', 'gammaStar']]))}
        />
      )}
      <Fields
        path={['model']}
        first={['gammaStar', 'softening', 'length', 'thickness']}
        except={['kinematics', 'damage', 'split', 'referenceTemperature', ...idle]}
      />
    </Block>
  );
}

export function LoadsPanel(): VNode {
  return (
    <>
      <BoundariesPanel />
      {textAt(['model', 'kinematics']) !== 'anti-plane' || isThermal.value ? (
        <Block title="Thermal load">
          <Field path={['temperature']} />
          {isThermal.value && <Field path={['model', 'referenceTemperature']} />}
        </Block>
      ) : null}
    </>
  );
}

export function CracksPanel(): VNode {
  const cracks = listAt(['cracks']);
  if (isStressAnalysis.value && cracks.length === 0 && !textAt(['initialDamage']))
    return (
      <Empty
        icon={Zap}
        title="A stress analysis grows no cracks"
        text="Choose a crack law under Model, or give the geometry a slit and record its J-integral."
      />
    );
  const draw = (
    <Button
      label="Draw a crack"
      icon={Zap}
      look={cracks.length > 0 ? 'outlined' : 'primary'}
      disabled={!server.mesh.value}
      onClick={() => chooseTool('crack')}
    />
  );
  return (
    <>
      {cracks.length === 0 ? (
        <Empty
          icon={Zap}
          title="No cracks drawn"
          text="A crack starts by itself where the stress is highest. Draw one to give it a place to grow from."
          children={draw}
        />
      ) : (
        <Block>
          {draw}
          <FaultText message={faultAt(['cracks'])} />
          {cracks.map((_, index) => (
            <Card
              key={index}
              path={['cracks', index]}
              title={`Crack ${index + 1}`}
              colour={colours.value.crack}
            >
              <FaultText message={faultAt(['cracks', index, 'points'])} />
              <List path={['cracks', index, 'points']} />
            </Card>
          ))}
        </Block>
      )}
      <Block>
        <Field path={['initialDamage']} />
      </Block>
    </>
  );
}

export function StepsPanel(): VNode {
  return (
    <>
      <SteppingBlock />
      {!isStressAnalysis.value && (
        <Block title="Coupling">
          <Fields path={['coupling']} first={['scheme', 'tolerance']} />
        </Block>
      )}
      <Block title="Output">
        <Fields
          path={['output']}
          first={['every', 'conditionNumber', 'intensityFactors']}
          except={['probes', ...(isStressAnalysis.value ? ['crackPath'] : [])]}
        />
      </Block>
      <ProbesBlock />
    </>
  );
}
