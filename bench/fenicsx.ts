// Whole runs against FEniCSx's time loop alone, with the fastest of its settings that were tried on two cores.
// Those are for OpenBLAS: with the reference BLAS its factorisations are slower.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { caseFile, inScratchFolder, median, round, runProgram } from './measure.ts';

const PEER = join(import.meta.dirname, 'peers', 'dolfinx_run.py');
const MPI_SETTINGS = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_btl: 'self,vader',
};
const RACES = [
  { name: 'mode3-panel', ranks: 2, solver: 'icc', rounds: 5, flags: [] },
  { name: 'mode3-panel-201', ranks: 2, solver: 'mumps', rounds: 3, flags: [] },
  { name: 'notched-tension', ranks: 2, solver: 'mumps', rounds: 3, flags: [] },
  { name: 'notched-shear', ranks: 2, solver: 'mumps', rounds: 1, flags: [] },
  { name: 'block-51', ranks: 2, solver: 'icc', rounds: 3, flags: ['--steps', '5'] },
];

function peerSeconds({ name, ranks, solver, flags }: (typeof RACES)[number]): number {
  const output = inScratchFolder((out) =>
    execFileSync('mpirun', ['-n', String(ranks), PEER, caseFile(name), out, '--solver', solver, ...flags], {
      env: { ...process.env, ...MPI_SETTINGS },
      encoding: 'utf8',
    }),
  );
  return Number(output.trim().split(' ').at(-2));
}

function peerBlas(): string {
  const script = "import ctypes; print(hasattr(ctypes.CDLL('libblas.so.3'), 'openblas_get_config'))";
  const found = execFileSync('/usr/bin/python3', ['-c', script], { encoding: 'utf8' });
  return found.includes('True') ? 'OpenBLAS' : 'a BLAS other than OpenBLAS';
}

function run(race: (typeof RACES)[number]): object {
  const { name, solver, ranks, flags } = race;
  const rounds = Array.from({ length: race.rounds }, () => ({
    ours: runProgram(caseFile(name), [], flags).seconds,
    theirs: peerSeconds(race),
  }));
  const ratios = rounds.map(({ ours, theirs }) => theirs / ours);
  return {
    case: name,
    seconds: round(median(rounds.map(({ ours }) => ours))),
    FEniCSx: `${solver} on ${ranks}`,
    'its seconds': round(median(rounds.map(({ theirs }) => theirs))),
    'times as fast': round(median(ratios)),
    range: `${round(Math.min(...ratios))} to ${round(Math.max(...ratios))}`,
  };
}

export function benchFenicsx(): void {
  if (spawnSync(PEER, ['--help']).status !== 0) {
    console.log(
      "\nFEniCSx is skipped. It needs Debian's python3-dolfinx, python3-meshio, python3-yaml and libopenblas0-serial.",
    );
    return;
  }
  console.log(`\nDefault settings against FEniCSx with ${peerBlas()}, in turns: the median of the rounds`);
  console.table(RACES.map(run));
}
