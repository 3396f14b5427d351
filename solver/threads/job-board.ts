/** A compiled kernel: it does share `share` of `shares`, and may return its part of a sum. */
export type KernelFunction = (...shareSharesAndArguments: number[]) => number | undefined;

// Offsets in 32-bit words. Words that different threads write lie in different cache lines.
const LINE = 32;
const EPOCH = 0;
const KERNEL = 1;
const SHARES = 2;
const PAGES = 3;
const CLOSED = 4;
const FAILED = 5;
const ARGUMENTS = 8;
const PENDING = 2 * LINE;
const SLEEPERS = 3 * LINE;
const MESSAGE = 4 * LINE;
const SLOTS = 8 * LINE;
const MESSAGE_BYTES = 4 * (SLOTS - MESSAGE);

const OPEN = 1;
const TAKEN = 0;
/** A few hundred microseconds: longer than the gaps within a solve, shorter than those between steps. */
const SPINS = 40_000;

/** Instantiates the modules on one memory. Every thread gets the same kernels in the same order. */
export function linkKernels(
  modules: WebAssembly.Module[],
  memory: WebAssembly.Memory,
): Map<string, KernelFunction> {
  return new Map(
    modules.flatMap((module) =>
      Object.entries(
        new WebAssembly.Instance(module, { env: { memory } }).exports as Record<string, KernelFunction>,
      ),
    ),
  );
}

/**
 * One thread's view of the current job. A job is one kernel cut into shares. Each thread takes its own
 * share, then any that is still open, so a thread that is asleep or not yet started delays nobody. No
 * kernel waits for another thread, so one that fails cannot leave the others hanging.
 */
export class JobBoard {
  private readonly words: Int32Array;
  private readonly reals: Float64Array;
  private readonly calls: number[][];
  private knownPages = 0;

  static allocate(threads: number): SharedArrayBuffer {
    return new SharedArrayBuffer(4 * (SLOTS + threads * LINE));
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

  get sleepers(): number {
    return Atomics.load(this.words, SLEEPERS);
  }

  /** The first failure that any thread met. */
  get failure(): string | undefined {
    if (Atomics.load(this.words, FAILED) === 0) return undefined;
    return new TextDecoder().decode(this.message().slice()).replace(/\0+$/, '');
  }

  setArgument(index: number, value: number): void {
    this.reals[ARGUMENTS / 2 + index] = value;
  }

  /** Opens every share but the first to the workers, and wakes `wake` of them. */
  post(kernel: number, shares: number, pages: number, wake: number): void {
    const { words } = this;
    words[KERNEL] = kernel;
    words[SHARES] = shares;
    words[PAGES] = pages;
    if (shares === 1) return;
    Atomics.store(words, PENDING, shares - 1);
    for (let share = 1; share < shares; share++) Atomics.store(words, SLOTS + share * LINE, OPEN);
    Atomics.add(words, EPOCH, 1);
    if (wake > 0) Atomics.notify(words, EPOCH, wake);
  }

  /** The posting thread's part: the first share, any left over, then the sum of all in a fixed order. */
  complete(): number {
    const { words } = this;
    const shares = words[SHARES];
    this.execute(0);
    this.takeOpenShares(1, shares);
    for (let spins = 0, pending; (pending = Atomics.load(words, PENDING)) !== 0; spins++) {
      if (spins > SPINS) Atomics.wait(words, PENDING, pending);
    }
    let sum = 0;
    for (let share = 0; share < shares; share++) sum += this.reals[resultSlot(share)];
    return sum;
  }

  /** A worker's whole life: takes shares until the board closes. */
  serve(thread: number, threads: number): void {
    const { words } = this;
    for (;;) {
      const epoch = Atomics.load(words, EPOCH);
      if (Atomics.load(words, CLOSED) !== 0) return;
      this.takeOpenShares(thread, threads);
      for (let spins = 0; Atomics.load(words, EPOCH) === epoch; spins++) {
        if (spins < SPINS) continue;
        Atomics.add(words, SLEEPERS, 1);
        Atomics.wait(words, EPOCH, epoch);
        Atomics.sub(words, SLEEPERS, 1);
      }
    }
  }

  fail(error: unknown): void {
    if (Atomics.compareExchange(this.words, FAILED, 0, 1) === 0) {
      this.message().set(new TextEncoder().encode(String(error)).subarray(0, MESSAGE_BYTES));
    }
    this.close();
  }

  close(): void {
    Atomics.store(this.words, CLOSED, 1);
    Atomics.add(this.words, EPOCH, 1);
    Atomics.notify(this.words, EPOCH);
  }

  private takeOpenShares(first: number, end: number): void {
    const { words } = this;
    for (let turn = 0; turn < end - 1; turn++) {
      const share = 1 + ((first - 1 + turn) % (end - 1));
      const slot = SLOTS + share * LINE;
      if (words[slot] !== OPEN || Atomics.compareExchange(words, slot, OPEN, TAKEN) !== OPEN) continue;
      this.execute(share);
      if (Atomics.sub(words, PENDING, 1) === 1) Atomics.notify(words, PENDING);
    }
  }

  private execute(share: number): void {
    const { words, reals } = this;
    if (words[PAGES] !== this.knownPages) {
      this.memory.grow(0); // tells this thread's instances that another thread grew the memory
      this.knownPages = words[PAGES];
    }
    const call = this.calls[words[KERNEL]];
    call[0] = share;
    call[1] = words[SHARES];
    for (let index = 2; index < call.length; index++) call[index] = reals[ARGUMENTS / 2 + index - 2];
    try {
      reals[resultSlot(share)] = this.kernels[words[KERNEL]](...call) ?? 0;
    } catch (error) {
      this.fail(error);
    }
  }

  private message(): Uint8Array {
    return new Uint8Array(this.buffer, 4 * MESSAGE, MESSAGE_BYTES);
  }
}

function resultSlot(share: number): number {
  return (SLOTS + share * LINE) / 2 + 1;
}
