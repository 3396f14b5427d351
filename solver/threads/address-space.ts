// Fits a process under `ulimit -v`, which limits the addresses that it reserves, used or not. V8 reserves 10 GiB for
// each WebAssembly memory so that it need not check bounds. With the checks, it reserves only the memory's maximum.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { machineCores, readSystemFile } from './machine.ts';

const GIB = 2 ** 30;
export const PAGE = 65536;
/** All that 32-bit addresses reach. */
const MAX_PAGES = 65536;
/** What Node.js and the drawing library reserve for themselves. */
const RUNTIME_BYTES = GIB;
/** What a solver thread reserves. */
const THREAD_BYTES = GIB / 4;
/** Room for the runtime, two memories without bounds checks, and the mesh. */
const AMPLE_BYTES = 28 * GIB;
/** Of what the runtime leaves. The rest is for the mesh, the results and the threads. */
const HEAP_SHARE = 0.6;
const CHECK_BOUNDS = '--disable-wasm-trap-handler';

/** In bytes. Linux alone tells it. */
export const ADDRESS_LIMIT =
  Number(/^Max address space +(\d+)/m.exec(readSystemFile('/proc/self/limits'))?.[1]) || Infinity;
export const LEAST_ADDRESS_LIMIT = 1.25 * GIB;

const isTight = ADDRESS_LIMIT < Infinity && ADDRESS_LIMIT < AMPLE_BYTES + machineCores() * THREAD_BYTES;
const pagesIn = (bytes: number): number => Math.min(MAX_PAGES, Math.floor(bytes / PAGE));

/** The most pages that the solvers' heap may have. */
export const HEAP_PAGES = pagesIn(
  HEAP_SHARE * (Math.max(ADDRESS_LIMIT, LEAST_ADDRESS_LIMIT) - RUNTIME_BYTES),
);

export const describeAddressLimit = (): string =>
  `ulimit -v limits the address space to ${Number((ADDRESS_LIMIT / GIB).toPrecision(3))} GiB`;

const freeBytes = (): number =>
  ADDRESS_LIMIT - 1024 * Number(/^VmSize:\s*(\d+)/m.exec(readSystemFile('/proc/self/status'))?.[1]);

/** How to start a Node.js process that will solve. */
export function solverProcessOptions(): { execArgv: string[]; env: NodeJS.ProcessEnv } {
  if (!isTight || !process.allowedNodeEnvironmentFlags.has(CHECK_BOUNDS))
    return { execArgv: [], env: process.env };
  // glibc reserves 64 MiB for each of its arenas, and makes one for each thread.
  return { execArgv: [CHECK_BOUNDS], env: { MALLOC_ARENA_MAX: '1', ...process.env } };
}

/** How many threads there is room for, the calling one included. They may take half of what is free. */
export const threadsThatFit = (): number =>
  isTight ? 1 + Math.floor(freeBytes() / 2 / THREAD_BYTES) : Infinity;

/** A memory keeps its addresses until it is collected. The second collection waits for the first to free them. */
function releaseOldMemories(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc(); gc()');
}

/** Without a `maximum`, it may grow into half of the addresses that are free. */
export function reserveMemory(pages: {
  initial: number;
  maximum?: number;
  shared?: boolean;
}): WebAssembly.Memory {
  if (!isTight) return new WebAssembly.Memory({ maximum: MAX_PAGES, ...pages });
  releaseOldMemories();
  try {
    return new WebAssembly.Memory({ maximum: pagesIn(freeBytes() / 2), ...pages });
  } catch (cause) {
    throw new RangeError(
      `${describeAddressLimit()}, and WebAssembly needs more. Raise the limit, or start Node.js with ${CHECK_BOUNDS}`,
      { cause },
    );
  }
}
