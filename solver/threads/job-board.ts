/** A compiled kernel: it does share `share` of `shares`, and may return its part of a sum. */
export type KernelFunction = (...shareSharesAndArguments: number[]) => number | undefined;

// The board is pages of 32-bit words: one for all, then one for each share. Moving a cache line between
// cores can take 0.25 µs, so each line has one usual writer, and a job moves one line out and one back.
const PAGE = 128;
const CLOSED = 0;
const FAILED = 1;
const MESSAGE = 2;
const MESSAGE_BYTES = 4 * (PAGE - MESSAGE);

// A share's jobs are numbered. POSTED, CLAIMED and FINISHED each hold the latest to have got that far.
const POSTED = 0;
const KERNEL = 1;
const SHARES = 2;
const HEAP_PAGES = 3;
const ARGUMENTS = 4;
const CLAIMED = 32;
const FINISHED = 64;
const RESULT = 66;
/** The share's own thread is spinning or working. */
const AWAKE = 96;
/** The posting thread has gone to sleep until the share is finished. */
const AWAITED = 97;

/** A few hundred microseconds: longer than the shares of a job differ by. */
const SPINS_BEFORE_SLEEP = 40_000;
/** A millisecond or two: longer than the gaps between jobs within a step. To wake a thread can take as long. */
const SPINS_BETWEEN_JOBS = 250_000;
/** A thread that is awake, yet has not begun its share by now, has lost its core. */
const SPINS_BEFORE_TAKEOVER = 2000;

const pageOf = (share: number): number => (share + 1) * PAGE;

/** Instantiates the modules on one memory. Every thread gets the same kernels in the same order. */
export function linkKernels(
  modules: WebAssembly.Module[],
  memory: WebAssembly.Memory,
): Map<string, KernelFunction> {
  return new Map(
    modules.flatMap((module) =>
      Object.entries(
        new WebAssembly.Instance(module, { env: { memory } }).exports as Record<string, KernelFunction>,
      ).filter(([, exported]) => typeof exported === 'function'),
    ),
  );
}

/**
 * One thread's view of the current job. A job is one kernel cut into shares. Each thread takes its own
 * share, then those of threads that are asleep or not yet started, which therefore delay nobody. No
 * kernel waits for another thread, so one that fails cannot leave the others hanging.
 */
export class JobBoard {
  private readonly words: Int32Array;
  private readonly reals: Float64Array;
  private readonly calls: number[][];
  private knownHeapPages = 0;

  static allocate(threads: number): SharedArrayBuffer {
    return new SharedArrayBuffer(4 * pageOf(threads));
  }

  constructor(
    private readonly buffer: SharedArrayBuffer,
    private readonly kernels: KernelFunction[],
    private readonly memory: WebAssembly.Memory,
  ) {
    this.words = new Int32Array(buffer);
    this.reals = new Float64Array(buffer);
    this.calls = kernels.map((kernel) => Array<number>(kernel.length).fill(0));
  }

  /** The first failure that any thread met. */
  get failure(): string | undefined {
    if (Atomics.load(this.words, FAILED) === 0) return undefined;
    return new TextDecoder().decode(this.message().slice()).replace(/\0+$/, '');
  }

  /** Runs a job, with this thread taking part, and sums its shares' results in a fixed order. */
  run(kernel: number, shares: number, args: number[], heapPages: number): number {
    const { words, reals } = this;
    for (let share = shares - 1; share >= 0; share--) {
      const page = pageOf(share);
      words[page + KERNEL] = kernel;
      words[page + SHARES] = shares;
      words[page + HEAP_PAGES] = heapPages;
      for (let index = 0; index < args.length; index++) reals[(page + ARGUMENTS) / 2 + index] = args[index];
      if (share > 0) this.post(share);
    }
    this.execute(0);
    for (let share = shares - 1; share > 0; share--) if (!this.isAwake(share)) this.take(share);
    let sum = reals[(pageOf(0) + RESULT) / 2];
    for (let share = 1; share < shares; share++) {
      this.awaitFinish(share);
      sum += reals[(pageOf(share) + RESULT) / 2];
    }
    return sum;
  }

