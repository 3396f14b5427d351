import { recordWords, writeRecord, type RecordFields } from './records.ts';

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

  /** An instance of the kernels' class of this name. */
  record(name: string, fields: RecordFields): Uint32Array {
    return writeRecord(name, fields, this.u32(recordWords(name)));
  }

  addressesOf(arrays: HeapArray[]): Uint32Array {
    const addresses = this.u32(arrays.length);
    addresses.set(arrays.map(({ byteOffset }) => byteOffset));
    return addresses;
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
