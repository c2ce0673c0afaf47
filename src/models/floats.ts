/** The greatest double below a finite one. */
export function nextBelow(value: number): number {
  if (!value) return -Number.MIN_VALUE;
  const double = Float64Array.of(value);
  new BigInt64Array(double.buffer)[0] += value > 0 ? -1n : 1n;
  return double[0];
}

/** The 32-bit float next above (`direction` 1) or below (-1) a finite one. */
export function nextFloat(value: number, direction: 1 | -1): number {
  if (!value) return direction * 2 ** -149;
  const float = Float32Array.of(value);
  new Int32Array(float.buffer)[0] += Math.sign(value) * direction;
  return float[0];
}

export const MAX_FLOAT = 3.4028234663852886e38;

/** The greatest 32-bit float at or below a value, held to the finite range. */
export function floorFloat(value: number): number {
  const float = Math.fround(Math.max(-MAX_FLOAT, Math.min(MAX_FLOAT, value)));
  return float > value && float > -MAX_FLOAT ? nextFloat(float, -1) : float;
}
