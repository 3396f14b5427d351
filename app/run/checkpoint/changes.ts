// Whether a case is still the one that a checkpoint was made from.
import type { KeyPath } from '../../../fem/model/errors.ts';
import type { Mesh } from '../../../meshes/mesh.ts';
import { InputError } from '../../base/errors.ts';
import { quote } from '../../base/suggest.ts';
import { counted } from '../../base/wording.ts';
import { caseChanges, describeChange } from '../../case/case-changes.ts';
import { settleLength } from '../../case/settle-length.ts';
import { wordsIn } from '../../case/expression-syntax.ts';
import { loadCase, type LoadedCase } from '../../case/load-case.ts';
import { timePoints } from '../../case/time-points.ts';
import { columnOf } from '../../results/step-table.ts';
import type { Checkpoint, Progress } from './checkpoint.ts';
import { meshFingerprint, type MeshFingerprint } from './mesh-fingerprint.ts';

type Fault = readonly [path: KeyPath, what: string];

const MAX_REPORTED = 5;
const TIME_ROUNDING = 1e-9;

/** The keys that are free to change, or that are compared in a way of their own. Any other decides the answers. */
const APART = [
  'version',
  'title',
  'units',
  'parameters',
  'mesh',
  'time',
  'stop',
  'coupling',
  'solver',
  'output',
];

/** What decides the answers, or the columns of history.csv. */
function modelOf({ values, parameters }: LoadedCase): object {
  const { mesh, coupling, output } = values;
  const physics = Object.fromEntries(Object.entries(values).filter(([key]) => !APART.includes(key)));
  const words = new Set<string>();
  JSON.stringify(physics, (_, value: unknown) => {
    if (typeof value === 'string') for (const word of wordsIn(value)) words.add(word);
    return value;
  });
  const { conditionNumber, crackTip, jRadius, probes, intensityFactors } = output;
  return {
    parameters: Object.fromEntries([...parameters].filter(([name]) => words.has(name))),
    // A file is known by its content, which its fingerprint stands for.
    mesh: { rectangle: mesh.rectangle, box: mesh.box, polygon: mesh.polygon, adapt: mesh.adapt ?? false },
    ...physics,
    control: { by: values.control?.by },
    coupling: { scheme: coupling.scheme },
    output: { conditionNumber, crackTip, jRadius, probes, intensityFactors },
  };
}

function meshChanges(before: MeshFingerprint, now: MeshFingerprint): Fault[] {
  const size = ({ nodes, cells }: MeshFingerprint): string =>
    `${counted(nodes, 'node')} and ${counted(cells, 'cell')}`;
  if (size(before) !== size(now))
    return [[['mesh'], `the mesh had ${size(before)}, and now has ${size(now)}`]];
  if (before.shape !== now.shape)
    return [[['mesh'], 'nodes of the mesh have moved, or its cells have changed']];
  const groups = new Map(now.groups);
  const changed = before.groups.filter(([name, hash]) => groups.get(name) !== hash);
  return changed.map(([name]) => [['mesh'], `the group ${quote(name)} of the mesh has changed`]);
}

function timeChanges({ values }: LoadedCase, { history }: Progress): Fault[] {
  if (!values.time) return [];
  const times = timePoints(values.time);
  const done = columnOf(history, 't');
  const step = done.findIndex((t, index) => !(Math.abs(times[index] - t) <= TIME_ROUNDING * t));
  if (step < 0) return [];
  const now = step < times.length ? `would now end at ${times[step]}` : 'is no longer in the case';
  return [[['time'], `step ${step + 1} ended at t = ${done[step]}, and ${now}; only later steps may change`]];
}

export async function assertUnchanged(
  checkpoint: Checkpoint,
  loaded: LoadedCase,
  mesh: Mesh,
  folder: string,
): Promise<void> {
  const { caseText, progress } = checkpoint;
  if (!progress) return;
  const before = await loadCase({ path: folder, text: caseText }, [], () => undefined);
  settleLength(before, mesh);
  const changes: Fault[] = [
    ...caseChanges(modelOf(before), modelOf(loaded)).map((change): Fault => [
      change.path,
      `this ${describeChange(change)}`,
    ]),
    ...timeChanges(loaded, progress),
    ...(checkpoint.mesh ? meshChanges(checkpoint.mesh, meshFingerprint(mesh)) : []),
  ];
  if (changes.length === 0) return;
  const lines = changes
    .slice(0, MAX_REPORTED)
    .map(([path, what]) => loaded.document.error(path, what).message);
  throw new InputError(
    `cannot resume ${folder}, since the model has changed.\n${lines.join('\n')}\n` +
      'Undo the change, or run the new model afresh: in another folder with --out, or in this one with --overwrite.',
  );
}
