import * as z from 'zod';
import { CHOLESKY_FORMS, type CholeskyForm } from '../../solver/dense/cholesky.ts';
import { MAX_BLOCKS } from '../../solver/dense/combrit.ts';
import { INVERSIONS } from '../../solver/dense/triangular-inverse.ts';
import { choice } from './schema-parts.ts';

export const denseOptions = {
  form: choice(Object.keys(CHOLESKY_FORMS) as CholeskyForm[])
    .optional()
    .describe('The loop order of dense-cholesky'),
  inversion: choice(Object.keys(INVERSIONS) as (keyof typeof INVERSIONS)[])
    .optional()
    .describe('How dense-inverse and dense-square-root invert a triangular factor'),
  refinements: z.int().min(0).max(5).optional().describe('How often those two methods improve their inverse'),
  blocks: z.int().min(2).max(MAX_BLOCKS).optional().describe('Blocks to a side in COMBRIT and dense-brsi'),
  strassenFrom: z.int().min(16).optional().describe("The size from which their products are Strassen's"),
  downdate: z.boolean().optional().describe('Makes dense-hyperbolic factor by a downdate, and substitute'),
};
