import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { InputError } from '../../base/errors.ts';
import type { writeReport } from '../../workflows/report/write-report.tsx';
import type { compareCommand, CompareFlags } from '../commands/compare.ts';
import { print, reportWarning } from '../terminal/terminal.ts';
import { repeated } from './options.ts';

const load = (bundle: string): unknown => createRequire(import.meta.url)(`#dist/report/${bundle}.cjs`);

/** A bundle has its own copy of the class. */
function asOwnError(error: unknown): never {
  throw error instanceof Error && error.name === 'InputError' ? new InputError(error.message) : error;
}

export function declareResults(program: Command): void {
  program
    .command('compare')
    .description('check a result folder against a reference: crack path, forces, energies')
    .argument('<run>', 'a result folder')
    .argument('[reference]', 'a result folder, a saved reference, or a folder with a history.csv')
    .option(
      '--tolerance <name=value>',
      "what a check allows, such as peak=2%, path=0.05 or force=off; repeatable. The table gives the checks' names",
      repeated,
    )
    .option('--picture <file>', 'draw both force curves and both cracks as .png')
    .option('--junit <file>', 'write the checks as JUnit .xml')
    .option('--json', 'print the comparison as JSON')
    .addOption(
      new Option(
        '--save-reference <dir>',
        'do not compare: save a light copy of the run, to keep in git',
      ).conflicts(['tolerance', 'picture', 'junit', 'json']),
    )
    .option('--overwrite', 'replace an earlier saved reference')
    .action((run: string, reference: string | undefined, flags: CompareFlags) =>
      (load('compare') as { compareCommand: typeof compareCommand })
        .compareCommand(run, reference, flags)
        .catch(asOwnError),
    );

  program
    .command('report')
    .description('write report.html for a run or a sweep: one file, which works offline')
    .argument('<dir>', 'the folder of a run or a sweep')
    .option('--out <file>', 'where to write it (default: DIR/report.html)')
    .action(async (folder: string, { out }: { out?: string }) => {
      const bundle = load('report') as { writeReport: typeof writeReport };
      const path = await bundle.writeReport(folder, { out, onWarning: reportWarning }).catch(asOwnError);
      print(`The report is ${resolve(path)}`);
    });
}
