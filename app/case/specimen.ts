// `mesh.specimen` stands for a drawing, and for whatever else a test of it needs that the case leaves out.
import { range } from 'd3-array';
import type { Pair } from '../../meshes/polygon/sketch.ts';
import { rounded } from '../base/wording.ts';
import type { LoadedCase } from './loaded-case.ts';
import { armHeight, critical, formulasOf, type Material, type Specimen } from './specimen-handbook.ts';
import { RIGS } from './specimen-shapes.ts';
import { uniformMaterials } from './uniform-materials.ts';

/** The damage reaches so many lengths to each side of a crack. */
const REACH = { AT1: 2.5, 'PF-CZM': 2.5, AT2: 4, none: 0 };
/** A run with no steps of its own ends where the handbook's force is this part of its peak, or the crack has grown by so many lengths. */
const LAST_FORCE = 0.7;
const MOST_GROWTH = 30;
/** Spans of steps, in parts of the displacement at the handbook's peak. */
const SPANS = [
  { to: 0.9, step: 0.075 },
  { to: 1.1, step: 0.01 },
];
const LATER_STEP = 0.025;
/** Of the mouth's opening at that peak. */
const GAUGE_STEP = 0.015;
/** Of one length each. One tip of a centre crack soon runs ahead, and the handbook no longer holds. */
const CRACK_STEPS = 8;
const ROUNDING = 1e-9;

/** That of the whole part, if it is uniform. */
export function handbookMaterial(loaded: LoadedCase): Material | undefined {
  const [first] = uniformMaterials(loaded);
  if (!first?.moduli || !first.Gc || first.group !== undefined) return undefined;
  const modulus = first.moduli.crack;
  return { KIc: Math.sqrt(modulus * first.Gc), modulus, thickness: loaded.values.model.thickness };
}

function assertStandard({ values, document }: LoadedCase, specimen: Specimen): void {
  const refuse = (when: unknown, path: string, message: string): void => {
    if (when) throw document.error(path.split('.'), message);
  };
  const { type, width, crack, height } = specimen;
  const { file, rectangle, box, polygon } = values.mesh;
  const { kinematics } = values.model;
  refuse(
    file ?? rectangle ?? box ?? polygon,
    'mesh.specimen',
    'a specimen brings its own mesh. Remove the other one',
  );
  refuse(
    !kinematics.startsWith('plane-'),
    'model.kinematics',
    `a specimen is 2D, and opens in its plane. Choose plane-strain or plane-stress`,
  );
  refuse(
    height && type !== 'double-cantilever',
    'mesh.specimen.height',
    `${type} has standard proportions, which its width sets. Remove this key`,
  );
  refuse(
    type === 'double-cantilever' && armHeight(specimen) > width / 5,
    'mesh.specimen.height',
    `the arms are too stout to bend as beams. Give up to ${rounded(width / 5)}`,
  );
  const [least, most] = formulasOf(specimen).valid.map((x) => x * width);
  refuse(
    crack < least * (1 - ROUNDING) || crack > most * (1 + ROUNDING),
    'mesh.specimen.crack',
    `${crack} is outside the range of this specimen. Give from ${rounded(least)} to ${rounded(most)}` +
      `${type === 'centre-cracked-tension' ? ", which is half of the crack's length" : ''}, or draw the part with mesh.polygon`,
  );
}

/** Puts the drawing, the fixtures and the gauge in the case. The user's entries keep their places, and replace those of their name. */
export function drawSpecimen(loaded: LoadedCase, specimen: Specimen): void {
  assertStandard(loaded, specimen);
  const { mesh, boundaries, output } = loaded.values;
  const { drawing, fixtures, mouth } = RIGS[specimen.type](specimen);
  const { refine = [], size } = drawing;
  const finer = (specimen.size ?? size!) / size!;
  mesh.polygon = {
    holes: [],
    // Its edge lines the cells up along the ligament, so that the crack does not have to zigzag.
    regions: [
      { name: 'upper-half', from: [-specimen.width, 0], to: [2 * specimen.width, 3 * specimen.width] },
    ],
    nodes: {},
    growth: 1.25,
    ...drawing,
    size: finer * size!,
    refine: refine.map((zone) => ({ ...zone, size: finer * zone.size })),
  };
  const taken = new Set(boundaries.map(({ group }) => group.toLowerCase()));
  boundaries.push(...fixtures.filter(({ group }) => !taken.has(group)));
  output.probes = { mouth: { between: [[...mouth], [...mouth]] }, ...output.probes };
}

/** What depends on the length: the cells along the ligament, and the cells that cannot break. */
export function guardSpecimen({ values }: LoadedCase, specimen: Specimen): void {
  const { mesh, model, materials } = values;
  const { type, width, crack } = specimen;
  const sides = type === 'centre-cracked-tension' ? [-1, 1] : [1];
  const { length = 0 } = model;
  const reach = REACH[model.damage] * length;
  const end = formulasOf(specimen).through * width;
  for (const side of sides) {
    const path = (to: number): Pair[] => [crack, Math.min(end, to)].map((x) => [side * x, 0]);
    // Cells of ℓ are halved to just the size that Gc is corrected for.
    const zone = mesh.adapt
      ? { along: path(crack + MOST_GROWTH * length), within: length, size: length }
      : { along: path(end), within: reach, size: length / 4 };
    mesh.polygon!.refine.push(
      model.damage === 'none' ? { at: path(end)[0], within: 0, size: crack / 1000 } : zone,
    );
  }
  const guarded = RIGS[type](specimen).guarded?.(reach) ?? [];
  const group = guarded[0]?.name;
  if (!group || model.damage === 'none') return;
  mesh.polygon!.regions.push(...guarded);
  if (!materials.some((entry) => entry.group === group && entry.unbreakable !== undefined))
    materials.push({ group, unbreakable: true });
}

/** Steps that are fine around the handbook's peak. */
export function planSpecimen(loaded: LoadedCase, specimen: Specimen): void {
  const { values, document } = loaded;
  const material = handbookMaterial(loaded);
  if (values.model.damage === 'none') {
    const to = Number(
      (material ? critical(specimen, material).stroke : specimen.width / 1000).toPrecision(4),
    );
    return void (values.time = [{ to, step: to }]);
  }
  if (!material) {
    throw document.error(
      ['materials'],
      "a specimen's steps follow from one material for the whole part, with a valid stiffness and toughness that do not vary. Give that, or give time",
    );
  }
  const { crack, width } = specimen;
  const peak = critical(specimen, material);
  const short = (value: number): number => Number(value.toPrecision(4));
  const growth = Math.min(
    formulasOf(specimen).valid[1] * width - crack,
    MOST_GROWTH * (values.model.length ?? width),
  );
  const states = range(1, 101).map((part) => critical(specimen, material, crack + (growth * part) / 100));
  const last = states.find(({ force }) => force < LAST_FORCE * peak.force) ?? states.at(-1)!;
  const { control } = RIGS[specimen.type](specimen);
  if (control) {
    const { length = 0 } = values.model;
    const [step, until] =
      control === 'mouth' ? [GAUGE_STEP * peak.opening, last.opening] : [length, CRACK_STEPS * length];
    values.control = { by: control, step: short(step), until: short(until) };
    return void delete values.time;
  }
  const spans = [...SPANS, { to: Math.max(1.2, last.stroke / peak.stroke), step: LATER_STEP }];
  values.time = spans.map(({ to, step }) => ({
    to: short(to * peak.stroke),
    step: short(step * peak.stroke),
  }));
}
