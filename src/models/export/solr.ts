import { shortestFloat } from '../../support/explanation.js';
import type { Layer } from '../data.js';
import { nextFloat } from '../floats.js';
import { SOLR_SLACK } from '../formats/solr.js';
import type { Model } from '../model.js';
import { Export, type ExportOptions, type PortableNode } from './portable.js';

export interface SolrExportOptions extends ExportOptions {
  /** The feature store, where it is not Solr's default one. */
  store?: string;
}

const text = (value: number): string => String(shortestFloat(Math.fround(value)));

/**
 * The threshold that Solr's added slack brings to `wanted`. Rounding leaves a few floats out of reach, such as -1 and
 * those very near 0. Then it misses on the side that keeps the rounder value right, as data is likelier to hold it.
 */
function beforeSlack(wanted: number): number {
  const loaded = (threshold: number): number => Math.fround(threshold + SOLR_SLACK);
  const guess = Math.fround(wanted - SOLR_SLACK);
  const below = loaded(guess) > wanted ? nextFloat(guess, -1) : guess;
  if (loaded(below) === wanted) return below;
  const above = nextFloat(below, 1);
  return text(wanted).length < text(loaded(above)).length ? above : below;
}

function writeNode(node: PortableNode, features: readonly string[]): object {
  if (typeof node === 'number') return { value: text(node) };
  return {
    feature: features[node.feature],
    threshold: text(beforeSlack(node.threshold)),
    left: writeNode(node.left, features),
    right: writeNode(node.right, features),
  };
}

function define(job: Export): [className: string, params: object] {
  const { features } = job;
  const { data } = job.model;
  const scale = data.scale!;
  if (data.link !== 'identity' && (data.link !== 'sigmoid' || data.kind === 'trees')) job.loseLink();
  if (data.kind === 'trees') {
    const trees = job.trees(data).map((tree) => ({ weight: '1', root: writeNode(tree, features) }));
    return ['MultipleAdditiveTreesModel', { trees }];
  }
  const activation = data.link === 'sigmoid' ? 'sigmoid' : 'identity';
  const output = (weights: readonly number[]): Layer => ({
    matrix: [weights.map((weight) => weight * scale)],
    bias: [data.bias! * scale],
    activation,
  });
  const plain = !data.bias && activation === 'identity';
  if (data.kind === 'network') {
    return ['NeuralNetworkModel', { layers: plain && scale === 1 ? data.layers : [...data.layers, output([1])] }];
  }
  // A LinearModel has no intercept or link. A network of one layer has both.
  if (!plain) return ['NeuralNetworkModel', { layers: [output(data.weights)] }];
  return ['LinearModel', { weights: Object.fromEntries(features.map((name, i) => [name, data.weights[i] * scale])) }];
}

/**
 * The JSON to PUT to Solr's model store. It is text because Solr refuses a weight written as `1` and not `1.0`, which
 * is how `JSON.stringify` would write it.
 */
export function toSolrModel(model: Model, options: SolrExportOptions): string {
  const job = new Export(model, options, 'Solr', ['store']);
  const [className, params] = define(job);
  const features = job.features.map((name, i) => {
    const norm = job.model.data.normalizers!.find(({ feature }) => feature === i);
    if (!norm) return { name };
    if (norm.divisor < 0) job.refuse('a normalizer with a negative range');
    const scaling = { avg: text(norm.offset), std: text(norm.divisor) };
    return { name, norm: { class: 'org.apache.solr.ltr.norm.StandardNormalizer', params: scaling } };
  });
  const json = JSON.stringify({
    class: `org.apache.solr.ltr.model.${className}`,
    name: job.name,
    store: job.options.has('store') ? job.options.string('store') : undefined,
    features,
    params,
  });
  return job.finish(json.replace(/"(?:[^"\\]|\\.)*"|[-+.\de]+/g, (token) => token.replace(/^-?\d+$/, '$&.0')));
}
