import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { SolverError } from '../errors.ts';
import { threadsThatFit } from './address-space.ts';
import type { HeapArray } from './allocator.ts';
import { Heap } from './heap.ts';
import { JobBoard, linkKernels } from './job-board.ts';
import { machineCores } from './machine.ts';
import { PageToucher } from './page-toucher.ts';
import type { WorkerData } from './worker.ts';

export const MAX_THREADS = 256;
/** Below this many rows to a share, handing work over costs more than it saves. */
const ROWS_PER_SHARE = 500;
/** From this many rows, one call of a kernel takes longer than optimising it does. */
const LONG_CALL_ROWS = 50_000;
const YIELD_MILLISECONDS = 50;
/** A thread runs very little JavaScript, and would reserve 512 MiB of addresses for its code. */
const THREAD_LIMITS = { codeRangeSizeMb: 16 };

export interface WorkspaceOptions {
  /** The most threads that it may use. */
  threads: number;
  /** No more threads start than this, since they would only take turns. The work is cut up just the same. */
  cores?: number;
  /** Kernel modules to link beside the solver's own, by name. */
  modules?: string[];
  /** Ends a computation at its next `breathe`. */
  signal?: AbortSignal;
}

/** Runs a kernel in `shares` parts on the threads. Returns the sum of what the parts return. */
export type Kernel<Arguments extends (number | HeapArray)[]> = (shares: number, ...args: Arguments) => number;

const { resolve } = createRequire(import.meta.url);
const compiled = new Map<string, WebAssembly.Module>();

export function kernelModule(name: string): WebAssembly.Module {
  const module = compiled.get(name) ?? new WebAssembly.Module(readFileSync(resolve(`#dist/${name}.wasm`)));
  compiled.set(name, module);
  return module;
}

/** A shared heap, the kernels linked to it, and a pool of threads. The calling thread is one of them. */
export class Workspace {
  readonly heap = new Heap();
  private readonly names: string[];
  private readonly arities: number[];
  private readonly board: JobBoard;
  private readonly forWorkers: Omit<WorkerData, 'thread'>;
  private readonly exits: Promise<unknown>[] = [];
  private readonly cores: number;
  private threads: number;
  private optimisesFirst = false;
  private lastYield = performance.now();

  constructor(private readonly options: WorkspaceOptions) {
    const { memory } = this.heap;
    this.threads = options.threads;
    this.cores = Math.min(options.cores ?? machineCores(), threadsThatFit());
    const modules = ['solver', ...(options.modules ?? [])].map(kernelModule);
    const kernels = linkKernels(modules, memory);
    this.forWorkers = {
      board: JobBoard.allocate(options.threads),
      touches: PageToucher.allocate(),
      modules,
      memory,
    };
    this.names = [...kernels.keys()];
    this.arities = [...kernels.values()].map((kernel) => kernel.length - 2);
    this.board = new JobBoard(this.forWorkers.board, [...kernels.values()], memory);
  }

  /** Frees the heap for another problem, which may use so many of the threads. */
  restart(threads: number): void {
    this.heap.clear();
    this.threads = Math.min(threads, this.options.threads);
  }

  /** Starts the threads for a problem of so many rows, which will fill at least so many bytes of the heap. */
  expect(rows: number, bytes: number): void {
    this.heap.mapUpTo(bytes);
    new PageToucher(this.forWorkers.touches, this.heap.memory).request(bytes);
    this.sharesFor(rows);
  }

  /** How many shares to cut work on so many nodes into. Starts the threads that they need. */
  sharesFor(rows: number): number {
    const shares = Math.max(1, Math.min(this.threads, Math.floor(rows / ROWS_PER_SHARE)));
    this.hire(shares);
    if (rows >= LONG_CALL_ROWS) this.optimiseBeforeFirstCall(true);
    return shares;
  }

  links(module: string): boolean {
    return this.options.modules?.includes(module) ?? false;
  }

  /** Binds an exported kernel. `Arguments` are its parameters after `share` and `shares`. */
  kernel<Arguments extends (number | HeapArray)[]>(name: string): Kernel<Arguments> {
    const { board, heap } = this;
    const index = this.names.indexOf(name);
    if (index < 0) throw new Error(`There is no kernel named ${name}`);
    const numbers = Array<number>(this.arities[index]).fill(0);
    return (shares, ...args) => {
      if (args.length !== numbers.length)
        throw new Error(`The kernel ${name} takes ${numbers.length} arguments`);
      for (let position = 0; position < args.length; position++) {
        const argument = args[position];
        numbers[position] = typeof argument === 'number' ? argument : argument.byteOffset;
      }
      const sum = board.run(index, shares, numbers, heap.pages);
      const { failure } = board;
      if (failure === undefined) return sum;
      board.close();
      throw new SolverError('thread failure', `a solver thread failed: ${failure}`);
    };
  }

  /** Long loops await this, so that signals and timers get a turn. Throws once the work is aborted. */
  async breathe(): Promise<void> {
    if (performance.now() - this.lastYield > YIELD_MILLISECONDS) {
      await setImmediate();
      this.lastYield = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }

  /** Ends the threads. The memory is freed once nothing refers to the workspace or its arrays. */
  async close(): Promise<void> {
    this.board.close();
    this.optimiseBeforeFirstCall(false);
    await Promise.all(this.exits);
  }

  /** V8 optimises a kernel only after running it for a while, and finishes that call in slow code. */
  private optimiseBeforeFirstCall(wanted: boolean): void {
    if (wanted !== this.optimisesFirst) setFlagsFromString(wanted ? '--no-liftoff' : '--liftoff');
    this.optimisesFirst = wanted;
  }

  private hire(threads: number): void {
    for (let thread = this.exits.length + 1; thread < Math.min(threads, this.cores); thread++) {
      const workerData: WorkerData = { ...this.forWorkers, thread };
      const worker = new Worker(resolve('#dist/worker.cjs'), {
        workerData,
        execArgv: [],
        resourceLimits: THREAD_LIMITS,
      });
      worker.on('error', (error) => this.board.fail(error));
      this.exits.push(new Promise((exited) => worker.once('exit', exited)));
    }
  }
}
