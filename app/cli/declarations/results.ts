import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { loadBundle } from '../../base/release.ts';
import type { writeReport } from '../../workflows/report/write-report.tsx';
import type { compareCommand } from '../commands/compare.ts';
import { print, reportWarning } from '../terminal/terminal.ts';
import { repeated } from './options.ts';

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
    .action((...args: Parameters<typeof compareCommand>) =>
      loadBundle<{ compareCommand: typeof compareCommand }>('report/compare').compareCommand(...args),
    );

  program
    .command('report')
    .description('write report.html for a run or a sweep: one file, which works offline')
    .argument('<dir>', 'the folder of a run or a sweep')
    .option('--out <file>', 'where to write it (default: DIR/report.html)')
    .action(async (folder: string, { out }: { out?: string }) => {
      const bundle = loadBundle<{ writeReport: typeof writeReport }>('report/report');
      print(`The report is ${resolve(await bundle.writeReport(folder, { out, onWarning: reportWarning }))}`);
    });
}
