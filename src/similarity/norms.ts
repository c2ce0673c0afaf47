/**
 * Scores see a field's length through one byte, as in Lucene: exact up to 40 tokens, then to four significant bits.
 * A larger byte always means a longer field.
 */
export function encodeLength(length: number): number {
  if (length < 32) return length;
  const shift = 28 - Math.clz32(length - 24);
  return 24 + (shift << 3) + ((length - 24) >>> shift);
}

export function decodeLength(norm: number): number {
  return norm < 32 ? norm : 24 + ((((norm - 24) & 7) | 8) << (((norm - 24) >> 3) - 1));
}
