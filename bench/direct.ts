// The sparse factor's fill and speed beside CHOLMOD's, and what refactoring in part gains.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Study } from '../app/run/study.ts';
import { METHODS } from '../solver/methods/methods.ts';
import { bestSeconds, caseFile, inScratchFolder, PROGRAM, round, runProgram } from './measure.ts';

const PEER_SOURCE = join(import.meta.dirname, 'peers', 'cholmod-factor.c');

/** CHOLMOD's fill and milliseconds on one thread, or nothing if it is not installed. */
function cholmod(name: string): number[] | undefined {
  return inScratchFolder((folder) => {
    const program = join(folder, 'cholmod-factor');
    if (spawnSync('cc', ['-O2', PEER_SOURCE, '-o', program, '-lcholmod', '-lm']).status !== 0)
      return undefined;
    execFileSync(process.execPath, [PROGRAM, 'check', caseFile(name), '--export-matrices', folder], {
      stdio: 'pipe',
    });
    const env = { ...process.env, OMP_THREAD_LIMIT: '1', OPENBLAS_NUM_THREADS: '1' };
    const input = readFileSync(join(folder, 'displacement.mtx'));
    return execFileSync(program, { input, env, encoding: 'utf8' }).split(' ').map(Number);
  });
}

function factorOf(
  name: string,
  threads: number,
): Promise<Record<'fill' | 'analysis' | 'milliseconds', number>> {
  return Study.with(caseFile(name), [['solver.displacement', 'jacobi']], { threads }, ({ simulation }) => {
    const { solver } = METHODS.cholesky.analyse(
      simulation.body.stiffnessMatrix,
      { partial: false },
      () => undefined,
    );
    const analysis = 1000 * bestSeconds(1, () => solver.prepare?.());
    const milliseconds = 1000 * bestSeconds(6, () => solver.update());
    return Promise.resolve({ fill: Number(solver.facts?.().fill), analysis, milliseconds });
  });
}

export async function benchDirect(): Promise<void> {
  console.log(
    "\nOne whole factorisation of the stiffness matrix, at best. CHOLMOD needs cc and Debian's libsuitesparse-dev",
  );
  const rows: object[] = [];
  for (const name of ['mode3-panel-201', 'notched-tension', 'block']) {
    const [one, two] = [await factorOf(name, 1), await factorOf(name, 2)];
    const peer = cholmod(name);
    rows.push({
      case: name,
      fill: one.fill,
      'analysis, ms': round(two.analysis),
      'ms on 1': round(one.milliseconds),
      'ms on 2': round(two.milliseconds),
      ...(peer && {
        'fill / CHOLMOD': round(one.fill / peer[0]),
        'CHOLMOD ms': round(peer[1]),
        'time on 2 / CHOLMOD': round(two.milliseconds / peer[1]),
      }),
    });
  }
  console.table(rows);

  console.log('\nSeconds in the displacement solver over a whole run, on two threads');
  const seconds = (name: string, method: string): number =>
    round(
      runProgram(caseFile(name), [`solver.displacement=${method}`], ['--threads', '2']).summary.solverSeconds
        .displacement,
    );
  console.table(
    ['mode3-panel', 'mode3-panel-201', 'notched-tension'].map((name) => ({
      case: name,
      cholesky: seconds(name, 'cholesky'),
      'partial: false': seconds(name, '{method: cholesky, partial: false}'),
      ic0: seconds(name, 'ic0'),
    })),
  );
}
