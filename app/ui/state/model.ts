// What the page knows of the model from its last sound version.
import { computed } from '@preact/signals';
import { axesOf, type Axis } from '../../../fem/model/model.ts';
import { boundingBox } from '../../../meshes/geometry.ts';
import { compileExpression, type Expression } from '../../case/expression.ts';
import { buildTables } from '../../case/tables.ts';
import type { NamedGroup } from '../../server/protocol/app-state.ts';
import { server } from './connection.ts';

export const extent = computed(() => server.mesh.value && boundingBox(server.mesh.value.points));

export const axes = computed<readonly Axis[]>(() =>
  axesOf(server.drawing.value?.values.model.kinematics ?? '3d'),
);

export const endTime = computed(() => server.drawing.value?.values.time?.at(-1)?.to ?? 1);

export const groupNamed = (name: string | undefined): NamedGroup | undefined =>
  server.groups.value.find((group) => group.name === name) ??
  server.groups.value.find((group) => group.name.toLowerCase() === name?.toLowerCase());

/** Nothing, if it has a fault. Those are the engine's to report. */
export function compile(source: string | number | undefined, slack?: number): Expression | undefined {
  const drawing = server.drawing.value;
  if (!drawing || source === undefined) return undefined;
  try {
    const tables = buildTables(drawing.values.tables);
    return compileExpression(source, {
      parameters: new Map(drawing.parameters),
      tables,
      variables: ['x', 'y', 'z', 't'],
      slack,
    });
  } catch {
    return undefined;
  }
}

/** `stem-1`, or the next such name that no group has. */
export function freeName(stem: string, taken: string[]): string {
  for (let number = 1; ; number++) {
    const name = `${stem}-${number}`;
    if (!taken.includes(name) && !groupNamed(name)) return name;
  }
}
