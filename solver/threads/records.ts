// A record is an `@unmanaged` class of the kernels. It is written by name, at the offsets that the compiler gave it.
import { records } from '#dist/kernels.js';

/** An array stands for its address, and `undefined` for a null one. */
export type RecordFields = Readonly<Record<string, number | boolean | { byteOffset: number } | undefined>>;

const real = new Float64Array(1);
const realWords = new Uint32Array(real.buffer);

export const recordWords = (name: string): number => Math.ceil(records[name].bytes / 4);

/** Each field's place, in words, for code that fills many records at once. */
export const wordsOf = (name: string): Record<string, number> =>
  Object.fromEntries(records[name].fields.map((field) => [field.name, field.offset / 4]));

/** Every field must be given, and no other. */
export function writeRecord(name: string, values: RecordFields, record: Uint32Array): Uint32Array {
  const { fields } = records[name];
  for (const { name: key, offset, isReal } of fields) {
    const value = values[key];
    if (value === undefined && !(key in values)) throw new Error(`The record ${name} lacks its ${key}`);
    real[0] = typeof value === 'object' ? value.byteOffset : Number(value ?? 0);
    record[offset / 4] = isReal ? realWords[0] : real[0];
    if (isReal) record[offset / 4 + 1] = realWords[1];
  }
  const keys = Object.keys(values);
  if (keys.length === fields.length) return record;
  throw new Error(
    `The record ${name} has no ${keys.find((key) => !fields.some((field) => field.name === key))}`,
  );
}
