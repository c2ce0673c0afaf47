import { allNodes, isSplit, type Leaf, type Split, type TreeNode, type TreesData } from './data.js';
import { BLOCK, type Evaluator } from './dense.js';

/** LightGBM reads any smaller magnitude as 0. */
export const NEAR_ZERO = 1.0000000180025095e-35;

export function goesLeft(split: Split, value: number, strict: boolean | undefined): boolean {
  if (Number.isNaN(value) || (split.zeroIsMissing && Math.abs(value) <= NEAR_ZERO)) return !!split.missingLeft;
  if (split.categories) return split.categories.includes(strict ? Math.floor(value) : Math.trunc(value));
  return strict ? value < split.threshold : value <= split.threshold;
}

export function leafValue({ value, linear }: Leaf, block: Float64Array, row: number): number {
  if (!linear) return value;
  const sum = linear.features.reduce((total, f, i) => total + linear.weights[i] * block[f * BLOCK + row], linear.bias);
  return Number.isNaN(sum) ? value : sum;
}

/** The distinct thresholds of one feature, ascending, whose masks start at `first`. The mask after them holds NaN. */
interface Cuts {
  feature: number;
  thresholds: Float64Array;
  first: number;
}

/** Sets bit r of a threshold's mask if row r goes left there. */
function fillMasks(cuts: Cuts, strict: boolean, block: Float64Array, count: number, masks: Int32Array): void {
  const { feature, thresholds, first } = cuts;
  const size = thresholds.length;
  let missing = 0;
  for (let row = 0; row < count; row++) {
    const value = block[feature * BLOCK + row];
    if (Number.isNaN(value)) missing |= 1 << row;
    else {
      // Finds the lowest threshold at or above the value, with no branch to mispredict.
      let low = 0;
      for (let span = size; span > 1; span -= span >> 1) low += (span >> 1) & -(thresholds[low + (span >> 1)] < value);
      low += +(thresholds[low] < value);
      if (strict && low < size && thresholds[low] === value) low++;
      masks[first + low] |= 1 << row;
    }
  }
  for (let i = first + 1; i < first + size; i++) masks[i] |= masks[i - 1];
  masks[first + size] = missing;
}

/**
 * Sends a whole block through each tree, as a bit mask of the rows that reach a node. Which rows go left at each
 * distinct threshold is worked out once for all trees, so a split costs one AND however many rows reach it:
 *
 *     rows 1111 ─ f0 <= 2 (mask 0110) ─┬─ 0110 ─ leaf
 *                                      └─ 1001 ─ f1 <= 5 (mask 0011) ─┬─ 0001 ─ leaf
 *                                                                     └─ 1000 ─ leaf
 *
 * Mispredicted branches are most of the cost of walking a tree, so the loops here do arithmetic in their place.
 */
export function treesEvaluator({ trees, strict = false, precision }: TreesData): Evaluator {
  const single = precision === 'float32';
  const byFeature = new Map<number, Map<number, number>>();
  for (const node of allNodes(trees).filter(isSplit)) {
    byFeature.set(node.feature, (byFeature.get(node.feature) ?? new Map<number, number>()).set(node.threshold, 0));
  }
  // Mask 0 stays empty.
  let maskCount = 1;
  const allCuts = [...byFeature].map(([feature, maskOf]): Cuts => {
    const cuts = { feature, thresholds: Float64Array.from(maskOf.keys()).sort(), first: maskCount };
    for (const threshold of cuts.thresholds) maskOf.set(threshold, maskCount++);
    maskOf.set(NaN, maskCount++);
    return cuts;
  });

  // A split is four numbers: its mask (0 if it has none), the mask of missing rows that go left, and its children.
  // A child is the offset of a split, or the complement of a leaf's number.
  const code: number[] = [];
  const splits: Split[] = [];
  const leaves: Leaf[] = [];
  const encode = (node: TreeNode): number => {
    if (!isSplit(node)) return -leaves.push(node);
    const maskOf = byFeature.get(node.feature)!;
    const mask = node.categories || node.zeroIsMissing ? 0 : maskOf.get(node.threshold)!;
    const at = code.push(mask, node.missingLeft ? maskOf.get(NaN)! : 0, 0, 0) - 4;
    splits.push(node);
    code[at + 2] = encode(node.left);
    code[at + 3] = encode(node.right);
    return at;
  };
  const roots = Int32Array.from(trees, encode);
  const nodes = Int32Array.from(code);
  const values = Float64Array.from(leaves, (leaf) => leaf.value);
  const hasLinear = leaves.some((leaf) => leaf.linear);
  const masks = new Int32Array(maskCount);
  // Pairs of a node and the rows that reach it. Splits wait in a ring, which 32 rows cannot fill.
  const waiting = new Int32Array(128);
  const reached = new Int32Array(2 * BLOCK + 2);

  return (block, count, margins) => {
    masks.fill(0);
    for (const cuts of allCuts) fillMasks(cuts, strict, block, count, masks);
    for (let tree = 0; tree < roots.length; tree++) {
      const root = (waiting[0] = reached[0] = roots[tree]);
      waiting[1] = reached[1] = -1 >>> (BLOCK - count);
      for (let head = 0, tail = root < 0 ? 0 : 2, end = 0; head !== tail; head = (head + 2) & 127) {
        const at = waiting[head];
        const rows = waiting[head + 1];
        let left = rows & (masks[nodes[at]] | masks[nodes[at + 1]]);
        if (!nodes[at]) left = testRows(splits[at >> 2], strict, block, rows);
        // Each child is written to both lists, and only the one that it belongs in moves on.
        let child = (waiting[tail] = reached[end] = nodes[at + 2]);
        waiting[tail + 1] = reached[end + 1] = left;
        let step = +(left !== 0) << 1;
        end += step & (child >> 31);
        tail = (tail + (step & ~(child >> 31))) & 127;

        child = waiting[tail] = reached[end] = nodes[at + 3];
        waiting[tail + 1] = reached[end + 1] = rows ^ left;
        step = +(left !== rows) << 1;
        end += step & (child >> 31);
        tail = (tail + (step & ~(child >> 31))) & 127;
      }
      for (let done = 0, at = 0; done < count; done++) {
        const rows = reached[at + 1];
        const row = 31 - Math.clz32(rows & -rows);
        const leaf = ~reached[at];
        const sum = margins[row] + (hasLinear ? leafValue(leaves[leaf], block, row) : values[leaf]);
        margins[row] = single ? Math.fround(sum) : sum;
        at += +((reached[at + 1] = rows & (rows - 1)) === 0) << 1;
      }
    }
  };
}

/** Those of `rows` that go left at a split which a threshold cannot describe. */
function testRows(split: Split, strict: boolean, block: Float64Array, rows: number): number {
  let left = 0;
  for (; rows; rows &= rows - 1) {
    const bit = rows & -rows;
    if (goesLeft(split, block[split.feature * BLOCK + 31 - Math.clz32(bit)], strict)) left |= bit;
  }
  return left;
}
