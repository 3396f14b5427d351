// Fixtures that do not do what was meant.
import { cornersOf, vectorSize } from '../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { norm } from '../../meshes/points.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { Warn } from '../../meshes/warn.ts';
import { largestGap } from '../../solver/sparse/vectors.ts';
import { axesOf, isLoad, type Model, type Tie } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';
import { boundaryFacetsOf, mortarOf } from '../model/ties.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { placeOf, round } from './figures.ts';
import { atFirstLoad, untilWarned } from './occasions.ts';

const WHOLE = 0.9;
/** As a part of the tie's reach. The facets of one curved surface leave less. */
const WIDE_GAP = 0.25;
/** In radians. A small rotation by θ stretches a body by θ²/2. */
const LARGE_ROTATION = 0.2;
/** In radians: a surface that turns by less is straight. */
const STRAIGHT = 0.27;
/** A spring acts as a support once it is this part of its node's stiffness. */
const STIFF = 0.3;
/** As a part of the largest ψ. */
const NEAR_PEAK = 0.5;
/** The springs' energy over the body's has grown so many times. */
const TAKEN_OVER = 20;

function examineTie(model: Model, tie: Tie, warn: Warn): void {
  const { mesh } = model;
  const { bonded, gap } = mortarOf(model, tie);
  const sets = tie.sides.map((side) => [...boundaryFacetsOf(mesh, side)]);
  const area = (facets: number[]): number =>
    facets.reduce((sum, facet) => sum + norm(vectorSize(cornersOf(mesh, boundaryFacets(mesh), facet))), 0);
  // A group may hold both sides.
  const part = bonded / Math.min(...sets.map(area), area([...new Set(sets.flat())]) / 2);
  const key = tie.path.join('.');
  if (part < WHOLE && tie.path[0] === 'ties')
    warn(
      `${key} bonds only ${round(100 * part, 2)}% of the smaller of its groups. The rest faces nothing within ${round(tie.reach, 2)}, and stays free. Name only the faces that touch, or close the gap`,
    );
  if (gap > WIDE_GAP * tie.reach)
    warn(
      `${key} bridges a gap of about ${round(gap, 2)}, which it fills with nothing that strains or cracks. Move the pieces together, or mesh the gap`,
    );
}

function rotationWarning({ model, displacement, fields }: Stage): string | undefined {
  if (model.rigidGroups.length === 0 || fields.damage.some((d) => d > 0.5)) return undefined;
  const turning = displacement.forces
    .balance()
    .reactions.find(
      ({ kind, group, displacement: angle }) =>
        kind === 'moment' &&
        Math.abs(angle) > LARGE_ROTATION &&
        model.rigidGroups.some(({ name }) => name === group),
    );
  return (
    turning &&
    `the rigid group "${turning.group}" turns by ${round(turning.displacement, 2)} about ${turning.axis}. Rotations are in radians, and the theory holds only for small ones`
  );
}

/** Where such a support ends on a straight surface the stress is singular, but `sharpTips` and J know only plain rollers. */
function endWarning({ model, body, measures, displacement }: Stage): string | undefined {
  const { mesh, conditions } = model;
  const supports = conditions.filter(
    ({ kind, axis }) => kind === 'spring' || (kind === 'normal' && axis === 'x'),
  );
  if (supports.length === 0) return undefined;
  const [surface, most] = [surfaceOf(mesh), largestGap(measures.psi)];
  const { values, size, pattern } = body.stiffnessMatrix;
  const onMaterial = (node: number, component: number): number =>
    values[pattern.diagonal[node] * size * size + component * (size + 1)];
  for (const support of supports) {
    const [facets, component] = [
      boundaryFacetsOf(mesh, support.group),
      axesOf(model.kinematics).indexOf(support.axis),
    ];
    const spring = displacement.conditions.springs.find(({ condition }) => condition === support);
    const isStiff = (node: number): boolean =>
      !spring || spring.forces[spring.nodes.indexOf(node)] > STIFF * onMaterial(node, component);
    const ends = [...facets]
      .flatMap((facet) => surface.ridgesOf(facet))
      .filter((ridge) => !facets.has(ridge.other) && Math.abs(surface.turning(ridge)) < STRAIGHT);
    const node = ends
      .map(({ nodes }) => nodes[0])
      .find(
        (each) =>
          isStiff(each) &&
          cellsTouching(mesh, [each]).some((cell) => body.largestIn(cell, measures.psi) > NEAR_PEAK * most),
      );
    if (node === undefined) continue;
    const consequence =
      model.damage === 'none'
        ? 'The stress there grows without end as the cells shrink'
        : 'If that is the tip of a crack, it starts undamaged, and the part seems up to a third too strong';
    return (
      `${support.value.path.join('.')} ends on a straight surface at ${placeOf(mesh, node)}, where the stress is singular and near its peak. ${consequence}. ` +
      'For a plane of symmetry, turn the model square to an axis, and prescribe the displacement along that'
    );
  }
  return undefined;
}

/** A spring that only steadies a part takes all the load once the part has broken, and so hides the failure. */
function springCheck(warn: Warn): Check {
  let leastPart = 1;
  return {
    afterStep({ model, displacement, measures, fields }) {
      const sprung = displacement.forces.springs.energy(displacement.u);
      if (sprung === 0 || leastPart < 0 || !model.conditions.some(isLoad)) return;
      const part = sprung / measures.storedEnergy();
      leastPart = Math.min(leastPart, part);
      if (part < 1 || part < TAKEN_OVER * leastPart || !fields.damage.some((d) => d > CRACKED)) return;
      leastPart = -1;
      warn(
        'the part has broken, and the springs have taken over its load, so the run goes on and its peak force is not the failure load. ' +
          'Read that from the last step before the displacement leaps, or take the springs away',
      );
    },
    memo: () => leastPart,
    recall: (memo) => void (leastPart = typeof memo === 'number' ? memo : 1),
  };
}

export const FIXTURE_CHECKS: ((warn: Warn) => Check)[] = [
  (warn) => ({ ofModel: (model) => model.ties.forEach((tie) => examineTie(model, tie, warn)) }),
  (warn) => untilWarned(warn, rotationWarning),
  (warn) => atFirstLoad(warn, endWarning),
  springCheck,
];
