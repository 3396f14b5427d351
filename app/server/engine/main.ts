// The engine's process. It runs the command line's own code, on the same threads and kernels.
import { checkCase } from '../../run/check-case.ts';
import { serveJobs } from '../../run/workers/serve.ts';
import type { Jobs } from './jobs.ts';
import { measureMesh } from './measure-mesh.ts';
import { preview } from './preview.ts';
import { report } from './report.ts';
import { run } from './run.ts';
import { structure } from './structure.ts';
import { sweep } from './sweep.ts';
import { timings } from './timings.ts';
import { warmUp } from './warm-up.ts';

process.env.DISABLE_SYSTEM_FONTS_LOAD ??= '1';
// However the server goes, a run ends with its finished steps written.
serveJobs<Jobs>({
  preview,
  measureMesh,
  check: ({ source, ...options }, { signal }) => checkCase(source, { ...options, signal }),
  structure,
  timings,
  sweep,
  report,
  warmUp,
  run,
});
