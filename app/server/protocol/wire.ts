// Messages are MessagePack, in which arrays of numbers travel as their bytes.
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

const extensionCodec = new ExtensionCodec();
[Float64Array, Float32Array, Int32Array].forEach((Values, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Values ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy is aligned.
    decode: (bytes) => new Values(new Uint8Array(bytes).buffer),
  }),
);
extensionCodec.register({
  type: 3,
  encode: (value) => (value instanceof Map ? pack([...value]) : null),
  decode: (bytes) => new Map(unpack<[unknown, unknown][]>(bytes)),
});

export function pack(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true }) as Uint8Array<ArrayBuffer>;
}

export function unpack<Message>(bytes: Uint8Array): Message {
  return decode(bytes, { extensionCodec }) as Message;
}
