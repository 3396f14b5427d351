// What a file says beside its mesh. A result folder's or a sweep's .msh keeps it, in a section that other programs
// pass over, so that a run from that copy gives the same warnings.
import * as z from 'zod';
import type { DeckStatements } from '../../../meshes/abaqus/statements.ts';
import { writeGmsh } from '../../../meshes/gmsh/write-gmsh.ts';
import { MeshError, type Mesh } from '../../../meshes/mesh.ts';

export interface CadUnit {
  /** The unit of the coordinates, in metres. */
  readonly metres: number;
  /** The unit that the CAD file was written in, in metres. */
  readonly written?: number;
  /** The numbers with which a script scales something itself. That leaves the unit in doubt. */
  readonly scriptNumbers?: number[];
}

export interface Statements extends Partial<DeckStatements> {
  readonly cad?: CadUnit;
  /** The warnings of reading it that cast doubt on the answer. */
  readonly doubts?: string[];
}

const [BEGIN, END] = ['$CrackfieldSource', '$EndCrackfieldSource'];

function schema(): z.ZodType<Statements> {
  const [names, size] = [z.array(z.string()), z.number().positive()];
  return z
    .object({
      cad: z.object({
        metres: size,
        written: size.optional(),
        scriptNumbers: z.array(z.number()).optional(),
      }),
      types: names,
      higherOrder: names,
      thicknesses: z.array(z.object({ set: z.string(), value: size.optional(), modulus: size.optional() })),
      materials: names,
      hasTies: z.boolean(),
      doubts: names,
    })
    .partial();
}

/** Rounded, so that 3 × 0.1 is 0.3. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

export function scaledStatements(statements: Statements, scale: number): Statements {
  const { cad, thicknesses } = statements;
  return {
    ...statements,
    cad: cad && { ...cad, metres: tidy(cad.metres / scale) },
    thicknesses: thicknesses?.map((each) => ({ ...each, value: each.value && tidy(each.value * scale) })),
  };
}

export function writeWithStatements(mesh: Mesh, statements: Statements): Buffer {
  const said = Object.entries(statements).filter(([, value]) =>
    Array.isArray(value) ? value.length : value,
  );
  // A $ in a name must not end the section.
  const json = JSON.stringify(Object.fromEntries(said)).replaceAll('$', '\\u0024');
  return Buffer.concat([writeGmsh(mesh), Buffer.from(said.length > 0 ? `${BEGIN}\n${json}\n${END}\n` : '')]);
}

export function storedStatements(file: Buffer): Statements | undefined {
  const start = file.lastIndexOf(BEGIN);
  if (start < 0) return undefined;
  try {
    return schema().parse(JSON.parse(file.toString('utf8', start + BEGIN.length, file.indexOf(END, start))));
  } catch {
    throw new MeshError(`the section ${BEGIN} is damaged. Delete it, or run the original case again`);
  }
}
