// Messages as bytes, for the browser host's socket.
import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/** The reason with which the server closes a window's socket when another window takes its place. */
export const REPLACED = 'replaced';

const ARRAYS = [Int8Array, Uint16Array, Uint32Array, Float32Array, Float64Array, Int32Array];

const extensionCodec = new ExtensionCodec();
ARRAYS.forEach((Kind, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Kind
        ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
        : null,
    // A copy, since the numbers lie unaligned in the message.
    decode: (bytes) => new Kind(new Uint8Array(bytes).buffer),
  }),
);

export function toBytes(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true });
}

export function fromBytes(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
