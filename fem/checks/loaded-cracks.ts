import { formatPoint } from '../../meshes/geometry.ts';
import { pointAt } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import { loadsOn, tearingRemedy } from '../stepping/tearing.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';

/** The part of the loads' work that may go into moving broken nodes. */
const NEGLIGIBLE = 0.05;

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

/** Warns of a load on cells that have lost their stiffness, though not yet so much as to end the run. */
export function loadedCracks(warn: Warn): Check {
  let done = false;
  const look = (stage: Stage): void => {
    const { model, displacement, measures } = stage;
    if (done || model.conditions.every(({ kind }) => kind === 'displacement')) return;
    const { work, node } = workOnBroken(stage);
    if (!(work > NEGLIGIBLE * Math.abs(displacement.forces.workOfLoads()))) return;
    const part = work / (2 * measures.storedEnergy());
    const [load] = loadsOn(model, node);
    if (!load || !(part > NEGLIGIBLE)) return;
    done = true;
    warn(
      `the ${load.kind} on "${load.groupName}" acts on broken cells at ${formatPoint(pointAt(model.mesh, node), model.mesh.dimension)}, ` +
        `which hardly resist it. The displacement there is false, and so is about ${round(100 * Math.min(1, part), 1)}% of the elastic energy. ` +
        tearingRemedy(model, load),
    );
  };
  return { atStart: look, afterStep: look, memo: () => done, recall: (memo) => void (done = memo === true) };
}
