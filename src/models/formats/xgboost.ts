import { isObject, type JsonObject } from '../../support/json.js';
import type { Link, ModelData, Split, TreeNode } from '../data.js';
import type { Fields } from '../fields.js';

function readLink(objective: unknown, fields: Fields): Link {
  const name = fields.string(objective, 'objective');
  if (/^(binary|reg):logistic$/.test(name)) return 'sigmoid';
  if (/^(count:poisson|reg:(gamma|tweedie)|survival:(cox|aft))$/.test(name)) return 'exp';
  if (name === 'binary:hinge') return 'step';
  return /^(rank:(pairwise|ndcg|map)|reg:(linear|\w+error)|binary:logitraw)$/.test(name)
    ? 'identity'
    : fields.unsupported(`the objective "${name}"`);
}

/** Reads `get_dump(dump_format="json")`: an array of trees, or the plugin's `{ objective, splits }`. */
export function readXgboostDump(source: unknown, fields: Fields, names?: readonly string[]): ModelData {
  const dump = fields.json(source);
  const { splits, objective = 'reg:linear' } = isObject(dump) ? dump : ({ splits: dump } as JsonObject);
  const link = readLink(objective, fields);
  const positions = new Map<string, number>();
  const made: Split[] = [];

  const readNode = (item: unknown, depth: number): TreeNode => {
    fields.count(depth);
    const node = fields.object(item, 'node');
    const { gain, cover } = node as Partial<Split>;
    if ('leaf' in node) return { value: fields.float(node.leaf, 'leaf'), cover };
    const children = fields.list(node.children, 'children', 2).map((child) => fields.object(child, 'children'));
    const [yes, no] = children[0].nodeid === node.yes ? children : [children[1], children[0]];
    if (yes.nodeid !== node.yes || no.nodeid !== node.no || ![node.yes, node.no].includes(node.missing ?? node.no)) {
      fields.refuse(`"yes", "no" and "missing" must name children of node ${fields.number(node.nodeid, 'nodeid')}.`);
    }
    const name = typeof node.split === 'number' ? `f${node.split}` : fields.string(node.split, 'split');
    if (!positions.has(name)) positions.set(name, positions.size);
    const condition = node.split_condition;
    const categories = Array.isArray(condition) ? (condition as number[]) : undefined;
    // An indicator has no threshold: "yes" is taken by any value that is present.
    const isIndicator = condition === undefined && node.missing === undefined;
    const threshold = isIndicator ? Number.MAX_VALUE : categories ? 0 : fields.float(condition, 'split_condition');
    const split: Split = {
      feature: positions.get(name)!,
      threshold,
      categories,
      missingLeft: node.missing === undefined ? !isIndicator && threshold > 0 : node.missing === node.yes,
      gain,
      cover,
      left: readNode(yes, depth + 1),
      right: readNode(no, depth + 1),
    };
    made.push(split);
    return split;
  };

  const trees = fields.list(splits, 'splits').map((tree, i) => {
    fields.enter('trees', i);
    return readNode(fields.json(tree), 0);
  });
  if (!trees.length) fields.refuse('The dump has no trees.');
  const features = [...positions.keys()];
  // Without a feature map, XGBoost calls the first feature f0.
  const numbered = features.every((name) => /^f\d+$/.test(name)) && !names?.some((name) => /^f\d+$/.test(name));
  if (numbered) for (const split of made) split.feature = +features[split.feature].slice(1);
  return { kind: 'trees', trees, strict: true, precision: 'float32', link, features: numbered ? undefined : features };
}

function readSavedTree(tree: JsonObject, weight: number, fields: Fields): TreeNode {
  const lefts = fields.list(tree.left_children, 'left_children');
  const [rights, conditions, features, defaults] = [
    'right_children',
    'split_conditions',
    'split_indices',
    'default_left',
  ].map((key) => fields.list(tree[key], key, lefts.length));
  const [gains, covers, listed, starts, sizes, codes] = [
    'loss_changes',
    'sum_hessian',
    'categories_nodes',
    'categories_segments',
    'categories_sizes',
    'categories',
  ].map((key) => fields.numbers(tree[key] ?? [], key));
  const seen = new Set<number>();

  const readNode = (child: unknown, depth: number): TreeNode => {
    fields.count(depth);
    const id = fields.index(child, 'child', lefts.length);
    if (seen.has(id)) fields.refuse(`The tree is cyclic: node ${id} is reached twice.`);
    seen.add(id);
    const cover = covers[id];
    const at = listed.indexOf(id);
    const threshold = at < 0 ? fields.float(conditions[id], 'split_conditions') : 0;
    if (lefts[id] === -1) return { value: Math.fround(threshold * weight), cover };
    const left = readNode(lefts[id], depth + 1);
    const right = readNode(rights[id], depth + 1);
    const split = { feature: features[id] as number, threshold, gain: gains[id], cover };
    if (at < 0) return { ...split, missingLeft: !!defaults[id], left, right };
    // XGBoost sends the listed categories right, and we send them left.
    const categories = fields.numbers(codes.slice(starts[at], starts[at] + sizes[at]), 'categories', sizes[at]);
    return { ...split, categories, missingLeft: !defaults[id], left: right, right: left };
  };
  return readNode(0, 0);
}

/** Reads `save_model("model.json")`, from XGBoost 1.0 on. */
export function readXgboostModel(source: unknown, fields: Fields): ModelData {
  const part = (parent: JsonObject, key: string): JsonObject => fields.object(parent[key], key);
  const file = fields.object(fields.json(source), 'model');
  const learner = part(file, 'learner');
  const parameters = part(learner, 'learner_model_param');
  for (const key of ['num_class', 'num_target']) {
    if (fields.number(parameters[key] ?? 1, key) > 1) fields.unsupported('several outputs');
  }
  const objective = part(learner, 'objective').name;
  const link = readLink(objective, fields);
  // Before 1.3.1, the intercept of a raw logit was saved as a probability too.
  const isChance =
    link === 'sigmoid' || (objective === 'binary:logitraw' && /^1,([012],|3,0)/.test(String(file.version)));
  const base = fields.float(fields.string(parameters.base_score, 'base_score').replace(/[[\]]/g, ''), 'base_score');
  const odds = Math.fround(Math.fround(1 / base) - 1);
  const bias = Math.fround(isChance ? -Math.log(odds) : link === 'exp' ? Math.log(base) : base);
  const names = fields.list(learner.feature_names ?? [], 'feature_names') as string[];
  const common = { precision: 'float32', link, bias, features: names.length ? names : undefined } as const;

  const booster = part(learner, 'gradient_booster');
  const model = part(booster.gbtree ? part(booster, 'gbtree') : booster, 'model');
  if (booster.name === 'gblinear') {
    const count = fields.index(parameters.num_feature, 'num_feature');
    const weights = fields.numbers(model.weights, 'weights', count + 1).map(Math.fround);
    return { ...common, kind: 'linear', bias: Math.fround(bias + weights.pop()!), weights };
  }
  const saved = fields.list(model.trees, 'trees');
  const drops = booster.weight_drop ?? model.weight_drop ?? saved.map(() => 1);
  const trees = fields.numbers(drops, 'weight_drop', saved.length).map((weight, i) => {
    fields.enter('trees', i);
    return readSavedTree(fields.object(saved[i], 'tree'), Math.fround(weight), fields);
  });
  return { ...common, kind: 'trees', trees, strict: true };
}
