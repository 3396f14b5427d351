// The key `control`, which takes the place of `time`.
import * as z from 'zod';
import { CRACK_SIZE } from '../../fem/model/control.ts';
import type { Formula } from '../../fem/model/formula.ts';
import type { Model } from '../../fem/model/model.ts';
import { nodeCount, pointAt, type Point } from '../../meshes/mesh.ts';
import { quote, suggest } from '../base/suggest.ts';
import { refuse } from './refuse.ts';
import { label, section } from './schema-parts.ts';

export const controlSchema = (positive: z.ZodType<number>): z.ZodType<Model['control']> =>
  section({
    by: label.default(CRACK_SIZE).describe('crack-size, or the name of a gauge in output.probes'),
    step: positive.describe('How much that grows in each step'),
    until: positive.describe('Its value at the end'),
  })
    .optional()
    .describe('In place of time: the solver finds t, the factor on the loads, and so follows a snap-back');

/** A formula is tried at so many nodes, and at load factors of every size. */
const TRIED_NODES = 50;
const TRIED_FACTORS = Array.from({ length: 61 }, (_, index) => 1.7 ** (index - 30));
const ROUNDING = 1e-9;

function isLinearAt({ at }: Formula, point: Point): boolean {
  const values = TRIED_FACTORS.map((t) => at(...point, t));
  const offset = at(...point, 0);
  const slope = (values.at(-1)! - offset) / TRIED_FACTORS.at(-1)!;
  return TRIED_FACTORS.every(
    (t, index) =>
      Math.abs(values[index] - offset - slope * t) <= ROUNDING * (Math.abs(offset) + Math.abs(slope * t)),
  );
}

function assertLinearLoads({ mesh, conditions, temperature }: Model): void {
  const loads: [Formula, Int32Array?][] = conditions.map(({ value, group }) => [value, group.nodes]);
  if (temperature) loads.push([temperature]);
  const growing = loads.filter(([value]) => value.variesInTime);
  refuse(
    growing.length === 0,
    ['control'],
    'no load depends on t, so there is no factor to find. Multiply a load by t',
  );
  for (const [value, nodes] of growing) {
    const count = value.variesInSpace ? (nodes?.length ?? nodeCount(mesh)) : 1;
    for (let index = 0; index < count; index += Math.ceil(count / TRIED_NODES)) {
      refuse(
        !isLinearAt(value, pointAt(mesh, nodes?.[index] ?? index)),
        value.path,
        'this is not linear in t. Under control, t is the factor on the loads, and may fall. Write a*t or a*t + b, or use time',
      );
    }
  }
}

/** Refuses what has no meaning when t is a load factor, or is not verified with that. */
export function assertControllable(model: Model): void {
  const { control, damage, viscosity, coupling, materials, materialModels, probes } = model;
  if (!control) return;
  refuse(
    damage === 'none',
    ['control'],
    'this follows a crack, and model.damage is none. Use time, or choose a crack law',
  );
  const choices = [CRACK_SIZE, ...probes.filter(({ kind }) => kind === 'between').map(({ name }) => name)];
  refuse(
    !choices.includes(control.by),
    ['control', 'by'],
    `${quote(control.by)} is neither ${CRACK_SIZE} nor a probe with between, in output.probes. ${suggest(control.by, choices)}`,
  );
  refuse(
    viscosity > 0,
    ['model', 'viscosity'],
    'under control, t is no time, so the damage has no rate. Remove this key',
  );
  refuse(
    coupling.scheme !== 'staggered',
    ['coupling', 'scheme'],
    'control finds t in passes that converge, which only staggered makes. Remove this key',
  );
  refuse(materialModels.length > 0, ['control'], 'this is only verified for elastic materials. Use time');
  for (const value of materials.flatMap(({ properties }) => Object.values(properties))) {
    refuse(
      value!.variesInTime,
      value!.path,
      'under control, t is the factor on the loads, so a material cannot depend on it. Give a value that stays, or use time',
    );
  }
  assertLinearLoads(model);
}
