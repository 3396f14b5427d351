// Warns of cells that are too large across a crack: where it is drawn, where it would start, and where it grows.
import { cornerDistances } from '../../meshes/cell-width.ts';
import { formatPoint } from '../../meshes/geometry.ts';
import { cellCount, indicesWhere, pointAt, type Point } from '../../meshes/mesh.ts';
import type { Warn } from '../../meshes/warn.ts';
import { costRatio, RESOLVING } from '../model/cell-toughness.ts';
import type { Model } from '../model/model.ts';
import { cellSizes, CRACKED } from '../model/resolution.ts';
import type { Stage } from '../stepping/stage.ts';
import type { Check } from './check.ts';
import { CrackCells } from './crack-cells.ts';
import { isInWake } from './crack-wake.ts';
import { excess, round } from './figures.ts';
import { atFirstLoad, onsetOf } from './occasions.ts';
import { finestRival, sizeAcross } from './onset-cells.ts';

/** A crack needs h ≤ ℓ/2. These limits on h/ℓ allow for a mesher's scatter: over most of a crack, a stretch of it, and one cell. */
const COARSEST = { most: RESOLVING, stretch: 0.65, cell: 0.75 };
/** A stretch is ℓ long, or this part of the crack if that is less. */
const STRETCH = 0.1;
/** Nodes with this damage are within ℓ of a crack, or are about to crack. Cells of this h/ℓ there bar its way. */
const FLANK = { damage: 0.5, coarsest: 1.25 };
/** Under this part of the load at onset, no crack is likely. */
const LIKELY = 0.5;
/** A crack that has been warned of is warned of again if it ends in cells so many times larger. */
const WORSE = 1.5;
/** After a warning of cells with this h/ℓ, a second would add nothing. */
export const HOPELESS = 5;
const SAMPLED_CELLS = 5000;

interface Finding {
  readonly size: number;
  /** Which cells have that size, and what follows from it. */
  readonly text: string;
}

const sized = (size: number, { length }: Model): string =>
  `${round(size)}, which is ${round(size / length, 2)} times the length`;
const near = (point: Point, { mesh }: Model): string =>
  `near ${formatPoint(point.map((value) => round(value, 4)) as Point, mesh.dimension)}`;
const tooTough = (size: number, model: Model): string => `about ${excess(costRatio(size, model))} too tough`;

function everywhere(model: Model): Finding | undefined {
  const { mesh, length, unbreakable, finestCell = Infinity } = model;
  let size = unbreakable.includes(0) ? finestCell : 0;
  // Among many cells, the smallest by volume and a sample of the rest will do: the crack's own cells are judged later.
  const allCount = !unbreakable.includes(1);
  const stride = allCount ? Math.ceil(cellCount(mesh) / SAMPLED_CELLS) : 1;
  if (allCount) size = Math.min(size, cellSizes(mesh).smallest);
  for (let cell = 0; cell < cellCount(mesh) && size > COARSEST.most * length; cell += stride)
    if (!unbreakable[cell]) size = Math.min(size, cornerDistances(mesh, cell)[0]);
  if (size <= COARSEST.most * length) return undefined;
  const text = `even the finest cells have size ${sized(size, model)}. A crack will seem ${tooTough(size, model)}, and follow mesh lines`;
  return { size, text };
}

function atOnset(stage: Stage): Finding | undefined {
  const { model } = stage;
  const { length, finestCell = Infinity } = model;
  const onset = onsetOf(stage);
  if (!onset) return undefined;
  const size = Math.min(finestCell, sizeAcross(stage, onset.cell));
  if (size <= COARSEST.cell * length) return undefined;
  // At a sharp notch, cells of ℓ/2 would show √(2h/ℓ) times the stress.
  if (onset.planned * Math.sqrt((2 * size) / length) < LIKELY * onset.factor) return undefined;
  if (sizeAcross(stage, finestRival(stage, onset.cell)) <= COARSEST.cell * length) return undefined;
  const text =
    `where a crack would start, ${near(onset.point, model)}, the size of the cells across it is ${sized(size, model)}. ` +
    `It will start late or not at all, and seem ${tooTough(size, model)}`;
  return { size, text };
}

