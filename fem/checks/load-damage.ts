import { max, maxIndex } from 'd3-array';
import { cellSpacing, formatPoint } from '../../meshes/geometry.ts';
import { pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Body } from '../space/body.ts';
import { peakEnergy } from '../observers/onset.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { crackOrigins, isNearOlderCrack } from './crack-origins.ts';
import { loadSites, type Site } from '../model/load-sites.ts';
import { onsetOf } from './occasions.ts';
import { pointThatBreaksFirst } from './point-onset.ts';
import { isRaised, stressRaisers, type RimSample } from './stress-raisers.ts';
import { isOpen } from './undamaged-tips.ts';

/** A crack began at a site if it began within so many lengths ℓ, or cells, of it. */
const NEAR = 1.5;
/** Once a group's force has fallen below this part of its peak, what breaks there cannot change that peak. */
const SPENT = 0.5;
/** A group carries nothing if its force is below this part of the strength times ℓ times the thickness. */
const IDLE = 0.01;
/** A run under a force ends before anything has broken. This much damage then shows where it gave way. */
const GIVING_WAY = { AT2: 0.2, AT1: 0.1, 'PF-CZM': 0.1, none: 1 };
/** Any other run has a crack forming where the damage is above this. */
const FORMING = 0.6;

interface Force {
  readonly peak: number;
  readonly before: number;
  readonly now: number;
}

interface Memo {
  readonly done?: boolean;
  readonly onset?: Point;
  readonly rims?: RimSample[];
  readonly forces: [group: string, force: Force][];
}

const strengthOf = (body: Body, cell: number): number =>
  Math.sqrt(5 * body.materials.mu[cell] * peakEnergy(body, cell));

function describe(
  { model }: Stage,
  { kind, condition }: Site,
  point: Point,
  foreseen: boolean = false,
): string {
  const place = formatPoint(point, model.mesh.dimension);
  const group = `"${condition.groupName}"`;
  const outcome = `The peak force is then false, and depends on model.length and the mesh`;
  if (kind === 'rim') {
    return (
      `a crack starts at ${place}, where the support ${group} ends and makes the stress singular, and not within the part. ${outcome}. ` +
      'If it stands for a plane of symmetry, hold only the normal component. Otherwise give that boundary damage: 0, or hold the part by a region with unbreakable: true'
    );
  }
  const what = condition.kind === 'displacement' && !condition.value.variesInTime ? 'support' : 'load';
  return (
    `the cells under the ${what} ${group} at ${place} ${foreseen ? 'will break before the part does' : 'break, and not the part'}, since a ${what} on ` +
    `${model.mesh.dimension === 2 ? 'a point' : 'a point or a line'} makes the stress singular. ${outcome}. ` +
    `Spread the ${what} over a width that can bear it, or give a region of that width around it unbreakable: true`
  );
}

/** Warns when a crack starts at a concentrated load or support, or at the end of a support. */
export function damageAtLoads(warn: Warn): Check {
  let done: boolean | undefined;
  let onset: Point | undefined;
  /** Unknown until the body is strained. */
  let rims: (() => RimSample[]) | undefined;
  let forces = new Map<string, Force>();

  const noteFirstLoad = (stage: Stage, sites: Site[]): void => {
    onset = onsetOf(stage)?.point;
    if (onset) rims = stressRaisers(stage, sites);
  };

  const note = ({ displacement }: Stage): void => {
    const sizes = new Map<string, number>();
    for (const { group, kind, axis, force } of displacement.forces.balance().reactions)
      if (kind === 'force' && axis !== 'normal') sizes.set(group, Math.hypot(sizes.get(group) ?? 0, force));
    for (const [group, now] of sizes) {
      const { peak, now: before } = forces.get(group) ?? { peak: 0, now: 0 };
      forces.set(group, { peak: Math.max(peak, now), before, now });
    }
  };

  const blame = (stage: Stage, origin: number): void => {
    const { model, body, fields } = stage;
    const { mesh, length } = model;
    const cells = cellsTouching(mesh, [origin]);
    const reach =
      NEAR *
      Math.max(
        length,
        max(cells, (cell) => cellSpacing(mesh, cell))!,
      );
    const point = pointAt(mesh, origin);
    const idle =
      IDLE *
      strengthOf(body, cells[0]) *
      length *
      (model.kinematics.startsWith('plane') ? model.thickness : length);
    const site = loadSites(model).find(({ kind, condition, nodes, mirror }) => {
      if (!nodes.some((node) => distance(point, pointAt(mesh, node)) <= reach)) return false;
      const { peak, before, now } = forces.get(condition.groupName) ?? { peak: 0, before: 0, now: 0 };
      if (peak > idle && Math.max(before, now) < SPENT * peak) return false;
      if (kind === 'point') return peak > idle;
      return (
        (!rims || isRaised(rims(), condition.groupName, point)) &&
        !(mirror && isOpen(stage, mirror)) &&
        !nodes.some((node) => model.intact.includes(node))
      );
    });
    if (done || !site || isNearOlderCrack(fields, origin, reach)) return;
    done = true;
    warn(describe(stage, site, point));
  };

  return {
    atStart(stage) {
      const sites = loadSites(stage.model);
      done = sites.length === 0;
      if (!done) noteFirstLoad(stage, sites);
      if (!onset) return;
      const points = sites.filter(({ kind }) => kind === 'point');
      const found = points.length > 0 && pointThatBreaksFirst(stage, points);
      if (!found) return;
      done = true;
      warn(describe(stage, found.site, found.point, true));
    },
    afterStep(stage) {
      if ((done ??= loadSites(stage.model).length === 0)) return;
      if (!rims) noteFirstLoad(stage, loadSites(stage.model));
      note(stage);
      for (const origin of crackOrigins(stage.fields, onset)) blame(stage, origin);
    },
    memo: (): Memo => (done ? { done, forces: [] } : { done, onset, rims: rims?.(), forces: [...forces] }),
    recall(memo) {
      // With no record of the elastic stress, no support is blamed.
      const kept = (memo ?? { rims: [], forces: [] }) as Memo;
      [done, onset, forces] = [kept.done, kept.onset, new Map(kept.forces)];
      rims = kept.rims && (() => kept.rims!);
    },
    atEnd(stage, brokeUnderLoad) {
      if (done !== false) return;
      const { damage, damageBefore } = stage.fields;
      const fastest = maxIndex(damage, (value, node) => value - damageBefore[node]);
      if (
        damage[fastest] > (brokeUnderLoad ? GIVING_WAY[stage.model.damage] : FORMING) &&
        damage[fastest] <= CRACKED &&
        damage[fastest] > damageBefore[fastest]
      )
        blame(stage, fastest);
    },
  };
}
