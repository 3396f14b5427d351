// A linear solver's method and options, in a case and on the command line.
import * as z from 'zod';
import {
  CORRECTIONS,
  MAX_DOMAINS,
  MAX_OVERLAP,
  PARTITIONS,
  SCHWARZ_FORMS,
} from '../../solver/decomposition/options.ts';
import { CHOLESKY_FORMS } from '../../solver/dense/cholesky.ts';
import { MAX_BLOCKS } from '../../solver/dense/combrit.ts';
import { INVERSIONS } from '../../solver/dense/triangular-inverse.ts';
import { METHODS } from '../../solver/methods/methods.ts';
import { ORDERINGS } from '../../solver/ordering/orderings.ts';
import { choice, namesOf, section } from './schema-parts.ts';

export const decompositionOptions = {
  domains: z
    .int()
    .positive()
    .max(MAX_DOMAINS)
    .optional()
    .describe('How many parts the unknowns are cut into'),
  partition: choice(PARTITIONS).optional().describe("Whether layered's subdomains follow the materials"),
  overlap: z.int().min(0).max(MAX_OVERLAP).optional().describe('Layers of nodes by which they overlap'),
  schwarz: choice(SCHWARZ_FORMS)
    .optional()
    .describe('restricted runs with GMRES, and additive with conjugate gradients'),
  coarse: z.boolean().optional().describe("Gives layered a coarse space of the subdomains' rigid-body modes"),
  correction: choice(CORRECTIONS)
    .optional()
    .describe('How that coarse space is combined with the subdomains'),
  followCracks: z.boolean().optional().describe('Gives the pieces that a crack separates modes of their own'),
};

const denseOptions = {
  form: choice(namesOf(CHOLESKY_FORMS)).optional().describe('The loop order of dense-cholesky'),
  inversion: choice(namesOf(INVERSIONS))
    .optional()
    .describe('How dense-inverse and dense-square-root invert a triangular factor'),
  refinements: z.int().min(0).max(5).optional().describe('How often those two methods improve their inverse'),
  blocks: z.int().min(2).max(MAX_BLOCKS).optional().describe('Blocks to a side in COMBRIT and dense-brsi'),
  strassenFrom: z.int().min(16).optional().describe("The size from which their products are Strassen's"),
  downdate: z.boolean().optional().describe('Makes dense-hyperbolic factor by a downdate, and substitute'),
};

const methodName = choice(namesOf(METHODS));
export const method = z
  .union([
    methodName.transform((name) => ({ method: name })),
    section({
      method: methodName.default('auto'),
      ordering: choice(namesOf(ORDERINGS)).optional().describe('The order in which IC(0) sweeps the nodes'),
      maxIterations: z.int().positive().optional().describe('A solve that needs more iterations fails'),
      partial: z
        .boolean()
        .optional()
        .describe('Makes cholesky and ldlt refactor only where the matrix has changed'),
      ...decompositionOptions,
      lineLength: z
        .int()
        .positive()
        .optional()
        .describe('The unknowns in a grid line, for the strip methods; found from the matrix if absent'),
      ...denseOptions,
    }),
  ])
  .prefault('auto');
