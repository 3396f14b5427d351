// The test problem and the iteration counts of Meurant, "Domain decomposition versus block preconditioning", section 6.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { writeArray, writeSymmetric } from '../app/formats/matrices/write-matrix-market.ts';
import { productOf, type Entries } from '../solver/sparse/entries.ts';
import { PROGRAM } from './measure.ts';

const DOMAINS = [2, 4, 8, 16, 24, 32, 40, 50];
const ITERATIONS = {
  inv: [22],
  'inv-parallel': [22, 26, 30, 34, 37, 40, 43, 46],
  dd1: [22, 24, 26, 26, 30, 31, 32, 32],
  dd2: [22, 24, 26, 26, 30, 35, 45, 54],
};

export const MEURANT_TABLE = Object.entries(ITERATIONS).flatMap(([method, counts]) =>
  counts.map((published, k) => ({ method, domains: method === 'inv' ? 1 : DOMAINS[k], published })),
);

type Coefficient = (x: number, y: number) => number;

export const stiffCentre: Coefficient = (x, y) =>
  Math.abs(x - 0.5) < 0.25 && Math.abs(y - 0.5) < 0.25 ? 1000 : 1;

/** −div(λ grad u) on n × n inner points of the unit square, with u = 0 around it, and λ taken midway between points. */
function fivePointMatrix(n: number, lambda: Coefficient): Entries {
  const arms = [-1, 1].flatMap((way) => [
    [way, 0],
    [0, way],
  ]);
  return {
    rows: n * n,
    columns: n * n,
    each(visit): void {
      for (let p = 0; p < n * n; p++) {
        const [i, j] = [p % n, Math.floor(p / n)];
        let sum = 0;
        for (const [di, dj] of arms) {
          const weight = lambda((i + 1 + di / 2) / (n + 1), (j + 1 + dj / 2) / (n + 1));
          if (Math.min(i + di, j + dj) >= 0 && Math.max(i + di, j + dj) < n)
            visit(p, p + di + n * dj, -weight);
          sum += weight;
        }
        visit(p, p, sum);
      }
    },
  };
}

export interface Solved {
  iterations: number;
  residual: number;
  seconds: number;
}

/** Writes A, and b = A x for a seeded random x in (−1, 1). Returns what runs `crackfield solve` on them, to 1e-6. */
export function writeProblem(
  folder: string,
  n: number,
  lambda: Coefficient,
): (method: string, domains?: number, threads?: number) => Solved {
  const [matrix, rhs] = [join(folder, 'A.mtx'), join(folder, 'b.mtx')];
  const a = fivePointMatrix(n, lambda);
  let state = 1;
  const x = new Float64Array(a.rows).map(() => (2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1);
  writeSymmetric(matrix, 'Five-point diffusion', a);
  writeArray(rhs, 'A x, for a random x', productOf(a, x));
  return (method, domains, threads = 1) => {
    const options = domains ? ['--option', `lineLength=${n}`, '--option', `domains=${domains}`] : [];
    const flags = ['--method', method, ...options, '--tolerance', '1e-6', '--threads', String(threads)];
    const args = [PROGRAM, 'solve', matrix, '--rhs', rhs, '--json', ...flags];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Solved;
  };
}
