// `npm run bench` runs the first two benchmarks, `npm run bench -- NAME...` those named, and `all` every one.
import { availableParallelism, cpus } from 'node:os';
import { benchApp } from './app.ts';
import { benchCells } from './cells.ts';
import { benchDense } from './dense.ts';
import { benchDirect } from './direct.ts';
import { benchFenicsx } from './fenicsx.ts';
import { benchKernels } from './kernels.ts';
import { benchLayered } from './layered.ts';
import { benchMethods } from './methods.ts';
import { benchMultigrid } from './multigrid.ts';
import { benchPaper } from './paper.ts';
import { benchPolygon } from './polygon.ts';
import { benchReaders } from './readers.ts';
import { benchScaling } from './scaling.ts';
import { benchSpecimens } from './specimens.ts';
import { benchStartUp } from './start-up.ts';
import { benchStrips } from './strips.ts';
import { benchSweep } from './sweep.ts';
import { benchThreads } from './threads.ts';
import { benchVerification } from './verification.ts';

const BENCHMARKS = new Map<string, () => void | Promise<void>>([
  ['paper', benchPaper],
  ['kernels', benchKernels],
  ['threads', benchThreads],
  ['fenicsx', benchFenicsx],
  ['scaling', benchScaling],
  ['start-up', benchStartUp],
  ['direct', benchDirect],
  ['dense', benchDense],
  ['methods', benchMethods],
  ['multigrid', benchMultigrid],
  ['polygon', benchPolygon],
  ['readers', benchReaders],
  ['sweep', benchSweep],
  ['cells', benchCells],
  ['strips', benchStrips],
  ['layered', benchLayered],
  ['app', benchApp],
  ['specimens', benchSpecimens],
  ['verification', benchVerification],
]);

const all = [...BENCHMARKS.keys()];
const asked = process.argv.slice(2);
const names = asked.includes('all') ? all : asked.length > 0 ? asked : all.slice(0, 2);
const unknown = names.find((name) => !BENCHMARKS.has(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". The choices are: all, ${all.join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node.js ${process.version}`);
for (const name of names) await BENCHMARKS.get(name)?.();
if (asked.length === 0) console.log(`\nThere are more: npm run bench -- ${all.slice(2).join(' ')}`);
