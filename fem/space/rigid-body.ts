// A group that moves as one body: u = v + ω × (x − centre), for small rotations.
import { boundingBox } from '../../meshes/geometry.ts';
import { facetsOf } from '../../meshes/groups.ts';
import { pointAt, type Point } from '../../meshes/mesh.ts';
import { along } from '../../meshes/points.ts';
import { DependentCholesky } from '../../solver/dense/dependent-cholesky.ts';
import { ModelError } from '../model/errors.ts';
import { nodalShares } from '../model/loads.ts';
import { AXES, axesOf, type Condition, type Model, type RigidGroup } from '../model/model.ts';
import type { Elimination, Terms } from './elimination.ts';
import { modeValues, rigidModes, type Frame } from './rigid-motions.ts';

/** Nodes that are within this part of the group's size of a line or a plane lie on it. */
const DEGENERATE = 1e-5;

export function centreOf({ mesh }: Model, { group, centre }: RigidGroup): Point {
  if (centre) return centre;
  const { nodes, shares } = nodalShares(mesh, group, facetsOf(mesh, group));
  return nodes.reduce<Point>((sum, node, place) => along(sum, shares[place], pointAt(mesh, node)), [0, 0, 0]);
}

export class RigidBody {
  /** Each of the group's unknowns, with how far each of the body's modes moves it. */
  private readonly rows: { unknown: number; motions: number[] }[];
  /** In axisymmetry a rigid ring can only slide along the axis. */
  private readonly modes: number[];
  private readonly frame: Frame;
  private readonly amplitudes: number[];

  constructor(
    model: Model,
    private readonly rigid: RigidGroup,
    private readonly elimination: Elimination,
  ) {
    const { mesh, kinematics } = model;
    const axes = axesOf(kinematics);
    const points = Array.from(rigid.group.nodes, (node) => pointAt(mesh, node));
    const size = boundingBox(Float64Array.from(points.flat())).size || boundingBox(mesh.points).size;
    this.frame = { centre: centreOf(model, rigid), size };
    this.modes = kinematics === 'axisymmetric' ? [1] : rigidModes(axes);
    this.amplitudes = this.modes.map(() => elimination.auxiliary());
    this.rows = points.flatMap((point, place) =>
      axes.map((axis, component) => {
        const values = modeValues(this.frame, point, axis);
        return {
          unknown: axes.length * rigid.group.nodes[place] + component,
          motions: this.modes.map((mode) => values[mode]),
        };
      }),
    );
  }

  /** The amplitude that a condition is about, and what one unit of its value adds to that. Nothing for the radius of a ring. */
  modeOf({ kind, axis }: Condition): { amplitude: number; place: number; scale: number } | undefined {
    const turns = kind === 'rotation' || kind === 'moment';
    const place = this.modes.indexOf(AXES.indexOf(axis) + (turns ? 3 : 0));
    return place < 0
      ? undefined
      : { amplitude: this.amplitudes[place], place, scale: turns ? this.frame.size : 1 };
  }

  /** Forces at the unknowns that add up to a unit force or moment at the centre, and to nothing else. */
  unitLoad(condition: Condition): Terms {
    const { rows, modes } = this;
    const mode = this.modeOf(condition);
    if (!mode) return new Map();
    const product = (i: number, j: number): number =>
      rows.reduce((sum, { motions }) => sum + motions[i] * motions[j], 0);
    const gram = modes.map((_, i) => modes.map((_, j) => product(i, j)));
    const wanted = modes.map((_, i) => Number(i === mode.place));
    const lower = gram.map((row, i) => row.slice(0, i + 1));
    const weights = new DependentCholesky(lower, () => DEGENERATE ** 2 * rows.length).solve(wanted);
    const weighted = (values: number[]): number =>
      values.reduce((sum, value, i) => sum + value * weights[i], 0);
    if (gram.some((row, i) => Math.abs(weighted(row) - wanted[i]) > Math.sqrt(DEGENERATE))) {
      throw new ModelError(
        condition.value.path,
        `the group "${this.rigid.name}" is only a point or a line, so it cannot take the moment that this needs. Give it a wider group`,
      );
    }
    return new Map(rows.map(({ unknown, motions }) => [unknown, weighted(motions) / mode.scale]));
  }

  /**
   * Makes every unknown follow the body. The few that tell its motion best stay free and stand for it, those with a support
   * of their own first. Returns the equations that such supports leave over.
   */
  bind(): Terms[] {
    const { elimination, amplitudes } = this;
    const remaining = new Set(this.rows);
    const left: Terms[] = [];
    type Row = (typeof this.rows)[number];
    const bind = (row: Row): void => {
      remaining.delete(row);
      const terms = row.motions.map((motion, i) => [amplitudes[i], -motion] as const);
      const rest = elimination.impose([[row.unknown, 1], ...terms], row.unknown, DEGENERATE);
      if (rest) left.push(rest);
    };
    const leverage = ({ motions }: Row): number => {
      const open = [...elimination.reduce(motions.map((motion, i) => [amplitudes[i], motion]))];
      return Math.hypot(...open.map(([key, weight]) => (elimination.isAuxiliary(key) ? weight : 0)));
    };
    for (const candidates of [this.rows.filter(({ unknown }) => !elimination.isFree(unknown)), this.rows]) {
      for (let mode = 0; mode < amplitudes.length; mode++) {
        const leverages = candidates.map((row) => (remaining.has(row) ? leverage(row) : 0));
        const most = leverages.reduce((a, b) => Math.max(a, b), 0);
        if (most <= DEGENERATE) break;
        bind(candidates[leverages.indexOf(most)]);
      }
    }
    remaining.forEach(bind);
    return left;
  }
}
