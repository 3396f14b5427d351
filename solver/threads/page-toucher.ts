const SYSTEM_PAGE = 4096;
/** So many pages at a time: few enough that a job does not wait for long. */
const RUN = 16;
const TOUCHED = 0;
const WANTED = 1;

/**
 * The first write to a page of the heap is a fault, which in a virtual machine can take as long as all the work that
 * is ever done on that page. Threads that wait for a model to be set up take those faults ahead of time.
 */
export class PageToucher {
  /** In pages from the start of the heap. */
  private readonly progress: Int32Array;

  static allocate(): SharedArrayBuffer {
    return new SharedArrayBuffer(8);
  }

  constructor(
    buffer: SharedArrayBuffer,
    private readonly memory: WebAssembly.Memory,
  ) {
    this.progress = new Int32Array(buffer);
  }

  /** The heap must be mapped so far. */
  request(bytes: number): void {
    Atomics.store(this.progress, WANTED, Math.floor(bytes / SYSTEM_PAGE) - RUN);
  }

  /** Touches the next few pages, and changes nothing in them. Returns whether there were any. */
  advance(): boolean {
    const { progress, memory } = this;
    const first = Atomics.load(progress, TOUCHED);
    if (first >= Atomics.load(progress, WANTED)) return false;
    if (Atomics.compareExchange(progress, TOUCHED, first, first + RUN) !== first) return true;
    if (memory.buffer.byteLength < (first + RUN) * SYSTEM_PAGE) memory.grow(0);
    const words = new Int32Array(memory.buffer, first * SYSTEM_PAGE, (RUN * SYSTEM_PAGE) / 4);
    for (let word = 0; word < words.length; word += SYSTEM_PAGE / 4) Atomics.add(words, word, 0);
    return true;
  }
}
