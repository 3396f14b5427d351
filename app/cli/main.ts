// Commands load on demand, so that --help answers at once.
import { Command, CommanderError } from 'commander';
import { EXIT } from '../base/exit-codes.ts';
import { RELEASE } from '../base/release.ts';
import type { CheckFlags } from './commands/check.ts';
import type { RunFlags } from './commands/run.ts';
import type { SolveFlags } from './commands/solve.ts';
import { declareApp } from './declarations/app.ts';
import { declareMesh } from './declarations/mesh.ts';
import {
  CASE,
  count,
  repeated,
  setOption,
  strictOption,
  threadsOption,
  trustOption,
} from './declarations/options.ts';
import { declareResults } from './declarations/results.ts';
import { declareSweep } from './declarations/sweep.ts';
import { report } from './terminal/terminal.ts';

const program = new Command('crackfield')
  .description('Phase-field crack growth in 2D and 3D')
  .version(RELEASE)
  .exitOverride()
  .showHelpAfterError('Add --help to see how to use it. crackfield examples lists what is built in.')
  .addHelpText('after', '\nTo begin: crackfield run notched-tension');

declareApp(program);

program
  .command('run')
  .description('run a case, and write its result folder')
  .argument(...CASE)
  .option('--out <dir>', 'the result folder (default: NAME-results)')
  .addOption(setOption())
  .option('--steps <n>', 'stop after this many steps', count)
  .addOption(threadsOption())
  .option('--resume', 'go on from where an earlier run in the folder stopped')
  .option('--overwrite', 'replace earlier results in the folder')
  .addOption(trustOption())
  .addOption(strictOption())
  .option('--quiet', 'print only warnings and errors')
  .action(async (file: string, flags: RunFlags) =>
    (await import('./commands/run.ts')).runCommand(file, flags),
  );

program
  .command('check')
  .description('do everything short of running: input, supports, resolution, SPD, memory')
  .argument(...CASE)
  .option('--spectrum', 'find the extreme eigenvalues and condition number of both matrices')
  .option('--export-matrices <dir>', "write the first step's two systems as Matrix Market files")
  .addOption(setOption())
  .addOption(threadsOption())
  .addOption(trustOption())
  .addOption(strictOption())
  .option('--json', 'print the report as JSON')
  .action(async (file: string, flags: CheckFlags) =>
    (await import('./commands/check.ts')).checkCommand(file, flags),
  );

declareMesh(program);
declareSweep(program);
declareResults(program);

program
  .command('solve')
  .description('solve a linear system from Matrix Market files')
  .argument('<matrix>', 'a .mtx file')
  .option('--rhs <file>', 'the right-hand side (default: A·1)')
  .option('--method <name>', 'any method of a case file, sparse or dense', 'auto')
  .option('--option <key=value>', 'an option of the method, such as domains=4; repeatable', repeated)
  .option('--tolerance <t>', 'solve until |b - Ax| <= t |b|', '1e-10')
  .option('--out <file>', 'write the solution')
  .addOption(threadsOption())
  .option('--json', 'print the report as JSON')
  .action(async (file: string, flags: SolveFlags) =>
    (await import('./commands/solve.ts')).solveCommand(file, flags),
  );

program
  .command('examples')
  .description('list the built-in examples')
  .action(async () => (await import('./commands/examples.ts')).listExamples());

program
  .command('init')
  .description('copy an example out to edit')
  .argument('<example>', 'the name of an example')
  .argument('[dir]', 'where to put it', '.')
  .action(async (name: string, folder: string) =>
    (await import('./commands/examples.ts')).copyExample(name, folder),
  );

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  // By name, since another bundle has its own copies of the classes.
  if (error instanceof Error && ['InputError', 'NumericalError'].includes(error.name)) {
    for (const line of error.message.split('\n')) report(`error: ${line}`);
    return error.name === 'InputError' ? EXIT.badInput : EXIT.numericalFailure;
  }
  const detail = process.env.CRACKFIELD_DEBUG && error instanceof Error ? error.stack : String(error);
  report(`error: crackfield itself failed: ${detail}. Set CRACKFIELD_DEBUG=1 to see where.`);
  return EXIT.numericalFailure;
}

// The pictures bring their own font, so the drawing library need not list all that are installed.
process.env.DISABLE_SYSTEM_FONTS_LOAD ??= '1';
// A reader that goes away, such as `head`, must not end a run.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
// With nothing left to do, there is no need to take the heap apart.
process.on('beforeExit', () => process.exit());
program.parseAsync(process.argv).catch((error: unknown) => {
  process.exitCode = explain(error);
});
