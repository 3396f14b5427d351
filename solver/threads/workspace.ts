import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { SolverError } from '../errors.ts';
import { Heap, type HeapArray } from './heap.ts';
import { JobBoard, linkKernels } from './job-board.ts';
import type { WorkerData } from './worker.ts';

export const MAX_THREADS = 256;
/** Below this many rows to a share, handing work over costs more than it saves. */
const ROWS_PER_SHARE = 500;
const YIELD_MILLISECONDS = 50;

export interface WorkspaceOptions {
  threads: number;
  /** Kernel modules to link beside the solver's own, by name. */
  modules?: string[];
  /** Ends a computation at its next `breathe`. */
  signal?: AbortSignal;
}

/** Runs a kernel in `shares` parts on the threads. Returns the sum of what the parts return. */
export type Kernel<Arguments extends (number | HeapArray)[]> = (shares: number, ...args: Arguments) => number;

const { resolve } = createRequire(import.meta.url);
const compiled = new Map<string, WebAssembly.Module>();

function kernelModule(name: string): WebAssembly.Module {
  const module = compiled.get(name) ?? new WebAssembly.Module(readFileSync(resolve(`#dist/${name}.wasm`)));
  compiled.set(name, module);
  return module;
}

/** How many of the threads can be kept busy on so many nodes. */
export function usefulThreads(rows: number, threads: number): number {
  return Math.max(1, Math.min(threads, Math.floor(rows / ROWS_PER_SHARE)));
}

/** A shared heap, the kernels linked to it, and a fixed pool of threads. The calling thread is one of them. */
export class Workspace {
  readonly heap = new Heap();
  readonly threads: number;
  private readonly names: string[];
  private readonly arities: number[];
  private readonly board: JobBoard;
  private readonly exits: Promise<unknown>[] = [];
  /** Workers beyond the machine's cores are left asleep, and the others take their shares. */
  private readonly surplusWorkers: number;
  private readonly signal?: AbortSignal;
  private lastYield = performance.now();

  constructor({ threads, modules: names = [], signal }: WorkspaceOptions) {
    const { memory } = this.heap;
    const modules = ['solver', ...names].map(kernelModule);
    const kernels = linkKernels(modules, memory);
    const board = JobBoard.allocate(threads);
    this.threads = threads;
    this.signal = signal;
    this.names = [...kernels.keys()];
    this.arities = [...kernels.values()].map((kernel) => kernel.length - 2);
    this.board = new JobBoard(board, [...kernels.values()], memory);
    this.surplusWorkers = Math.max(0, threads - availableParallelism());
    for (let thread = 1; thread < threads; thread++) {
      const workerData: WorkerData = { thread, threads, board, modules, memory };
      const worker = new Worker(resolve('#dist/worker.js'), { workerData, execArgv: [] });
      worker.on('error', (error) => this.board.fail(error));
      this.exits.push(new Promise((exited) => worker.once('exit', exited)));
    }
  }

  /** Binds an exported kernel. `Arguments` are its parameters after `share` and `shares`. */
  kernel<Arguments extends (number | HeapArray)[]>(name: string): Kernel<Arguments> {
    const { board, heap } = this;
    const index = this.names.indexOf(name);
    if (index < 0) throw new Error(`There is no kernel named ${name}`);
    const arity = this.arities[index];
    return (shares, ...args) => {
      if (args.length !== arity) throw new Error(`The kernel ${name} takes ${arity} arguments`);
      for (let position = 0; position < arity; position++) {
        const argument = args[position];
        board.setArgument(position, typeof argument === 'number' ? argument : argument.byteOffset);
      }
      board.post(index, shares, heap.pages, board.sleepers - this.surplusWorkers);
      const sum = board.complete();
      const { failure } = board;
      if (failure !== undefined)
        throw new SolverError('thread failure', `a solver thread failed: ${failure}`);
      return sum;
    };
  }

  /** Long loops await this, so that signals and timers get a turn. Throws once the work is aborted. */
  async breathe(): Promise<void> {
    if (performance.now() - this.lastYield > YIELD_MILLISECONDS) {
      await setImmediate();
      this.lastYield = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  /** Ends the threads. The memory is freed once nothing refers to the workspace or its arrays. */
  async close(): Promise<void> {
    this.board.close();
    await Promise.all(this.exits);
  }
}
