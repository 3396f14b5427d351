import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadBundle } from '../../base/release.ts';
import { withScratchFolder } from '../../base/scratch-folder.ts';
import type { writeReport } from '../../workflows/report/write-report.tsx';
import type { EngineJob } from './jobs.ts';

/** The command's own bundle writes it, away from the results, which the user may only be able to read. */
export const report: EngineJob<'report'> = ({ folder }) =>
  withScratchFolder(async (scratch) => {
    const out = join(scratch, 'report.html');
    await loadBundle<{ writeReport: typeof writeReport }>('report/report').writeReport(folder, { out });
    return readFileSync(out);
  });
