import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { FIELD_NAMES } from '../../../fem/model/fields.ts';
import type { FieldName } from '../../../fem/model/model.ts';
import { isRecord } from '../../base/data-tree.ts';
import { Block } from '../controls/blocks.tsx';
import { Tabs } from '../controls/tabs.tsx';
import { Field } from '../forms/field.tsx';
import { Fields } from '../forms/form.tsx';
import { isStressAnalysis, keysAt, textAt, valueAt } from '../state/case.ts';
import { Matrix } from './solver-matrix.tsx';
import { Speed } from './solver-timings.tsx';

/** The options that come first for a method. All the others fold away. */
const MAIN_OPTIONS: Record<string, string[] | undefined> = {
  auto: ['ordering'],
  ic0: ['ordering'],
  'ic0-diagonal': ['ordering'],
  layered: ['domains', 'partition', 'coarse'],
};

const chosen = signal<FieldName>('displacement');

export function SolverPanel(): VNode {
  const system = isStressAnalysis.value ? 'displacement' : chosen.value;
  const path = ['solver', system];
  const methodPath = isRecord(valueAt(path)) ? [...path, 'method'] : path;
  const main = MAIN_OPTIONS[textAt(methodPath) ?? 'auto'] ?? [];
  return (
    <>
      <Block>
        {!isStressAnalysis.value && (
          <Tabs
            label="System"
            tabs={{ displacement: 'Displacement', damage: 'Damage' }}
            chosen={system}
            onChoose={(name) => (chosen.value = name)}
          />
        )}
        <Field path={methodPath} editsFor={(method) => [[path, method]]} />
        <Fields key={system} path={path} first={[...main, ...keysAt(path)]} except={['method']} />
        <Matrix system={system} />
      </Block>
      <Speed system={system} />
      <Block>
        <Fields path={['solver']} first={['tolerance']} except={FIELD_NAMES} />
      </Block>
    </>
  );
}
