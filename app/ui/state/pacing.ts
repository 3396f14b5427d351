// While the engine works, the page rests between updates, so as not to take its processor.
import { server } from './connection.ts';
import { attempt } from './notices.ts';

/** A rest is at least so long, and this multiple of what the last update took. */
const REST = {
  withSpareCore: { milliseconds: 100, factor: 2 },
  without: { milliseconds: 900, factor: 20 },
};
const WAKING_MILLISECONDS = 200;
/** A window that is out of sight draws nothing, so this is the longest that a drawing is waited for. */
const DRAWING_MILLISECONDS = 300;

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

export const drawn = (): Promise<unknown> =>
  Promise.race([new Promise(requestAnimationFrame), sleep(DRAWING_MILLISECONDS)]);

/** Does an update, and then rests, unless the run pauses or ends. */
export async function restingAfter(update: () => Promise<void>): Promise<void> {
  const started = performance.now();
  await update();
  const threads = server.results.value?.summary.threads ?? 1;
  const { milliseconds, factor } =
    threads + 1 < navigator.hardwareConcurrency ? REST.withSpareCore : REST.without;
  const until = performance.now() + Math.max(milliseconds, factor * (performance.now() - started));
  while (server.run.value?.phase === 'running' && performance.now() < until) await sleep(WAKING_MILLISECONDS);
}

/** Makes a function that runs `work`: at once, or once more after the present turn if that is still going. */
export function inTurns(work: () => Promise<void>): () => Promise<void> {
  let going: Promise<void> | undefined;
  let again = false;
  const loop = async (): Promise<void> => {
    await Promise.resolve();
    while (again) {
      again = false;
      await attempt(work);
    }
    going = undefined;
  };
  return () => {
    again = true;
    return (going ??= loop());
  };
}
