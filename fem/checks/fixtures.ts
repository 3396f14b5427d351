// Ties that bond less than was meant, and rigid groups that turn too far.
import { cornersOf, vectorSize } from '../../meshes/facet-geometry.ts';
import { boundaryFacets } from '../../meshes/facets.ts';
import { norm } from '../../meshes/points.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Model, Tie } from '../model/model.ts';
import { boundaryFacetsOf, mortarOf } from '../model/ties.ts';
import type { Check } from './check.ts';
import { round } from './figures.ts';

const WHOLE = 0.9;
/** As a part of the tie's reach. The facets of one curved surface leave less. */
const WIDE_GAP = 0.25;
/** In radians. A small rotation by θ stretches a body by θ²/2. */
const LARGE_ROTATION = 0.2;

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

export function fixtureCheck(warn: Warn): Check {
  let turned = false;
  return {
    ofModel: (model) => model.ties.forEach((tie) => examineTie(model, tie, warn)),
    afterStep({ model, displacement, fields }) {
      if (turned || model.rigidGroups.length === 0 || fields.damage.some((d) => d > 0.5)) return;
      const turning = displacement.forces
        .balance()
        .reactions.find(
          ({ kind, group, displacement: angle }) =>
            kind === 'moment' &&
            Math.abs(angle) > LARGE_ROTATION &&
            model.rigidGroups.some(({ name }) => name === group),
        );
      if (!turning) return;
      turned = true;
      warn(
        `the rigid group "${turning.group}" turns by ${round(turning.displacement, 2)} about ${turning.axis}. Rotations are in radians, and the theory holds only for small ones`,
      );
    },
    memo: () => turned,
    recall: (memo) => void (turned = memo === true),
  };
}
