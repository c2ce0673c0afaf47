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
  /** The two sides' worth. Once the search is over, less that of the leaf. */
  worth: number;
  feature?: BinnedFeature;
  /** The last bin on the left. */
  bin: number;
  missingLeft: boolean;
}

export interface SplitRules {
  minLeafRows: number;
  l2: number;
  /** By position in a row: 1 if the score may only rise with the feature, -1 if only fall, or 0. */
  monotone: Int8Array | undefined;
}

interface Search extends SplitRules {
  region: Region;
  best: Candidate;
}

/** Below this, a leaf's Newton step is a division by next to nothing. */
const MIN_HESSIAN = 1e-3;
const ROUNDING = 1e-10;

export function leafValue(gradient: number, hessian: number, l2: number, { low, high }: Region): number {
  return Math.min(Math.max(gradient / Math.max(hessian + l2, MIN_HESSIAN), low), high);
}

/** Twice the fall in loss from giving the rows `value`. */
function leafWorth(gradient: number, hessian: number, l2: number, value: number): number {
  return value * (2 * gradient - (hessian + l2) * value);
}

function constrainedWorth(gradient: number, hessian: number, region: Region, l2: number, direction: number): number {
  const [restGradient, restHessian] = [region.gradient - gradient, region.hessian - hessian];
  const left = leafValue(gradient, hessian, l2, region);
  const right = leafValue(restGradient, restHessian, l2, region);
  if (direction * (right - left) < 0) return -Infinity;
  return leafWorth(gradient, hessian, l2, left) + leafWorth(restGradient, restHessian, l2, right);
}

/**
 * Moves the bins from `first` up to but not including `end` to one side, one at a time, and tries each split. Going up,
 * that side is the left. The missing values start on it if `withMissing`.
 */
function scan(
  histogram: Float64Array,
  feature: BinnedFeature,
  first: number,
  end: number,
  withMissing: boolean,
  { region, minLeafRows, l2, monotone, best }: Search,
): void {
  const { offset } = feature;
  const { gradient: allGradient, hessian: allHessian } = region;
  const mostRows = region.rows - minLeafRows;
  const upwards = first < end;
  const step = upwards ? SLOT : -SLOT;
  const stop = offset + end * SLOT;
  let gradient = withMissing ? histogram[offset] : 0;
  let hessian = withMissing ? histogram[offset + 1] : 0;
  let rows = withMissing ? histogram[offset + 2] : 0;
  let bestWorth = best.worth;
  for (let at = offset + first * SLOT; at !== stop; at += step) {
    gradient += histogram[at];
    hessian += histogram[at + 1];
    rows += histogram[at + 2];
    if (rows > mostRows) break;
    // This compares g²/h summed over both sides with the best, and spares the divisions. Constraints only lower it.
    const rest = allGradient - gradient;
    const weight = hessian + l2;
    const restWeight = allHessian - hessian + l2;
    const scaled = gradient * gradient * restWeight + rest * rest * weight;
    if (scaled <= bestWorth * weight * restWeight) continue;
    if (rows < minLeafRows || hessian < MIN_HESSIAN || allHessian - hessian < MIN_HESSIAN) continue;
    const worth = monotone
      ? constrainedWorth(gradient, hessian, region, l2, step * monotone[feature.feature])
      : scaled / (weight * restWeight);
    if (worth <= bestWorth) continue;
    // Rounding must not let an empty bin, or a copy of the feature, beat the same split.
    best.worth = bestWorth = worth + Math.abs(worth) * ROUNDING;
    best.feature = feature;
    best.bin = (at - offset) / SLOT - (upwards ? 0 : 1);
    best.missingLeft = withMissing === upwards;
    best.gradient = upwards ? gradient : rest;
    best.hessian = upwards ? hessian : allHessian - hessian;
    best.rows = upwards ? rows : region.rows - rows;
  }
}

/**
 * The split of a leaf that lowers the loss most, if any does. The histogram lacks each feature's usual bin, so the
 * thresholds below it are reached from the bottom and those above it from the top.
 */
export function findSplit(
  histogram: Float64Array,
  features: readonly BinnedFeature[],
  region: Region,
  { minLeafRows, l2, monotone }: SplitRules,
): Candidate | undefined {
  const own = leafWorth(region.gradient, region.hessian, l2, leafValue(region.gradient, region.hessian, l2, region));
  const worth = own + Math.abs(own) * ROUNDING + 1e-20;
  const best: Candidate = { worth, feature: undefined, bin: 0, missingLeft: false, gradient: 0, hessian: 0, rows: 0 };
  const search = { region, minLeafRows, l2, monotone, best };
  for (const feature of features) {
    const { usualBin, bounds, offset } = feature;
    const top = bounds.length;
    if (usualBin === 0) {
      scan(histogram, feature, 1, top, false, search);
      scan(histogram, feature, top - 1, 1, false, search);
      continue;
    }
    scan(histogram, feature, 1, usualBin, false, search);
    scan(histogram, feature, top - 1, usualBin, false, search);
    if (histogram[offset + 2]) {
      scan(histogram, feature, 1, usualBin, true, search);
      // Starting on the spare bin tries the missing values against all others.
      scan(histogram, feature, top, usualBin, true, search);
    } else if (best.feature === feature) {
      // With no missing value to learn from, one goes where 0 does, which is how OpenSearch and Solr read it.
      best.missingLeft = bounds[best.bin] >= 0;
    }
  }
  best.worth -= own;
  return best.feature && best;
}
