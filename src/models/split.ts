import type { Split } from './data.js';

/** LightGBM reads any smaller magnitude as 0. */
export const NEAR_ZERO = 1.0000000180025095e-35;

export function goesLeft(split: Split, value: number, strict: boolean | undefined): boolean {
  if (Number.isNaN(value) || (split.zeroIsMissing && Math.abs(value) <= NEAR_ZERO)) return !!split.missingLeft;
  if (split.categories) return split.categories.includes(strict ? Math.floor(value) : Math.trunc(value));
  return strict ? value < split.threshold : value <= split.threshold;
}
