import { Option, type Command } from 'commander';
import type { SweepFlags } from '../commands/sweep.ts';
import { count, repeated, setOption, strictOption, trustOption } from './options.ts';

const EXAMPLES = `
Examples:
  crackfield sweep plate.yaml --vary materials.0.Gc=1:3:5 --vary model.damage=AT1,AT2
  crackfield sweep plate.yaml --vary materials.0.Gc=1:3 --vary materials.0.nu=0.2:0.4 --samples 200
  crackfield sweep plate.yaml --table runs.csv --engine slurm --time-limit 2h --no-wait
  crackfield sweep plate-sweep --resume`;

export function declareSweep(program: Command): void {
  program
    .command('sweep')
    .description('run a case with many values, here or on a cluster, and write one table')
    .argument('<case>', "a case file or an example; or a sweep's folder, with --resume or --collect")
    .option(
      '--vary <path=values>',
      'A,B,C or FROM:TO:COUNT, or FROM:TO with --samples; a range may end in :log; repeatable',
      repeated,
    )
    .option('--table <file>', 'a CSV file with a column for each path, and a row for each run')
    .option('--samples <n>', 'sample the FROM:TO ranges with a Latin hypercube', count)
    .option('--seed <n>', 'the seed of the samples (default: 1)', (text) => (text === '0' ? 0 : count(text)))
    .addOption(setOption())
    .option('--out <dir>', "the sweep's folder (default: NAME-sweep)")
    .option('--jobs <n>', 'the most runs at once (default: one for each core; on Slurm, no limit)', count)
    .option(
      '--threads <n>',
      'threads for each run (default: the cores that are left over; on Slurm, 1)',
      count,
    )
    .option('--time-limit <time>', 'stop a run that takes longer, such as 90s, 30m or 2h')
    .option('--resume', 'do only the runs that are missing or unfinished')
    .option('--overwrite', 'replace an earlier sweep in the folder')
    .addOption(
      new Option('--collect', 'write the table from the runs so far, and run nothing').conflicts([
        'resume',
        'overwrite',
      ]),
    )
    .addOption(trustOption())
    .addOption(strictOption())
    .option('--quiet', 'print only warnings and errors')
    .addOption(new Option('--engine <name>', 'where to run; here by default').choices(['local', 'slurm']))
    .option('--partition <name>', 'Slurm: the partition')
    .option('--memory <size>', 'Slurm: memory for each run, such as 4G (default: from the estimate)')
    .option(
      '--sbatch <option>',
      'Slurm: any other option, as in --sbatch=--account=NAME; repeatable',
      repeated,
    )
    .option('--no-wait', 'Slurm: return once the runs are submitted')
    .addHelpText('after', EXAMPLES)
    .action(async (source: string, flags: SweepFlags) =>
      (await import('../commands/sweep.ts')).sweepCommand(source, flags),
    );

  // A sweep starts these two itself.
  program
    .command('sweep-worker', { hidden: true })
    .action(async () => (await import('../../workflows/sweep/worker.ts')).serveSweep());
  program
    .command('sweep-task <folder> <offset> <threads> [seconds]', { hidden: true })
    .action(async (folder: string, offset: string, threads: string, seconds?: string) =>
      (await import('../commands/sweep.ts')).taskCommand({
        folder,
        offset: Number(offset),
        threads: Number(threads),
        timeLimit: seconds === undefined ? undefined : Number(seconds),
      }),
    );
}
