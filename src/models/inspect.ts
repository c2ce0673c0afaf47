import { fail } from '../support/errors.js';
import { Options } from '../support/options.js';
import { allNodes, isSplit, type Split, type TreeNode, type TreesData } from './data.js';
import type { CompiledModel, Model } from './model.js';
import { compiled } from './parse.js';
import { goesLeft } from './split.js';

export interface FeatureImportance {
  /** The position in a row. */
  feature: number;
  name: string | undefined;
  /** For a linear model. */
  weight?: number;
  splits: number;
  /** The sum over those splits, where the file records gains. */
  gain?: number;
  /** Each distinct threshold, the most used first. */
  thresholds: { value: number; splits: number }[];
}

/** One split on the way to a leaf, as the condition that a row must meet. */
export interface LeafCondition {
  feature: number;
  name: string | undefined;
  operator: '<' | '<=' | '>' | '>=' | 'in' | 'not in';
  /** A threshold, on the normalized value if the feature has a normalizer, or a list of categories. */
  value: number | number[];
  /** Whether a missing value comes this way too. */
  missing: boolean;
  /** Set where 0 counts as missing, whatever the threshold says. */
  zeroIsMissing?: true;
}

export interface TopLeaf {
  tree: number;
  /** What the leaf adds to the margin. */
  value: number;
  cover?: number;
  path: LeafCondition[];
}

/** What the model makes of a missing value of the feature: NaN, unless it reads missing values as 0. */
export function missingInput({ data }: CompiledModel, feature: number, asZero = data.missingAsZero): number {
  return data.normalizers!.reduce(
    (value, norm) => (norm.feature === feature ? Math.fround(Math.fround(value - norm.offset) / norm.divisor) : value),
    asZero ? 0 : NaN,
  );
}

/**
 * Every feature, the most important first: by gain where the file has it, and otherwise by the number of splits. A
 * linear model's are ordered by the size of the weight, which is comparable only between features of like scale.
 */
export function featureImportance(model: Model): FeatureImportance[] {
  const { data, features, featureCount } = compiled(model);
  if (data.kind === 'network') fail('unsupported', 'A network has no splits or single weights to rank. Use explain.');
  const splits = data.kind === 'trees' ? allNodes(data.trees).filter(isSplit) : [];
  const hasGain = splits.length > 0 && splits.every((split) => split.gain !== undefined);
  const byFeature = Array.from({ length: featureCount }, (): Split[] => []);
  for (const split of splits) byFeature[split.feature].push(split);

  const entries = byFeature.map((own, feature): FeatureImportance => {
    const counts = new Map<number, number>();
    for (const { threshold, categories } of own)
      if (!categories) counts.set(threshold, (counts.get(threshold) ?? 0) + 1);
    return {
      feature,
      name: features?.[feature],
      ...(data.kind === 'linear' && { weight: data.weights[feature] ?? 0 }),
      splits: own.length,
      ...(hasGain && { gain: own.reduce((sum, split) => sum + split.gain!, 0) }),
      thresholds: [...counts]
        .map(([value, count]) => ({ value, splits: count }))
        .sort((a, b) => b.splits - a.splits || a.value - b.value),
    };
  });
  const importance = (entry: FeatureImportance): number => entry.gain ?? Math.abs(entry.weight ?? entry.splits);
  return entries.sort((a, b) => importance(b) - importance(a));
}

/** The way from a root down to a node, last step first, so that leaves share their steps. */
interface Step {
  split: Split;
  left: boolean;
  before: Step | undefined;
}

function describe(model: CompiledModel, { split, left }: Step): LeafCondition {
  const { feature, categories } = split;
  const { strict } = model.data as TreesData;
  const [yes, no] = categories ? (['in', 'not in'] as const) : strict ? (['<', '>='] as const) : (['<=', '>'] as const);
  return {
    feature,
    name: model.features?.[feature],
    operator: left ? yes : no,
    value: categories ? [...categories] : split.threshold,
    missing: goesLeft(split, missingInput(model, feature), strict) === left,
    ...(split.zeroIsMissing && { zeroIsMissing: true }),
  };
}

/** The leaves that add most to a margin (or, with `order: "asc"`, least), each with the conditions that lead to it. */
export function topLeaves(model: Model, options: { size?: number; order?: 'desc' | 'asc' } = {}): TopLeaf[] {
  const given = new Options(options, [], ['size', 'order']);
  const size = given.integer('size', 10);
  const sign = given.choice('order', ['desc', 'asc'], 'desc') === 'asc' ? 1 : -1;
  const own = compiled(model);
  if (own.data.kind !== 'trees')
    fail('unsupported', `Only trees have leaves, and this model is of the kind "${own.kind}".`);

  const leaves: { tree: number; value: number; cover: number | undefined; last: Step | undefined }[] = [];
  const visit = (node: TreeNode, tree: number, last?: Step): void => {
    if (isSplit(node)) {
      visit(node.left, tree, { split: node, left: true, before: last });
      visit(node.right, tree, { split: node, left: false, before: last });
    } else leaves.push({ tree, value: node.value, cover: node.cover, last });
  };
  for (const [i, tree] of own.data.trees.entries()) visit(tree, i);
  leaves.sort((a, b) => sign * (a.value - b.value));
  return leaves.slice(0, size).map(({ tree, value, cover, last }) => {
    const path: LeafCondition[] = [];
    for (let step = last; step; step = step.before) path.unshift(describe(own, step));
    return { tree, value, ...(cover !== undefined && { cover }), path };
  });
}
