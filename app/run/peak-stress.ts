// The largest stresses of a stress analysis, and how far they can be trusted.
import { greatest, max, range } from 'd3-array';
import { areAlike, meanStress } from '../../fem/checks/cell-stress.ts';
import { singularityAmong } from '../../fem/checks/singular-points.ts';
import { thermalStrain } from '../../fem/checks/strain.ts';
import { widened } from '../../fem/checks/stress-raisers.ts';
import { isElastic } from '../../fem/model/solution-path.ts';
import type { Stage } from '../../fem/stepping/stage.ts';
import { cellCentre } from '../../meshes/geometry.ts';
import { cellCount, nodeCount, pointAt, type Mesh, type Point } from '../../meshes/mesh.ts';
import { cellsAroundNodes, cellsTouching } from '../../meshes/node-graph.ts';
import { centroid, difference, dot } from '../../meshes/points.ts';
import { surfaceOf } from '../../meshes/surface.ts';
import type { PeakStress, PeakStresses } from '../base/api.ts';
import { stressMeasures } from '../results/stress-measures.ts';

type Measure = keyof PeakStresses;

/** The cells of one material around a node. */
interface Side {
  readonly node: number;
  readonly cells: number[];
}

/** Below this part of μ α ΔT, a stress is the solver's error. */
const NOISE = 1e-5;
/** A singular point raises the stress to at least this many times that of the cells beyond. */
const RAISED = 1.03;

function valuesOf(stress: Float64Array, measure: Measure): Float32Array {
  const { vonMises, principal } = stressMeasures(stress);
  return measure === 'vonMises' ? vonMises : vonMises.map((_, at) => principal[3 * at]);
}

/** The stress jumps where materials meet, so the mean around a node there is that of neither. */
function interfaceSides(stage: Stage): Side[] {
  const { mesh, materials } = stage.model;
  const isUniform =
    materials.length === 1 && !Object.values(materials[0].properties).some((each) => each?.variesInSpace);
  if (isUniform || !isElastic(stage.model)) return [];
  const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const sides: Side[] = [];
  for (let node = 0; node < nodeCount(mesh); node++) {
    const around = cells.subarray(start[node], start[node + 1]);
    if (around.every((cell) => areAlike(stage, cell, around[0]))) continue;
    for (
      let rest = [...around];
      rest.length > 0;
      rest = rest.filter((cell) => !sides.at(-1)!.cells.includes(cell))
    )
      sides.push({ node, cells: rest.filter((cell) => areAlike(stage, cell, rest[0])) });
  }
  return sides;
}

const middle = (mesh: Mesh, cells: number[]): Point =>
  centroid(cells.map((cell) => cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0])));

/**
 * At a surface the cells lie on one side of a node, so their mean is the stress at about half a cell's depth.
 * This extrapolates to the node from that layer and the next.
 */
function judge(
  stage: Stage,
  { node, cells }: Side,
  measure: Measure,
  value: number,
): Pick<PeakStress, 'extrapolated' | 'singular'> {
  const { model } = stage;
  const { mesh } = model;
  const near = widened(mesh, [node]);
  const beyond = [...cellsTouching(mesh, near)].filter(
    (cell) => !cells.includes(cell) && areAlike(stage, cell, cells[0]),
  );
  if (beyond.length === 0 || !isElastic(model)) return {};
  const [inner, outer] = [cells, beyond].map((layer) => valuesOf(meanStress(stage, layer), measure)[0]);
  const singular = value > RAISED * outer ? singularityAmong(stage, near) : undefined;
  if (singular) return { singular };
  const isInside =
    surfaceOf(mesh).facetsAt(node).length === 0 && cells.length === cellsTouching(mesh, [node]).length;
  const offset = difference(pointAt(mesh, node), middle(mesh, cells));
  const reach = dot(offset, offset) / dot(offset, difference(middle(mesh, cells), middle(mesh, beyond)));
  // With one cell through a wall, the next layer is no deeper.
  return !isInside && reach > 0 && reach < 2
    ? { extrapolated: Number((inner + reach * (inner - outer)).toPrecision(3)) }
    : {};
}

/** Of the solution that was last found. */
export function findPeakStresses(stage: Stage, t: number): PeakStresses {
  const { model, measures, body, displacement } = stage;
  const { mesh } = model;
  const nodal = measures.stresses(measures.trial);
  const sides = interfaceSides(stage);
  const thermal =
    model.temperature &&
    max(range(cellCount(mesh)), (cell) => Math.abs(body.materials.mu[cell] * thermalStrain(stage, cell)));
  const noise = displacement.forces.balance().scale > 0 ? NOISE * (thermal ?? 0) : Infinity;
  const peakOf = (measure: Measure): PeakStress => {
    const values = valuesOf(nodal, measure);
    for (const { node } of sides) values[node] = -Infinity;
    const node = values.reduce((best, each, at) => (each > values[best] ? at : best), 0);
    const candidates = [
      { node, cells: [...cellsTouching(mesh, [node])], value: values[node] },
      ...sides.map((side) => ({ ...side, value: valuesOf(meanStress(stage, side.cells), measure)[0] })),
    ];
    const peak = greatest(candidates, ({ value }) => value)!;
    const place = { point: pointAt(mesh, peak.node).slice(0, mesh.dimension), t };
    if (Math.abs(peak.value) <= noise) return { value: 0, ...place };
    return { value: Number(peak.value.toPrecision(7)), ...place, ...judge(stage, peak, measure, peak.value) };
  };
  return { vonMises: peakOf('vonMises'), principal: peakOf('principal') };
}
