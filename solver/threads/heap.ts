import { SolverError } from '../errors.ts';
import { describeAddressLimit, HEAP_PAGES, PAGE, reserveMemory } from './address-space.ts';
import { Allocator, type Place } from './allocator.ts';

/** The pages below this address hold the kernel modules' constants. */
export const HEAP_START = 4 * PAGE;
const GROWTH_PAGES = 256;

/** Kernels may read so far past an array, to have its next pages ready. */
const MARGIN = PAGE;
/** 4 GiB, unless `ulimit -v` leaves less. The last page stays free so that no end pointer wraps to zero. */
export const HEAP_LIMIT = (HEAP_PAGES - 1) * PAGE - MARGIN;
/** Why the heap is smaller than 4 GiB, if it is. */
export const HEAP_RESTRICTION = HEAP_PAGES * PAGE < 2 ** 32 ? describeAddressLimit() : undefined;

/**
 * The memory that all kernels and threads share. Arrays start as zeros and are padded with zeros to a whole cache
 * line, so a SIMD loop may run past an odd length.
 */
export class Heap extends Allocator {
  readonly memory = reserveMemory({ initial: GROWTH_PAGES, maximum: HEAP_PAGES, shared: true });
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

  /** Frees everything. */
  clear(): void {
    this.top = HEAP_START;
  }

  /** Runs `work`, then frees all that it allocated: at once, or when the promise that it returns has settled. */
  temporarily<Result>(work: () => Result): Result {
    const mark = this.top;
    const free = (): void => void (this.top = mark);
    let result: Result | undefined;
    try {
      result = work();
      return result instanceof Promise ? (result.finally(free) as Result) : result;
    } finally {
      if (!(result instanceof Promise)) free();
    }
  }

  protected reserve(bytes: number): Place {
    const start = this.top;
    const end = start + bytes;
    this.mapUpTo(end);
    if (start < this.highWater) {
      // A typed array fills shared memory byte by byte; a Buffer does not.
      Buffer.from(this.memory.buffer, start, Math.min(end, this.highWater) - start).fill(0);
    }
    this.top = end;
    this.highWater = Math.max(this.highWater, end);
    return { buffer: this.memory.buffer, offset: start };
  }

  /** Maps the memory below an address. */
  mapUpTo(end: number): void {
    if (end + MARGIN <= this.mappedPages * PAGE) return;
    const needs = `the model needs more than ${(this.top / 2 ** 30).toFixed(1)} GiB of solver memory`;
    if (end > HEAP_LIMIT)
      throw new SolverError('out of memory', `${needs}, and ${HEAP_RESTRICTION ?? 'the limit is 4 GiB'}`);
    const pages = Math.min(Math.ceil(end / PAGE) + GROWTH_PAGES, (HEAP_LIMIT + MARGIN) / PAGE);
    try {
      this.memory.grow(pages - this.mappedPages);
    } catch {
      throw new SolverError('out of memory', `${needs}, and the machine has no more to give`);
    }
    this.mappedPages = pages;
  }
}
