import { Allocator, CACHE_LINE, type Place } from '../threads/allocator.ts';

/** Thrown when an arena has no room. The caller settles for something smaller. */
class ArenaFull extends Error {}

/** One end of an arena. Unlike the heap's, its arrays do not start as zeros. */
class Stack extends Allocator {
  /** Setting this back frees what came since. */
  used = 0;

  constructor(private readonly place: (bytes: number) => Place) {
    super();
  }

  protected reserve(bytes: number): Place {
    const place = this.place(bytes);
    this.used += bytes;
    return place;
  }
}

/**
 * A fixed piece of the heap, in which a hierarchy can be built any number of times. What the cycle needs grows
 * from one end, and what only the set-up needs from the other. Pages that are never touched take no memory.
 */
export class Arena {
  readonly kept: Stack = new Stack((bytes) => this.place(bytes, this.kept.used));
  readonly scratch: Stack = new Stack((bytes) =>
    this.place(bytes, this.capacity - this.scratch.used - bytes),
  );
  private readonly capacity: number;

  constructor(private readonly space: Uint8Array) {
    // A SIMD load may reach a little past the last array.
    this.capacity = CACHE_LINE * (Math.floor(space.length / CACHE_LINE) - 1);
  }

  clear(): void {
    this.kept.used = this.scratch.used = 0;
  }

  /** The result of `work`, or nothing, with the arena as it was, if there is no room for it. */
  attempt<Result>(work: () => Result): Result | undefined {
    const before = [this.kept.used, this.scratch.used];
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ArenaFull)) throw error;
      [this.kept.used, this.scratch.used] = before;
      return undefined;
    }
  }

  /** Runs `work`, then frees the scratch that it took. */
  briefly<Result>(work: () => Result): Result {
    const before = this.scratch.used;
    const result = work();
    this.scratch.used = before;
    return result;
  }

  private place(bytes: number, at: number): Place {
    if (this.kept.used + this.scratch.used + bytes > this.capacity) throw new ArenaFull();
    return { buffer: this.space.buffer as ArrayBuffer, offset: this.space.byteOffset + at };
  }
}
