import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { withScratchFolder } from '../../base/scratch-folder.ts';
import type { writeReport } from '../../workflows/report/write-report.tsx';
import type { EngineJob } from './jobs.ts';

/** The command's own bundle writes it, away from the results, which the user may only be able to read. */
export const report: EngineJob<'report'> = ({ folder }) =>
  withScratchFolder(async (scratch) => {
    const out = join(scratch, 'report.html');
    const bundle = createRequire(import.meta.url)('#dist/report/report.cjs') as {
      writeReport: typeof writeReport;
    };
    await bundle.writeReport(folder, { out });
    return readFileSync(out);
  });
