// The worker's side of the protocol.
import { InputError } from '../../base/errors.ts';
import { faultsOf } from './faults.ts';
import type { Handler, JobTable, Order, Outcome, Reply, Request } from './protocol.ts';

/** If the parent has gone, the `disconnect` event deals with it. */
function reply(message: Reply): void {
  if (process.connected) process.send?.(message, undefined, undefined, () => undefined);
}

const finish = (outcome: Outcome): void => reply({ ...outcome, residentBytes: process.memoryUsage.rss() });

/** Does one job after another for the parent. If that goes, the job is told to stop. */
export function serveJobs<Jobs extends JobTable<Jobs>>(handlers: {
  [Name in keyof Jobs]: Handler<Jobs[Name]>;
}): void {
  let interruption = new AbortController();
  let listener: ((order: Order) => void) | undefined;

  function obey(order: Order): void {
    if (order === 'stop') interruption.abort();
    listener?.(order);
  }

  process.on('message', (request: Request<Jobs>) => {
    if ('order' in request) return obey(request.order);
    interruption = new AbortController();
    handlers[request.name](request.input, {
      signal: interruption.signal,
      emit: (event) => reply({ event }),
      obey: (onOrder) => (listener = onOrder),
    }).then(
      (output) => finish({ output }),
      (error: unknown) =>
        finish({ faults: faultsOf(error), refusal: error instanceof InputError ? error.message : undefined }),
    );
  });
  // Standard error is a pipe to the parent, which may go first.
  process.stderr.on('error', () => undefined);
  // Ctrl-C and a closed terminal reach the parent too, and it decides.
  for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => undefined);
  for (const event of ['SIGTERM', 'disconnect']) process.on(event, () => obey('stop'));
}
