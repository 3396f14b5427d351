// What the supports and the loads apply to the body, group by group, and how well that balances.
import { boundingBox } from '../../meshes/geometry.ts';
import type { Point } from '../../meshes/mesh.ts';
import { centroid } from '../../meshes/points.ts';
import type { NodalForces } from '../space/boundary-conditions.ts';
import { AXES, axesOf, type Axis, type Model } from '../model/model.ts';
import { addForce, GroupFrame, MOMENTS, noResultant, NORMAL, type Resultant } from './group-frame.ts';

/** A force or a moment on a named group, and the motion that it works through. */
export interface Reaction {
  readonly group: string;
  readonly kind: 'force' | 'moment';
  readonly axis: Axis | 'normal';
  /** A support's reaction, or what a load applied. A moment is about the group's centroid, or the centre of a rigid one. */
  readonly force: number;
  /** The mean over the group, or its rotation. */
  readonly displacement: number;
}

export interface Balance {
  readonly reactions: Reaction[];
  /** The size of the forces on the body, for errors to be held against. */
  readonly scale: number;
  /** The largest net force on the body, or net moment over its size. */
  readonly net: number;
}

/** Nodal forces that cancel within a group still load the body. They count with this weight. */
export const SELF_BALANCED = 1e-3;

/** A body that expands freely has no reactions. Below this part of its thermal scale, one is the solver's error. */
const THERMAL_NOISE = 1e-4;

interface Column extends Pick<Reaction, 'group' | 'kind' | 'axis'> {
  /** In a `Resultant`. */
  readonly place: number;
}

export class Reactions {
  private readonly frames = new Map<string, GroupFrame>();
  private readonly columns: Column[];
  /** The places of a `Resultant` that equilibrium makes zero. */
  private readonly balanced: number[];
  private readonly middle: Point;
  private readonly size: number;

  constructor(private readonly model: Model) {
    const { kinematics, mesh } = model;
    const { from, to, size } = boundingBox(mesh.points);
    [this.middle, this.size] = [centroid([from, to]), size];
    const turns: Axis[] = kinematics === '3d' ? [...AXES] : kinematics.startsWith('plane') ? ['z'] : [];
    // In axisymmetry the hoop stress takes the radial forces.
    const slides = kinematics === 'axisymmetric' ? (['y'] as const) : axesOf(kinematics);
    this.balanced = [...slides.map(placeOf), ...turns.map((axis) => MOMENTS + placeOf(axis))];

    // A rigid group reports its every motion, whether or not that is prescribed.
    const wanted = [
      ...model.conditions.filter(({ kind }) => kind !== 'rotation' && kind !== 'moment'),
      ...model.rigidGroups.flatMap(({ name, group }) =>
        slides.map((axis) => ({ groupName: name, group, axis })),
      ),
    ];
    const named = new Map(wanted.map((each) => [`${each.axis} ${each.groupName}`, each]));
    this.columns = [...named.values()].map(({ groupName, axis }) => ({
      group: groupName,
      kind: 'force',
      axis,
      place: placeOf(axis),
    }));
    for (const { groupName: name, group } of named.values()) {
      if (this.frames.has(name)) continue;
      const own = model.conditions.filter(({ groupName }) => groupName === name);
      const rigid = model.rigidGroups.find((each) => each.name === name);
      const frame = new GroupFrame(model, group, own, rigid?.centre);
      this.frames.set(name, frame);
      for (const axis of turns) {
        if (frame.canTurnAbout(placeOf(axis)) && (rigid || own.some((condition) => condition.axis !== axis)))
          this.columns.push({ group: name, kind: 'moment', axis, place: MOMENTS + placeOf(axis) });
      }
      if (frame.isCurved) this.columns.push({ group: name, kind: 'force', axis: 'normal', place: NORMAL });
    }
  }

  /** From all the forces on the body, and those that count for a second group too. */
  measure(onBody: NodalForces[], shared: NodalForces[], u: Float64Array, thermalScale: number): Balance {
    const { model, frames, size, middle } = this;
    const sums = new Map<string, Resultant>([...frames.keys()].map((name) => [name, noResultant()]));
    const whole = noResultant();
    let gross = 0;
    for (const applied of [...onBody, ...shared]) {
      const { condition, nodes, forces } = applied;
      const [frame, sum] = [frames.get(condition.groupName)!, sums.get(condition.groupName)!];
      const [axis, isOnce] = [placeOf(condition.axis), onBody.includes(applied)];
      for (let index = 0; index < nodes.length; index++) {
        const force = model.thickness * forces[index];
        frame.add(sum, nodes[index], axis, force);
        if (isOnce) addForce(whole, model.mesh.points, nodes[index], axis, force, middle);
        gross += Math.abs(force);
      }
    }
    const asForce = (sum: Resultant, place: number): number =>
      Math.abs(sum[place]) / (place >= MOMENTS && place < NORMAL ? size : 1);
    const motions = new Map([...frames].map(([name, frame]) => [name, frame.motion(u)]));
    return {
      reactions: this.columns.map(({ place, ...column }) => ({
        ...column,
        force:
          asForce(sums.get(column.group)!, place) < THERMAL_NOISE * thermalScale
            ? 0
            : sums.get(column.group)![place],
        displacement: motions.get(column.group)![place],
      })),
      scale: Math.max(
        thermalScale,
        SELF_BALANCED * gross,
        ...this.columns.map(({ group, place }) => asForce(sums.get(group)!, place)),
      ),
      net: Math.max(...this.balanced.map((place) => asForce(whole, place))),
    };
  }
}

const placeOf = (axis: Axis): number => AXES.indexOf(axis);
