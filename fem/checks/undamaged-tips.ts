import { greatest, min } from 'd3-array';
import { cellSpacing } from '../../meshes/geometry.ts';
import { nodeCount, nodesOf, pointAt, type Mesh } from '../../meshes/mesh.ts';
import { cellsAroundNodes } from '../../meshes/node-graph.ts';
import type { Warn } from '../../meshes/warn.ts';
import { crackNodes } from '../model/cracks.ts';
import { AXES, type Model } from '../model/model.ts';
import { CRACKED } from '../model/resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import { loadsOn } from '../stepping/tearing.ts';
import {
  brittleOf,
  isPulledOpen,
  mirrorTips,
  sharpTipNodes,
  tipsOfSlits,
  type MirrorTip,
} from '../model/tips.ts';
import type { Check } from './check.ts';
import { placeOf } from './figures.ts';
import { onsetOf, untilWarned } from './occasions.ts';

interface BareTip {
  readonly node: number;
  readonly mirror?: MirrorTip;
}

/** At a crack's tip ψ is about G/(10 r), so G is about this many times ψ h in the cells there. */
export const TIP_FACTOR = 5;
/** A tip matters once G is this part of Gc. That allows for the estimate's error. */
const MATTERS = 0.5;
/** The first elastic solution speaks only for a tip that reaches that by this multiple of the load at onset. */
const SOON = 2;
/** Measured on an edge-cracked strip with cells of ℓ/4 to ℓ/2. */
const OVERSHOOT = { AT1: '25%', AT2: '10%', 'PF-CZM': '20%', none: '0%' };

function cellsAt(mesh: Mesh, node: number): Int32Array {
  const { start, cells } = cellsAroundNodes(mesh.cells, nodeCount(mesh));
  return cells.subarray(start[node], start[node + 1]);
}

/** The tips that nothing breaks at the start. Those that are kept intact are meant to hold. */
function bareTips(model: Model): BareTip[] {
  const { mesh, initialDamage, sharpTips, stated } = model;
  if (!sharpTips && stated.has('model.sharpTips')) return [];
  const tips: BareTip[] = [
    ...(sharpTips ? [] : tipsOfSlits(model)).map((node) => ({ node })),
    ...mirrorTips(model).flatMap((mirror) => mirror.nodes.map((node) => ({ node, mirror }))),
  ];
  if (tips.length === 0) return tips;
  const settled = new Set([...crackNodes(model).flat(), ...sharpTipNodes(model), ...model.intact]);
  const isBroken = (node: number): boolean =>
    settled.has(node) || initialDamage.at(...pointAt(mesh, node), 0) > CRACKED;
  // A crack that is drawn on from a tip may begin at the next node.
  const brittle = new Set(
    brittleOf(
      model,
      tips.map(({ node }) => node),
    ),
  );
  return tips.filter(
    ({ node }) =>
      brittle.has(node) && !cellsAt(mesh, node).some((cell) => nodesOf(mesh.cells, cell).some(isBroken)),
  );
}

/** Whether the free face beside the end of a support has left the plane. */
export function isOpen({ displacement, model }: Stage, { face, inward, support }: MirrorTip): boolean {
  const at = (node: number): number => model.mesh.dimension * node + AXES.indexOf(support.axis);
  return face.some((node) => inward * displacement.u[at(node)] > 0);
}

/** Roughly G/Gc. The least ψ nearby is taken off, since a slit along the load raises no stress. */
function drive(stage: Stage, { node, mirror }: BareTip): number {
  if (mirror && !isOpen(stage, mirror)) return 0;
  const { body, measures, model } = stage;
  const psi = (cell: number): number => body.largestIn(cell, measures.psi);
  const cell = greatest(cellsAt(model.mesh, node), psi)!;
  const background = min(nodesOf(model.mesh.cells, cell), (next) => min(cellsAt(model.mesh, next), psi))!;
  return (
    (TIP_FACTOR * (psi(cell) - background) * cellSpacing(model.mesh, cell)) / body.materials.toughness[cell]
  );
}

function remedy(model: Model, { node, mirror }: BareTip): string {
  if (!mirror || isPulledOpen(model, mirror)) return 'Set model.sharpTips to true';
  // A load would tear off the cells that a drawn crack breaks.
  if (loadsOn(model, node).length === 0) return 'Draw the last part of the crack under cracks';
  return `Give the ${model.mesh.dimension === 2 ? 'node at that tip' : 'nodes of that front'} alone an initialDamage of 1`;
}

function describe(model: Model, tip: BareTip): string {
  const { mesh, damage } = model;
  const { node, mirror } = tip;
  const place = placeOf(mesh, node);
  const what = mirror
    ? `the support "${mirror.support.groupName}" ends at ${place} like the tip of a crack on a plane of symmetry, and that tip`
    : `the ${mesh.dimension === 2 ? 'tip' : 'front'} of the slit at ${place}`;
  return (
    `${what} starts undamaged, so the load will overshoot Griffith's before it grows, typically by about ${OVERSHOOT[damage]}. ` +
    `${remedy(model, tip)}; or state model.sharpTips: false if a blunt notch is meant`
  );
}

/** Cells much smaller than ℓ reach the strength at a tip long before it grows. */
function foreseenGrowth(stage: Stage): number {
  const [{ mesh, length }, onset] = [stage.model, onsetOf(stage)];
  if (!onset) return 0;
  const reserve = Math.sqrt(Math.max(1, length / cellSpacing(mesh, onset.cell)));
  return Math.min(onset.planned, SOON * onset.factor * reserve);
}

/** Warns of a crack tip that has no damage, once the load on it matters. */
export function undamagedTips(warn: Warn): Check {
  let known: { model: Model; tips: BareTip[] } | undefined;
  /** `growth` gives the multiple of the present load to judge by. */
  const judge = (stage: Stage, growth: () => number = () => 1): string | undefined => {
    const { model } = stage;
    if (known?.model !== model && known?.tips.length !== 0) known = { model, tips: bareTips(model) };
    const tip = greatest(known.tips, (each) => drive(stage, each));
    return tip && drive(stage, tip) * growth() ** 2 >= MATTERS ? describe(model, tip) : undefined;
  };
  return untilWarned(warn, judge, (stage) => judge(stage, () => foreseenGrowth(stage)));
}
