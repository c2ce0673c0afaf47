import type { JsonObject } from '../../support/json.js';
import type { Leaf, Link, ModelData, Split, TreeNode } from '../data.js';
import type { Fields } from '../fields.js';
import { nextBelow } from '../floats.js';
import { NEAR_ZERO } from '../split.js';

const MISSING_TYPES = ['None', 'Zero', 'NaN'] as const;
type Condition = Pick<Split, 'threshold' | 'categories' | 'missingLeft' | 'zeroIsMissing'>;

function numericCondition(value: unknown, missing: string, defaultLeft: boolean, fields: Fields): Condition {
  // A split of the missing values from all others has an infinite threshold.
  let threshold =
    value === 'inf' || value === '-inf'
      ? (value === 'inf' ? 1 : -1) * Number.MAX_VALUE
      : fields.number(value, 'threshold');
  // Tiny values are read as 0, so a threshold among them must keep them all on the side of 0.
  if (Math.abs(threshold) <= NEAR_ZERO) threshold = threshold < 0 ? nextBelow(-NEAR_ZERO) : NEAR_ZERO;
  return {
    threshold,
    missingLeft: missing === 'None' ? threshold >= 0 : defaultLeft,
    zeroIsMissing: missing === 'Zero',
  };
}

function readLink(objective: string, fields: Fields): [Link, scale: number] {
  const [name, ...settings] = objective.split(' ');
  if (name === 'binary') return ['sigmoid', fields.number(/sigmoid:(\S+)/.exec(objective)?.[1] ?? 1, 'sigmoid')];
  if (/^(cross_|x)entropy$/.test(name)) return ['sigmoid', 1];
  if (/^(cross_entropy_|xent)lambda$/.test(name)) return ['softplus', 1];
  if (/^(poisson|gamma|tweedie)$/.test(name)) return ['exp', 1];
  if (/^(regression(_l[12])?|huber|fair|quantile|mape|lambdarank|rank_xendcg|custom|none)$/.test(name)) {
    return [settings.includes('sqrt') ? 'square' : 'identity', 1];
  }
  return fields.unsupported(`the objective "${name}"`);
}

/** What the text and the JSON form share. `readTrees` runs only once the header is known to be sound. */
function assemble(header: JsonObject, names: unknown[], fields: Fields, readTrees: () => TreeNode[]): ModelData {
  if (fields.number(header.num_tree_per_iteration ?? header.num_class, 'num_class') > 1) {
    fields.unsupported('several outputs');
  }
  const [link, scale] = readLink(fields.string(header.objective ?? 'custom', 'objective'), fields);
  const trees = readTrees();
  return {
    kind: 'trees',
    ranker: 'LightGBM',
    features: names.every((name, i) => name === `Column_${i}`) ? undefined : (names as string[]),
    link,
    scale: header.average_output ? scale / (trees.length || 1) : scale,
    trees,
  };
}

/** The `key=value` lines of one block. A key on its own is a flag. */
function readBlock(text: string): JsonObject {
  const entries = text.split(/[\r\n]+/).map((line) => {
    const at = line.indexOf('=');
    return at < 0 ? [line.trim(), true] : [line.slice(0, at).trim(), line.slice(at + 1).trim()];
  });
  return Object.fromEntries(entries) as JsonObject;
}

function wordsOf(value: unknown): string[] {
  return typeof value === 'string' && value ? value.split(/\s+/) : [];
}

function readLinearLeaves(block: JsonObject, count: number, fields: Fields): Leaf['linear'][] {
  const column = (key: string, length: number): number[] => fields.numbers(wordsOf(block[key]), key, length);
  const sizes = column('num_features', count).map((size) => fields.index(size, 'num_features'));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const features = column('leaf_features', total);
  const weights = column('leaf_coeff', total);
  let at = 0;
  return column('leaf_const', count).map((bias, i) => {
    const start = at;
    at += sizes[i];
    return { bias, features: features.slice(start, at), weights: weights.slice(start, at) };
  });
}

/** A leaf with no terms is a constant, which LightGBM keeps apart from the value that it falls back on. */
function makeLeaf(value: number, cover: number | undefined, linear: Leaf['linear']): Leaf {
  return linear?.features.length ? { value, cover, linear } : { value: linear?.bias ?? value, cover };
}

