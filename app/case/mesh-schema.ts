import * as z from 'zod';
import { GRID_CELLS, type Grid } from '../../meshes/grid.ts';
import { polygonSchema } from './polygon-schema.ts';
import { choice, constantOf, label, section } from './schema-parts.ts';
import { SPECIMEN_TYPES } from './specimen-handbook.ts';

/** A drawing's keys take as long to set up as all the others, so a case with none leaves them out. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
export function meshSchema(parameters: ReadonlyMap<string, number>, mayBeDrawn: boolean) {
  const constant = (range: z.ZodNumber): z.ZodType<number> => constantOf(parameters, range);
  const grid = (dimension: number): z.ZodType<Grid> =>
    section({
      from: z.array(constant(z.number())).length(dimension).describe('The lowest corner'),
      to: z.array(constant(z.number())).length(dimension).describe('The highest corner'),
      divisions: z
        .array(constant(z.number().int().positive()))
        .length(dimension)
        .describe('Grid cells along each axis'),
      cells: choice(GRID_CELLS)
        .optional()
        .describe('simplex cuts a grid cell into 2 triangles or 6 tetrahedra; tensor leaves it whole'),
    });
  const finest = section({
    ratio: constant(z.number().min(0.01).max(10))
      .optional()
      .describe('The size of the finest cells, as a part of model.length: 1/4 in 2D and 1/2 in 3D if absent'),
  });
  return section({
    file: label
      .optional()
      .describe(
        'A mesh (.msh, .inp), or a geometry for Gmsh (.geo, .step, .brep), relative to the case file',
      ),
    size: constant(z.number().positive())
      .optional()
      .describe("The largest cell size in the case's units, for a .geo or CAD file"),
    timeLimit: constant(z.number().positive())
      .optional()
      .describe('The seconds that Gmsh may take; 120 if absent'),
    scale: constant(z.number().positive())
      .optional()
      .describe(
        "Multiplies the file's coordinates, which for STEP and IGES are in mm. If absent, those go to units.length",
      ),
    join: z
      .boolean()
      .optional()
      .describe('Whether to bond pieces that touch but share no nodes. It must be given if any do'),
    specimen: section({
      type: choice(SPECIMEN_TYPES).describe('It brings its groups, fixtures, gauge and steps'),
      width: constant(z.number().positive()).describe(
        'W: along the crack, from the load line or the edge to the far side',
      ),
      crack: constant(z.number().positive()).describe(
        'a: from there to the tip, or half the length of a centre crack',
      ),
      height: constant(z.number().positive())
        .optional()
        .describe("Of a double cantilever's arm; a tenth of the width if absent"),
      size: constant(z.number().positive())
        .optional()
        .describe('Of the largest cells. Those near the crack follow it'),
    }).optional(),
    rectangle: grid(2).optional(),
    box: grid(3).optional(),
    polygon: (mayBeDrawn ? polygonSchema(parameters) : z.never()).optional(),
    adapt: z
      .union([z.boolean(), finest], {
        error: 'write true, false, or the finest cell size as a part of the length, such as { ratio: 0.25 }',
      })
      .optional()
      .describe('Refines triangles and tetrahedra around the crack as it grows'),
  });
}
