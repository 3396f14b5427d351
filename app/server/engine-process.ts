import { packagedPath } from '../base/release.ts';
import { WorkerProcess } from '../run/workers/worker-process.ts';
import type { Jobs } from './engine/jobs.ts';

export class EngineProcess extends WorkerProcess<Jobs> {
  constructor() {
    super(
      packagedPath('dist/app/engine.cjs'),
      [],
      (how) => `the engine stopped unexpectedly: it ${how}. Your case is unharmed.`,
    );
  }
}
