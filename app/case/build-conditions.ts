// A case's supports, loads and rigid groups, on a mesh.
import {
  AXES,
  axesOf,
  CONDITION_KINDS,
  type Axis,
  type Condition,
  type Model,
  type RigidGroup,
} from '../../fem/model/model.ts';
import { supportNormals } from '../../fem/space/normals.ts';
import { facetsOf } from '../../meshes/groups.ts';
import {
  cellCount,
  CellListBuilder,
  nodeCount,
  type Group,
  type Mesh,
  type Point,
} from '../../meshes/mesh.ts';
import { dot } from '../../meshes/points.ts';
import { field, SPACE } from './compile-field.ts';
import { findGroup } from './groups.ts';
import type { LoadedCase } from './load-case.ts';
import { refuse } from './refuse.ts';
import type { Case } from './schema.ts';

type Boundary = Case['boundaries'][number];

/** The name under which the weight is reported. */
const GRAVITY = 'gravity';
/** In 1 − cos. */
const SQUARE = 1e-12;
const TURNS: Record<Model['kinematics'], readonly Axis[]> = {
  'anti-plane': [],
  axisymmetric: [],
  'plane-strain': ['z'],
  'plane-stress': ['z'],
  '3d': AXES,
};

/** Entries on one group make one body. */
function buildRigidGroups({ values }: LoadedCase, mesh: Mesh): RigidGroup[] {
  const bodies = new Map<Group, RigidGroup>();
  values.boundaries.forEach(({ group: name, rigid, center }, index) => {
    const path = ['boundaries', index];
    refuse(
      center !== undefined && !rigid,
      [...path, 'center'],
      'only a rigid group has a centre. Add rigid: true, or remove this key',
    );
    if (!rigid) return;
    refuse(
      center !== undefined && center.length !== mesh.dimension,
      [...path, 'center'],
      `give ${mesh.dimension} coordinates`,
    );
    const centre = center && ([center[0], center[1], center[2] ?? 0] as Point);
    const group = findGroup(mesh, [...path, 'group'], name, 'nodes');
    const earlier = bodies.get(group);
    refuse(
      Boolean(centre && earlier?.centre && `${centre}` !== `${earlier.centre}`),
      [...path, 'center'],
      `an earlier entry gives "${name}" another centre. Give it one`,
    );
    bodies.set(group, {
      path: [...path, 'rigid'],
      name: earlier?.name ?? name,
      group,
      centre: centre ?? earlier?.centre,
    });
  });
  return [...bodies.values()];
}

/** What an entry gives: the kind, the axis, the key under the entry, and the value. */
function componentsOf(
  entry: Boundary,
  axes: readonly Axis[],
): [Condition['kind'], Axis, string[], string | number][] {
  type Given = ReturnType<typeof componentsOf>;
  const everyAxis = (kind: 'pressure' | 'normal', keys: string[], source?: string | number): Given =>
    source === undefined ? [] : axes.map((axis) => [kind, axis, keys, source]);
  return [
    ...CONDITION_KINDS.flatMap((kind): Given =>
      kind === 'pressure'
        ? everyAxis(kind, [kind], entry.pressure)
        : AXES.flatMap((axis): Given =>
            entry[kind]?.[axis] === undefined ? [] : [[kind, axis, [kind, axis], entry[kind][axis]]],
          ),
    ),
    ...everyAxis('normal', ['displacement', 'normal'], entry.displacement?.normal),
  ];
}

