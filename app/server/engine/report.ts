import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { reportCommand } from '../../report/command.ts';
import { withScratchFolder } from '../scratch-folder.ts';
import type { Worker } from './jobs.ts';

/** The command's own bundle writes it, away from the results, which the user may only be able to read. */
export const report: Worker<'report'> = ({ folder }) =>
  withScratchFolder(async (scratch) => {
    const out = join(scratch, 'report.html');
    const bundle = createRequire(import.meta.url)('#dist/report/report.cjs') as {
      reportCommand: typeof reportCommand;
    };
    await bundle.reportCommand(folder, { out });
    return readFileSync(out);
  });
