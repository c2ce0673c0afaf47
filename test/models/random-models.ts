import type { TreeNode, TreesData } from '../../src/models/data.js';
import type { seeded } from '../support/random.mjs';

export type Random = ReturnType<typeof seeded>;

/** Values lie on a coarse grid, so that rows often fall exactly on a threshold. */
const gridValue = (random: Random): number => random.int(-6, 10) / 2;

export function randomRows(random: Random, count: number, width: number, missing = 0.1): number[][] {
  const value = (): number => (random.chance(missing) ? NaN : gridValue(random));
  return Array.from({ length: count }, () => Array.from({ length: width }, value));
}

export function randomTrees(random: Random, width: number, depth: number, count: number): TreesData {
  const grow = (levels: number): TreeNode => {
    if (!levels || random.chance(0.15)) return { value: random.int(-64, 64) / 16, cover: random.int(1, 9) };
    const [left, right] = [grow(levels - 1), grow(levels - 1)];
    return {
      feature: random.int(0, width - 1),
      threshold: gridValue(random),
      categories: random.chance(0.15) ? random.many(0, 3, () => random.int(0, 5)) : undefined,
      missingLeft: random.chance(0.5),
      zeroIsMissing: random.chance(0.1),
      cover: left.cover! + right.cover!,
      left,
      right,
    };
  };
  return {
    kind: 'trees',
    strict: random.chance(0.5),
    precision: random.pick(['float32', 'mixed', 'float64']),
    bias: gridValue(random),
    trees: random.many(count, count, () => grow(random.int(0, depth))),
  };
}

/** The mean margin over the features that `known` leaves out, straight from the definition of a tree. */
export function naiveMargin(data: TreesData, row: number[], known = (_feature: number): boolean => true): number {
  const visit = (node: TreeNode): number => {
    if ('value' in node) return node.value;
    const { feature, left, right, threshold, categories } = node;
    if (!known(feature)) return (visit(left) * left.cover! + visit(right) * right.cover!) / node.cover!;
    const x = row[feature];
    if (Number.isNaN(x) || (x === 0 && node.zeroIsMissing)) return visit(node.missingLeft ? left : right);
    if (categories)
      return visit(categories.some((code) => code === (data.strict ? Math.floor(x) : x | 0)) ? left : right);
    return visit(x < threshold || (x === threshold && !data.strict) ? left : right);
  };
  return data.trees.reduce((sum, tree) => sum + visit(tree), data.bias!);
}
