import type { ModelData } from '../data.js';
import { MAX_FEATURES, type Fields } from '../fields.js';
import { spreadWeights } from './ranklib.js';

function linesOf(source: unknown, fields: Fields): string[] {
  const lines = fields.string(source, 'definition').split(/[\r\n]/);
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** Reads a model of SVMrank or SVMlight: eleven header lines, then one line per support vector. */
export function readSvmRank(source: unknown, fields: Fields): ModelData {
  const lines = linesOf(source, fields)
    .map((line) => line.split('#')[0].trim())
    .filter((line, i) => line || i < 11);
  if (fields.number(lines[1], 'kernel type')) fields.unsupported('a kernel that is not linear');
  const bias = -fields.number(lines[10], 'threshold b');
  const count = fields.index(lines[9], 'number of support vectors', 2 ** 31, 1) - 1;
  const features: number[] = [];
  const products: number[] = [];
  for (const [i, line] of (fields.list(lines.slice(11), 'support vectors', count) as string[]).entries()) {
    fields.enter('vectors', i);
    const [first, ...pairs] = line.split(/\s+/);
    const coefficient = fields.number(first, 'coefficient');
    for (const pair of pairs.filter((word) => !word.startsWith('qid:'))) {
      const [id, value] = fields.numbers(pair.split(':'), 'id:value', 2);
      features.push(fields.index(id, 'feature', MAX_FEATURES, 1) - 1);
      products.push(coefficient * Math.fround(value));
    }
  }
  const weights = spreadWeights(features, products, fields);
  // Each vector ends with "#". One that lacks it and also stops before the highest feature has lost its end.
  if (
    !linesOf(source, fields).at(-1)!.includes('#') &&
    weights.length < fields.number(lines[7], 'highest feature') - 1
  ) {
    fields.refuse('The SVMrank model is cut short: its last vector does not end with "#".');
  }
  return { kind: 'linear', precision: 'mixed', bias, weights };
}

/** Reads a LIBLINEAR model with one decision value, which favours the first label that it lists. */
export function readLiblinear(source: unknown, fields: Fields): ModelData {
  const lines = linesOf(source, fields);
  const start = lines.indexOf('w');
  if (start < 0) fields.refuse('The LIBLINEAR model is cut short: it has no "w" line.');
  const header = new Map(lines.slice(0, start).map((line) => line.split(/\s+/, 2) as [string, string]));
  const solver = fields.string(header.get('solver_type'), 'solver_type');
  if (fields.number(header.get('nr_class'), 'nr_class') > 2 || solver === 'MCSVM_CS') {
    fields.unsupported('several outputs');
  }
  // With a bias of 0 or more, every row has one more feature, of that value.
  const constant = fields.number(header.get('bias'), 'bias');
  const count = fields.index(header.get('nr_feature'), 'nr_feature') + +(constant >= 0);
  const weights = fields.numbers(lines.slice(start + 1), 'w', count);
  const bias = (constant >= 0 ? constant * weights.pop()! : 0) - fields.number(header.get('rho') ?? 0, 'rho');
  return { kind: 'linear', weights, bias, link: /_LR(_DUAL)?$/.test(solver) ? 'sigmoid' : 'identity' };
}
