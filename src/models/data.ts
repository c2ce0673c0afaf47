/**
 * A model as plain data. Every file format is read into this, every trainer produces it, and `toJSON` saves it, so a
 * change here is a change of the saved format. Features are positions in a row, counted from 0.
 */
export type ModelData = LinearData | TreesData | NetworkData;

export type Link = 'identity' | 'sigmoid' | 'exp' | 'softplus' | 'square' | 'step';
export type Activation = 'identity' | 'relu' | 'leakyrelu' | 'sigmoid' | 'tanh';

/** A row's values pass through `missingAsZero`, `normalizers` and `precision`, in that order, before the model. */
export interface CommonData {
  /** What an explanation calls the model, such as "LambdaMART". */
  ranker?: string;
  /** The name of each position. A model with names binds to a feature set by name, one without by position. */
  features?: readonly string[];
  /** Reads NaN as 0. Linear models and networks do so in any case, but after normalizing. */
  missingAsZero?: boolean;
  normalizers?: readonly Normalizer[];
  /** `mixed` rounds inputs to 32 bits and adds in 64; `float32` rounds every step. The default is `float64`. */
  precision?: 'float32' | 'mixed' | 'float64';
  /** Where the margin starts. */
  bias?: number;
  /** The score is `link(scale * margin)`. */
  link?: Link;
  scale?: number;
}

/** `(value - offset) / divisor` in 32 bits, unclamped. Both min-max and standard scaling have this shape. */
export interface Normalizer {
  feature: number;
  offset: number;
  divisor: number;
}

export interface LinearData extends CommonData {
  kind: 'linear';
  weights: readonly number[];
}

export interface TreesData extends CommonData {
  kind: 'trees';
  /** Their leaves, which include any learning rate, are added in order. */
  trees: readonly TreeNode[];
  /**
   * XGBoost's rules: left is `value < threshold`, and a category is the value rounded down. Otherwise left is
   * `value <= threshold`, and a category is the value rounded towards 0.
   */
  strict?: boolean;
}

export interface NetworkData extends CommonData {
  kind: 'network';
  /** The last has one output. */
  layers: readonly Layer[];
}

export interface Layer {
  /** One row of weights per output. */
  matrix: readonly (readonly number[])[];
  bias: readonly number[];
  activation: Activation;
}

export type TreeNode = Split | Leaf;

export interface Split {
  feature: number;
  /** Unused when there are `categories`. */
  threshold: number;
  /** These go left, and all others right. */
  categories?: readonly number[];
  /** Where NaN goes. The default is right. */
  missingLeft?: boolean;
  /** Sends 0 the way of NaN. */
  zeroIsMissing?: boolean;
  left: TreeNode;
  right: TreeNode;
  gain?: number;
  cover?: number;
}

export interface Leaf {
  value: number;
  /** The weight of the training rows that came here. SHAP values need it on every node. */
  cover?: number;
  /** Replaces `value`, unless one of its features is missing. */
  linear?: { bias: number; features: readonly number[]; weights: readonly number[] };
}

export function isSplit(node: TreeNode): node is Split {
  return 'left' in node;
}

/** Every node of the trees, each before its children. */
export function allNodes(trees: readonly TreeNode[]): TreeNode[] {
  const nodes = [...trees];
  for (const node of nodes) if (isSplit(node)) nodes.push(node.left, node.right);
  return nodes;
}
