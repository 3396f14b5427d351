// What a second core gains on a sweep of small runs, and whether its memory stays flat.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { max } from 'd3-array';
import { caseFile, procFile, PROGRAM, residentMebibytes, round } from './measure.ts';

const RUNS = 200;
const SAMPLE_MILLISECONDS = 250;
/** Divisions of the panel. Each worker's warming up, which a second core repeats, counts most in the smallest runs. */
const SIDES = [24, 48];

interface Sample {
  started: number;
  parent: number;
  worker: number;
}

/** The whole command, held to so many cores, with the checks and the table. */
async function timeSweep(side: number, cores: number): Promise<{ seconds: number; samples: Sample[] }> {
  const out = mkdtempSync(join(tmpdir(), 'crackfield-bench-'));
  const program = [process.execPath, PROGRAM];
  const flags = [
    '--vary',
    `materials.0.Gc=0.3:0.7:${RUNS}`,
    ...['--set', `mesh.rectangle.divisions=[${side}, ${side}]`, '--set', 'output.every=0'],
  ];
  const command = [...program, 'sweep', caseFile('mode3-panel'), '--out', out, ...flags];
  const began = performance.now();
  const child = spawn('taskset', ['--cpu-list', `0-${cores - 1}`, ...command], { stdio: 'ignore' });
  const samples: Sample[] = [];
  const sampler = setInterval(() => {
    const workers = procFile(`${child.pid}/task/${child.pid}/children`).split(' ').filter(Boolean);
    samples.push({
      started: readdirSync(out).filter((name) => name.startsWith('run-')).length,
      parent: residentMebibytes(child.pid!),
      worker: max(workers, residentMebibytes) ?? 0,
    });
  }, SAMPLE_MILLISECONDS);
  try {
    const [code] = (await once(child, 'exit')) as [number];
    if (code !== 0) throw new Error(`The sweep ended with code ${code}`);
    return { seconds: (performance.now() - began) / 1000, samples };
  } finally {
    clearInterval(sampler);
    rmSync(out, { recursive: true });
  }
}

export async function benchSweep(): Promise<void> {
  console.log(`\n${RUNS} runs of mode3-panel on a coarse mesh: the whole sweep, once`);
  if (process.platform !== 'linux') return console.log('This needs taskset and /proc, which Linux has.');
  const rounds = [];
  for (const side of SIDES)
    rounds.push({ side, one: await timeSweep(side, 1), two: await timeSweep(side, 2) });
  console.table(
    rounds.map(({ side, one, two }) => ({
      nodes: (side + 1) ** 2,
      'seconds on one core': round(one.seconds),
      'on two': round(two.seconds),
      'times as fast': round(one.seconds / two.seconds),
    })),
  );
  const samples = rounds.flatMap(({ two }) => two.samples);
  console.table(
    [1, 2, 3, 4].map((quarter) => {
      const during = samples.filter(({ started }) => Math.ceil((4 * started) / RUNS) === quarter);
      return {
        'up to run': (quarter * RUNS) / 4,
        'peak MiB of the parent': round(max(during, ({ parent }) => parent) ?? NaN),
        'of a worker': round(max(during, ({ worker }) => worker) ?? NaN),
      };
    }),
  );
}
