import { SolverError } from '../errors.ts';

const PAGE = 65536;
const CACHE_LINE = 64;
/** The pages below this address hold the kernel modules' constants. */
export const HEAP_START = 4 * PAGE;
const GROWTH_PAGES = 256;

/** Kernels may read so far past an array, to have its next pages ready. */
const MARGIN = PAGE;
/** 32-bit addresses end at 4 GiB; the last page stays free so that no end pointer wraps to zero. */
export const HEAP_LIMIT = 2 ** 32 - PAGE - MARGIN;

export type HeapArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

/**
 * The memory that all kernels and threads share. An array's `byteOffset` is its address. Arrays start
 * as zeros and are padded with zeros to a whole cache line, so a SIMD loop may run past an odd length.
 */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: GROWTH_PAGES, maximum: 65536, shared: true });
  private top = HEAP_START;
  private highWater = HEAP_START;
  private mappedPages = GROWTH_PAGES;

  get pages(): number {
    return this.mappedPages;
  }

  get freeBytes(): number {
    return HEAP_LIMIT - this.top;
  }

  /** The most bytes that were in use at once. */
  get peakBytes(): number {
    return this.highWater;
  }

  f64(length: number): Float64Array {
    return this.allocate(Float64Array, length);
  }

  f32(length: number): Float32Array {
    return this.allocate(Float32Array, length);
  }

  i32(length: number): Int32Array {
    return this.allocate(Int32Array, length);
  }

  u32(length: number): Uint32Array {
    return this.allocate(Uint32Array, length);
  }

  u16(length: number): Uint16Array {
    return this.allocate(Uint16Array, length);
  }

  u8(length: number): Uint8Array {
    return this.allocate(Uint8Array, length);
  }

  copyF64(values: ArrayLike<number>): Float64Array {
    const copy = this.f64(values.length);
    copy.set(values);
    return copy;
  }

  copyI32(values: ArrayLike<number>): Int32Array {
    const copy = this.i32(values.length);
    copy.set(values);
    return copy;
  }

  /** Counts and addresses in 32-bit fields: what a kernel reads as an `@unmanaged` class, in the same order. */
  record(fields: Record<string, number | HeapArray> | HeapArray[]): Uint32Array {
    const words = Object.values<number | HeapArray>(fields).map((field) =>
      typeof field === 'number' ? field : field.byteOffset,
    );
    const record = this.allocate(Uint32Array, words.length);
    record.set(words);
    return record;
  }

  /** Frees everything. */
  clear(): void {
    this.top = HEAP_START;
  }

  /** Runs `work`, then frees all that it allocated. */
  async temporarily<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const mark = this.top;
    try {
      return await work();
    } finally {
      this.top = mark;
    }
  }

  private allocate<View>(
    Type: { new (buffer: ArrayBuffer, offset: number, length: number): View; BYTES_PER_ELEMENT: number },
    length: number,
  ): View {
    const start = this.top;
    const end = start + Math.ceil((length * Type.BYTES_PER_ELEMENT) / CACHE_LINE) * CACHE_LINE;
    this.mapUpTo(end);
    if (start < this.highWater) {
      // A typed array fills shared memory byte by byte; a Buffer does not.
      Buffer.from(this.memory.buffer, start, Math.min(end, this.highWater) - start).fill(0);
    }
    this.top = end;
    this.highWater = Math.max(this.highWater, end);
    return new Type(this.memory.buffer, start, length);
  }

  /** Maps the memory below an address. */
  mapUpTo(end: number): void {
    if (end + MARGIN <= this.mappedPages * PAGE) return;
    const needs = `the model needs more than ${(this.top / 2 ** 30).toFixed(1)} GiB of solver memory`;
    if (end > HEAP_LIMIT) throw new SolverError('out of memory', `${needs}, and the limit is 4 GiB`);
    const pages = Math.min(Math.ceil(end / PAGE) + GROWTH_PAGES, (HEAP_LIMIT + MARGIN) / PAGE);
    try {
      this.memory.grow(pages - this.mappedPages);
    } catch {
      throw new SolverError('out of memory', `${needs}, and the machine has no more to give`);
    }
    this.mappedPages = pages;
  }
}
