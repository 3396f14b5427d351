// A small run whose results are thrown away. It leaves the libraries loaded and the busiest code compiled.
import { withScratchFolder } from '../../base/scratch-folder.ts';
import { runCase } from '../../run/run-case.ts';
import type { EngineJob } from './jobs.ts';

const text = `
mesh:
  rectangle: { from: [0, 0], to: [1, 1], divisions: [48, 48] }
model: { kinematics: plane-strain, length: 0.05 }
materials:
  - { E: 1000, nu: 0.3, Gc: 0.1 }
cracks:
  - points: [[0, 0.5], [0.3, 0.5]]
boundaries:
  - { group: bottom, displacement: { x: 0, y: 0 } }
  - { group: top, displacement: { y: 0.01*t } }
time:
  - { to: 1, step: 0.1 }
solver: { displacement: amg }
`;

export const warmUp: EngineJob<'warmUp'> = (_, { signal }) =>
  withScratchFolder(async (out) => {
    await runCase({ path: 'warm-up.yaml', text }, { out, threads: 1, signal });
  });
