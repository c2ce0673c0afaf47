import { CompiledModel } from '../models/model.js';
import { BoolQuery, minimumShouldMatch } from '../query/bool.js';
import { matchAll } from '../query/constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from '../query/context.js';
import { counts, currentScope } from '../query/nested-scope.js';
import type { Query, Weight } from '../query/query.js';
import { Scorer, type Batch } from '../query/scorers/scorer.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, nearest, show, type Path } from '../support/errors.js';
import { noMatch, reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import { explainModel } from './explain.js';
import { Extractor } from './feature-set.js';
import { DEFAULT_STORE, find, storesOf } from './store.js';

type ScoreBatch = (docs: Int32Array, count: number, out: Float64Array) => void;

/** The candidates' matches, scored many at a time wherever the caller allows. */
class ModelScorer extends Scorer {
  /** The one document that `score` was last asked for, and its score. */
  private readonly one = new Int32Array(1).fill(-1);
  private readonly oneScore = new Float64Array(1);

  constructor(
    private readonly candidates: Scorer,
    private readonly scoreBatch: ScoreBatch,
    /** Whether every document is a candidate. */
    private readonly all: boolean,
  ) {
    super();
    this.cost = candidates.cost;
  }

  seek(target: number): number {
    return (this.doc = this.candidates.seek(target));
  }

  override confirm(): boolean {
    return this.candidates.confirm();
  }

  score(): number {
    if (this.one[0] !== this.doc) this.scoreBatch(this.one.fill(this.doc), 1, this.oneScore);
    return this.oneScore[0];
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    this.candidates.gather(from, to, -Infinity, out);
    if (out.length) this.scoreBatch(out.docs, out.length, out.scores);
    out.prune(0, floor);
  }

  override lookup(docs: Int32Array, count: number, out: Float64Array): void {
    if (!count) return;
    if (this.all) return this.scoreBatch(docs, count, out);
    // Features may fail on a document that is no match, so those are left out.
    this.candidates.lookup(docs, count, out);
    const matches = docs.subarray(0, count).filter((_, i) => !Number.isNaN(out[i]));
    const scores = new Float64Array(matches.length);
    if (matches.length) this.scoreBatch(matches, matches.length, scores);
    for (let i = 0, at = 0; i < count; i++) if (!Number.isNaN(out[i])) out[i] = scores[at++];
  }
}

/** Scores with a model. A boost scales the model's output, and never its inputs. */
export class SltrQuery implements Query {
  /** The nested path that it stands in. */
  private readonly scope: string;

  /** With no model it scores the sum of the features. `minimum` of the query features must match. */
  constructor(
    readonly extractor: Extractor,
    private model: CompiledModel | undefined,
    private readonly minimum: number,
    private readonly path: Path,
  ) {
    this.scope = currentScope(extractor.context);
  }

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    const { extractor, minimum, scope } = this;
    const should = minimum ? extractor.features.flatMap((feature) => feature?.query ?? []) : [];
    const candidates = (minimum ? new BoolQuery({ should, minimum }) : matchAll()).weight(context, 1, false);
    if (!scoring) return candidates;
    const model = (this.model ??= new CompiledModel({ kind: 'linear', weights: extractor.set.names.map(() => 1) }));
    const finish = (score: number, leaf: Leaf, doc: number): number => {
      const value = Math.fround(Math.fround(score) * boost);
      if (Number.isFinite(value)) return value;
      return counts(leaf, doc, scope)
        ? fail('invalid_value', `The model gives ${value}. Keep features finite.`, this.path)
        : 0;
    };
    return {
      matchCount: candidates.matchCount,
      scorer(leaf) {
        const inner = candidates.scorer(leaf);
        if (!inner) return undefined;
        const read = extractor.open(leaf);
        const scoreBatch: ScoreBatch = (docs, count, out) => {
          model.scoreColumns(read(docs, count).columns, count, out);
          for (let i = 0; i < count; i++) out[i] = finish(out[i], leaf, docs[i]);
        };
        return new ModelScorer(inner, scoreBatch, !minimum);
      },
      explain(leaf, doc) {
        if (!candidates.scorer(leaf)?.matches(doc)) return noMatch(`fewer than ${minimum} features match`);
        const detail = explainModel(extractor, model, leaf, doc, extractor.rows([{ leaf, doc }])[0].values);
        const value = finish(detail.value, leaf, doc);
        return boost === 1 ? detail : reason(value, 'product of:', [detail, reason(boost, 'boost')], 'product');
      },
    };
  }

  toString(): string {
    return `sltr(${this.extractor.set.json.name})`;
  }
}

export const parseSltr: QueryParser = (body, context, path) => {
  const keys = ['model', 'featureset', 'store', 'params', 'active_features', 'minimum_should_match', 'cache'];
  const options = new Options(body, path, [...keys, ...COMMON_OPTIONS]);
  if (options.has('model') === options.has('featureset'))
    fail('invalid_option', 'Give either "model" or "featureset".', path);
  // Models are always kept compiled, so this changes nothing.
  options.boolean('cache', true);
  const store = storesOf(context).get(options.string('store', DEFAULT_STORE), options.at('store'));
  const stored = options.has('model')
    ? find(store.models, 'model', options.string('model'), options.at('model'))
    : undefined;
  const set = stored?.set ?? find(store.sets, 'feature set', options.string('featureset'), options.at('featureset'));
  const active = options.strings('active_features');
  for (const name of active) {
    if (!set.names.includes(name)) {
      fail(
        'unknown_name',
        `There is no feature ${show(name)}. ${nearest(name, set.names)}`,
        options.at('active_features'),
      );
    }
  }
  const extractor = new Extractor(context, set, options.object('params'), active);
  const key = 'minimum_should_match';
  const queries = extractor.features.filter((feature) => feature?.query).length;
  const minimum = options.has(key) ? minimumShouldMatch(options.get(key), queries, options.at(key)) : 0;
  return context.finish(new SltrQuery(extractor, stored?.model, minimum, path), options);
};
