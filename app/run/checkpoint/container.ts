// A tree of JSON values and typed arrays in one file: a line of JSON in which each array is
// { "$array": type, "length": n }, then the arrays in that order, little-endian, then a CRC-32 of it all.
import { crc32 } from 'node:zlib';

const ARRAYS = { Float64Array, Int32Array, Uint8Array };
const CHECKSUM_BYTES = 4;

interface Placeholder {
  $array: keyof typeof ARRAYS;
  length: number;
}

export function pack(tree: object): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const json = JSON.stringify(tree, (_, value: unknown) => {
    if (!(value instanceof Float64Array || value instanceof Int32Array || value instanceof Uint8Array))
      return value;
    if (value.length > 0) arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { $array: value.constructor.name, length: value.length };
  });
  const parts = [Buffer.from(`${json}\n`), ...arrays];
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32LE(parts.reduce((sum, part) => crc32(part, sum), 0));
  return [...parts, checksum];
}

/** Returns nothing if the bytes are not those that were packed. */
export function unpack(bytes: Buffer): unknown {
  const end = bytes.length - CHECKSUM_BYTES;
  if (end <= 0 || crc32(bytes.subarray(0, end)) !== bytes.readUInt32LE(end)) return undefined;
  let offset = bytes.indexOf('\n') + 1;
  return JSON.parse(bytes.toString('utf8', 0, offset), (_, value: Placeholder | null) => {
    if (!value?.$array) return value;
    const Type = ARRAYS[value.$array];
    const start = offset;
    offset += value.length * Type.BYTES_PER_ELEMENT;
    return new Type(new Uint8Array(bytes.subarray(start, offset)).buffer);
  });
}
