// The engine's process. It runs the command line's own code, on the same threads and kernels.
import { checkCase } from '../../run/check-case.ts';
import { faultsOf } from '../protocol/faults.ts';
import type { Order } from '../protocol/messages.ts';
import type { EngineMessage, EngineRequest, JobName, Worker } from './jobs.ts';
import { measureMesh } from './measure-mesh.ts';
import { preview } from './preview.ts';
import { report } from './report.ts';
import { run } from './run.ts';
import { structure } from './structure.ts';
import { sweep } from './sweep.ts';
import { timings } from './timings.ts';
import { warmUp } from './warm-up.ts';

const WORKERS: { [Name in JobName]: Worker<Name> } = {
  preview,
  measureMesh,
  check: ({ source, ...options }, { signal }) => checkCase(source, { ...options, signal }),
  structure,
  timings,
  sweep,
  report,
  warmUp,
  run,
};

const interruption = new AbortController();
let listener: ((order: Order) => void) | undefined;

function send(message: EngineMessage): void {
  if (process.connected) process.send?.(message, undefined, undefined, () => undefined);
}

function perform(name: JobName, input: unknown): void {
  WORKERS[name](input as never, {
    signal: interruption.signal,
    emit: (event: unknown) => send({ event }),
    obey: (onOrder) => (listener = onOrder),
  }).then(
    (output) => send({ output }),
    (error: unknown) => send({ faults: faultsOf(error) }),
  );
}

function obey(order: Order): void {
  if (order === 'stop') interruption.abort();
  listener?.(order);
}

process.env.DISABLE_SYSTEM_FONTS_LOAD ??= '1';
process.on('message', (request: EngineRequest) =>
  'order' in request ? obey(request.order) : perform(request.name, request.input),
);
// However the server goes, a run ends with its finished steps written.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(event, () => obey('stop'));
