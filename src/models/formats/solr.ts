import { getOwn, type JsonObject } from '../../support/json.js';
import type { Layer, ModelData, Normalizer, TreeNode } from '../data.js';
import type { Fields } from '../fields.js';

/** Solr adds this to every threshold when it loads a tree. */
export const SOLR_SLACK = 9.999999974752427e-7;

/** A number, or text as Java reads it: `"0.5f"`. */
function readFloat(value: unknown, key: string, fields: Fields): number {
  return fields.float(typeof value === 'string' ? value.trim().replace(/(?<=[\d.])[fd]$/i, '') : value, key);
}

/** A class name without its package. Early files call the key `type`. */
function classOf(owner: JsonObject, fields: Fields): string {
  return fields
    .string(owner.class ?? owner.type, 'class')
    .split('.')
    .pop()!;
}

function readNormalizer(item: unknown, feature: number, fields: Fields): Normalizer[] {
  const norm = fields.object(item, 'norm');
  const params = fields.object(norm.params ?? {}, 'params');
  const get = (key: string, fallback?: number): number => readFloat(params[key] ?? fallback, key, fields);
  const name = fields.choice(classOf(norm, fields), 'norm', [
    'IdentityNormalizer',
    'MinMaxNormalizer',
    'StandardNormalizer',
  ]);
  if (name === 'IdentityNormalizer') return [];
  const keys = name === 'MinMaxNormalizer' ? ['min', 'max'] : ['avg', 'std'];
  for (const key of Object.keys(params)) fields.choice(key, 'params', keys);
  if (name === 'MinMaxNormalizer')
    return [{ feature, offset: get('min'), divisor: Math.fround(get('max') - get('min')) }];
  if (get('std', 1) <= 0) fields.expected('more than 0', 'std', params.std);
  return [{ feature, offset: get('avg', 0), divisor: get('std', 1) }];
}

function readTrees(params: JsonObject, positions: Map<string, number>, fields: Fields): TreeNode[] {
  const readNode = (item: unknown, weight: number, depth: number): TreeNode => {
    fields.count(depth);
    const node = fields.object(item, 'node');
    if (node.feature === undefined) return { value: Math.fround(weight * readFloat(node.value, 'value', fields)) };
    const feature = positions.get(fields.string(node.feature, 'feature'));
    const threshold = Math.fround(readFloat(node.threshold, 'threshold', fields) + SOLR_SLACK);
    const missingLeft = fields.choice(node.missing ?? 'right', 'missing', ['left', 'right']) === 'left';
    const left = readNode(node.left, weight, depth + 1);
    const right = readNode(node.right, weight, depth + 1);
    // Solr lets a tree name a feature that the model does not list, and scores 0 for the tree on reaching it.
    return feature === undefined ? { value: 0 } : { feature, threshold, missingLeft, left, right };
  };
  const trees = fields.list(params.trees, 'trees').map((item, i) => {
    fields.enter('trees', i);
    const tree = fields.object(item, 'tree');
    return readNode(tree.root, readFloat(tree.weight, 'weight', fields), 0);
  });
  return trees.length ? trees : fields.refuse('The model has no trees.');
}

function readLayer(item: unknown, i: number, fields: Fields): Layer {
  fields.enter('layers', i);
  const layer = fields.object(item, 'layer');
  const floats = (list: unknown, key: string): number[] => fields.list(list, key).map((x) => readFloat(x, key, fields));
  return {
    matrix: fields.list(layer.matrix, 'matrix').map((row) => floats(row, 'matrix')),
    bias: floats(layer.bias, 'bias'),
    activation: layer.activation as Layer['activation'],
  };
}

/** Reads one model of Solr's model store: alone, in an array, or under `models` as the store returns it. */
export function readSolr(source: unknown, fields: Fields): ModelData {
  const json = fields.json(source);
  const list = Array.isArray(json) ? json : fields.object(json, 'model').models;
  const model = fields.object(list ? fields.list(list, 'models', 1)[0] : json, 'model');
  const ranker = classOf(model, fields);
  if (!/^(Linear|RankSVM|MultipleAdditiveTrees|LambdaMART|NeuralNetwork)Model$/.test(ranker)) {
    fields.unsupported(`the class "${ranker}"`);
  }
  const listed = fields.list(model.features, 'features').map((item) => fields.object(item, 'features'));
  if (!listed.length) fields.refuse('The model lists no features.');
  const features = listed.map(({ name }) => fields.string(name, 'name'));
  const positions = fields.positions(features);
  const normalizers = listed.flatMap(({ norm }, i) => {
    fields.enter('features', i);
    return norm ? readNormalizer(norm, i, fields) : [];
  });
  fields.enter();
  const params = fields.object(model.params, 'params');
  const common = { ranker, features, normalizers, precision: 'float32', missingAsZero: true } as const;

  if (ranker === 'NeuralNetworkModel') {
    const layers = fields.list(params.layers, 'layers').map((layer, i) => readLayer(layer, i, fields));
    return { ...common, kind: 'network', layers };
  }
  if (/Linear|SVM/.test(ranker)) {
    const byName = fields.object(params.weights, 'weights');
    return {
      ...common,
      kind: 'linear',
      weights: features.map((name) => readFloat(getOwn(byName, name), name, fields)),
    };
  }
  const missingAsZero = params.isNullSameAsZero !== false && params.isNullSameAsZero !== 'false';
  return { ...common, kind: 'trees', missingAsZero, trees: readTrees(params, positions, fields) };
}
