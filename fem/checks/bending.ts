// How much too stiff first-order cells are where the strain varies across them, as it does through a bent section.
// A quadratic q is fitted to the displacement around a cell. The cell cannot take the shape q − Iq, with Iq the
// interpolant, and stores the energy of that on top of the true energy, which is that of u + q − Iq.
import { sum } from 'd3-array';
import { cornerDistances } from '../../meshes/cell-width.ts';
import { cellCentre, signedMeasure } from '../../meshes/geometry.ts';
import { gaussRule } from '../../meshes/interpolation.ts';
import { cellCount, nodeCount, nodesOf, pointAt, type Point } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';
import { difference } from '../../meshes/points.ts';
import { HEXAHEDRON, QUADRILATERAL } from '../../meshes/shapes.ts';
import type { Stage } from '../stepping/stage.ts';
import { condensedEnergies, type CellEnergies } from './incompatible-modes.ts';
import { ORDINARY_LAMBDA } from './nodal-pressure.ts';
import { fitQuadratic } from './quadratic-fit.ts';
import { QuadraturePoint, stiffnessLeft, stressWork, symmetrise, thermalStrain } from './strain.ts';
import type { Overstiffness } from './volumetric-locking.ts';

/** A few cells are tried first, and more only if those find this much excess. */
const SAMPLES = { first: 32, then: 400 };
/** They are drawn from at most so many, spread over the mesh. */
const MOST_CANDIDATES = 4000;
const SUSPECT = 1.03;
/** A field that a quadratic explains less well than this is singular, as at a crack tip or a point load. */
const SMOOTH = 0.1;
/** Across a larger jump in stiffness the strain has a jump too, which cells follow without error. */
const ALIKE = 1.25;
/** Beside this much damage the cells are judged by their resolution instead. */
const IN_CRACK = 0.3;
/** With this much spurious energy for each unit of real, a cell is better judged by itself than by a fit. */
const PLAINLY_LOCKED = 0.5;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

interface Candidates {
  readonly cells: Int32Array;
  readonly weights: Float64Array;
}

/** The nodes of the cells around this one that are about as stiff as it. */
function patchNodes({ model: { mesh }, body }: Stage, cell: number): number[] {
  const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  const { mu, expansion } = body.materials;
  const [near, nodes] = [new Set<number>(), new Set<number>()];
  for (const node of nodesOf(mesh.cells, cell))
    for (let slot = start[node]; slot < start[node + 1]; slot++) near.add(cells[slot]);
  for (const other of near) {
    if (mu[other] > ALIKE * mu[cell] || mu[cell] > ALIKE * mu[other]) continue;
    if (Math.abs(expansion[other] - expansion[cell]) > (ALIKE - 1) * Math.abs(expansion[cell])) continue;
    for (const node of nodesOf(mesh.cells, other)) nodes.add(node);
  }
  return [...nodes];
}

/** ε(q − Iq) at a point, for q = x · H x / 2 with x measured from that point, where its own gradient is zero. */
function missingStrain(
  point: QuadraturePoint,
  corners: Point[],
  hessian: Float64Array,
  into: Float64Array,
): void {
  into.fill(0);
  corners.forEach((corner, a) => {
    const x = difference(corner, point.position);
    for (let i = 0; i < 3; i++) {
      let q = 0;
      for (let j = 0; j < 3; j++)
        for (let k = 0; k < 3; k++) q += (hessian[9 * i + 3 * j + k] * x[j] * x[k]) / 2;
      for (let j = 0; j < 3; j++) into[3 * i + j] -= q * point.gradients[3 * a + j];
    }
  });
  symmetrise(into);
}