  /** A worker's whole life: takes shares until the board closes. Between jobs it repeats `chore` while that returns true. */
  serve(thread: number, chore: () => boolean): void {
    const { words } = this;
    const page = pageOf(thread);
    for (;;) {
      const job = Atomics.load(words, page + POSTED);
      if (Atomics.load(words, CLOSED) !== 0) return;
      if (this.take(thread)) {
        for (let share = thread + 1; share < words[page + SHARES]; share++)
          if (!this.isAwake(share)) this.take(share);
      }
      while (Atomics.load(words, page + POSTED) === job && chore());
      this.awaitPost(thread, job);
    }
  }

  fail(error: unknown): void {
    if (Atomics.compareExchange(this.words, FAILED, 0, 1) !== 0) return;
    this.message().set(new TextEncoder().encode(String(error)).subarray(0, MESSAGE_BYTES));
  }

  /** Ends the workers. Call it between jobs. */
  close(): void {
    Atomics.store(this.words, CLOSED, 1);
    for (let share = 1; pageOf(share) < this.words.length; share++) {
      Atomics.add(this.words, pageOf(share) + CLAIMED, 1); // so that there is no job to take
      this.post(share);
    }
  }

  private isAwake(share: number): boolean {
    return Atomics.load(this.words, pageOf(share) + AWAKE) !== 0;
  }

  private post(share: number): void {
    Atomics.add(this.words, pageOf(share) + POSTED, 1);
    if (!this.isAwake(share)) Atomics.notify(this.words, pageOf(share) + POSTED);
  }

  private awaitPost(thread: number, lastJob: number): void {
    const { words } = this;
    const page = pageOf(thread);
    if (!this.isAwake(thread)) Atomics.store(words, page + AWAKE, 1);
    for (let spins = 0; spins < SPINS_BETWEEN_JOBS; spins++) {
      if (Atomics.load(words, page + POSTED) !== lastJob) return;
    }
    Atomics.store(words, page + AWAKE, 0);
    Atomics.wait(words, page + POSTED, lastJob);
  }

  /** Does a share's latest job, unless another thread has claimed it. */
  private take(share: number): boolean {
    const { words } = this;
    const page = pageOf(share);
    const job = Atomics.load(words, page + POSTED);
    const previous = (job - 1) | 0;
    if (Atomics.compareExchange(words, page + CLAIMED, previous, job) !== previous) return false;
    this.execute(share);
    Atomics.store(words, page + FINISHED, job);
    if (Atomics.load(words, page + AWAITED) !== 0) Atomics.notify(words, page + FINISHED);
    return true;
  }

  private awaitFinish(share: number): void {
    const { words } = this;
    const page = pageOf(share);
    const job = words[page + POSTED];
    for (let spins = 0, finished; (finished = Atomics.load(words, page + FINISHED)) !== job; spins++) {
      if (spins === SPINS_BEFORE_TAKEOVER) this.take(share);
      if (spins < SPINS_BEFORE_SLEEP) continue;
      Atomics.store(words, page + AWAITED, 1);
      Atomics.wait(words, page + FINISHED, finished);
      Atomics.store(words, page + AWAITED, 0);
    }
  }

  private execute(share: number): void {
    const { words, reals } = this;
    const page = pageOf(share);
    try {
      if (words[page + HEAP_PAGES] !== this.knownHeapPages) {
        this.memory.grow(0); // tells this thread's instances that another thread grew the memory
        this.knownHeapPages = words[page + HEAP_PAGES];
      }
      const call = this.calls[words[page + KERNEL]];
      call[0] = share;
      call[1] = words[page + SHARES];
      for (let index = 2; index < call.length; index++)
        call[index] = reals[(page + ARGUMENTS) / 2 + index - 2];
      reals[(page + RESULT) / 2] = this.kernels[words[page + KERNEL]](...call) ?? 0;
    } catch (error) {
      this.fail(error);
    }
  }

  private message(): Uint8Array {
    return new Uint8Array(this.buffer, 4 * MESSAGE, MESSAGE_BYTES);
  }
}