function conditionsOf(loaded: LoadedCase, mesh: Mesh, index: number, rigidGroups: RigidGroup[]): Condition[] {
  const [entry, { kinematics }] = [loaded.values.boundaries[index], loaded.values.model];
  const group = findGroup(mesh, ['boundaries', index, 'group'], entry.group, 'nodes');
  const body = rigidGroups.find((each) => each.group === group);
  const conditions = componentsOf(entry, axesOf(kinematics)).map(([kind, axis, keys, source]): Condition => {
    const path = ['boundaries', index, ...keys];
    const turns = kind === 'rotation' || kind === 'moment';
    const axes = turns ? TURNS[kinematics] : axesOf(kinematics);
    refuse(turns && !body, path, `only a rigid group has a ${kind}. Add rigid: true`);
    refuse(
      !axes.includes(axis),
      path,
      `${kinematics} has no ${turns ? 'rotation about' : 'component'} ${axis}. ${axes.length > 0 ? `Use ${axes.join(' or ')}` : 'Use 3d'}`,
    );
    refuse(
      kind === 'normal' && kinematics === 'anti-plane',
      path,
      'the normal lies in the plane, where anti-plane shear has no displacement. Use z',
    );
    refuse(
      kind === 'normal' && body !== undefined,
      path,
      'a rigid group has one motion, and no normal. Prescribe x, y or z',
    );
    const rigid = turns || kind === 'displacement' || kind === 'force' ? body : undefined;
    refuse(
      rigid !== undefined && kinematics === 'axisymmetric' && axis === 'x' && Number(source) !== 0,
      path,
      'a rigid ring keeps its radius. Use y, or remove rigid',
    );
    const value = field(loaded, path, source, kind === 'spring' ? [] : rigid ? ['t'] : [...SPACE, 't']);
    refuse(
      kind === 'spring' && !(value.at(0, 0, 0, 0) > 0),
      path,
      "a spring's stiffness must be above 0. For none, remove this key",
    );
    return { kind, groupName: body?.name ?? entry.group, group, axis, value, rigid };
  });
  refuse(
    conditions.length === 0 && entry.damage === undefined && !entry.rigid,
    ['boundaries', index],
    `this entry does nothing. Give it a ${CONDITION_KINDS.join(' or a ')}, or damage: 0, or rigid: true`,
  );
  return conditions;
}

/** On a face that is square to an axis, a support along the normal is a plain roller. So it can be a plane of symmetry, with a crack's tip at its end. */
function alongAxes(mesh: Mesh, condition: Condition): Condition[] {
  const { axis, group, value } = condition;
  const normals = supportNormals(mesh, condition);
  const [[, first]] = normals;
  const isFlat = normals.every(([, normal]) => dot(normal, first) > 1 - SQUARE);
  if (!isFlat || !first.some((part) => Math.abs(part) > 1 - SQUARE)) return [condition];
  const sign = Math.round(first[AXES.indexOf(axis)]);
  const nodes = Int32Array.from(normals, ([node]) => node).sort();
  const face =
    nodes.length === group.nodes.length
      ? group
      : { nodes, cells: new Int32Array(0), facets: facetsOf(mesh, group) };
  return sign
    ? [
        {
          ...condition,
          kind: 'displacement',
          group: face,
          value: { ...value, at: (...place) => sign * value.at(...place) },
        },
      ]
    : [];
}

/** The history would show only the sum of a spring's force and another on its group, so then the spring gets a name of its own. */
const sharesColumn = ({ kind, groupName, axis }: Condition, all: Condition[]): boolean =>
  kind === 'spring' &&
  all.some((other) => other.kind !== 'spring' && other.groupName === groupName && other.axis === axis);

function weightOf(loaded: LoadedCase, mesh: Mesh): Condition[] {
  const { gravity, model, boundaries } = loaded.values;
  if (!gravity) return [];
  const clash = boundaries.findIndex(({ group }) => group === GRAVITY);
  refuse(
    clash >= 0,
    ['boundaries', clash, 'group'],
    'the history reports the weight under this name. Rename the group',
  );
  const [nodes, cells] = [nodeCount(mesh), cellCount(mesh)].map((count) =>
    new Int32Array(count).map((_, each) => each),
  );
  const group = { nodes, cells, facets: new CellListBuilder().build() };
  const axes = axesOf(model.kinematics);
  return AXES.filter((axis) => gravity[axis] !== undefined).map((axis) => {
    refuse(
      !axes.includes(axis),
      ['gravity', axis],
      `${model.kinematics} has no component ${axis}. Use ${axes.join(' or ')}`,
    );
    return {
      kind: 'gravity',
      groupName: GRAVITY,
      group,
      axis,
      value: field(loaded, ['gravity', axis], gravity[axis]!, [...SPACE, 't']),
    };
  });
}

export function buildConditions(loaded: LoadedCase, mesh: Mesh): Pick<Model, 'conditions' | 'rigidGroups'> {
  const rigidGroups = buildRigidGroups(loaded, mesh);
  const own = loaded.values.boundaries
    .flatMap((_, index) => conditionsOf(loaded, mesh, index, rigidGroups))
    .flatMap((condition) => (condition.kind === 'normal' ? alongAxes(mesh, condition) : [condition]))
    .map((condition, _, all) =>
      sharesColumn(condition, all) ? { ...condition, groupName: `${condition.groupName}-spring` } : condition,
    );
  return { conditions: [...own, ...weightOf(loaded, mesh)], rigidGroups };
}
