// The one description of a case file. Its types, its validation and its JSON Schema all come from here.
import { materials } from '#dist/kernels.js';
import * as z from 'zod';
import { byField } from '../../fem/model/fields.ts';
import { CRACK_LAWS, SOFTENINGS, SPLITS } from '../../fem/model/laws.ts';
import { IRREVERSIBILITIES, KINEMATICS, SCHEMES } from '../../fem/model/model.ts';
import { quote } from '../base/suggest.ts';
import { controlSchema } from './control.ts';
import { meshSchema } from './mesh-schema.ts';
import { method } from './method-schema.ts';
import { probesSchema } from './probes.ts';
import { choice, constantOf, formula, label, namesOf, section } from './schema-parts.ts';
import { CASE_VERSIONS } from './versions.ts';

/** What must be read before the rest of a case can be. */
export const preamble = z.object({
  version: z
    .literal([...CASE_VERSIONS, ...CASE_VERSIONS.map(String)], {
      error: ({ input }) =>
        `this release reads versions ${CASE_VERSIONS.join(' and ')}, not ${quote(input)}. Update crackfield, or correct the version`,
    })
    .default(1)
    .describe('The version of the case format'),
  parameters: z.record(z.string(), formula).default({}).describe('Names for use in expressions'),
});

const components = section({ x: formula.optional(), y: formula.optional(), z: formula.optional() });

const commonKeys = {
  group: label.optional().describe('The cells that have this material; all of them if absent'),
  E: formula.optional().describe("Young's modulus"),
  nu: formula.optional().describe("Poisson's ratio"),
  lambda: formula.optional().describe("Lamé's first constant"),
  mu: formula.optional().describe('The shear modulus'),
  Gc: formula.optional().describe('The energy that a unit area of crack takes'),
  KIc: formula
    .optional()
    .describe("The fracture toughness, in place of Gc: in the case's units, or as in 1.2 MPa√m"),
  strength: formula.optional().describe('The tensile strength, for PF-CZM or for model.length: auto'),
  expansion: formula
    .optional()
    .describe('The thermal strain for each degree from model.referenceTemperature'),
  density: formula.optional().describe('The mass of a unit volume, for gravity'),
  unbreakable: z.boolean().optional().describe('These cells take no damage, and need no Gc'),
};

/** The build loads this file, so a key that two materials claim stops it. */
const ownKeys = materials.flatMap(({ name, parameters }, place) =>
  Object.entries(parameters).map(([key, about]) => {
    if (key in commonKeys || materials.slice(0, place).some((other) => key in other.parameters))
      throw new Error(
        `The material ${name} has the parameter ${key}, which is already a key of materials. Rename it`,
      );
    return [key, formula.optional().describe(about)] as const;
  }),
);
const material = section({ ...commonKeys, ...(Object.fromEntries(ownKeys) as object) });

const boundary = section({
  group: label.describe('Where this acts'),
  rigid: z
    .boolean()
    .optional()
    .describe('The group moves as one body. What is not prescribed is free, as for a pin'),
  displacement: section({ ...components.shape, normal: formula.optional() })
    .optional()
    .describe('Prescribed components, or the one along the outward normal'),
  traction: components.optional().describe("Force per unit area on the group's facets"),
  force: components.optional().describe('A total force, spread evenly over the group'),
  pressure: formula.optional().describe("Pushes on the group's boundary facets, against their normal"),
  rotation: components.optional().describe('Of a rigid group, in radians'),
  moment: components.optional().describe('On a rigid group, about its centre'),
  spring: components.optional().describe('The stiffness with which the whole group is held to the ground'),
  damage: z
    .literal([0, '0'], {
      error:
        'only 0 can be prescribed. For a crack that is there from the start, use cracks or initialDamage',
    })
    .optional()
    .describe("0 keeps the group's nodes undamaged"),
});

