import { workerData } from 'node:worker_threads';
import { JobBoard, linkKernels } from './job-board.ts';
import { PageToucher } from './page-toucher.ts';

export interface WorkerData {
  thread: number;
  board: SharedArrayBuffer;
  touches: SharedArrayBuffer;
  modules: WebAssembly.Module[];
  memory: WebAssembly.Memory;
}

const { thread, board, touches, modules, memory } = workerData as WorkerData;
const toucher = new PageToucher(touches, memory);
new JobBoard(board, [...linkKernels(modules, memory).values()], memory).serve(thread, () =>
  toucher.advance(),
);
