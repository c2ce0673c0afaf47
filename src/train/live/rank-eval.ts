import { engineOf } from '../../engine/index-methods.js';
import type { SearchRequest } from '../../engine/types/request.js';
import { fail, nearest, SearchError, show } from '../../support/errors.js';
import { getOwn, setOwn, type JsonObject } from '../../support/json.js';
import { compileTemplate, type Template } from '../../support/mustache.js';
import { Options, readObject, readOnlyEntry } from '../../support/options.js';
import { mean } from '../evaluate.js';
import { idText } from '../judgments.js';
import { dcg, expectedReciprocalRank, exponentialGain, idealDcg } from '../metrics.js';
import type { Searchable } from './ranker.js';

/** The body of OpenSearch's `_rank_eval`. There is one index, so a rating's `_index` is not compared. */
export interface RankEvalRequest {
  requests: readonly {
    id: string;
    ratings: readonly { _index?: string; _id: string | number; rating: number }[];
    request?: SearchRequest;
    template_id?: string;
    params?: Record<string, unknown>;
    summary_fields?: readonly string[];
  }[];
  metric: {
    precision?: { k?: number; relevant_rating_threshold?: number; ignore_unlabeled?: boolean };
    recall?: { k?: number; relevant_rating_threshold?: number };
    mean_reciprocal_rank?: { k?: number; relevant_rating_threshold?: number };
    dcg?: { k?: number; normalize?: boolean; unknown_doc_rating?: number };
    expected_reciprocal_rank?: { k?: number; maximum_relevance: number; unknown_doc_rating?: number };
  };
  templates?: readonly { id: string; template: { source?: unknown; inline?: unknown; lang?: 'mustache' } }[];
  /** Searches run one at a time, which is within any such limit. */
  max_concurrent_searches?: number;
}

export interface RankEvalResponse {
  /** The mean over the requests that did not fail. */
  metric_score: number;
  details: Record<
    string,
    {
      metric_score: number;
      unrated_docs: { _index: string; _id: string }[];
      hits: { hit: { _index: string; _id: string; _score: number; _source?: unknown }; rating: number | null }[];
      metric_details: Record<string, Record<string, number>>;
    }
  >;
  failures: Record<string, { error: { type: string; reason: string } }>;
}

/** From the ratings of the hits, with null for unrated, and all of the request's ratings. */
type Measure = (hits: (number | null)[], all: number[]) => [score: number, details: Record<string, number>];

const METRICS = {
  precision: ['k', 'relevant_rating_threshold', 'ignore_unlabeled'],
  recall: ['k', 'relevant_rating_threshold'],
  mean_reciprocal_rank: ['k', 'relevant_rating_threshold'],
  dcg: ['k', 'normalize', 'unknown_doc_rating'],
  expected_reciprocal_rank: ['k', 'maximum_relevance', 'unknown_doc_rating'],
};

function readMeasure(name: string, options: Options): Measure {
  const threshold = options.integer('relevant_rating_threshold', 1);
  const unknown = options.has('unknown_doc_rating') ? options.integer('unknown_doc_rating') : null;
  const ratedOnly = options.boolean('ignore_unlabeled', false);
  const normalize = options.boolean('normalize', false);
  const top = options.integer('maximum_relevance', name === 'expected_reciprocal_rank' ? undefined : 0);
  const isRelevant = (rating: number | null): boolean => rating !== null && rating >= threshold;
  return (hits, all): ReturnType<Measure> => {
    const found = hits.filter(isRelevant).length;
    const unrated = hits.filter((rating) => rating === null).length;
    const grades = hits.map((rating) => rating ?? unknown ?? 0);
    if (name === 'precision') {
      const retrieved = hits.length - (ratedOnly ? unrated : 0);
      return [found / (retrieved || 1), { relevant_docs_retrieved: found, docs_retrieved: retrieved }];
    }
    if (name === 'recall') {
      const relevant = all.filter(isRelevant).length;
      return [found / (relevant || 1), { relevant_docs_retrieved: found, relevant_docs: relevant }];
    }
    if (name === 'mean_reciprocal_rank') {
      const rank = hits.findIndex(isRelevant) + 1;
      return [rank && 1 / rank, { first_relevant: rank || -1 }];
    }
    if (name !== 'dcg') return [expectedReciprocalRank(grades, Infinity, top), { unrated_docs: unrated }];
    const gained = dcg(grades, Infinity, exponentialGain);
    // The ideal ranking is cut to the number of hits, so a short page of good hits is perfect.
    const ideal = normalize ? idealDcg(all, hits.length, exponentialGain) : 0;
    const details = { dcg: gained, unrated_docs: unrated };
    if (!ideal) return [normalize ? 0 : gained, details];
    return [gained / ideal, { ...details, ideal_dcg: ideal, normalized_dcg: gained / ideal }];
  };
}

