import { isSplit, type Leaf, type Split, type TreesData } from './data.js';
import { BLOCK, type Evaluator } from './dense.js';

/** LightGBM reads any smaller magnitude as 0. */
export const NEAR_ZERO = 1.0000000180025095e-35;

export function goesLeft(split: Split, value: number, strict: boolean | undefined): boolean {
  if (Number.isNaN(value) || (split.zeroIsMissing && Math.abs(value) <= NEAR_ZERO)) return !!split.missingLeft;
  if (split.categories) return split.categories.includes(strict ? Math.floor(value) : Math.trunc(value));
  return strict ? value < split.threshold : value <= split.threshold;
}

function leafValue({ value, linear }: Leaf, block: Float64Array, row: number): number {
  if (!linear) return value;
  const sum = linear.features.reduce((total, f, i) => total + linear.weights[i] * block[f * BLOCK + row], linear.bias);
  return Number.isNaN(sum) ? value : sum;
}

export function treesEvaluator({ trees, strict, precision }: TreesData): Evaluator {
  return (block, count, margins) => {
    for (const tree of trees) {
      for (let row = 0; row < count; row++) {
        let node = tree;
        while (isSplit(node)) node = goesLeft(node, block[node.feature * BLOCK + row], strict) ? node.left : node.right;
        const sum = margins[row] + leafValue(node, block, row);
        margins[row] = precision === 'float32' ? Math.fround(sum) : sum;
      }
    }
  };
}
