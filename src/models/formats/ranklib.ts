import { show } from '../../support/errors.js';
import type { Layer, ModelData, TreeNode } from '../data.js';
import { MAX_FEATURES, type Fields } from '../fields.js';

/** RankLib counts features from 1. */
function readId(text: string | undefined, fields: Fields): number {
  return fields.index(text, 'feature', MAX_FEATURES, 1) - 1;
}

/** One or more `<ensemble>`s, averaged. */
function readEnsembles(xml: string, fields: Fields): [trees: TreeNode[], bags: number] {
  const tokens = xml.match(/<[^<>]*>?|[^<\s]+/g) ?? [];
  const bags = tokens.filter((token) => token === '<ensemble>').length;
  const trees: TreeNode[] = [];
  let at = 0;
  const sees = (tag: string): boolean => /^<(\/?\w+)\b[^>]*>/.exec(tokens[at] ?? '')?.[1] === tag;
  const take = (tag: string): string =>
    sees(tag) ? tokens[at++] : fields.expected(`<${tag}>`, 'ensemble', tokens[at]);
  const textOf = (tag: string): string => {
    take(tag);
    const text = tokens[at++];
    take(`/${tag}`);
    return text;
  };
  const readSplit = (weight: number, depth: number): TreeNode => {
    fields.count(depth);
    take('split');
    const node = sees('output')
      ? { value: (fields.float(textOf('output'), 'output') * weight) / bags }
      : {
          feature: readId(textOf('feature'), fields),
          threshold: fields.float(textOf('threshold'), 'threshold'),
          left: readSplit(weight, depth + 1),
          right: readSplit(weight, depth + 1),
        };
    take('/split');
    return node;
  };
  do {
    take('ensemble');
    while (sees('tree')) {
      fields.enter('trees', trees.length);
      trees.push(readSplit(fields.float(/weight\s*=\s*["']([^"']*)/.exec(take('tree'))?.[1], 'weight'), 0));
      take('/tree');
    }
    take('/ensemble');
  } while (at < tokens.length);
  return [trees, bags];
}

/** Feature ids, the hidden layers' sizes, then a line of outgoing weights for each neuron. */
function readLayers(lines: string[], fields: Fields): Layer[] {
  let at = 0;
  const words = (): string[] => lines[at++]?.split(/\s+/) ?? fields.refuse('The network is cut short.');
  const size = (): number => fields.index(words()[0], 'layer size', lines.length);
  const ids = words().map((id) => readId(id, fields));
  const sizes = [ids.length + 1, ...Array.from({ length: size() }, size), 1];
  // The last input neuron is the bias of every later neuron, whatever its layer.
  let biases: number[] = [];
  const neurons = sizes.slice(1).reduce((sum, count) => sum + count);
  return sizes.slice(1).map((outputs, layer) => {
    const outgoing = Array.from({ length: sizes[layer] }, (_, neuron) => {
      const count = !layer && neuron === ids.length ? neurons : outputs;
      return fields.numbers(words().slice(2), `neuron ${layer} ${neuron}`, count);
    });
    if (!layer) biases = outgoing.pop()!;
    const bias = biases.splice(0, outputs);
    const matrix = bias.map((_, output) => {
      const incoming = outgoing.map((weights) => weights[output]);
      return layer ? incoming : spreadWeights(ids, incoming, fields);
    });
    return { matrix, bias, activation: 'sigmoid' };
  });
}

/** Weights by position, from weights by feature. Those of a repeated feature add up. */
export function spreadWeights(features: readonly number[], weights: readonly number[], fields: Fields): number[] {
  const spread = Array<number>(features.reduce((width, feature) => Math.max(width, feature + 1), 0)).fill(0);
  fields.count(0, spread.length);
  for (const [i, feature] of features.entries()) spread[feature] += weights[i];
  return spread;
}

export function readRanklib(source: unknown, fields: Fields): ModelData {
  const all = fields
    .string(source, 'definition')
    .split(/[\r\n]/)
    .map((line) => line.trim());
  const title = all.find(Boolean) ?? '';
  const ranker = title.replace(/^#+\s*/, '');
  const lines = all.filter((line) => line && line[0] !== '#');
  const common = { ranker, missingAsZero: true, precision: 'mixed' } as const;
  const is = (pattern: RegExp): boolean => pattern.test(ranker);
  const entries = (parts: number): number[][] =>
    lines
      .join(' ')
      .split(/\s+/)
      .map((entry) => fields.numbers(entry.split(':'), entry.slice(0, 40), parts));

  if (is(/^((Lambda)?MART|Random Forests)$/i)) {
    const [trees, bags] = readEnsembles(lines.join(' '), fields);
    return { ...common, kind: 'trees', trees, precision: bags > 1 ? 'mixed' : 'float32' };
  }
  if (is(/^(RankNet|LambdaRank|ListNet)$/i)) return { ...common, kind: 'network', layers: readLayers(lines, fields) };
  if (is(/^RankBoost$/i)) {
    const trees = entries(3).map(([id, threshold, value]) => ({
      feature: readId(`${id}`, fields),
      threshold,
      left: { value: 0 },
      right: { value },
    }));
    return { ...common, kind: 'trees', trees };
  }
  if (!is(/^(Coordinate Ascent|AdaRank|Linear Regression)$/i)) {
    fields.refuse(
      `A RankLib model starts with its ranker, as in "## LambdaMART", but this starts with ${show(title)}.`,
    );
  }
  const pairs = entries(2);
  const bias = is(/^Linear/i) && !pairs[0][0] ? pairs.shift()![1] : 0;
  const ids = pairs.map(([id]) => readId(`${id}`, fields));
  const weights = spreadWeights(
    ids,
    pairs.map((pair) => pair[1]),
    fields,
  );
  return { ...common, kind: 'linear', bias, weights };
}
