import type { Leaf, Split, TreeNode } from '../../models/data.js';
import type { Steps } from '../../support/steps.js';
import { SLOT, type BinnedFeature, type Bins } from './bins.js';
import { findSplit, leafValue, type Candidate, type Region, type SplitRules, type Sums } from './splits.js';

export interface TreeRules extends SplitRules {
  leaves: number;
  maxDepth: number;
  /** Multiplies each leaf's value. */
  shrinkage: number;
}

/** A leaf of the tree so far. Its rows are those from `start` up to `start + rows` in the grower's list. */
interface Growing extends Region {
  start: number;
  depth: number;
  /** Puts a node in this leaf's place. */
  attach(node: TreeNode): void;
  /** These are there while the leaf can still be split. */
  histogram?: Float64Array;
  best?: Candidate;
  gain: number;
}

/** Grows regression trees leaf by leaf, always splitting the leaf that gains most. */
export class TreeGrower {
  /** By row. The caller fills these before each tree. */
  readonly gradients: Float64Array;
  readonly hessians: Float64Array;
  private readonly bins: Bins;
  private readonly rules: TreeRules;
  private readonly spareHistograms: Float64Array[] = [];
  private readonly spareRows: Int32Array;

  constructor(bins: Bins, rules: TreeRules, rowCount: number) {
    this.bins = bins;
    this.rules = rules;
    this.gradients = new Float64Array(rowCount);
    this.hessians = new Float64Array(rowCount);
    this.spareRows = new Int32Array(rowCount);
  }

  /**
   * Fits a tree to `rows`, which may repeat and are reordered. `chooseFeatures` is asked for each leaf. If `scores` is
   * given, each listed row's leaf value is added to it.
   */
  *grow(rows: Int32Array, chooseFeatures: () => readonly BinnedFeature[], scores?: Float64Array): Steps<TreeNode> {
    const { l2, shrinkage } = this.rules;
    let root: TreeNode | undefined;
    const top: Growing = {
      ...this.sum(rows),
      low: -Infinity,
      high: Infinity,
      start: 0,
      depth: 0,
      attach: (node) => (root = node),
      histogram: undefined,
      best: undefined,
      gain: 0,
    };
    const leaves = [top];
    this.consider(top, this.fillHistogram(rows, top), chooseFeatures);
    while (leaves.length < this.rules.leaves) {
      const parent = leaves.reduce((best, leaf) => (leaf.gain > best.gain ? leaf : best));
      if (!parent.best) break;
      const [left, right] = this.split(parent, parent.best, rows);
      leaves.splice(leaves.indexOf(parent), 1, left, right);
      const [small, large] = left.rows <= right.rows ? [left, right] : [right, left];
      const histogram = parent.histogram!;
      if (leaves.length === this.rules.leaves || !this.maySplit(large)) {
        this.spareHistograms.push(histogram);
        continue;
      }
      // Only the smaller side is counted. The larger is what remains of the parent.
      const counted = this.fillHistogram(rows, small);
      subtract(histogram, counted);
      this.consider(small, counted, chooseFeatures);
      this.consider(large, histogram, chooseFeatures);
      yield;
    }
    for (const leaf of leaves) {
      const value = Math.fround(shrinkage * leafValue(leaf.gradient, leaf.hessian, l2, leaf));
      leaf.attach({ value, cover: leaf.rows } satisfies Leaf);
      if (leaf.histogram) this.spareHistograms.push(leaf.histogram);
      if (scores) addTo(scores, rows.subarray(leaf.start, leaf.start + leaf.rows), value);
    }
    return root!;
  }

  private sum(rows: Int32Array): Sums {
    let gradient = 0;
    let hessian = 0;
    for (let i = 0; i < rows.length; i++) {
      gradient += this.gradients[rows[i]];
      hessian += this.hessians[rows[i]];
    }
    return { gradient, hessian, rows: rows.length };
  }

  private maySplit(leaf: Growing): boolean {
    return leaf.rows >= 2 * this.rules.minLeafRows && leaf.depth < this.rules.maxDepth;
  }

