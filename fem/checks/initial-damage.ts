import { cellSpacing, formatPoint } from '../../meshes/geometry.ts';
import { cellCount, nodeCount, nodesOf, type Point } from '../../meshes/mesh.ts';
import { cellsAbove, cellsTouching } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import type { Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { placeOf } from './figures.ts';
import { CUT, findLeak } from './crack-leaks.ts';
import { HOPELESS } from './resolution.ts';

/** The expression is tried at so many points of each cell, and at no more than so many in all. */
const TRIALS_PER_CELL = 16;
const TRIALS = 30_000;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const FIX =
  'Draw the crack under cracks, which breaks one layer of cells on any mesh, or widen the band to two cells';

function nodalValues({ mesh, initialDamage }: Model): Float64Array {
  const { points } = mesh;
  const damage = new Float64Array(nodeCount(mesh));
  for (let node = 0; node < damage.length; node++)
    damage[node] = initialDamage.at(points[3 * node], points[3 * node + 1], points[3 * node + 2], 0);
  return damage;
}

/** A point between nodes at which the expression has a crack, and no node around has. */
function missedPoint({ mesh, initialDamage }: Model, damage: Float64Array): Point | undefined {
  const { points } = mesh;
  const { start, nodes } = mesh.cells;
  const point: Point = [0, 0, 0];
  const cells = cellCount(mesh);
  const trials = Math.min(TRIALS, TRIALS_PER_CELL * cells);
  const isSound = (cell: number): boolean => nodesOf(mesh.cells, cell).every((node) => damage[node] < CUT);
  for (let trial = 0; trial < trials; trial++) {
    const cell = Math.floor(((trial * GOLDEN) % 1) * cells);
    const corners = start[cell + 1] - start[cell];
    const from = 3 * nodes[start[cell] + (trial % corners)];
    const to = 3 * nodes[start[cell] + ((trial + 1) % corners)];
    const part = (trial * Math.SQRT2) % 1;
    for (let axis = 0; axis < 3; axis++)
      point[axis] = (1 - part) * points[from + axis] + part * points[to + axis];
    if (!(initialDamage.at(point[0], point[1], point[2], 0) > CRACKED) || !isSound(cell)) continue;
    if (cellsTouching(mesh, nodesOf(mesh.cells, cell)).every(isSound)) return point;
  }
  return undefined;
}

function missWarning(model: Model, damage: Float64Array): string | undefined {
  const { mesh, intact } = model;
  const kept = intact.find((node) => damage[node] >= CUT);
  if (kept !== undefined) {
    return (
      `initialDamage runs over nodes that take no damage, as at ${placeOf(mesh, kept)}, and is left out there. ` +
      'Keep it clear of unbreakable cells and of boundaries with damage: 0'
    );
  }
  if (damage.some((value) => value > 1e-12)) return undefined;
  const missed = missedPoint(model, damage);
  const cause = missed
    ? `it passes between them, as at ${formatPoint(missed, mesh.dimension)}`
    : 'it lies between them, or outside the body';
  return `no node has initial damage, so the part starts with no crack: initialDamage is taken at the nodes, and ${cause}. ${FIX}`;
}

/** Whether all the cells at the damage are far too large for ℓ. That has its own warning, which comes first. */
function isUnresolved({ mesh, length }: Model, damage: Float64Array): boolean {
  const cells = cellsAbove(mesh, damage, CRACKED);
  return cells.length > 0 && cells.every((cell) => cellSpacing(mesh, cell) > HOPELESS * length);
}

function leakWarning(model: Model, damage: Float64Array): string | undefined {
  const { mesh } = model;
  if (isUnresolved(model, damage)) return undefined;
  const missed = missedPoint(model, damage);
  if (missed)
    return `initialDamage has a crack at ${formatPoint(missed, mesh.dimension)} that hits no node, so the part is whole there. ${FIX}`;
  const leak = findLeak(model, damage);
  if (leak === undefined) return undefined;
  const fault = leak.cutsNothing
    ? `initialDamage breaks ${leak.broken} nodes but no whole cell, so it cuts nothing`
    : 'initialDamage breaks the cells only in patches';
  return `${fault}: load still crosses it, as at ${placeOf(mesh, leak.node)}, and the part will seem too stiff and strong. ${FIX}`;
}

/** Warns of initial damage that is meant as a crack, and is none on this mesh. */
export function initialDamage(warn: Warn): Check {
  let pending: { model: Model; damage: Float64Array } | undefined;
  let judged = false;
  // The mesh may have been refined around the damage by now. Without a load, nothing crosses it.
  const onceStrained = ({ model, measures }: Stage): void => {
    if (judged || !pending || !measures.psi.some((psi) => psi > 0)) return;
    const warning = leakWarning(model, pending.model === model ? pending.damage : nodalValues(model));
    [pending, judged] = [undefined, true];
    if (warning) warn(warning);
  };
  return {
    ofModel(model) {
      if (!model.initialDamage.variesInSpace) return;
      const damage = nodalValues(model);
      const warning = missWarning(model, damage);
      if (warning) warn(warning);
      else pending = { model, damage };
    },
    atStart: onceStrained,
    afterStep: onceStrained,
    memo: () => judged,
    recall: (memo) => void (judged = memo === true),
  };
}
