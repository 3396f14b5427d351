import { join } from 'node:path';
import { sum } from 'd3-array';
import type { SimulationState } from '../../../fem/stepping/step.ts';
import { writeDurably, writeInBackground, writeWhole } from '../../base/whole-files.ts';
import { FILES, writingTo } from '../../formats/folder-layout.ts';
import { encodeCheckpoint, type Checkpoint, type Progress } from './checkpoint.ts';

/** A killed run loses this part of its time at most, within these bounds, unless writing would take too large a share. */
const LOST_SHARE = 0.05;
const INTERVAL_MILLISECONDS = { least: 250, most: 60_000 };
const WRITING_SHARE = 0.02;
/** What a write is taken to cost until one has been timed. */
const BYTES_PER_MILLISECOND = 500_000;
/** From here on a run is worth the wait for the disk, so that it survives a power cut too. */
const DURABLE_MILLISECONDS = 10_000;

function guessCost({ mesh, solution, hints }: SimulationState): number {
  const arrays = [mesh.points, ...[mesh.cells, solution, hints].flatMap(Object.values)];
  return sum(arrays, (array?: ArrayBufferView) => array?.byteLength) / BYTES_PER_MILLISECOND;
}

/** Keeps a folder's checkpoint up to date. */
export class Checkpointer {
  private readonly path: string;
  private readonly started = performance.now();
  private written = this.started;
  private cost?: number;
  /** The last finished step, while it is not on disk. */
  private unwritten?: Progress;
  private readonly copies = new Map<string, Float64Array>();

  constructor(
    private readonly folder: string,
    private readonly origin: Omit<Checkpoint, 'progress'>,
  ) {
    this.path = join(folder, FILES.checkpoint);
  }

  /** Writes a step if it is time to. Otherwise copies its state, if there is a next step to spoil it. */
  note(progress: Progress, isLast: boolean): void {
    if (isLast) this.unwritten = progress;
    else if (this.isDue(progress)) this.write(progress);
    else this.unwritten = { ...progress, state: this.copy(progress.state) };
  }

  write(progress?: Progress): void {
    const began = performance.now();
    const save = this.isDurable ? writeDurably : writeWhole;
    writingTo(this.folder, () => save(this.path, ...encodeCheckpoint({ ...this.origin, progress })));
    this.unwritten = undefined;
    this.written = performance.now();
    if (progress) this.cost = this.written - began;
  }

  /** Writes the last finished step, while the caller makes the other results. */
  async flush(): Promise<void> {
    if (!this.unwritten) return;
    const parts = encodeCheckpoint({ ...this.origin, progress: this.unwritten });
    // A failure there gives no cause. The second try does.
    await writeInBackground(this.path, parts, this.isDurable).catch(() => this.write(this.unwritten));
  }

  private get isDurable(): boolean {
    return performance.now() - this.started > DURABLE_MILLISECONDS;
  }

  private isDue({ state }: Progress): boolean {
    const { least, most } = INTERVAL_MILLISECONDS;
    const bearable = Math.min(most, LOST_SHARE * (this.written - this.started));
    this.cost ??= guessCost(state);
    return performance.now() - this.written >= Math.max(least, bearable, this.cost / WRITING_SHARE);
  }

  private copy(state: SimulationState): SimulationState {
    const copyAll = <Arrays extends object>(arrays: Arrays): Arrays => {
      const present = Object.entries(arrays).filter(([, array]) => array) as [string, Float64Array][];
      return Object.fromEntries(present.map(([name, array]) => [name, this.copyOf(name, array)])) as Arrays;
    };
    return { ...state, solution: copyAll(state.solution), hints: copyAll(state.hints) };
  }

  private copyOf(name: string, array: Float64Array): Float64Array {
    const earlier = this.copies.get(name);
    const copy = earlier?.length === array.length ? earlier : new Float64Array(array.length);
    copy.set(array);
    this.copies.set(name, copy);
    return copy;
  }
}
