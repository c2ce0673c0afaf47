import { isSplit, type Split, type TreeNode } from './data.js';
import { goesLeft } from './split.js';

/** The share of training rows that went left. Without counts, half. */
function leftShare({ left, right }: Split): number {
  const total = left.cover! + right.cover!;
  return total ? left.cover! / total : 0.5;
}

/**
 * Adds one tree's exact SHAP values (Lundberg, Erion and Lee, 2018) to `credit`.
 *
 * Each distinct feature on the way to a leaf lets through a `share` of the rows when it is unknown, and all or none
 * (`taken`) when it has this row's value. At the leaf, `weights[k]` is the Shapley-weighted flow summed over the ways
 * to know k of those features. Dividing one feature out of it again gives what knowing that feature is worth.
 */
export function addShap(tree: TreeNode, row: readonly number[], strict: boolean | undefined, credit: number[]): void {
  const features: number[] = [];
  const shares: number[] = [];
  const taken: number[] = [];
  const weights: number[] = [];

  const visit = (node: TreeNode, size: number): void => {
    if (isSplit(node)) {
      let at = 0;
      while (at < size && features[at] !== node.feature) at++;
      const [share, took] = at < size ? [shares[at], taken[at]] : [1, 1];
      const left = +goesLeft(node, row[node.feature], strict);
      features[at] = node.feature;
      for (let side = 0; side < 2; side++) {
        shares[at] = share * (side ? 1 - leftShare(node) : leftShare(node));
        taken[at] = took * (left ^ side);
        if (shares[at] || taken[at]) visit(side ? node.right : node.left, Math.max(size, at + 1));
      }
      shares[at] = share;
      taken[at] = took;
      return;
    }
    weights[0] = 1;
    for (let n = 1; n <= size; n++) {
      weights[n] = 0;
      for (let k = n - 1; k >= 0; k--) {
        weights[k + 1] += (taken[n - 1] * weights[k] * (k + 1)) / (n + 1);
        weights[k] *= (shares[n - 1] * (n - k)) / (n + 1);
      }
    }
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let k = size - 1, rest = weights[size]; k >= 0; k--) {
        const part = taken[i] ? rest / (k + 1) : weights[k] / (shares[i] * (size - k));
        rest = weights[k] - part * shares[i] * (size - k);
        total += part;
      }
      credit[features[i]] += total * (size + 1) * (taken[i] - shares[i]) * node.value;
    }
  };
  visit(tree, 0);
}

/** Credits each split on the row's path with the change that it makes to the tree's expected value. */
export function addPath(tree: TreeNode, row: readonly number[], strict: boolean | undefined, credit: number[]): void {
  const expectation = (node: TreeNode, onPath: boolean): number => {
    if (!isSplit(node)) {
      const { linear } = node;
      if (!onPath || !linear || linear.features.some((feature) => Number.isNaN(row[feature]))) return node.value;
      // A linear leaf's features share its distance from the leaf's constant value.
      for (const [i, feature] of linear.features.entries()) {
        credit[feature] += linear.weights[i] * row[feature] + (linear.bias - node.value) / linear.features.length;
      }
      return node.value;
    }
    const isLeft = goesLeft(node, row[node.feature], strict);
    const left = expectation(node.left, onPath && isLeft);
    const right = expectation(node.right, onPath && !isLeft);
    const mean = right + leftShare(node) * (left - right);
    if (onPath) credit[node.feature] += (isLeft ? left : right) - mean;
    return mean;
  };
  expectation(tree, true);
}
