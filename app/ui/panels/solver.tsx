import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { FIELD_NAMES } from '../../../fem/model/fields.ts';
import type { FieldName } from '../../../fem/model/model.ts';
import { isRecord } from '../../base/data-tree.ts';
import { Block } from '../controls/blocks.tsx';
import { Tabs } from '../controls/tabs.tsx';
import { Field } from '../forms/field.tsx';
import { Fields } from '../forms/form.tsx';
import { keysAt, textAt, valueAt } from '../state/case.ts';
import { Matrix } from './solver-matrix.tsx';
import { Speed } from './solver-timings.tsx';

/** The options that come first for a method. All the others fold away. */
const MAIN_OPTIONS: Record<string, string[] | undefined> = {
  auto: ['ordering'],
  ic0: ['ordering'],
  'ic0-diagonal': ['ordering'],
  layered: ['domains', 'partition', 'coarse'],
};

const system = signal<FieldName>('displacement');

export function SolverPanel(): VNode {
  const path = ['solver', system.value];
  const methodPath = isRecord(valueAt(path)) ? [...path, 'method'] : path;
  const main = MAIN_OPTIONS[textAt(methodPath) ?? 'auto'] ?? [];
  return (
    <>
      <Block>
        <Tabs
          label="System"
          tabs={{ displacement: 'Displacement', damage: 'Damage' }}
          chosen={system.value}
          onChoose={(name) => (system.value = name)}
        />
        <Field path={methodPath} editsFor={(method) => [[path, method]]} />
        <Fields key={system.value} path={path} first={[...main, ...keysAt(path)]} except={['method']} />
        <Matrix system={system.value} />
      </Block>
      <Speed system={system.value} />
      <Block>
        <Fields path={['solver']} first={['tolerance']} except={FIELD_NAMES} />
      </Block>
    </>
  );
}
