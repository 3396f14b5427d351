// Supports and loads that do not do what was meant.
import { boundingBox } from '../../meshes/geometry.ts';
import { nodeCount, pointAt } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { AXIS_ROUNDING } from '../space/boundary-conditions.ts';
import { axesOf, type Axis, type Condition, type Model } from '../model/model.ts';
import type { Check } from './check.ts';
import { placeOf } from './figures.ts';

/** Two prescribed values differ if they do by this part of the larger. */
const DIFFERENT = 1e-6;
/** At a shared node they clash if they differ by this part of the largest in either group. */
const CLASH = 0.1;

const keyOf = ({ value }: Condition): string => value.path.join('.');

/** For each node, the support that holds it along an axis: the last that names it. */
function holdersAlong({ mesh, conditions }: Model, axis: Axis): (Condition | undefined)[] {
  const holders = new Array<Condition | undefined>(nodeCount(mesh)).fill(undefined);
  for (const condition of conditions) {
    if (condition.kind !== 'displacement' || condition.axis !== axis) continue;
    for (const node of condition.group.nodes) holders[node] = condition;
  }
  return holders;
}

/** At the start, the middle and the end of the run. */
const valuesOf = ({ mesh, times }: Model, { value }: Condition, node: number): number[] =>
  [times[0], times[times.length >> 1], times.at(-1)!].map((t) => value.at(...pointAt(mesh, node), t));

type Holders = Map<Axis, (Condition | undefined)[]>;

/** Two groups that meet at a node and move apart tear the cells there. One that lies within the other is meant to override it. */
function warnOfClash(model: Model, holders: Holders, warn: Warn): void {
  for (const condition of model.conditions) {
    const { kind, group, groupName, axis } = condition;
    const holder = holders.get(axis)!;
    const taken = kind === 'displacement' ? group.nodes.filter((node) => holder[node] !== condition) : [];
    if (taken.length === 0 || taken.length === group.nodes.length) continue;
    const members = new Set(group.nodes);
    const overriding = new Set(
      [...new Set(Array.from(taken, (node) => holder[node]!))].filter((other) =>
        other.group.nodes.every((node) => members.has(node)),
      ),
    );
    const sizeOf = (each: Condition): number =>
      Math.max(
        ...[0, 0.5, 1]
          .flatMap((part) =>
            valuesOf(model, each, each.group.nodes[Math.floor(part * (each.group.nodes.length - 1))]),
          )
          .map(Math.abs),
      );
    const node = taken.find((each) => {
      const other = holder[each]!;
      if (overriding.has(other)) return false;
      const [own, theirs] = [valuesOf(model, condition, each), valuesOf(model, other, each)];
      const gap = Math.max(...own.map((value, at) => Math.abs(value - theirs[at])));
      return gap > 0 && gap > CLASH * Math.max(sizeOf(condition), sizeOf(other));
    });
    if (node === undefined) continue;
    return warn(
      `${keyOf(condition)}, on "${groupName}", and ${keyOf(holder[node]!)}, on "${holder[node]!.groupName}", give the node at ` +
        `${placeOf(model.mesh, node)} different values. The later holds, so the displacement jumps within one cell, ` +
        'and the forces are too large and depend on the mesh. Keep the groups apart, as with y > 0 and y < 0, or free that component in one',
    );
  }
}

function warnOfIdle(model: Model, holders: Holders, warn: Warn): void {
  const { mesh, conditions } = model;
  const valuesAt = (condition: Condition, node: number): number[] => valuesOf(model, condition, node);
  const differ = (a: number[], b: number[]): boolean =>
    a.some((value, at) => Math.abs(value - b[at]) > DIFFERENT * Math.max(Math.abs(value), Math.abs(b[at])));

  for (const condition of conditions) {
    const { kind, group, groupName, axis } = condition;
    if (['rotation', 'moment', 'normal', 'spring', 'gravity'].includes(kind)) continue;
    // A pressure has a condition for each axis, and is idle only if all of them are.
    if (kind === 'pressure' && axis !== 'x') continue;
    const along = kind === 'pressure' ? [...holders.values()] : [holders.get(axis)!];
    if (!along.every((holder) => group.nodes.every((node) => holder[node] && holder[node] !== condition)))
      continue;
    const [holder] = along;
    const node = group.nodes.find((each) =>
      differ(valuesAt(condition, each), kind === 'displacement' ? valuesAt(holder[each]!, each) : [0, 0, 0]),
    );
    if (node === undefined) continue;
    const other = `${keyOf(holder[node]!)}, on "${holder[node]!.groupName}"`;
    warn(
      kind === 'displacement'
        ? `${keyOf(condition)} does nothing: later entries prescribe every node of "${groupName}" otherwise, such as ${other}, at ` +
            `${placeOf(mesh, node)}. Entries do not add up or act in turn; write one expression of t, or a table`
        : `${keyOf(condition)} strains nothing: every node of "${groupName}" has a prescribed displacement there (${other}), ` +
            'so the load goes straight into the support. Remove one of the two',
    );
  }
}

/** In axisymmetry, facets on the axis have no area. */
function warnOfLoadsOnAxis({ kinematics, mesh, conditions }: Model, warn: Warn): void {
  if (kinematics !== 'axisymmetric') return;
  const slack = AXIS_ROUNDING * boundingBox(mesh.points).size;
  const idle = conditions.find(
    ({ kind, group }) =>
      (kind === 'pressure' || kind === 'traction') &&
      group.nodes.every((node) => mesh.points[3 * node] <= slack),
  );
  if (!idle) return;
  warn(
    `${keyOf(idle)} strains nothing: "${idle.groupName}" lies on the axis, where it has no area. ` +
      'In axisymmetry x is the radius, so the mesh of a tube begins at its inner radius',
  );
}

export function conditionCheck(warn: Warn): Check {
  // A run of the first release, resumed at its end, does not know its largest force.
  let stepped = false;
  return {
    ofModel(model) {
      const holders = new Map(axesOf(model.kinematics).map((axis) => [axis, holdersAlong(model, axis)]));
      warnOfIdle(model, holders, warn);
      warnOfClash(model, holders, warn);
      warnOfLoadsOnAxis(model, warn);
    },
    afterStep: () => void (stepped = true),
    atEnd({ displacement, fields }) {
      if (!stepped || displacement.forces.largest > 0 || fields.displacement.every((value) => value === 0))
        return;
      warn(
        'no force arises: the supports move the part as a rigid body, and nothing resists that. ' +
          'Hold it at another place, along the direction in which it is moved',
      );
    },
  };
}
