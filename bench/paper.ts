// The comparison of Ishii, Yamamoto and Takaishi 2021: diagonal scaling against IC(0), by ordering and threads.
import { availableParallelism } from 'node:os';
import { ORDERINGS } from '../solver/ordering/orderings.ts';
import { caseFile, forBothSystems, round, runProgram } from './measure.ts';

const METHODS = [
  { method: 'jacobi' },
  { method: 'ic0-diagonal', ordering: 'block-red-black' },
  ...Object.keys(ORDERINGS).map((ordering) => ({ method: 'ic0', ordering })),
];

export function benchPaper(): void {
  for (const [name, steps] of [
    ['mode3-panel', 120],
    ['block', 20],
  ] as const) {
    console.log(`\n${name}, ${steps} steps: the solvers' time, against diagonal scaling on one thread`);
    let baseline = 0;
    const rows = METHODS.flatMap((choice) =>
      [...new Set([1, 2, availableParallelism()])].map((threads) => {
        const flags = ['--threads', String(threads), '--steps', String(steps)];
        const { iterations, solverSeconds } = runProgram(
          caseFile(name),
          forBothSystems(JSON.stringify(choice)),
          flags,
        ).summary;
        const seconds = solverSeconds.displacement + solverSeconds.damage;
        baseline ||= seconds;
        return {
          ordering: '',
          ...choice,
          threads,
          'u iterations': iterations.displacement,
          'd iterations': iterations.damage,
          seconds: round(seconds),
          'times as fast': round(baseline / seconds),
        };
      }),
    );
    console.table(rows, [
      'method',
      'ordering',
      'threads',
      'u iterations',
      'd iterations',
      'seconds',
      'times as fast',
    ]);
  }
}
