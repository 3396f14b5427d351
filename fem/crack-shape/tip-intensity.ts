// The stress intensity factors at every tip of a 2D body.
import { least } from 'd3-array';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import { closingFault } from './closing.ts';
import type { CrackedBody, End } from './ends.ts';
import { CLEAR, crampedFault, domainRadii, intensityOf, ROOMY, TIGHT, type Station } from './intensity.ts';
import { Disc } from './j-disc.ts';
import { cellAt, intrudersIn, leastRadius } from './j-faults.ts';

/** What completes J and the three modes. A half model has only the mode that its symmetry line allows. */
function factorsOf({ fields: { axes } }: CrackedBody, { mirror, direction }: Disc): number[] {
  if (!mirror) return [1, 1, 1, 1];
  if (axes.length === 1) return [2, 0, 0, 2];
  return Math.abs(direction[mirror.mirrored!]) < 0.5 ? [2, 2, 0, 0] : [2, 0, 2, 0];
}

/** The disc shrinks until nothing is in its way. Its direction is that of the crack within it, so it is judged anew each time. */
function stationAt(body: CrackedBody, ends: End[], end: End): Station {
  const { model, fields } = body;
  const [cell] = cellsTouching(model.mesh, [end.node]);
  const size = cellAt(model.mesh, end.node);
  const { smallest } = leastRadius(model.length, size);
  for (let radius = ROOMY * smallest; ;) {
    const disc = new Disc(body, end.point, radius);
    const { centre: point, direction } = disc;
    const nearest = least(intrudersIn(body, ends, disc), (each) => distance(each.point, point));
    if (nearest) {
      radius = CLEAR * Math.min(radius, distance(nearest.point, point));
      if (radius < TIGHT * smallest) return { point, cell, fault: crampedFault(model, point, size, nearest) };
      continue;
    }
    // The faces of a slit pass through each other, which gives a negative K. Those of a band may bear on each other.
    const fault = model.split !== 'none' && end.slice && closingFault(body, disc);
    if (fault) return { point, cell, fault: { ...fault, remedy: 'Check the sign of the load' } };
    const domains = fields.releases.overDiscs(point, direction, domainRadii(radius, smallest));
    const factors = factorsOf(body, disc);
    const domain = { radius, size, direction, stretch: 1 / factors[0] };
    return { point, cell, intensity: { ...intensityOf(body, cell, domains, factors), ...domain } };
  }
}

export const tipStations = (body: CrackedBody, ends: End[]): Station[] =>
  ends.filter(({ kind }) => kind !== 'mouth').map((end) => stationAt(body, ends, end));
