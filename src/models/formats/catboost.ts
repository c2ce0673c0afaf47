import { isObject, type JsonObject } from '../../support/json.js';
import type { Link, ModelData, Split, TreeNode } from '../data.js';
import type { Fields } from '../fields.js';

/** The link that makes a probability of a classifier's margin, and a count of a count model's. */
function readLink(info: unknown, fields: Fields): Link {
  const params = isObject(info) && fields.json(info.params);
  const loss = isObject(params) && isObject(params.loss_function) && params.loss_function.type;
  if (loss === 'Logloss' || loss === 'CrossEntropy') return 'sigmoid';
  return loss === 'Poisson' || loss === 'Tweedie' ? 'exp' : 'identity';
}

/** Reads `save_model(format="json")`, with symmetric trees or not. */
export function readCatboost(source: unknown, fields: Fields): ModelData {
  const model = fields.object(fields.json(source), 'model');
  const info = fields.object(model.features_info, 'features_info');
  for (const kind of ['categorical', 'text', 'embedding']) {
    if (fields.list(info[`${kind}_features`] ?? [], `${kind}_features`).length) {
      fields.unsupported(`CatBoost's ${kind} features`);
    }
  }
  const columns = fields.list(info.float_features, 'float_features').map((item) => fields.object(item, 'feature'));
  const [rawScale, rawBias] = fields.list(model.scale_and_bias ?? [1, 0], 'scale_and_bias', 2);
  const scale = fields.number(rawScale, 'scale');
  const biases = fields.numbers([rawBias].flat(), 'bias');
  if (biases.length > 1) fields.unsupported('several outputs');
  const link = readLink(model.model_info, fields);

  const readCondition = (item: unknown): Omit<Split, 'left' | 'right'> => {
    const split = fields.object(item, 'split');
    fields.choice(split.split_type ?? 'FloatFeature', 'split_type', ['FloatFeature']);
    const feature = fields.index(split.float_feature_index, 'float_feature_index', columns.length);
    const { has_nans: hasNans, nan_value_treatment: treatment } = columns[feature];
    return {
      feature,
      threshold: fields.float(split.border, 'border'),
      missingLeft: !hasNans || treatment !== 'AsTrue',
    };
  };
  const join = (condition: Omit<Split, 'left' | 'right'>, left: TreeNode, right: TreeNode): Split => {
    const cover = left.cover! + right.cover!;
    return { ...condition, cover: Number.isNaN(cover) ? undefined : cover, left, right };
  };
  const readSymmetric = (tree: JsonObject): TreeNode => {
    const conditions = fields.list(tree.splits ?? [], 'splits').map(readCondition);
    const values = fields.numbers(tree.leaf_values, 'leaf_values', 2 ** conditions.length);
    const covers = fields.numbers(tree.leaf_weights ?? [], 'leaf_weights');
    fields.count(0, 2 * values.length - 1);
    // Split i supplies bit i of the leaf's number, so the first split is the lowest in the tree.
    let level: TreeNode[] = values.map((value, i) => ({ value: value * scale, cover: covers[i] }));
    for (const condition of conditions) {
      const below = level;
      level = Array.from({ length: below.length / 2 }, (_, i) => join(condition, below[2 * i], below[2 * i + 1]));
    }
    return level[0];
  };
  const readNode = (item: unknown, depth: number): TreeNode => {
    fields.count(depth);
    const node = fields.object(item, 'node');
    if (node.split)
      return join(readCondition(node.split), readNode(node.left, depth + 1), readNode(node.right, depth + 1));
    if (Array.isArray(node.value)) fields.unsupported('several outputs');
    const cover = (node.weight ?? undefined) === undefined ? undefined : fields.number(node.weight, 'weight');
    return { value: fields.number(node.value, 'value') * scale, cover };
  };

  const trees = fields.list(model.oblivious_trees ?? model.trees, 'oblivious_trees').map((tree, i) => {
    fields.enter('trees', i);
    return model.oblivious_trees ? readSymmetric(fields.object(tree, 'tree')) : readNode(tree, 0);
  });
  const names = columns.map((column) => column.feature_id as string);
  const features = names.every((name, i) => !name || name === `${i}`) ? undefined : names;
  return { kind: 'trees', ranker: 'CatBoost', features, precision: 'mixed', bias: biases[0], link, trees };
}
