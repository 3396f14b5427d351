// Windows refuses to rename, replace or delete a file while another program has it open. A virus scanner, an indexer
// or a reader of the results soon lets go, so the operation is tried again.
import { renameSync, rmSync } from 'node:fs';

const BUSY = ['EPERM', 'EACCES', 'EBUSY'];
const PATIENCE_MILLISECONDS = 10_000;
const LONGEST_PAUSE_MILLISECONDS = 200;

/** Files that stayed open for the whole wait, as a table in a spreadsheet does. They are not waited for again. */
const keptOpen = new Set<string>();

/** Blocks this thread. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function whenFree<Result>(path: string, operation: () => Result): Result {
  for (let waited = 0; ;) {
    try {
      const result = operation();
      keptOpen.delete(path);
      return result;
    } catch (error) {
      // Elsewhere these codes mean a lack of permission, which does not pass.
      if (process.platform !== 'win32' || !BUSY.includes((error as NodeJS.ErrnoException).code ?? ''))
        throw error;
      if (waited >= PATIENCE_MILLISECONDS) keptOpen.add(path);
      if (keptOpen.has(path)) throw error;
    }
    const pause = Math.min(waited + 1, LONGEST_PAUSE_MILLISECONDS);
    sleep(pause);
    waited += pause;
  }
}

export const renameWhenFree = (from: string, to: string): void => whenFree(to, () => renameSync(from, to));

/** Removes a file or a whole folder, if it exists. */
export const removeWhenFree = (path: string): void =>
  whenFree(path, () => rmSync(path, { recursive: true, force: true }));