function readTextTree(block: JsonObject, fields: Fields): TreeNode {
  const leafCount = fields.index(block.num_leaves, 'num_leaves', 2 ** 31, 1);
  const column = (key: string, length?: number): number[] => fields.numbers(wordsOf(block[key]), key, length);
  const values = column('leaf_value', leafCount);
  const [features, types, lefts, rights] = ['split_feature', 'decision_type', 'left_child', 'right_child'].map((key) =>
    column(key, leafCount - 1),
  );
  const thresholds = fields.list(wordsOf(block.threshold), 'threshold', leafCount - 1);
  const [leafCovers, covers, boundaries, bits] = [
    'leaf_count',
    'internal_count',
    'cat_boundaries',
    'cat_threshold',
  ].map((key) => column(key));
  const gains = wordsOf(block.split_gain).map((gain) => (Number.isFinite(+gain) ? +gain : undefined));
  const linear = block.is_linear === '1' ? readLinearLeaves(block, leafCount, fields) : [];
  const seen = new Set<number>();

  const readCategories = (threshold: unknown): Condition => {
    const set = fields.index(threshold, 'threshold', boundaries.length - 1);
    const first = fields.index(boundaries[set], 'cat_boundaries', bits.length + 1);
    const end = fields.index(boundaries[set + 1], 'cat_boundaries', bits.length + 1, first);
    fields.count(0, end - first);
    const categories: number[] = [];
    for (let code = 0; code < (end - first) * 32; code++) {
      if ((bits[first + (code >> 5)] >>> code) & 1) categories.push(code);
    }
    return { threshold: 0, categories };
  };
  const readNode = (child: number, depth: number): TreeNode => {
    fields.count(depth);
    const id = fields.index(child, 'child', leafCount - 1, -leafCount);
    if (seen.has(id)) fields.refuse(`The tree is cyclic: node ${id} is reached twice.`);
    seen.add(id);
    if (id < 0) return makeLeaf(values[~id], leafCovers[~id], linear[~id]);
    const type = fields.index(types[id], 'decision_type', 12);
    return {
      feature: features[id],
      ...(type & 1
        ? readCategories(thresholds[id])
        : numericCondition(thresholds[id], MISSING_TYPES[type >> 2], !!(type & 2), fields)),
      gain: gains[id],
      cover: covers[id],
      left: readNode(lefts[id], depth + 1),
      right: readNode(rights[id], depth + 1),
    };
  };
  return readNode(leafCount > 1 ? 0 : -1, 0);
}

function readText(text: string, fields: Fields): ModelData {
  // Files from before version 2.2 go straight on to the importances.
  const end = text.search(/^[ \t]*(end of trees|feature.importances:)/m);
  if (end < 0) fields.refuse('The LightGBM model is cut short: it has no "end of trees" line.');
  const [header, ...blocks] = text
    .slice(0, end)
    .split(/^[ \t]*Tree=/m)
    .map(readBlock);
  if (header.tree_sizes) fields.list(blocks, 'trees', wordsOf(header.tree_sizes).length);
  return assemble(header, wordsOf(header.feature_names), fields, () =>
    blocks.map((block, i) => {
      fields.enter('trees', i);
      return readTextTree(block, fields);
    }),
  );
}

function readJsonNode(item: unknown, depth: number, fields: Fields): TreeNode {
  fields.count(depth);
  const node = fields.object(item, 'node');
  if (node.split_feature === undefined) {
    const linear =
      node.leaf_const === undefined
        ? undefined
        : {
            bias: fields.number(node.leaf_const, 'leaf_const'),
            features: fields.numbers(node.leaf_features, 'leaf_features'),
            weights: fields.numbers(node.leaf_coeff, 'leaf_coeff'),
          };
    // A tree of one leaf is dumped without its count, which no share depends on.
    const cover = (node.leaf_count ?? (depth ? undefined : 1)) as number | undefined;
    return makeLeaf(fields.number(node.leaf_value, 'leaf_value'), cover, linear);
  }
  const { threshold } = node;
  const missing = fields.choice(node.missing_type, 'missing_type', MISSING_TYPES);
  const codes = typeof threshold === 'string' ? threshold.split('||') : [threshold];
  return {
    feature: node.split_feature as number,
    ...(fields.choice(node.decision_type, 'decision_type', ['<=', '==']) === '=='
      ? { threshold: 0, categories: fields.numbers(codes, 'threshold') }
      : numericCondition(fields.number(threshold, 'threshold'), missing, !!node.default_left, fields)),
    gain: node.split_gain as number,
    cover: node.internal_count as number,
    left: readJsonNode(node.left_child, depth + 1, fields),
    right: readJsonNode(node.right_child, depth + 1, fields),
  };
}

/** Reads the text of `save_model`, or the JSON of `dump_model`. */
export function readLightgbm(source: unknown, fields: Fields): ModelData {
  if (typeof source === 'string' && !/^\s*\{/.test(source)) return readText(source, fields);
  const dump = fields.object(fields.json(source), 'model');
  return assemble(dump, fields.list(dump.feature_names, 'feature_names'), fields, () =>
    fields.list(dump.tree_info, 'tree_info').map((tree, i) => {
      fields.enter('trees', i);
      return readJsonNode(fields.object(tree, 'tree').tree_structure, 0, fields);
    }),
  );
}
