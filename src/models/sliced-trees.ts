/**
 * Scores 32 rows at once, with a set of rows held as the bits of one integer. Mispredicted branches are most of the
 * cost of walking a tree, and there are none here.
 *
 * 1. For each distinct threshold in the model, find the rows that go left: its mask.
 * 2. Number a tree's leaves from the left. Each split is then the fence between two neighbouring leaves, and the rows
 *    that end up before it follow from the nearest fences of its ancestors: `low | (high & mask)`.
 *
 *        leaves      0   ┆   1   ┃   2       ┃ the root, with mask 0110:  0000 | (1111 & 0110) = 0110
 *        before  0000   0010    0110  1111   ┆ its child, with mask 0011: 0000 | (0110 & 0011) = 0010
 *
 * 3. The Gray codes of neighbouring leaves differ in one bit. So XORing each fence into the plane of that bit leaves
 *    the planes holding, bit by bit, the code of every row's leaf.
 * 4. Several trees share 32 planes. Transposing them gives each row one integer with its leaf in each of those trees.
 */
import { allNodes, isSplit, type Split, type TreeNode, type TreesData } from './data.js';
import { BLOCK, type Evaluator } from './dense.js';
import { goesLeft } from './split.js';

/** The most leaves in one tree. It keeps a group's fences within the 16 bits that a step has for them. */
export const MAX_SLICED_LEAVES = 8192;

/** The distinct thresholds of one feature, ascending. Each has two masks from `first` on: without NaN, and with. */
interface Cuts {
  feature: number;
  thresholds: Float64Array;
  first: number;
}

/** Trees whose leaf codes fit in 32 planes together. */
interface Group {
  /**
   * Two numbers per split, parents first: `mask << 5 | plane` and `high << 16 | low`. Split n makes fence n + 2. Fence
   * 0 has no rows before it, and fence 1 has all.
   */
  steps: Int32Array;
  /** By step, the splits that no threshold describes. */
  irregular: [step: number, split: Split][];
  /** For each tree, its lowest plane and the highest of its codes. */
  shifts: number[];
  lasts: number[];
  /** Each tree's leaf values by code, one tree after another. */
  values: Float64Array;
}

/** `found` is scratch space. */
function fillMasks(
  cuts: Cuts,
  strict: boolean,
  block: Float64Array,
  count: number,
  masks: Int32Array,
  found: Int32Array,
): void {
  const { feature, thresholds, first } = cuts;
  const size = thresholds.length;
  const start = feature * BLOCK;
  // A binary search of four rows in step, so that none waits on its own last comparison. A block has whole fours.
  for (let row = 0; row < count; row += 4) {
    const w = block[start | row];
    const x = block[start | row | 1];
    const y = block[start | row | 2];
    const z = block[start | row | 3];
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let span = size; span > 1; span -= span >> 1) {
      const half = span >> 1;
      a = (a + (half & -(thresholds[(a + half) | 0] < w))) | 0;
      b = (b + (half & -(thresholds[(b + half) | 0] < x))) | 0;
      c = (c + (half & -(thresholds[(c + half) | 0] < y))) | 0;
      d = (d + (half & -(thresholds[(d + half) | 0] < z))) | 0;
    }
    found[row] = a;
    found[row | 1] = b;
    found[row | 2] = c;
    found[row | 3] = d;
  }
  let missing = 0;
  for (let row = 0; row < count; row++) {
    const value = block[start | row];
    let low = found[row] + +(thresholds[found[row]] < value);
    if (strict && low < size && thresholds[low] === value) low++;
    if (Number.isNaN(value)) missing |= 1 << row;
    else if (low < size) masks[first + 2 * low] |= 1 << row;
  }
  for (let at = first, rows = 0, end = first + 2 * size; at < end; at += 2) {
    masks[at] = rows |= masks[at];
    masks[at | 1] = rows | missing;
  }
}

function runSteps(
  steps: Int32Array,
  from: number,
  to: number,
  masks: Int32Array,
  fences: Int32Array,
  planes: Int32Array,
): void {
  for (let step = from; step < to; step++) {
    const test = steps[step << 1];
    const around = steps[(step << 1) | 1];
    const before = fences[around & 0xffff] | (fences[around >>> 16] & masks[test >>> 5]);
    fences[(step + 2) | 0] = before;
    planes[test & 31] ^= before;
  }
}

/** Those of `rows` that go left. */
function testRows(split: Split, strict: boolean, block: Float64Array, rows: number): number {
  let left = 0;
  for (; rows; rows &= rows - 1) {
    const bit = rows & -rows;
    if (goesLeft(split, block[split.feature * BLOCK + 31 - Math.clz32(bit)], strict)) left |= bit;
  }
  return left;
}

/** Transposes a square of 32 by 32 bits, by swapping ever smaller corners. */
function transpose(words: Int32Array): void {
  for (let width = 16, keep = 0xffff; width; width >>= 1, keep ^= keep << width) {
    for (let i = 0; i < 32; i = (i + width + 1) & ~width) {
      const upper = words[i];
      const lower = words[i | width];
      const swapped = ((upper >>> width) ^ lower) & keep;
      words[i] = upper ^ (swapped << width);
      words[i | width] = lower ^ swapped;
    }
  }
}

