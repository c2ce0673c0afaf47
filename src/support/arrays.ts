export type UintArray = Uint8Array | Uint16Array | Uint32Array;
export type NumberArray = UintArray | Int32Array | Float32Array | Float64Array;

/** `array` if it holds `length` items, or else a copy with room for them and to spare. */
export function grow<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** The same counts in the narrowest array that holds them. */
export function narrow(counts: Uint32Array): UintArray {
  let bits = 0;
  for (let i = 0; i < counts.length; i++) bits |= counts[i];
  return bits >>> 16 ? counts : bits >>> 8 ? new Uint16Array(counts) : new Uint8Array(counts);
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
