import { inRanges, STEP, type Steps } from './steps.js';

export type UintArray = Uint8Array | Uint16Array | Uint32Array;
export type NumberArray = UintArray | Int32Array | Float32Array | Float64Array;

/** `array` if it holds `length` items, or else a copy with room for them and to spare. */
export function grow<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** The first `length` items, in a new array of the same type or another. */
export function* copyOf<T extends NumberArray>(
  array: T,
  length: number,
  Type = array.constructor as new (length: number) => T,
): Steps<T> {
  const copy = new Type(length);
  yield* inRanges(length, (from, to) => copy.set(array.subarray(from, to), from), 64 * STEP);
  return copy;
}

/** The same counts in the narrowest array that holds them. */
export function* narrow(counts: Uint32Array): Steps<UintArray> {
  let bits = 0;
  yield* inRanges(counts.length, (from, to) => {
    while (from < to) bits |= counts[from++];
  });
  return bits >>> 16 ? counts : yield* copyOf<UintArray>(counts, counts.length, bits >>> 8 ? Uint16Array : Uint8Array);
}

/** The first of 0 to `count` for which `isBefore` is false. It must be true for a prefix only. */
export function bisect(count: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `instanceof` would refuse a buffer from another realm, such as a frame or a test runner's sandbox. */
export function isBytes(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return ArrayBuffer.isView(value) || Object.prototype.toString.call(value).endsWith('ArrayBuffer]');
}

/** The same memory, as bytes. */
export function bytesOf(data: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}