function addLeaves(
  { shifts, lasts, values }: Group,
  codes: Int32Array,
  single: boolean,
  count: number,
  margins: Float64Array,
): void {
  // Four rows at a time keep their sums in registers across the trees. Rows past `count` get sums that no one reads.
  for (let row = 0; row < count; row += 4) {
    const w = codes[row];
    const x = codes[row | 1];
    const y = codes[row | 2];
    const z = codes[row | 3];
    let a = margins[row];
    let b = margins[row | 1];
    let c = margins[row | 2];
    let d = margins[row | 3];
    for (let tree = 0, start = 0; tree < shifts.length; tree++) {
      const shift = shifts[tree];
      const last = lasts[tree];
      a += values[(start + ((w >> shift) & last)) | 0];
      b += values[(start + ((x >> shift) & last)) | 0];
      c += values[(start + ((y >> shift) & last)) | 0];
      d += values[(start + ((z >> shift) & last)) | 0];
      start = (start + last + 1) | 0;
      if (!single) continue;
      a = Math.fround(a);
      b = Math.fround(b);
      c = Math.fround(c);
      d = Math.fround(d);
    }
    margins[row] = a;
    margins[row | 1] = b;
    margins[row | 2] = c;
    margins[row | 3] = d;
  }
}

export function countLeaves(node: TreeNode): number {
  return isSplit(node) ? countLeaves(node.left) + countLeaves(node.right) : 1;
}

const gray = (number: number): number => number ^ (number >> 1);

/** Makes a group of as many of the trees from `first` on as fit. */
function makeGroup(trees: readonly TreeNode[], first: number, maskOf: (split: Split) => number): Group {
  const steps: number[] = [];
  const values: number[] = [];
  const irregular: Group['irregular'] = [];
  const shifts: number[] = [];
  const lasts: number[] = [];
  for (let shift = 0; first < trees.length; first++) {
    const leaves = countLeaves(trees[first]);
    const bits = 32 - Math.clz32(leaves - 1);
    if (shift + bits > 32) break;
    const start = values.length;
    values.length += 1 << bits;
    // Level by level, so that a step seldom waits for the one before it.
    const queue: [node: TreeNode, firstLeaf: number, low: number, high: number][] = [[trees[first], 0, 0, 1]];
    for (const [node, firstLeaf, low, high] of queue) {
      if (isSplit(node)) {
        const step = steps.length / 2;
        const next = firstLeaf + countLeaves(node.left);
        const isIrregular = node.categories || node.zeroIsMissing;
        if (isIrregular) irregular.push([step, node]);
        steps.push(
          ((isIrregular ? 0 : maskOf(node)) << 5) | (shift + 31 - Math.clz32(next & -next)),
          (high << 16) | low,
        );
        queue.push([node.left, firstLeaf, low, step + 2], [node.right, next, step + 2, high]);
      } else values[start + gray(firstLeaf ^ (leaves - 1))] = node.value;
    }
    shifts.push(shift);
    lasts.push((1 << bits) - 1);
    shift += bits;
  }
  return { steps: Int32Array.from(steps), irregular, shifts, lasts, values: Float64Array.from(values) };
}

export function sliceTrees({ trees, strict = false, precision }: TreesData): Evaluator {
  const byFeature = new Map<number, Map<number, number>>();
  for (const { feature, threshold } of allNodes(trees).filter(isSplit)) {
    byFeature.set(feature, (byFeature.get(feature) ?? new Map<number, number>()).set(threshold, 0));
  }
  // Mask 0 is filled in afresh for each irregular split.
  let maskCount = 2;
  const allCuts = [...byFeature].map(([feature, maskOf]): Cuts => {
    const cuts = { feature, thresholds: Float64Array.from(maskOf.keys()).sort(), first: maskCount };
    for (const threshold of cuts.thresholds) maskOf.set(threshold, (maskCount += 2) - 2);
    return cuts;
  });
  const maskOf = (split: Split): number => byFeature.get(split.feature)!.get(split.threshold)! + +!!split.missingLeft;
  const groups: Group[] = [];
  for (let first = 0; first < trees.length; first += groups.at(-1)!.shifts.length) {
    groups.push(makeGroup(trees, first, maskOf));
  }

  const masks = new Int32Array(maskCount);
  const fences = new Int32Array(groups.reduce((most, { steps }) => Math.max(most, steps.length / 2), 0) + 2);
  const planes = new Int32Array(32);
  return (block, count, margins) => {
    masks.fill(0);
    fences[1] = -1 >>> (BLOCK - count);
    for (const cuts of allCuts) fillMasks(cuts, strict, block, count, masks, planes);
    for (const group of groups) {
      const { steps } = group;
      for (let i = 0; i < 32; i++) planes[i] = 0;
      let from = 0;
      for (const [step, split] of group.irregular) {
        runSteps(steps, from, step, masks, fences, planes);
        const around = steps[2 * (from = step) + 1];
        masks[0] = testRows(split, strict, block, fences[around >>> 16] ^ fences[around & 0xffff]);
      }
      runSteps(steps, from, steps.length >> 1, masks, fences, planes);
      transpose(planes);
      addLeaves(group, planes, precision === 'float32', count, margins);
    }
  };
}
