export type HeapArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

export const CACHE_LINE = 64;

export interface Place {
  readonly buffer: ArrayBuffer;
  readonly offset: number;
}

/** Hands out typed arrays in the shared memory, each in whole cache lines. An array's `byteOffset` is its address. */
export abstract class Allocator {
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
    const record = this.u32(words.length);
    record.set(words);
    return record;
  }

  protected abstract reserve(bytes: number): Place;

  private allocate<View>(
    Type: { new (buffer: ArrayBuffer, offset: number, length: number): View; BYTES_PER_ELEMENT: number },
    length: number,
  ): View {
    const { buffer, offset } = this.reserve(
      CACHE_LINE * Math.ceil((length * Type.BYTES_PER_ELEMENT) / CACHE_LINE),
    );
    return new Type(buffer, offset, length);
  }
}