/** The nodes in or beside a crack whose cells are too large for their damage, with the size of those cells. */
function coarseNodes({ model, fields }: Stage, cells: CrackCells, nodes: Int32Array): [number, number][] {
  return Array.from(nodes).flatMap((node): [number, number][] => {
    const limit = (fields.damage[node] > CRACKED ? COARSEST.most : FLANK.coarsest) * model.length;
    const size = cells.sizeAt(node, limit);
    return size > limit && !isInWake(model, node, size) ? [[node, size]] : [];
  });
}

function alongCrack(stage: Stage): Finding | undefined {
  const { model } = stage;
  const { mesh, length } = model;
  const { damage } = stage.fields;
  const above = (level: number): Int32Array => indicesWhere(damage.length, (node) => damage[node] > level);
  const cells = new CrackCells(model, damage);
  const coarse = coarseNodes(stage, cells, above(FLANK.damage));
  if (coarse.length === 0) return undefined;
  const [worst, size] = coarse.reduce((a, b) => (b[1] > a[1] ? b : a));
  const place = near(pointAt(mesh, worst), model);

  const whole = above(CRACKED).reduce((sum, node) => sum + cells.extentAt(node), 0);
  let [affected, stretch, sizes] = [0, 0, 0];
  for (const [node, each] of coarse) {
    const extent = damage[node] > CRACKED ? cells.extentAt(node) : 0;
    affected += extent;
    sizes += extent * each;
    if (each > COARSEST.stretch * length) stretch += extent;
  }
  if (affected > whole / 2 || stretch > Math.min(length ** (mesh.dimension - 1), STRETCH * whole)) {
    const text =
      `the cells along the crack reach a size across it of ${sized(size, model)}, ${place}. They are too large along ` +
      `${Math.round(round((100 * affected) / whole, 2))}% of the crack, which there seems ${tooTough(sizes / affected, model)}, and follows mesh lines`;
    return { size, text };
  }
  if (size <= FLANK.coarsest * length) return undefined;
  const text =
    `${place}, the damage has reached cells of size ${sized(size, model)}. ` +
    `They seem ${tooTough(size, model)}, so they can hold a crack back or turn it aside`;
  return { size, text };
}

/** Looks only at the nodes that the last step brought into a crack or its flanks. */
function hasEnteredCoarseCells(stage: Stage): boolean {
  const { damage, damageBefore } = stage.fields;
  const fresh: number[] = [];
  for (let node = 0; node < damage.length; node++) {
    const level =
      damageBefore[node] <= FLANK.damage ? FLANK.damage : damageBefore[node] <= CRACKED ? CRACKED : 1;
    if (damage[node] > level) fresh.push(node);
  }
  return (
    fresh.length > 0 &&
    coarseNodes(stage, new CrackCells(stage.model, damage), new Int32Array(fresh)).length > 0
  );
}

export function resolutionCheck(warn: Warn): Check {
  let reported = 0;
  const report = ({ length, finestCell = 0 }: Model, finding?: Finding): void => {
    if (!finding || finding.size <= WORSE * reported) return;
    reported = finding.size;
    const remedy =
      finestCell > COARSEST.most * length
        ? 'Lower mesh.adapt.ratio to 0.5 or less'
        : `Refine to ${round(length / 2)} in and around its path, or raise model.length`;
    warn(`the mesh is too coarse for the length ${length}: ${finding.text}. ${remedy}`);
  };
  const onset = atFirstLoad(warn, (stage) => void (reported || report(stage.model, atOnset(stage))));
  return {
    ofModel: (model) => report(model, everywhere(model)),
    atStart(stage) {
      if (!reported) report(stage.model, alongCrack(stage));
      onset.atStart(stage);
    },
    afterStep(stage) {
      if (!reported && hasEnteredCoarseCells(stage)) report(stage.model, alongCrack(stage));
      onset.afterStep(stage);
    },
    memo: () => [reported, onset.memo()],
    recall(memo) {
      const [size, waiting] = (memo ?? [0]) as [number, unknown];
      reported = Math.max(reported, size);
      onset.recall(waiting);
    },
    atEnd(stage) {
      if (reported < HOPELESS * stage.model.length) report(stage.model, alongCrack(stage));
    },
  };
}
