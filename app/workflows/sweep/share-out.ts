// Shares the machine's cores and memory among pieces of work.
import { setMaxListeners } from 'node:events';
import { freemem } from 'node:os';
import { machineMemory } from '../../../solver/threads/machine.ts';

export interface Capacity {
  readonly jobs: number;
  readonly bytes: number;
}

/** Some systems count their file cache as used, so half the memory is taken to be within reach. */
export function usableMemory(): number {
  const machine = machineMemory();
  return Math.min(0.9 * machine, Math.max(freemem(), machine / 2));
}

/**
 * Starts the items in order, each as soon as there is room for it. One that needs more than all the memory runs alone.
 * An abort, or an error in any, stops the others; it is thrown once they have all ended.
 */
export async function shareOut<Item>(
  items: Item[],
  capacity: Capacity,
  bytesOf: (item: Item) => number,
  interruption: AbortSignal | undefined,
  work: (item: Item, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(interruption ? [interruption] : [])]);
  setMaxListeners(0, signal);
  let [jobs, bytes] = [0, 0];
  let wake = (): void => undefined;
  const anyEnd = (): Promise<void> => new Promise((resolve) => (wake = resolve));
  for (const item of items) {
    while (jobs > 0 && (jobs >= capacity.jobs || bytes + bytesOf(item) > capacity.bytes)) await anyEnd();
    if (signal.aborted) break;
    const needed = bytesOf(item);
    [jobs, bytes] = [jobs + 1, bytes + needed];
    void work(item, signal)
      .catch((error: unknown) => failure.abort(error))
      .finally(() => {
        [jobs, bytes] = [jobs - 1, bytes - needed];
        wake();
      });
  }
  while (jobs > 0) await anyEnd();
  signal.throwIfAborted();
}
