// A temperature, or an expansion, that does not give the thermal strain that was meant.
import { cellCentre, formatPoint } from '../../meshes/geometry.ts';
import { cellCount, nodeCount, nodesOf, pointAt, type Point } from '../../meshes/mesh.ts';
import { along, difference } from '../../meshes/points.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Model } from '../model/model.ts';
import { spreadOver } from '../model/formula.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { placeOf, round } from './figures.ts';
import { untilWarned } from './occasions.ts';
import { thermalStrain } from './strain.ts';

/** So many nodes, cells and steps are tried. */
const SAMPLES = { nodes: 200, cells: 1500, steps: 4 };
/** No solid expands by this much. */
const LARGE_STRAIN = 0.1;
/** Within a cell, the temperature may stray from a straight line by this part of its range over the body and the run. */
const CURVED = 0.05;
/** Across a simplex it may change by this part of that range. */
const STEEP = 0.25;

/** A temperature that starts from 20 is seldom meant as 20 degrees above the state with no strain. */
function warnOfReference({ temperature, mesh, stated, times }: Model, warn: Warn): void {
  if (!temperature || stated.has('model.referenceTemperature')) return;
  const nodes = spreadOver(nodeCount(mesh), SAMPLES.nodes);
  const sizeAt = (node: number, t: number): number =>
    Math.abs(temperature.at(...pointAt(mesh, node), t)) || 0;
  const last = Math.max(...nodes.map((node) => sizeAt(node, times.at(-1)!)));
  const node = nodes.find((each) => sizeAt(each, 0) > 1e-3 * last);
  if (node === undefined) return;
  warn(
    `the temperature is ${round(temperature.at(...pointAt(mesh, node), 0))} at t = 0${temperature.variesInSpace ? `, at ${placeOf(mesh, node)}` : ''}, ` +
      'but thermal strain is counted from 0. Set model.referenceTemperature to the temperature at which the part is free of stress, even if that is 0',
  );
}

/** The temperature is taken at the nodes, and a cell has their mean. */
function warnOfCoarseCells({ temperature, mesh, times }: Model, warn: Warn): void {
  if (!temperature?.variesInSpace) return;
  const steps = spreadOver(times.length, temperature.variesInTime ? SAMPLES.steps : 1).map(
    (step) => times[step],
  );
  let range = 0;
  const worst = { curved: { size: 0, cell: 0, t: 0 }, steep: { size: 0, cell: 0, t: 0 } };
  for (const t of steps) {
    let [least, most] = [Infinity, -Infinity];
    const at = (point: Point): number => temperature.at(point[0], point[1], point[2], t);
    for (const cell of spreadOver(cellCount(mesh), SAMPLES.cells)) {
      const corners = Array.from(nodesOf(mesh.cells, cell), (node) => pointAt(mesh, node));
      const values = corners.map(at);
      const halfway = corners.map((corner, a) =>
        at(along(corner, 0.5, difference(corners.at(a - 1)!, corner))),
      );
      const centre = at(cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]));
      const curved = Math.max(
        Math.abs(centre - values.reduce((sum, value) => sum + value) / values.length),
        ...halfway.map((value, a) => Math.abs(value - (values[a] + values.at(a - 1)!) / 2)),
      );
      const steep = corners.length === mesh.dimension + 1 ? Math.max(...values) - Math.min(...values) : 0;
      if (curved > worst.curved.size) worst.curved = { size: curved, cell, t };
      if (steep > worst.steep.size) worst.steep = { size: steep, cell, t };
      [least, most] = [
        Math.min(least, centre, ...values, ...halfway),
        Math.max(most, centre, ...values, ...halfway),
      ];
    }
    range = Math.max(range, most - least);
  }
  const isCurved = worst.curved.size > CURVED * range;
  if (
    !(range > 1e-9 * Math.abs(temperature.at(...pointAt(mesh, 0), steps[0]))) ||
    !(isCurved || worst.steep.size > 1.001 * STEEP * range)
  )
    return;
  const { size, cell, t } = isCurved ? worst.curved : worst.steep;
  const place = formatPoint(cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]), mesh.dimension);
  warn(
    `the temperature varies too fast for the cells: ${temperature.variesInTime ? `at t = ${round(t)} ` : ''}it ${isCurved ? 'strays from its nodal values' : 'changes'} by ${round(size, 2)} ` +
      `within the cell at ${place}, and by ${round(range, 2)} over the whole part. A cell has one temperature, so its stress may be wrong by ` +
      `about E × expansion × ${round(size, 2)}. Refine the mesh there, or spread the change over several cells`,
  );
}

function unitWarning(stage: Stage): string | undefined {
  const { mesh, temperature, stated } = stage.model;
  // A case with no units may be scaled so that its strains are large.
  if (!temperature || !(stated.has('units.length') || stage.body.materials.mu[0] > 100)) return undefined;
  const cell = spreadOver(cellCount(mesh), SAMPLES.cells).find(
    (each) => Math.abs(thermalStrain(stage, each)) > LARGE_STRAIN,
  );
  if (cell === undefined) return undefined;
  return (
    `the thermal strain is ${round(thermalStrain(stage, cell), 2)} near ${placeOf(mesh, nodesOf(mesh.cells, cell)[0])}, far beyond that of any solid. ` +
    `Check the unit of expansion, which is ${round(stage.body.materials.expansion[cell])} there: it is a strain for each degree, such as 12e-6 for steel`
  );
}

export const temperatureCheck = (warn: Warn): Check => ({
  ...untilWarned(warn, unitWarning),
  ofModel(model) {
    warnOfReference(model, warn);
    warnOfCoarseCells(model, warn);
  },
});
