import { PANEL, type Algebra } from './algebra.ts';
import { brsi } from './brsi.ts';
import { cholesky, type CholeskyForm } from './cholesky.ts';
import type { DenseMatrix } from './dense-matrix.ts';
import { serialElimination } from './elimination.ts';
import type { Factorisation } from './factorisation.ts';
import { downdatedCholesky, hyperbolicCholesky } from './hyperbolic.ts';
import { choleskyFactoring, inverseThrough, type InverseOptions } from './inverse.ts';
import { ldlt } from './ldlt.ts';
import { ldm } from './ldm.ts';
import { leastSquares } from './least-squares.ts';
import { partitionedElimination } from './partitioned-elimination.ts';
import { pivotedCholesky } from './pivoted-cholesky.ts';
import { skul } from './skul.ts';
import { sqr } from './sqr.ts';
import { squareRootFactoring } from './square-root.ts';

export interface DenseOptions extends InverseOptions {
  form?: CholeskyForm;
  domains?: number;
  downdate?: boolean;
}

export interface DenseAlgorithm {
  /** What can be seen of a matrix without factoring it. */
  readonly takes: 'symmetric' | 'square' | 'any';
  /** The most memory that it uses, in matrices as large as A. */
  readonly matrices: number;
  readonly options?: readonly (keyof DenseOptions)[];
  factor(algebra: Algebra, a: DenseMatrix, options: DenseOptions): Factorisation;
}

const INVERSE_OPTIONS = ['inversion', 'refinements', 'blocks', 'strassenFrom'] as const;

const algorithms = {
  'dense-cholesky': {
    takes: 'symmetric',
    matrices: 1,
    options: ['form'],
    factor: (algebra, a, { form }) => cholesky(algebra, a, form),
  },
  'dense-ldlt': { takes: 'symmetric', matrices: 1, factor: ldlt },
  'dense-ldm': { takes: 'square', matrices: 1, factor: ldm },
  'dense-pivoted': { takes: 'symmetric', matrices: 1, factor: pivotedCholesky },
  'dense-inverse': {
    takes: 'symmetric',
    matrices: 7,
    options: INVERSE_OPTIONS,
    factor: (...args) => inverseThrough(choleskyFactoring, ...args),
  },
  'dense-square-root': {
    takes: 'square',
    matrices: 10,
    options: INVERSE_OPTIONS,
    factor: (...args) => inverseThrough(squareRootFactoring, ...args),
  },
  'least-squares': { takes: 'any', matrices: 2, factor: leastSquares },
  'dense-elimination': {
    takes: 'symmetric',
    matrices: 3,
    options: ['domains'],
    factor: (algebra, a, { domains = PANEL }) =>
      domains === 1
        ? serialElimination(algebra, a)
        : partitionedElimination(algebra, a, Math.min(domains, a.rows)),
  },
  'dense-hyperbolic': {
    takes: 'symmetric',
    matrices: 3,
    options: ['downdate'],
    factor: (algebra, a, { downdate }) => (downdate ? downdatedCholesky : hyperbolicCholesky)(algebra, a),
  },
  'dense-sqr': { takes: 'square', matrices: 3, factor: sqr },
  'dense-skul': { takes: 'square', matrices: 4, factor: skul },
  'dense-brsi': { takes: 'square', matrices: 8, options: ['blocks', 'strassenFrom'], factor: brsi },
} satisfies Record<string, DenseAlgorithm>;

export type DenseName = keyof typeof algorithms;

/** The dense algorithms, by the name that users write. */
export const DENSE_ALGORITHMS: Record<DenseName, DenseAlgorithm> = algorithms;

export const isDense = (method: string): method is DenseName => Object.hasOwn(algorithms, method);