function readTemplates(index: Searchable, options: Options): Map<string, Template> {
  const { limits } = engineOf(index).schema;
  return new Map(
    options.list('templates').map((item, i) => {
      const entry = new Options(item, ['templates', i], ['id', 'template']);
      const script = new Options(entry.get('template'), entry.at('template'), ['source', 'inline', 'lang']);
      script.choice('lang', ['mustache'], 'mustache');
      return [entry.string('id'), compileTemplate(script.get('source', script.values.inline), limits, script.path)];
    }),
  );
}

function readRatings(entry: Options): Map<string, number> {
  const ratings = new Map<string, number>();
  entry.get('ratings');
  for (const [i, item] of entry.list('ratings').entries()) {
    const rated = new Options(item, [...entry.at('ratings'), i], ['_index', '_id', 'rating']);
    const id = idText(rated.get('_id'), rated.at('_id'));
    if (ratings.has(id)) fail('invalid_option', `The document ${show(id)} is rated twice.`, rated.path);
    ratings.set(id, rated.integer('rating', undefined, -Infinity));
  }
  return ratings;
}

function readRequest(entry: Options, templates: Map<string, Template>): JsonObject {
  if (entry.has('request') === entry.has('template_id') || (entry.has('request') && entry.has('params'))) {
    fail('invalid_option', 'Expected either "request", or "template_id" with "params".', entry.path);
  }
  if (entry.has('request')) return entry.object('request');
  const id = entry.string('template_id');
  const fill =
    templates.get(id) ??
    fail('unknown_name', `No template is named ${show(id)}. ${nearest(id, templates.keys())}`, entry.at('template_id'));
  return readObject(fill(entry.object('params')), entry.path);
}

/** OpenSearch's ranking evaluation API, with its request, response and definitions of the metrics. */
export function rankEval(index: Searchable, body: RankEvalRequest): RankEvalResponse {
  const options = new Options(body, [], ['requests', 'metric', 'templates', 'max_concurrent_searches']);
  options.integer('max_concurrent_searches', 1, 1);
  const [name, value] = readOnlyEntry(options.get('metric'), ['metric'], 'metric');
  const keys =
    getOwn(METRICS, name) ??
    fail('unknown_name', `Unknown metric ${show(name)}. ${nearest(name, Object.keys(METRICS))}`, ['metric']);
  const metric = new Options(value, ['metric', name], keys);
  const measure = readMeasure(name, metric);
  const size = metric.integer('k', 10, 1);
  const templates = readTemplates(index, options);
  const details: RankEvalResponse['details'] = {};
  const failures: RankEvalResponse['failures'] = {};
  if (!options.list('requests').length) fail('invalid_option', 'There are no requests to evaluate.', ['requests']);
  for (const [i, item] of options.list('requests').entries()) {
    const entry = new Options(
      item,
      ['requests', i],
      ['id', 'ratings', 'request', 'template_id', 'params', 'summary_fields'],
    );
    const id = entry.string('id');
    if (getOwn(details, id) ?? getOwn(failures, id))
      fail('invalid_option', 'Another request has this id.', entry.at('id'));
    const ratings = readRatings(entry);
    const fields = entry.strings('summary_fields');
    const request = { ...readRequest(entry, templates), size, _source: fields.length ? fields : false };
    try {
      const { hits } = index.search(request as never).hits;
      const rated = hits.map((hit) => ({ hit, rating: ratings.get(hit._id) ?? null }));
      const [score, more] = measure(
        rated.map(({ rating }) => rating),
        [...ratings.values()],
      );
      const unrated = hits.filter((hit) => !ratings.has(hit._id)).map(({ _index, _id }) => ({ _index, _id }));
      setOwn(details, id, {
        metric_score: score,
        unrated_docs: unrated,
        hits: rated,
        metric_details: { [name]: more },
      });
    } catch (error) {
      if (!(error instanceof SearchError)) throw error;
      setOwn(failures, id, { error: { type: error.code, reason: error.message } });
    }
  }
  const scores = Object.values(details).map((detail) => detail.metric_score);
  return { metric_score: scores.length ? mean(scores) : NaN, details, failures };
}
