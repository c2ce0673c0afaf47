import { Options } from '../support/options.js';
import type { CommonData, Layer, ModelData, TreeNode } from './data.js';
import { ACTIVATIONS, LINKS } from './dense.js';
import { MAX_FEATURES, type Fields } from './fields.js';

const KINDS = { linear: ['weights'], trees: ['trees', 'strict'], network: ['layers'] };
const COMMON = ['kind', 'ranker', 'features', 'missingAsZero', 'normalizers', 'precision', 'bias', 'link', 'scale'];
const keysOf = Object.keys as <T>(table: T) => (keyof T & string)[];

/**
 * A sound copy of `value`, sharing nothing with it, and the number of features that it reads. With `names`, the copy
 * reads rows in that order. Everything after this point trusts the data.
 */
export function checkModel(value: unknown, fields: Fields, names?: readonly string[]): [ModelData, width: number] {
  const kind = fields.choice(fields.object(value, 'model').kind, 'kind', keysOf(KINDS));
  const options = new Options(value, fields.path, [...COMMON, ...KINDS[kind]]);
  const data = options.values;
  const own = data.features === undefined ? undefined : fields.positions(fields.list(data.features, 'features'));
  const wanted = names ? fields.positions(names) : own;
  const moved = own && wanted && [...own.keys()].map((name) => fields.position(name, wanted));
  let width = wanted?.size ?? 0;

  const bind = (feature: unknown): number => {
    const from = fields.index(feature, 'feature', own?.size ?? MAX_FEATURES);
    const to = moved?.[from] ?? from;
    if (wanted && to >= width) fields.refuse(`The model reads ${to + 1} features or more, but has only ${width}.`);
    width = Math.max(width, to + 1);
    return to;
  };
  const bindWeights = (list: unknown, key: string, length = own?.size): number[] => {
    const weights = fields.numbers(list, key, length);
    const bound = Array<number>(wanted?.size ?? weights.length).fill(0);
    fields.count(0, bound.length);
    for (const [i, weight] of weights.entries()) if (weight || !wanted) bound[bind(i)] = weight;
    return bound;
  };
  const optional = (number: unknown, key: string): number | undefined =>
    number === undefined ? number : fields.number(number, key);

  const copyTree = (item: unknown, depth: number): TreeNode => {
    fields.count(depth);
    const node = fields.object(item, 'node');
    const cover = optional(node.cover, 'cover');
    if (cover! < 0) fields.expected('0 or more', 'cover', cover);
    if (node.feature !== undefined) {
      return {
        feature: bind(node.feature),
        threshold: fields.number(node.threshold, 'threshold'),
        categories: node.categories === undefined ? undefined : fields.numbers(node.categories, 'categories'),
        missingLeft: !!node.missingLeft || undefined,
        zeroIsMissing: !!node.zeroIsMissing || undefined,
        gain: optional(node.gain, 'gain'),
        cover,
        left: copyTree(node.left, depth + 1),
        right: copyTree(node.right, depth + 1),
      };
    }
    const leaf: TreeNode = { value: fields.number(node.value, 'value'), cover };
    if (node.linear) {
      const linear = fields.object(node.linear, 'linear');
      const features = fields.list(linear.features, 'features').map(bind);
      const weights = fields.numbers(linear.weights, 'weights', features.length);
      leaf.linear = { bias: fields.number(linear.bias, 'bias'), features, weights };
    }
    return leaf;
  };

  let inputs = own?.size;
  const copyLayer = (item: unknown, i: number, all: unknown[]): Layer => {
    fields.enter('layers', i);
    const layer = fields.object(item, 'layer');
    const matrix = fields.list(layer.matrix, 'matrix', i === all.length - 1 ? 1 : undefined).map((row) => {
      inputs ??= fields.list(row, 'matrix').length;
      if (!i) return bindWeights(row, 'matrix', inputs);
      fields.count(0, inputs);
      return fields.numbers(row, 'matrix', inputs);
    });
    inputs = matrix.length;
    const activation = fields.choice(layer.activation, 'activation', keysOf(ACTIVATIONS));
    return { matrix, bias: fields.numbers(layer.bias, 'bias', inputs), activation };
  };

  const common: CommonData = {
    ranker: options.string('ranker', kind === 'trees' ? 'naive_additive_decision_tree' : kind),
    features: wanted && [...wanted.keys()],
    missingAsZero: options.boolean('missingAsZero', false),
    normalizers: options.list('normalizers').map((item) => {
      const { feature, offset, divisor } = fields.object(item, 'normalizers');
      return {
        feature: bind(feature),
        offset: fields.number(offset, 'offset'),
        divisor: fields.number(divisor, 'divisor') || fields.refuse('A normalizer divides by 0.'),
      };
    }),
    precision: options.choice('precision', ['float32', 'mixed', 'float64'], 'float64'),
    bias: fields.number(data.bias ?? 0, 'bias'),
    link: options.choice('link', keysOf(LINKS), 'identity'),
    scale: options.number('scale', 1),
  };
  let model: ModelData;
  if (kind === 'linear') model = { kind, ...common, weights: bindWeights(data.weights, 'weights') };
  else if (kind === 'trees') {
    const trees = fields.list(data.trees, 'trees').map((tree, i) => {
      fields.enter('trees', i);
      return copyTree(tree, 0);
    });
    model = { kind, ...common, strict: options.boolean('strict', false), trees };
  } else {
    model = { kind, ...common, layers: fields.list(data.layers, 'layers').map(copyLayer) };
    if (!model.layers.length) fields.refuse('The network has no layers.');
  }
  return [model, width];
}
