// What `check` says of the length, of what governs failure, and of the cost of the run.
import type { Model } from '../../fem/model/model.ts';
import { cellToughening } from '../../fem/model/cell-toughness.ts';
import { CRACK_LAWS } from '../../fem/model/laws.ts';
import { boundingBox } from '../../meshes/geometry.ts';
import { nodeCount } from '../../meshes/mesh.ts';
import type { Outlook } from '../base/api.ts';
import { lengthRemedies } from '../case/auto-length.ts';
import { mainCrack, sidesOf } from '../case/case-extents.ts';
import { uniformMaterials } from '../case/uniform-materials.ts';
import { LONG } from '../case/unused-strength.ts';
import type { LoadedCase } from '../case/load-case.ts';

/** Of the transition size. The strength governs a crack under this multiple. */
const SHORT = 0.3;
/** An adapted mesh gains as many nodes as a band of its finest cells that is so many lengths wide. */
const BAND_LENGTHS = 12;
/** For each step, and for each ℓ that the crack advances. */
const PASSES = { step: 3, length: 25 };
/** For each node in a pass, on a desktop's core, by the dimension. */
const SECONDS = { 2: 2e-6, 3: 1e-5 };
const UNAFFORDABLE = { seconds: 6 * 3600, nodes: 3e6 };

/** For one crack that crosses the ligament, or failing that the part's narrower side. */
function costOf({ mesh, length, finestCell, times, control }: Model, ligament?: number): Outlook['cost'] {
  const [narrowest, next] = sidesOf(boundingBox(mesh.points), mesh.dimension).sort((a, b) => a - b);
  const path = ligament ?? (mesh.dimension === 2 ? narrowest : next);
  const band = BAND_LENGTHS * length * path * (mesh.dimension === 2 ? 1 : narrowest);
  const added = finestCell ? band / finestCell ** mesh.dimension : 0;
  const passes =
    PASSES.step * (control ? control.until / control.step : times.length) + (PASSES.length * path) / length;
  return {
    nodes: Number((nodeCount(mesh) + added).toPrecision(2)),
    seconds: Number(((nodeCount(mesh) + added / 2) * passes * SECONDS[mesh.dimension]).toPrecision(1)),
  };
}

/** Nothing for a stress analysis. */
export function findOutlook(loaded: LoadedCase, model: Model): Outlook | undefined {
  if (!model.unbreakable.includes(0)) return undefined;
  const crack = mainCrack(loaded.values, boundingBox(model.mesh.points));
  const cost = costOf(model, crack?.ligament);
  const reduction = cellToughening(model.correctedCell, model);
  const outlook: Outlook = {
    length: model.length,
    lengthFrom: loaded.autoLength?.from ?? 'case',
    toughnessFactor: 1 / reduction,
    crack: crack?.depth,
    cost,
    remedies:
      cost.seconds > UNAFFORDABLE.seconds || cost.nodes > UNAFFORDABLE.nodes
        ? lengthRemedies(loaded)
        : undefined,
  };
  const { moduli, Gc, strength } = uniformMaterials(loaded).find(({ Gc }) => Gc) ?? {};
  if (!moduli || !Gc) return outlook;
  const factor = CRACK_LAWS[model.damage].strengthFactor;
  const square = factor ? (factor * moduli.bar * Gc) / reduction / model.length : strength! ** 2;
  // Griffith's stress K/√(πa) equals the strength at this a.
  const transition = (moduli.crack * Gc) / (Math.PI * square) || undefined;
  const ratio = crack && transition ? Math.min(crack.depth, crack.ligament) / transition : undefined;
  const governs = ratio ? (ratio < SHORT ? 'strength' : ratio > LONG ? 'toughness' : 'both') : undefined;
  return { ...outlook, Gc, KIc: Math.sqrt(moduli.crack * Gc), transition, governs };
}
