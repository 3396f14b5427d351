// Tells a load that tears off the material under it from one that breaks the part.
import { least, max, maxIndex, sum } from 'd3-array';
import { cellSpacing, formatPoint } from '../../meshes/geometry.ts';
import { pointAt } from '../../meshes/mesh.ts';
import { cellsTouching } from '../../meshes/node-graph.ts';
import { distance } from '../../meshes/points.ts';
import { isConcentrated } from '../model/load-sites.ts';
import { isLoad, type Condition, type Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';

type Vector = Float64Array;

export interface State {
  readonly u: Vector;
  readonly damage: Vector;
}

interface Tearing {
  readonly message: string;
  /** A new crack on a sound face may yet run through. Otherwise more passes would only peel the face off. */
  readonly mayRun: boolean;
}

/** A piece of the part has nodes with less damage than this, more than so many lengths ℓ, or cells, from the load. */
const SOUND = { damage: 0.5, reach: 2 };
/** It has come loose if it moves by this part of the largest displacement, or so many times as far as it did. */
const LOOSE = { part: 0.25, growth: 10 };

/** The length of each node's vector. */
function nodalSizes(vector: Vector, nodes: number): Vector {
  const components = vector.length / nodes;
  const squares = new Float64Array(nodes);
  for (let at = 0; at < vector.length; at++) squares[Math.floor(at / components)] += vector[at] ** 2;
  return squares.map(Math.sqrt);
}

export const loadsOn = ({ conditions }: Model, node: number): Condition[] =>
  conditions.filter(
    (condition) =>
      isLoad(condition) &&
      !condition.rigid &&
      condition.kind !== 'gravity' &&
      condition.group.nodes.includes(node),
  );

/** What to do about a load on broken material. */
export function tearingRemedy(model: Model, { kind, group }: Condition): string {
  if (isConcentrated(model, group))
    return 'Spread the load over a width that can bear it, or give a region of that width around it unbreakable: true';
  const general = 'Keep the load clear of cracks and their tips';
  return kind === 'pressure'
    ? `${general}. A pressure does not enter a new crack: to find the pressure at which a slit starts to grow, ` +
        'leave its faces free and pull on the outer faces with the opposite pressure'
    : general;
}

/**
 * Given that the residual stiffness carries a load: how it tears off what lies under it, unless the part has failed.
 * `first` is the state at the step's first pass.
 */
export function findTearing(
  model: Model,
  loads: Vector,
  { u, damage }: State,
  first: State,
): Tearing | undefined {
  const { mesh, length } = model;
  const [moved, movedFirst, forces] = [u, first.u, loads].map((vector) => nodalSizes(vector, damage.length));
  const torn = maxIndex(moved, (size, node) => (forces[node] > 0 ? size : -1));
  const point = pointAt(mesh, torn);
  const spacing = max(cellsTouching(mesh, [torn]), (cell) => cellSpacing(mesh, cell))!;
  const isNear = (node: number): boolean =>
    distance(point, pointAt(mesh, node)) <= SOUND.reach * Math.max(length, spacing);
  const isSound = (node: number): boolean => damage[node] < SOUND.damage && !isNear(node);
  const [now, before] = [moved, movedFirst].map((sizes) =>
    max(sizes, (size, node) => (isSound(node) ? size : 0))!,
  );
  const far = LOOSE.part * moved[torn];
  const load = least(loadsOn(model, torn), ({ group }) => group.nodes.length);
  if (!load || now > far || now > LOOSE.growth * before) return undefined;

  const mayRun =
    !isConcentrated(model, load.group) && !first.damage.some((d, node) => d > CRACKED && isNear(node));
  // A whole face that was sound and gives way has reached the strength, as the end of a bar can.
  const { nodes } = load.group;
  const off = sum(nodes, (node) => (moved[node] > far || damage[node] > CRACKED ? forces[node] : 0));
  if (mayRun && off > sum(nodes, (node) => forces[node]) / 2) return undefined;
  const message =
    `the ${load.kind} on "${load.groupName}" tears off the broken cells under it at ${formatPoint(point, mesh.dimension)}. ` +
    `The rest of the part still holds, so this is not its failure load. ${tearingRemedy(model, load)}`;
  return { message, mayRun };
}