// The return type is the definition of `Case`, so it cannot be written out.
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
export function caseSchema(parameters: ReadonlyMap<string, number>, mayBeDrawn: boolean = true) {
  const constant = (range: z.ZodNumber): z.ZodType<number> => constantOf(parameters, range);
  const positive = constant(z.number().positive());

  return section({
    ...preamble.shape,
    title: label.optional().describe('Any text'),
    units: section({ length: label.optional(), force: label.optional() })
      .prefault({})
      .describe('Labels for tables and plots. A CAD file is scaled to the length'),
    mesh: meshSchema(parameters, mayBeDrawn),
    groups: z.record(z.string(), formula).default({}).describe('More groups, each a condition on x, y and z'),
    model: section({
      kinematics: choice(namesOf(KINEMATICS)).describe('How the body deforms'),
      thickness: positive.default(1).describe('Of a 2D body; it scales forces and energies'),
      damage: choice(namesOf(CRACK_LAWS))
        .default('AT2')
        .describe('The crack law; none for a stress analysis'),
      softening: choice(namesOf(SOFTENINGS))
        .optional()
        .describe('How the traction of PF-CZM falls; linear if absent'),
      split: choice(SPLITS).default('none').describe('The part of the strain energy that drives no damage'),
      gammaStar: constant(z.number().min(-1))
        .optional()
        .describe('Of the star-convex split: more gives more strength in compression; 1 if absent'),
      hybrid: z.boolean().default(false).describe('Degrades the whole stress, whatever the split'),
      irreversibility: choice(IRREVERSIBILITIES)
        .default('bounds')
        .describe('How damage is kept from healing'),
      length: positive
        .optional()
        .describe('The width over which a crack is smeared, or auto. Every crack law needs it'),
      correctToughness: z
        .boolean()
        .default(true)
        .describe('Gc is reduced by what the cells add, so that a crack costs the Gc given'),
      sharpTips: z
        .boolean()
        .default(true)
        .describe("The tip of a slit or a seam starts broken, so that it grows at Griffith's load"),
      viscosity: constant(z.number().nonnegative()).default(0).describe('Resistance to the rate of damage'),
      residualStiffness: constant(z.number().nonnegative().lt(1))
        .default(1e-7)
        .describe('The part of its stiffness that broken material keeps'),
      referenceTemperature: constant(z.number())
        .default(0)
        .describe('The temperature at which there is no thermal strain'),
    }).refine(({ damage, length }) => damage === 'none' || length !== undefined, {
      path: ['length'],
      error:
        'a value is required. Give the width over which a crack is smeared, or auto; for a stress analysis set model.damage to none',
    }),
    materials: z.array(material).min(1).describe('A later entry overrides an earlier one'),
    initialDamage: formula.default(0).describe('Between 0 and 1, taken at the nodes'),
    cracks: z
      .array(
        section({
          points: z
            .array(z.array(constant(z.number())))
            .min(2)
            .describe('Its corners, in order'),
        }),
      )
      .default([])
      .describe('Lines, or in 3D planar polygons, of full damage'),
    tables: z
      .record(z.string(), z.array(z.array(constant(z.number())).length(2)).min(2))
      .default({})
      .describe('Functions for expressions, each a list of [time, value] joined by straight lines'),
    boundaries: z
      .array(
        section({
          ...boundary.shape,
          center: z
            .array(constant(z.number()))
            .optional()
            .describe('Of a rigid group; its centroid if absent'),
        }),
      )
      .default([])
      .describe('Supports and loads'),
    ties: z
      .array(z.array(label).length(2))
      .default([])
      .describe('Pairs of groups whose faces are bonded, though their meshes need not match'),
    gravity: components.optional().describe('An acceleration of all the mass. Materials then need a density'),
    temperature: formula
      .optional()
      .describe('Prescribed throughout the body. Materials then need an expansion'),
    time: z
      .array(
        section({
          to: positive.describe('Where this span ends'),
          step: positive.describe('The size of its steps'),
        }),
      )
      .min(1)
      .optional()
      .describe('Spans of time, from t = 0. A stress analysis without them takes one step, to t = 1'),
    control: controlSchema(positive),
    stop: section({
      forceFraction: constant(z.number().positive().lt(1))
        .optional()
        .describe('Ends the run once the force has fallen to this part of its peak'),
      atFailure: z
        .boolean()
        .default(true)
        .describe('A part that breaks under a force completes the run, with its failure load'),
    }).prefault({}),
    coupling: section({
      scheme: choice(SCHEMES).default('staggered').describe('How a step couples displacement and damage'),
      tolerance: positive.default(1e-4).describe('Passes repeat until none changes the damage by more'),
      maxPasses: z.int().positive().default(5000).describe('A step that needs more passes fails'),
      accelerate: z.boolean().default(true).describe('Extrapolates between staggered passes'),
    }).prefault({}),
    solver: section({
      tolerance: constant(z.number().min(1e-15).lt(1))
        .default(1e-10)
        .describe('|b - Ax| <= tolerance |b|, and small beside the real forces'),
      ...byField(() => method),
    }).prefault({}),
    output: section({
      every: constant(z.number().int().nonnegative())
        .default(1)
        .describe('Writes fields every so many steps; 0 writes the last step only'),
      conditionNumber: z
        .boolean()
        .default(false)
        .describe("Records the stiffness matrix's condition number at each step"),
      wholeGrips: z
        .boolean()
        .default(false)
        .describe(
          'A support of every component also counts the reactions at nodes that it shares with a later roller',
        ),
      crackPath: z
        .boolean()
        .optional()
        .describe("Writes the last crack's shape: lines in 2D, a surface in 3D. True unless every is 0"),
      crackTip: z.boolean().default(false).describe("Records the crack tip's position at each step, in 2D"),
      jRadius: positive
        .optional()
        .describe('Records the J-integral over a disc of this radius around the tip, in 2D'),
      intensityFactors: z
        .boolean()
        .default(false)
        .describe('Records K and J at every crack tip, or along every front'),
      probes: probesSchema(constant(z.number())),
    }).prefault({}),
  })
    .refine(({ time, control }) => time ?? control, {
      path: ['time'],
      error:
        'this is required. Give a list of spans, such as [{ to: 1, step: 0.01 }], or give control in its place',
    })
    .refine(({ time, control }) => !(time && control), {
      path: ['control'],
      error: 'this takes the place of time, since the solver then finds t. Remove one of the two',
    });
}

export type Case = z.output<ReturnType<typeof caseSchema>>;

/** For editors, which complete and check a case file with it. */
export function caseJsonSchema(): object {
  const { required = [], ...schema } = z.toJSONSchema(caseSchema(new Map()), {
    io: 'input',
    // zod leaves out the default of a key whose value it transforms.
    override({ zodSchema, jsonSchema }) {
      if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
    },
  });
  // A specimen brings its own model and steps.
  const always = required.filter((key) => key !== 'model');
  const hasSpecimen = { properties: { mesh: { type: 'object', required: ['specimen'] } } };
  return { ...schema, required: always, if: hasSpecimen, else: { required: [...always, 'model'] } };
}