  private fillHistogram(rows: Int32Array, leaf: Growing): Float64Array {
    const histogram = this.spareHistograms.pop()?.fill(0) ?? new Float64Array(this.bins.histogramLength);
    addRows(histogram, rows.subarray(leaf.start, leaf.start + leaf.rows), this.bins, this.gradients, this.hessians);
    return histogram;
  }

  /** Finds the leaf's best split. The leaf keeps the histogram only if it has one. */
  private consider(leaf: Growing, histogram: Float64Array, chooseFeatures: () => readonly BinnedFeature[]): void {
    const best = this.maySplit(leaf) && findSplit(histogram, chooseFeatures(), leaf, this.rules);
    if (!best) return void this.spareHistograms.push(histogram);
    leaf.histogram = histogram;
    leaf.best = best;
    leaf.gain = best.worth;
  }

  private split(parent: Growing, best: Candidate, rows: Int32Array): [Growing, Growing] {
    const { feature, bounds } = best.feature!;
    partition(rows.subarray(parent.start, parent.start + parent.rows), best, this.spareRows);
    const { missingLeft } = best;
    const node = { feature, threshold: bounds[best.bin], missingLeft, gain: parent.gain, cover: parent.rows } as Split;
    parent.attach(node);
    const child = (
      side: 'left' | 'right',
      start: number,
      gradient: number,
      hessian: number,
      count: number,
    ): Growing => ({
      gradient,
      hessian,
      rows: count,
      low: parent.low,
      high: parent.high,
      start,
      depth: parent.depth + 1,
      attach: (below) => (node[side] = below),
      histogram: undefined,
      best: undefined,
      gain: 0,
    });
    const left = child('left', parent.start, best.gradient, best.hessian, best.rows);
    const [gradient, hessian] = [parent.gradient - best.gradient, parent.hessian - best.hessian];
    const right = child('right', parent.start + best.rows, gradient, hessian, parent.rows - best.rows);
    const direction = this.rules.monotone?.[feature];
    if (direction) {
      // Whatever grows below, the two sides never cross the midpoint of their values now.
      const [lower, upper] = direction > 0 ? [left, right] : [right, left];
      const [a, b] = [left, right].map((side) => leafValue(side.gradient, side.hessian, this.rules.l2, parent));
      lower.high = upper.low = (a + b) / 2;
    }
    return [left, right];
  }
}

function addRows(
  histogram: Float64Array,
  rows: Int32Array,
  { rowStarts, slots }: Bins,
  gradients: Float64Array,
  hessians: Float64Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const gradient = gradients[row];
    const hessian = hessians[row];
    for (let j = rowStarts[row] | 0, end = rowStarts[row + 1] | 0; j < end; j++) {
      const at = slots[j] | 0;
      histogram[at] += gradient;
      histogram[at + 1] += hessian;
      histogram[at + 2] += 1;
    }
  }
}

function subtract(histogram: Float64Array, part: Float64Array): void {
  for (let at = 0; at < histogram.length; at += SLOT) {
    histogram[at] -= part[at];
    histogram[at + 1] -= part[at + 1];
    histogram[at + 2] -= part[at + 2];
  }
}

/** Moves the rows that go left to the front. Both sides keep their order, so memory is still read forwards. */
function partition(rows: Int32Array, { feature, bin, missingLeft }: Candidate, spare: Int32Array): void {
  const { bins } = feature!;
  const first = missingLeft ? 0 : 1;
  let left = 0;
  let right = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    // The sign bit says which way, since a branch here is mispredicted half the time.
    const goesRight = ((bins[row] - first) | (bin - bins[row])) >>> 31;
    rows[left] = spare[right] = row;
    left += 1 - goesRight;
    right += goesRight;
  }
  rows.set(spare.subarray(0, right), left);
}

function addTo(scores: Float64Array, rows: Int32Array, value: number): void {
  for (let i = 0; i < rows.length; i++) scores[rows[i]] += value;
}
