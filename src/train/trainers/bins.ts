import type { Steps } from '../../support/steps.js';
import type { Matrix } from './problem.js';

/** A feature cut into ranges. Bin 0 is for missing values, and bin b holds those up to `bounds[b]`. */
export interface BinnedFeature {
  /** Its position in a row. */
  feature: number;
  bounds: Float32Array;
  /** Each row's bin. */
  bins: Uint8Array;
  /** The fullest bin. Histograms skip it, and take it as the remainder. */
  usualBin: number;
  /** Where its bins start in a histogram. One spare bin, always empty, follows them. */
  offset: number;
}

/** A histogram holds three sums for each bin: gradient, hessian and rows. */
export const SLOT = 3;

export interface Bins {
  /** Only those that have two values or more. */
  features: BinnedFeature[];
  histogramLength: number;
  /** Row r adds to the histogram at the `slots` from `rowStarts[r]` up to `rowStarts[r + 1]`. */
  rowStarts: Uint32Array;
  slots: Uint16Array | Uint32Array;
}

const FLOAT_MAX = 3.4028234663852886e38;
/** Quantiles from this many rows are as good as those from all. */
const SAMPLE = 200_000;

/** A 32-bit value from `low` up to but not including `high`. */
function between(low: number, high: number): number {
  const middle = Math.fround(low / 2 + high / 2);
  return middle < high ? middle : low;
}

/** Bounds for bins of about equal size. A value that fills a bin alone gets its own, and so does zero. */
function findBounds(column: Float32Array, maxBins: number, minRows: number): Float32Array {
  const step = Math.max(1, column.length / SAMPLE);
  const sample = step > 1 ? new Float32Array(SAMPLE).map((_, i) => column[Math.floor(i * step)]) : column.slice();
  let count = sample.sort().length;
  while (count && Number.isNaN(sample[count - 1])) count--;
  const ends: number[] = [];
  for (let i = 1; i <= count; i++) if (i === count || sample[i] !== sample[i - 1]) ends.push(i);
  const sizeOf = (v: number): number => ends[v] - (v ? ends[v - 1] : 0);
  const isHeavy = (v: number): boolean => sizeOf(v) >= Math.max(minRows, count / maxBins) || sample[ends[v] - 1] === 0;
  let lightRows = count;
  let lightBins = maxBins;
  for (let v = 0; v < ends.length; v++) {
    if (!isHeavy(v)) continue;
    lightRows -= sizeOf(v);
    lightBins--;
  }
  const bounds = [NaN];
  for (let v = 0, filled = 0; v < ends.length - 1 && bounds.length < maxBins; v++) {
    const heavy = isHeavy(v);
    if (!heavy) filled += sizeOf(v);
    const target = Math.max(minRows, ends.length <= maxBins ? 0 : lightRows / Math.max(1, lightBins));
    if (!heavy && filled < target && !isHeavy(v + 1)) continue;
    bounds.push(between(sample[ends[v] - 1], sample[ends[v]]));
    if (!heavy) lightBins--;
    lightRows -= filled;
    filled = 0;
  }
  return Float32Array.of(...bounds, FLOAT_MAX);
}

function assignBins(column: Float32Array, bounds: Float32Array, counts: Uint32Array): Uint8Array {
  const bins = new Uint8Array(column.length);
  for (let row = 0; row < column.length; row++) {
    const value = column[row];
    let low = Number.isNaN(value) ? 0 : 1;
    for (let high = low && bounds.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (value > bounds[middle]) low = middle + 1;
      else high = middle;
    }
    counts[(bins[row] = low)]++;
  }
  return bins;
}

export function* binFeatures({ columns, rowCount }: Matrix, maxBins: number, minRows: number): Steps<Bins> {
  const features: BinnedFeature[] = [];
  let offset = 0;
  const rowStarts = new Uint32Array(rowCount + 1);
  for (const [feature, column] of columns.entries()) {
    const bounds = findBounds(column, maxBins, minRows);
    const counts = new Uint32Array(bounds.length);
    const bins = assignBins(column, bounds, counts);
    const usualBin = counts.indexOf(Math.max(...counts));
    yield;
    if (counts[usualBin] === rowCount) continue;
    features.push({ feature, bounds, bins, usualBin, offset });
    offset += (bounds.length + 1) * SLOT;
    countSlots(bins, usualBin, rowStarts);
  }
  for (let row = 0; row < rowCount; row++) rowStarts[row + 1] += rowStarts[row];
  const slots = new (offset > 0xffff ? Uint32Array : Uint16Array)(rowStarts[rowCount]);
  const next = rowStarts.slice();
  for (const feature of features) {
    writeSlots(feature, slots, next);
    yield;
  }
  return { features, histogramLength: offset, rowStarts, slots };
}

function countSlots(bins: Uint8Array, usualBin: number, rowStarts: Uint32Array): void {
  for (let row = 0; row < bins.length; row++) if (bins[row] !== usualBin) rowStarts[row + 1]++;
}

function writeSlots({ bins, usualBin, offset }: BinnedFeature, slots: Bins['slots'], next: Uint32Array): void {
  for (let row = 0; row < bins.length; row++)
    if (bins[row] !== usualBin) slots[next[row]++] = offset + bins[row] * SLOT;
}
