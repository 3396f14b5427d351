// A cell takes its material from its centre, so a region by expression that is thinner than the cells is lost or scattered.
import { cornerDistances } from '../../meshes/cell-width.ts';
import { connectedPieces } from '../../meshes/facets.ts';
import { cellCentre, formatPoint, signedMeasure } from '../../meshes/geometry.ts';
import { cellCount, indicesWhere, type Mesh, type Point } from '../../meshes/mesh.ts';
import { AXES } from '../../meshes/points.ts';
import { sample } from '../../meshes/sampling.ts';
import type { Warn } from '../../meshes/warn.ts';
import { quote } from '../base/suggest.ts';
import { rounded } from '../base/wording.ts';
import { varyingProperties } from './compile-field.ts';
import { groupNamed, regions } from './groups.ts';
import { jumpsIn } from './jumps.ts';
import type { LoadedCase } from './load-case.ts';
import { distanceToBorder, parseRegion, satisfies, type Region } from './region.ts';

/** A layer that is n cells thick gains or loses less than one of them, so from three cells on it is within these. */
const SHARE_TOLERANCE = 0.3;
const MISPLACED_TOLERANCE = 0.4;
/** Over all the cells near a region's border. */
const SAMPLES = 4000;

interface MaterialRegion {
  readonly label: string;
  readonly region: Region;
  /** The cells in which it matters. All, if absent. */
  readonly cells?: Int32Array;
}

/** Each alternative is judged alone, so that a large one does not hide a thin one. */
const alternatives = (region: Region): Region[] =>
  'parts' in region && region.needs === 'any' ? region.parts.flatMap(alternatives) : [region];

function materialRegions(loaded: LoadedCase, mesh: Mesh): MaterialRegion[] {
  return loaded.values.materials.flatMap((entry, index) => {
    const group = entry.group === undefined ? undefined : groupNamed(mesh, entry.group);
    const own = group && regions.get(group);
    const found: MaterialRegion[] = own ? [{ label: `the group ${quote(entry.group!)}`, region: own }] : [];
    for (const [key, whole, compile] of varyingProperties(loaded, index)) {
      for (const test of jumpsIn(whole)) {
        if (compile(test).variesInTime) continue;
        const region = parseRegion(test, (syntax) => {
          const { at } = compile(syntax);
          return (point) => at(point[0], point[1], point[2], 0);
        });
        found.push({ label: `a condition in ${key}`, region, cells: group?.cells });
      }
    }
    return found.flatMap((whole) => alternatives(whole.region).map((region) => ({ ...whole, region })));
  });
}

/** What is wrong with the cells that stand for a region, or for the gap that it leaves. */
function describeFault(mesh: Mesh, { label, region, cells }: MaterialRegion): string | undefined {
  const axes = AXES.slice(0, mesh.dimension);
  const holds = (point: Point): boolean => satisfies(region, (comparison) => comparison.holds(point));
  const isNear = (part: Region, point: Point, reach: number): boolean =>
    'parts' in part
      ? part.parts.some((each) => isNear(each, point, reach))
      : !part.excess || distanceToBorder(part, point, axes, 1e-6 * reach) < reach;
  const [inside, outside] = [0, 1].map(() => new Uint8Array(cellCount(mesh)).fill(1));
  const near: number[] = [];
  const centre: Point = [0, 0, 0];
  let [taken, total] = [0, 0];
  for (const cell of cells ?? indicesWhere(inside.length, () => true)) {
    const measure = Math.abs(signedMeasure(mesh.points, mesh.cells, cell));
    const isIn = holds(cellCentre(mesh.points, mesh.cells, cell, centre));
    (isIn ? outside : inside)[cell] = 0;
    total += measure;
    if (isIn) taken += measure;
    if (isNear(region, centre, 0.75 * cornerDistances(mesh, cell)[1])) near.push(cell);
  }
  let [written, misplaced] = [taken, 0];
  let place: Point | undefined;
  for (const cell of near) {
    sample(mesh, mesh.cells, cell, SAMPLES / near.length, (point, measure) => {
      const change = Number(holds(point)) - inside[cell];
      written += change * measure;
      misplaced += Math.abs(change) * measure;
      if (change !== 0) place ??= point;
    });
  }
  if (!place) return undefined;
  const isGap = written > total / 2;
  if (isGap) [written, taken] = [total - written, Math.max(0, total - taken)];
  const isOff = Math.abs(taken - written) > SHARE_TOLERANCE * written;
  if (!isOff && misplaced <= MISPLACED_TOLERANCE * written) return undefined;
  const pieces = connectedPieces(mesh, isGap ? inside : outside).count;
  if (!isOff && pieces < 2) return undefined;
  const got = pieces === 0 ? 'no cell gets it' : `its cells have ${rounded(taken, 2)}`;
  return (
    `${label} ${isGap ? 'leaves out' : 'marks'} a region that is too thin for the cells, as at ${formatPoint(place, mesh.dimension)}: ` +
    `its ${mesh.dimension === 2 ? 'area' : 'volume'} is about ${rounded(Math.max(0, written), 2)}, and ${got}${pieces > 1 ? `, in ${pieces} separate pieces` : ''}`
  );
}

/** Returns whether there are any. */
export function warnOfThinRegions(loaded: LoadedCase, mesh: Mesh, warn: Warn): boolean {
  for (const region of materialRegions(loaded, mesh)) {
    const fault = describeFault(mesh, region);
    if (!fault) continue;
    const adapt = loaded.values.mesh.adapt ? ', and mesh.adapt does not refine for materials' : '';
    warn(
      `${fault}. A cell takes the material at its centre${adapt}. ` +
        "Draw the region in the geometry, so that cells follow its border, or make the mesh's cells there a third of its thickness",
    );
    return true;
  }
  return false;
}
