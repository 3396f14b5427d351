// Loads on a crack, which neither enter it as it grows nor are borne by its broken cells.
import { group as groupBy, min, sum } from 'd3-array';
import { cellCentre, signedMeasure } from '../../meshes/geometry.ts';
import { facetsOf } from '../../meshes/groups.ts';
import type { Group } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import { AXES, isLoad, type Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';
import { mirrorTips, tipsOfSlits } from '../model/tips.ts';
import type { Stage } from '../stepping/stage.ts';
import { loadsOn, tearingRemedy } from '../stepping/tearing.ts';
import type { Check } from './check.ts';
import { placeOf, round } from './figures.ts';
import { untilWarned } from './occasions.ts';

/** The part of the loads' work that may go into moving broken nodes. */
const NEGLIGIBLE = 0.05;
/** A pressurised slit is about to grow once its G is put at this part of Gc. */
const CRITICAL = 0.8;

/** The work f²/K that the loads would do on each broken node if its neighbours were held: the sum, and the worst node. */
function workOnBroken({ body, displacement, damage }: Stage): { work: number; node: number } {
  const { pattern, size, values } = body.stiffnessMatrix;
  const [{ loads }, { held }] = [displacement.forces, displacement.conditions];
  let [work, greatest, worst] = [0, 0, -1];
  for (let node = 0; node < held.length; node++) {
    for (let component = 0; damage.trial[node] > CRACKED && component < size; component++) {
      if ((held[node] >> component) & 1) continue;
      const own =
        loads[size * node + component] ** 2 /
        values[pattern.diagonal[node] * size * size + component * (size + 1)];
      work += own;
      if (own > greatest) [greatest, worst] = [own, node];
    }
  }
  return { work, node: worst };
}

/** Of a load on cells that have lost their stiffness, though not yet so much as to end the run. */
function brokenCellWarning(stage: Stage): string | undefined {
  const { model, displacement, measures } = stage;
  if (!model.conditions.some(isLoad)) return undefined;
  const { work, node } = workOnBroken(stage);
  if (!(work > NEGLIGIBLE * Math.abs(displacement.forces.workOfLoads()))) return undefined;
  const part = work / (2 * measures.storedEnergy());
  const [load] = loadsOn(model, node);
  if (!load || !(part > NEGLIGIBLE)) return undefined;
  return (
    `the ${load.kind} on "${load.groupName}" acts on broken cells at ${placeOf(model.mesh, node)}, ` +
    `which hardly resist it. The displacement there is false, and so is about ${round(100 * Math.min(1, part), 1)}% of the elastic energy. ` +
    tearingRemedy(model, load)
  );
}

/** G is about the pressure times the mean opening, which is twice the pressure's work over the area of its faces. */
function pressureWarning({ model, body, displacement }: Stage): string | undefined {
  const { mesh, kinematics } = model;
  if (!model.conditions.some(({ kind }) => kind === 'pressure')) return undefined;
  const pressures = displacement.forces.onBody().filter(({ condition }) => condition.kind === 'pressure');
  for (const [group, parts] of groupBy(pressures, ({ condition }) => condition.group)) {
    const tip = tipUnder(model, group);
    if (tip === undefined) continue;
    const work = sum(parts, ({ condition, nodes, forces }) =>
      sum(
        nodes,
        (node, at) => forces[at] * displacement.u[body.components * node + AXES.indexOf(condition.axis)],
      ),
    );
    const facets = facetsOf(mesh, group);
    const ring = (facet: number): number =>
      kinematics === 'axisymmetric' ? 2 * Math.PI * cellCentre(mesh.points, facets, facet, [0, 0, 0])[0] : 1;
    const area = sum(
      facets.shapes,
      (_, facet) => ring(facet) * Math.abs(signedMeasure(mesh.points, facets, facet)),
    );
    if (
      (2 * work) / area <
      CRITICAL * min(cellsTouching(mesh, [tip]), (cell) => body.materials.toughness[cell])!
    )
      continue;
    return (
      `the pressure on "${parts[0].condition.groupName}" is near or past that at which the slit at ${placeOf(mesh, tip)} should grow, ` +
      `but the slit may hold 30% more. ${tearingRemedy(model, parts[0].condition)}`
    );
  }
  return undefined;
}

const tipsUnder = new WeakMap<Group, number | undefined>();

function tipUnder(model: Model, group: Group): number | undefined {
  if (!tipsUnder.has(group)) {
    const tips = new Set([...tipsOfSlits(model), ...mirrorTips(model).flatMap(({ nodes }) => nodes)]);
    tipsUnder.set(
      group,
      group.nodes.find((node) => tips.has(node)),
    );
  }
  return tipsUnder.get(group);
}

export const loadedCracks = (warn: Warn): Check => untilWarned(warn, brokenCellWarning);
export const pressedSlits = (warn: Warn): Check => untilWarned(warn, pressureWarning);
