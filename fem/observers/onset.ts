// What a model's numbers imply before it runs: its strength, and the load at which that is first reached.
import { cellCentre } from '../../meshes/geometry.ts';
import { cellCount, nodeCount, pointAt, type Point } from '../../meshes/mesh.ts';
import { spreadOver } from '../model/formula.ts';
import type { Body } from '../space/body.ts';
import { CRACK_LAWS } from '../model/laws.ts';
import { barModulus } from '../model/materials.ts';
import type { Model } from '../model/model.ts';
import type { Reaction } from './reactions.ts';

export interface Onset {
  /** The multiple of the first step's load that brings some cell to its strength. */
  readonly factor: number;
  readonly cell: number;
  readonly point: Point;
  /** At that load. */
  readonly reactions: Reaction[];
  readonly elasticEnergy: number;
  /** The strain at which that cell reaches its strength. */
  readonly strain: number;
  /** The largest planned load, as a multiple of the first step's. */
  readonly planned: number;
}

/** The loads are followed in time at so many nodes of each group, and at so many steps. */
const SAMPLED_NODES = 8;
const SAMPLED_STEPS = 2000;
/** The temperature is followed at so many nodes, and as many steps. */
const SAMPLED_TEMPERATURES = 64;
/** In a cell this damaged the stress says nothing of where a crack will grow. */
const TOO_DAMAGED = 0.5;

/** σ²/(2E) at the peak of a uniform bar of a cell's material. */
export function peakEnergy({ model, materials }: Body, cell: number): number {
  const factor = CRACK_LAWS[model.damage].strengthFactor ?? 4 / (Math.PI * materials.ductility[cell]);
  return (factor * materials.toughness[cell]) / (2 * model.length);
}

export function meanDamage({ model }: Body, cell: number, damage: Float64Array): number {
  const { start, nodes } = model.mesh.cells;
  let sum = 0;
  for (let index = start[cell]; index < start[cell + 1]; index++) sum += damage[nodes[index]];
  return sum / (start[cell + 1] - start[cell]);
}

/** g(d) in a cell. A cohesive law's is taken to first order in d. */
export function degradation({ materials: { ductility } }: Body, cell: number, d: number): number {
  const sound = (1 - d) ** 2;
  return ductility.length > 0 ? sound / (sound + ductility[cell] * d) : sound;
}

/** The least and the greatest strength of a uniform bar, over the cells that can break; zeros if none can. */
export function strengthRange(body: Body): [least: number, greatest: number] {
  const { lambda, mu, toughness, ductility } = body.materials;
  let [least, greatest] = [Infinity, 0];
  for (let cell = 0; cell < mu.length; cell++) {
    const asBefore =
      cell > 0 &&
      mu[cell] === mu[cell - 1] &&
      lambda[cell] === lambda[cell - 1] &&
      toughness[cell] === toughness[cell - 1];
    if (asBefore && (ductility.length === 0 || ductility[cell] === ductility[cell - 1])) continue;
    if (body.model.unbreakable[cell]) continue;
    const square = 2 * barModulus(lambda[cell], mu[cell], body.model.kinematics) * peakEnergy(body, cell);
    least = Math.min(least, square);
    greatest = Math.max(greatest, square);
  }
  return [Math.sqrt(Math.min(least, greatest)), Math.sqrt(greatest)];
}

/** A part is strained by its change of temperature if it is held, and otherwise by the differences within it. */
function thermalGrowth({ temperature, referenceTemperature, mesh, times }: Model): number {
  if (!temperature?.variesInTime) return 1;
  const points = spreadOver(nodeCount(mesh), temperature.variesInSpace ? SAMPLED_TEMPERATURES : 1).map(
    (node) => pointAt(mesh, node),
  );
  const sizes = spreadOver(times.length, SAMPLED_TEMPERATURES).map((step) => {
    const changes = points.map((point) => temperature.at(...point, times[step]) - referenceTemperature);
    const [least, most] = [Math.min(...changes), Math.max(...changes)];
    return [Math.max(most, 0), Math.max(-least, 0), most - least];
  });
  return Math.max(...sizes.flatMap((each) => each.map((size, kind) => size / sizes[0][kind] || 1)));
}

/** Infinite if some load is zero at the first step and not later, since it then has no multiple. */
function plannedFactor(model: Model): number {
  const { conditions, mesh, times } = model;
  const sample = <Value>(values: ArrayLike<Value>, count: number): Value[] =>
    Array.from(
      { length: Math.min(count, values.length) },
      (_, index) =>
        values[Math.round((index * (values.length - 1)) / Math.max(1, Math.min(count, values.length) - 1))],
    );
  const growths = conditions
    .filter(({ value }) => value.variesInTime)
    .map(({ group, value }) => {
      const points = sample(group.nodes, SAMPLED_NODES).map((node) => pointAt(mesh, node));
      const sizes = sample(times, SAMPLED_STEPS).map((t) =>
        Math.max(...points.map((point) => Math.abs(value.at(...point, t)))),
      );
      return Math.max(...sizes) / sizes[0] || 1;
    });
  return Math.max(1, ...growths, thermalGrowth(model));
}

/** From the first step's elastic ψ⁺, if there is any. Degraded twice, ψ⁺ measures the stress. */
export function findOnset(
  body: Body,
  psi: Float64Array,
  damage: Float64Array,
  reactions: Reaction[],
  elasticEnergy: number,
): Onset | undefined {
  const { mesh } = body.model;
  let [highest, cell] = [0, -1];
  const { toughness, ductility } = body.materials;
  for (let candidate = 0, cells = cellCount(mesh), peak = 0; candidate < cells; candidate++) {
    if (candidate === 0 || toughness[candidate] !== toughness[candidate - 1] || ductility.length > 0)
      peak = peakEnergy(body, candidate);
    const undegraded = body.largestIn(candidate, psi) / peak;
    if (undegraded <= highest || body.model.unbreakable[candidate]) continue;
    const d = meanDamage(body, candidate, damage);
    const g = degradation(body, candidate, d);
    if (d < TOO_DAMAGED && g * g * undegraded > highest) [highest, cell] = [g * g * undegraded, candidate];
  }
  if (cell < 0) return undefined;
  const factor = 1 / Math.sqrt(highest);
  return {
    factor,
    cell,
    point: cellCentre(mesh.points, mesh.cells, cell, [0, 0, 0]),
    reactions: reactions.map((each) => ({
      ...each,
      force: factor * each.force,
      displacement: factor * each.displacement,
    })),
    elasticEnergy: factor ** 2 * elasticEnergy,
    strain: Math.sqrt(peakEnergy(body, cell) / body.materials.mu[cell]),
    planned: plannedFactor(body.model),
  };
}