function energiesOf(stage: Stage, u: Float64Array, cell: number, thermal: number): CellEnergies {
  const { model, body, damage } = stage;
  const { mesh } = model;
  const mu = body.materials.mu[cell] * stiffnessLeft(stage, cell);
  const lambdaRatio = Math.min(body.materials.lambda[cell] / body.materials.mu[cell], ORDINARY_LAMBDA);
  const nodes = patchNodes(stage, cell);
  const inCrack = nodes.some((node) => damage.trial[node] > IN_CRACK);
  if (!inCrack && [QUADRILATERAL, HEXAHEDRON].includes(mesh.cells.shapes[cell])) {
    const condensed = condensedEnergies(model, u, cell, lambdaRatio * mu, mu, thermal);
    if (condensed.spurious > PLAINLY_LOCKED * condensed.real) return condensed;
  }
  const centre = cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]);
  const scale = cornerDistances(mesh, cell)[0];
  const { hessian, misfit } = fitQuadratic(mesh, u, { nodes, centre, scale, lambdaRatio });
  if (inCrack || !(misfit < SMOOTH)) hessian.fill(0);
  const corners = Array.from(nodesOf(mesh.cells, cell), (node) => pointAt(mesh, node));
  const [point, strain, missing] = [new QuadraturePoint(model), new Float64Array(9), new Float64Array(9)];
  let [real, spurious] = [0, 0];
  for (const gauss of gaussRule(mesh.cells.shapes[cell])) {
    point.moveTo(cell, gauss);
    point.strain(u, strain, thermal);
    missingStrain(point, corners, hessian, missing);
    for (let entry = 0; entry < 9; entry++) strain[entry] += missing[entry];
    real += point.volume * stressWork(strain, lambdaRatio * mu, mu);
    spurious += point.volume * stressWork(missing, lambdaRatio * mu, mu);
  }
  return { real, spurious };
}

/** Cells to draw from, weighted by about their energy. ψ⁺ leaves out compression, so every cell gets a little more. */
function candidatesOf(stage: Stage): Candidates {
  const { mesh } = stage.model;
  const count = Math.min(cellCount(mesh), MOST_CANDIDATES);
  // Steps of the golden ratio fall into no pattern of a grid.
  const cells = new Int32Array(count).map((_, index) =>
    Math.floor(((index + ((index * GOLDEN) % 1)) * cellCount(mesh)) / count),
  );
  const energies = new Float64Array(count).map((_, index) => {
    const cell = cells[index];
    const density = Math.max(0, stage.body.largestIn(cell, stage.measures.psi)) * stiffnessLeft(stage, cell);
    return density * signedMeasure(mesh.points, mesh.cells, cell);
  });
  const whole = energies.reduce((total, energy) => total + energy) || 1;
  return { cells, weights: energies.map((energy) => (0.8 * energy) / whole + 0.2 / count) };
}

function meanThermalStrain(stage: Stage, cells: Int32Array): number {
  const { mesh } = stage.model;
  const weight = (cell: number): number =>
    stage.body.materials.mu[cell] * signedMeasure(mesh.points, mesh.cells, cell);
  return sum(cells, (cell) => weight(cell) * thermalStrain(stage, cell)) / sum(cells, weight);
}

/** Stratified sampling in proportion to the weights, which sum to 1. A small mesh is taken whole. */
function estimate(
  stage: Stage,
  u: Float64Array,
  { cells, weights }: Candidates,
  samples: number,
): Overstiffness {
  // A part that its temperature bends may store almost nothing. The cells' error is then a part of that bending.
  const uniform = stage.model.temperature && meanThermalStrain(stage, cells);
  let [real, bent, spurious, worst, worstCell, reached, drawn] = [0, 0, 0, 0, 0, 0, 0];
  for (let index = 0; index < cells.length; index++) {
    const before = drawn;
    reached += samples * weights[index];
    while (drawn + (((drawn + 1) * GOLDEN) % 1) < reached) drawn++;
    const count = weights.length <= samples ? 1 : (drawn - before) / weights[index];
    if (count === 0) continue;
    const energies = energiesOf(stage, u, cells[index], thermalStrain(stage, cells[index]));
    if (uniform !== undefined) bent += count * energiesOf(stage, u, cells[index], uniform).real;
    real += count * energies.real;
    spurious += count * energies.spurious;
    if (energies.spurious > worst) [worst, worstCell] = [energies.spurious, cells[index]];
  }
  return { ratio: 1 + spurious / Math.max(real, bent), cell: worstCell };
}

/** λ counts up to that of an ordinary material. What lies beyond is volumetric locking. */
export function bendingOverstiffness(stage: Stage, u: Float64Array): Overstiffness {
  const candidates = candidatesOf(stage);
  const first = estimate(stage, u, candidates, SAMPLES.first);
  return first.ratio > SUSPECT ? estimate(stage, u, candidates, SAMPLES.then) : first;
}
