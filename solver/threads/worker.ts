import { workerData } from 'node:worker_threads';
import { JobBoard, linkKernels } from './job-board.ts';

export interface WorkerData {
  thread: number;
  board: SharedArrayBuffer;
  modules: WebAssembly.Module[];
  memory: WebAssembly.Memory;
}

const { thread, board, modules, memory } = workerData as WorkerData;
new JobBoard(board, [...linkKernels(modules, memory).values()], memory).serve(thread);
