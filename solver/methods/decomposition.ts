import { conjugateGradientsWith, LayeredSolver, restartsFor } from '../decomposition/layered-solver.ts';
import { modeWidth } from '../decomposition/mode-matrix.ts';
import { schwarzOperators } from '../decomposition/schwarz.ts';
import { SubdomainFactors } from '../decomposition/subdomain-factors.ts';
import { factorBytes } from '../decomposition/subdomain.ts';
import { tuningFor } from '../decomposition/tuning.ts';
import { krylovBytes } from '../krylov/conjugate-gradients.ts';
import { allNodes } from '../partition/parts.ts';
import type { Method } from './method.ts';

/** Before the partition, a guess: the overlapping subdomains have so many times the nodes of the whole. */
const OVERLAPPED = 1.5;

/** Of a factor of the whole matrix. */
const wholeFactorBytes = (rows: number, blocks: number, size: number): number =>
  factorBytes(rows, (tuningFor(rows, blocks).fill * (blocks - rows)) / 2, size);

/** The paper's original solver: conjugate gradients, with one subdomain and no coarse space. */
const thresholdCholesky: Method = {
  analyse(matrix, options) {
    const { rows } = matrix.pattern;
    const factors = new SubdomainFactors(matrix, [allNodes(rows)]);
    const { restricted } = schwarzOperators(matrix, factors, { count: 1, partOf: new Int32Array(rows) });
    const solver = conjugateGradientsWith(matrix, () => factors.update(), restricted, options);
    solver.facts = () => factors.facts();
    return { solver, used: { method: 'ict' } };
  },
  bytes: (rows, blocks, size) =>
    krylovBytes(rows, blocks, size) +
    wholeFactorBytes(rows, blocks, size) +
    rows * (32 + 8 * size * (size + 1)),
};

const layered: Method = {
  analyse(matrix, options, notify) {
    const solver = new LayeredSolver(matrix, options, notify);
    return { solver, used: { method: 'layered', domains: solver.domains } };
  },
  bytes(rows, blocks, size) {
    const factors = OVERLAPPED * wholeFactorBytes(rows, blocks, size);
    const vectors = 6 + restartsFor(rows * size, factors + 8 * blocks * size * size).longest;
    const modes = 2 * OVERLAPPED * rows * (8 + 8 * size * modeWidth(size));
    return krylovBytes(rows, blocks, size) + factors + 8 * rows * size * vectors + modes;
  },
};

export const DECOMPOSITION_METHODS = { ict: thresholdCholesky, layered };
