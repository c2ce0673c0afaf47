import { allNodes, isSplit, type Leaf, type TreesData } from './data.js';
import { countLeaves, MAX_SLICED_LEAVES, sliceTrees } from './sliced-trees.js';
import { BLOCK, type Evaluator } from './dense.js';
import { goesLeft } from './split.js';

export function leafValue({ value, linear }: Leaf, block: Float64Array, row: number): number {
  if (!linear) return value;
  const sum = linear.features.reduce((total, f, i) => total + linear.weights[i] * block[f * BLOCK + row], linear.bias);
  return Number.isNaN(sum) ? value : sum;
}

/** Walking one row through a tree costs about as much as slicing a block at this many nodes. */
const NODES_PER_WALK = 80;

/** Slices a block where there are enough rows to pay for visiting every split, and otherwise walks row by row. */
export function treesEvaluator(data: TreesData): Evaluator {
  const { trees, strict, precision } = data;
  const nodes = allNodes(trees);
  const fits =
    !nodes.some((node) => (node as Leaf).linear) && trees.every((tree) => countLeaves(tree) <= MAX_SLICED_LEAVES);
  const enough = fits ? nodes.length / trees.length / NODES_PER_WALK : Infinity;
  let sliced: Evaluator | undefined;
  return (block, count, margins) => {
    if (count > enough) return (sliced ??= sliceTrees(data))(block, count, margins);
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
