import { shortestFloat } from '../../support/explanation.js';
import { MAX_FLOAT, nextFloat } from '../floats.js';
import type { Model } from '../model.js';
import { Export, type ExportOptions, type PortableNode } from './portable.js';

/** What the LTR plugin's `_createmodel` takes under `model`, and what `index.ltr.createModel` takes. */
export interface OpenSearchModel {
  name: string;
  model: {
    type: 'model/linear' | 'model/ranklib' | 'model/xgboost+json';
    definition: string;
    feature_normalizers?: Record<string, { standard: { mean: number; standard_deviation: number } }>;
  };
}

function dumpTree(tree: PortableNode, features: readonly string[]): object {
  let ids = 1;
  const dump = (node: PortableNode, nodeid: number, depth: number): object => {
    if (typeof node === 'number') return { nodeid, leaf: shortestFloat(Math.fround(node)) };
    const [yes, no] = [ids++, ids++];
    return {
      nodeid,
      depth,
      split: features[node.feature],
      // The plugin tests `value < split_condition`.
      split_condition: shortestFloat(Math.min(nextFloat(node.threshold, 1), MAX_FLOAT)),
      yes,
      no,
      missing: node.missingLeft ? yes : no,
      children: [dump(node.left, yes, depth + 1), dump(node.right, no, depth + 1)],
    };
  };
  return dump(tree, 0, 0);
}

function define(job: Export): OpenSearchModel['model'] {
  const { features } = job;
  const { data } = job.model;
  if (data.kind === 'network') return job.refuse('a network in any format that we write');
  if (data.link !== 'identity' && (data.link !== 'sigmoid' || data.kind === 'linear')) job.loseLink();
  if (data.kind === 'trees') {
    const splits = job.trees(data).map((tree) => dumpTree(tree, features));
    const definition = data.link === 'sigmoid' ? { objective: 'binary:logistic', splits } : splits;
    return { type: 'model/xgboost+json', definition: JSON.stringify(definition) };
  }
  const weights = data.weights.map((weight) => weight * data.scale!);
  if (!data.bias) {
    const byName = Object.fromEntries(weights.map((weight, i) => [features[i], weight]));
    return { type: 'model/linear', definition: JSON.stringify(byName) };
  }
  // `model/linear` has no intercept. RankLib's regression has one, as feature 0.
  const pairs = [data.bias * data.scale!, ...weights].map((weight, id) => `${id}:${weight}`);
  return { type: 'model/ranklib', definition: `## Linear Regression\n## Lambda = 1.0E-10\n${pairs.join(' ')}` };
}

/** A linear or tree model in a form that the OpenSearch and Elasticsearch LTR plugins score as we do. */
export function toOpenSearchModel(model: Model, options: ExportOptions): OpenSearchModel {
  const job = new Export(model, options, 'OpenSearch LTR');
  const result = define(job);
  const normalizers = job.model.data.normalizers!.map(({ feature, offset, divisor }) => {
    if (divisor < 0) job.refuse('a normalizer with a negative range');
    return [job.features[feature], { standard: { mean: offset, standard_deviation: divisor } }] as const;
  });
  if (normalizers.length) result.feature_normalizers = Object.fromEntries(normalizers);
  return job.finish({ name: job.name, model: result });
}
