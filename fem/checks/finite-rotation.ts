// A rotation by θ that is written with cos and sin has a linear strain of cos θ − 1, though it deforms nothing.
import { groups, sum } from 'd3-array';
import { cellCount, pointAt, type Point } from '../../meshes/mesh.ts';
import { signedMeasure } from '../../meshes/geometry.ts';
import { difference, dot } from '../../meshes/points.ts';
import type { Warn } from '../../meshes/warn.ts';
import { AXES, type Condition } from '../model/model.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';

const SAMPLED_NODES = 16;
/** A motion is a finite rotation if the second-order part of each stretch cancels the linear one to within this part. */
const RIGID = 0.1;
/** The false strain counts from this part of the body's root mean square strain. */
const MATERIAL = 0.2;

/** 1 − cos θ, if these supports of one group turn it rigidly by a finite angle, and otherwise 0. */
function falseStrain({ model: { mesh }, displacement: { u } }: Stage, supports: Condition[]): number {
  const isGiven = AXES.map((name) => supports.some(({ axis }) => axis === name));
  const motion = (node: number): Point =>
    isGiven.map((given, axis) => (given ? u[mesh.dimension * node + axis] : 0)) as Point;
  const { nodes } = supports[0].group;
  const stride = Math.ceil(nodes.length / SAMPLED_NODES);
  let [second, whole] = [0, 0];
  for (let index = nodes.length - 1; index > 0; index -= stride) {
    const line = difference(pointAt(mesh, nodes[index]), pointAt(mesh, nodes[0]));
    const moved = difference(motion(nodes[index]), motion(nodes[0]));
    const square = dot(line, line);
    if (square === 0) continue;
    second = Math.max(second, dot(moved, moved) / (2 * square));
    whole = Math.max(whole, Math.abs(dot(moved, line) + dot(moved, moved) / 2) / square);
  }
  return whole < RIGID * second ? second : 0;
}

/** The ε at which ∫ μ ε² is the stored energy. */
function meanStrain({ model: { mesh }, body, measures }: Stage): number {
  const cells = { length: cellCount(mesh) };
  const stiffness = sum(
    Array.from(cells, (_, cell) => body.materials.mu[cell] * signedMeasure(mesh.points, mesh.cells, cell)),
  );
  return Math.sqrt(measures.storedEnergy() / stiffness);
}

export function finiteRotationCheck(warn: Warn): Check {
  // The largest mean strain so far is kept, since a part that has cracked is strained less.
  let [done, reached] = [false, 0];
  const look = (stage: Stage): void => {
    const { conditions, kinematics } = stage.model;
    if (done || kinematics === 'anti-plane' || kinematics === 'axisymmetric') return;
    const supports = conditions.filter(({ kind }) => kind === 'displacement');
    for (const [name, ofGroup] of groups(supports, ({ groupName }) => groupName)) {
      const strain = ofGroup.some(({ value }) => value.variesInSpace) ? falseStrain(stage, ofGroup) : 0;
      if (strain === 0) continue;
      reached = Math.max(reached, meanStrain(stage));
      done = strain > MATERIAL * reached;
      if (!done) continue;
      return warn(
        `the support "${name}" turns by ${round(Math.acos(1 - strain), 2)} rad as a finite rotation, but the theory is linear, and takes that ` +
          `for a compression of ${round(strain, 2)} there, where the part's mean strain is ${round(reached, 2)}. The stresses near it are false, and the energy is too high. ` +
          'Write the rotation to first order, with the angle in place of its sine and 1 in place of its cosine',
      );
    }
  };
  return {
    atStart: look,
    afterStep: look,
    memo: () => [done, reached],
    recall: (memo) => void ([done, reached] = (memo ?? [false, 0]) as [boolean, number]),
  };
}
