import { SLOT, type BinnedFeature } from './bins.js';

/** Sums over some rows. The gradient points the way that scores should move. */
export interface Sums {
  gradient: number;
  hessian: number;
  rows: number;
}

/** A leaf's sums, and the range that monotone constraints leave for its value. */
export interface Region extends Sums {
  low: number;
  high: number;
}

/** The best split found so far. The sums are those of its left side. */
export interface Candidate extends Sums {
  /** The two sides' worth, before the parent's is taken off. */
  worth: number;
  feature?: BinnedFeature;
  /** The last bin on the left. */
  bin: number;
  missingLeft: boolean;
}

export interface SplitRules {
  minLeafRows: number;
  l2: number;
}

/** Below this, a leaf's Newton step is a division by next to nothing. */
const MIN_HESSIAN = 1e-3;

export function leafValue(gradient: number, hessian: number, l2: number, { low, high }: Region): number {
  return Math.min(Math.max(gradient / Math.max(hessian + l2, MIN_HESSIAN), low), high);
}

/** Twice the fall in loss from giving the rows `value`. */
export function leafWorth(gradient: number, hessian: number, l2: number, value: number): number {
  return value * (2 * gradient - (hessian + l2) * value);
}

function constrainedWorth(gradient: number, hessian: number, region: Region, l2: number, direction: number): number {
  const [restGradient, restHessian] = [region.gradient - gradient, region.hessian - hessian];
  const left = leafValue(gradient, hessian, l2, region);
  const right = leafValue(restGradient, restHessian, l2, region);
  if (direction * (right - left) < 0) return -Infinity;
  return leafWorth(gradient, hessian, l2, left) + leafWorth(restGradient, restHessian, l2, right);
}

/** Tries each threshold of one feature, with the missing values on the given side. */
function scan(
  histogram: Float64Array,
  feature: BinnedFeature,
  missingLeft: boolean,
  region: Region,
  { minLeafRows, l2 }: SplitRules,
  direction: number,
  best: Candidate,
): void {
  const { offset } = feature;
  const { gradient: allGradient, hessian: allHessian } = region;
  const mostRows = region.rows - minLeafRows;
  const constrained = direction !== 0 || region.low > -Infinity || region.high < Infinity;
  const end = offset + feature.bounds.length * SLOT;
  let gradient = missingLeft ? histogram[offset] : 0;
  let hessian = missingLeft ? histogram[offset + 1] : 0;
  let rows = missingLeft ? histogram[offset + 2] : 0;
  let bestWorth = best.worth;
  for (let at = offset + SLOT; at < end; at += SLOT) {
    const count = histogram[at + 2];
    if (count === 0) continue;
    gradient += histogram[at];
    hessian += histogram[at + 1];
    rows += count;
    if (rows < minLeafRows) continue;
    if (rows > mostRows) break;
    // This compares g²/h summed over both sides with the best, and spares the divisions. Constraints only lower it.
    const rest = allGradient - gradient;
    const leftWeight = hessian + l2;
    const rightWeight = allHessian - hessian + l2;
    const scaled = gradient * gradient * rightWeight + rest * rest * leftWeight;
    if (scaled <= bestWorth * leftWeight * rightWeight) continue;
    if (hessian < MIN_HESSIAN || allHessian - hessian < MIN_HESSIAN) continue;
    const worth = constrained
      ? constrainedWorth(gradient, hessian, region, l2, direction)
      : scaled / (leftWeight * rightWeight);
    if (worth <= bestWorth) continue;
    best.worth = bestWorth = worth;
    best.feature = feature;
    best.bin = (at - offset) / SLOT;
    best.missingLeft = missingLeft;
    best.gradient = gradient;
    best.hessian = hessian;
    best.rows = rows;
  }
}

/** Improves `best` with a split on `feature`, if there is a better one. `direction` is its monotone constraint. */
export function findSplit(
  histogram: Float64Array,
  feature: BinnedFeature,
  region: Region,
  rules: SplitRules,
  direction: number,
  best: Candidate,
): void {
  scan(histogram, feature, false, region, rules, direction, best);
  if (histogram[feature.offset + 2]) scan(histogram, feature, true, region, rules, direction, best);
  // With no missing value to learn from, one goes where 0 does, which is how OpenSearch and Solr read it.
  else if (best.feature === feature) best.missingLeft = feature.bounds[best.bin] >= 0;
}
