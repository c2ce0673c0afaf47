// One index with every kind of field, and valid requests to it with every query and request key.
import { createIndex } from '../../dist/index.js';
import { COMPOUNDS, LEAVES, randomQuery, text } from '../support/corpus.mjs';
import {
  PAGE_BODY,
  pageDocument,
  randomAggregation,
  SUGGEST_BODY,
  suggestDocument,
  SUGGESTERS,
} from '../support/page-corpus.mjs';
import { moreLikeThis, PROXIMITY_LEAVES } from '../support/proximity-queries.mjs';
import { seeded } from '../support/random.mjs';
import * as structured from '../support/structured-queries.mjs';
import { TEXT_BODY, TEXT_LEAVES, textDocument } from '../support/text-queries.mjs';

const isObject = (value) => typeof value === 'object' && !Array.isArray(value);
function merge(a, b) {
  if (!isObject(a) || !isObject(b)) return b ?? a;
  return Object.fromEntries(
    [...new Set([...Object.keys(a), ...Object.keys(b)])].map((key) => [key, merge(a[key], b[key])]),
  );
}

export const BODY = [PAGE_BODY, SUGGEST_BODY, TEXT_BODY, structured.STRUCTURED_BODY].reduce(merge);

Object.assign(BODY.mappings.properties, { tiny: { type: 'byte' }, small: { type: 'short', null_value: 0 } });

const namesIn = ({ properties, fields }, prefix = '') =>
  Object.entries(properties ?? fields ?? {}).flatMap(([key, field]) => [
    prefix + key,
    ...namesIn(field, `${prefix + key}.`),
  ]);
export const FIELDS = [...namesIn(BODY.mappings), '_id', '*', 'absent'];

export const randomDocument = (r, id) => ({
  ...suggestDocument(r, id),
  ...textDocument(r, id),
  ...structured.structuredDocument(r, id),
  ...pageDocument(r, id),
});

export const FEATURES = [
  { name: 'title', params: ['words'], template: { match: { title: '{{words}}' } } },
  { name: 'tags', params: ['tags'], template: '{"terms": {"tags": {{#toJson}}tags{{/toJson}} }}', default_value: 0 },
  { name: 'blend', params: ['k'], template_language: 'derived_expression', template: 'title * k + ln(1 + tags)' },
  { name: 'price', template_language: 'field_value', template: 'price' },
  { name: 'length', template_language: 'field_length', template: 'body' },
  { name: 'k', template_language: 'external_value', template: 'k' },
  {
    name: 'script',
    params: ['words', 'k'],
    template_language: 'script_feature',
    template: {
      lang: 'painless',
      source:
        "params.feature_vector.get('title') + params.factor * params.termStats['tf'][0] + params.matchCount.get()",
      params: {
        extra_script_params: { k: 'factor' },
        term_stat: { terms: ['red fox'], fields: ['body'], analyzer: '!standard' },
      },
    },
  },
];
export const PARAMS = { words: 'red fox', tags: ['red', 'blue'], k: 2 };

/** It has several segments, deleted documents and a model. */
export function fullIndex() {
  const r = seeded(0);
  const index = createIndex(BODY);
  for (const [from, count] of [
    [0, 150],
    [140, 20],
    [160, 1],
  ]) {
    index.add(r.many(count, count, (i) => randomDocument(r, String(from + i))));
    index.count();
  }
  index.ltr.putFeatureSet('set', { features: FEATURES });
  index.ltr.createModel('set', {
    name: 'v1',
    model: { type: 'model/linear', definition: { title: 1, blend: -2, price: 0.1 } },
  });
  return index;
}

const sltr = (r) => ({
  sltr: {
    ...r.pick([{ model: 'v1' }, { featureset: 'set' }]),
    params: PARAMS,
    _name: 'logged',
    ...r.some({ active_features: ['title', 'price'], minimum_should_match: 1, boost: 2, store: '_default_' }),
  },
});

const leaves = {
  ...LEAVES,
  ...structured.STRUCTURED_LEAVES,
  ...structured.UNMATCHED_LEAVES,
  ...TEXT_LEAVES,
  ...PROXIMITY_LEAVES,
  sltr,
  pinned: (r) => ({ pinned: { ids: ['3', '7'], organic: LEAVES.match(r) } }),
  match_none: () => ({ match_none: {} }),
  more_like_this: (r) => moreLikeThis(r, 150),
  match_explorer: (r) => ({
    match_explorer: {
      type: r.pick(['sum_raw_df', 'max_raw_tf', 'avg_raw_tp', 'unique_terms_count']),
      query: LEAVES.match(r),
    },
  }),
  term_stat: (r) => ({
    term_stat: { expr: 'tf * idf + tp', aggr: 'max', pos_aggr: 'min', terms: [text(r, 1, 3)], fields: ['body'] },
  }),
};
const compounds = { ...COMPOUNDS, ...structured.STRUCTURED_COMPOUNDS };
export const anyQuery = (r, depth = r.pick([0, 0, 0, 1, 2])) => randomQuery(r, depth, leaves, compounds);

const highlight = (r) => ({
  fields: {
    [r.pick(['body', 'title', 'note.*', 'tags', 'notes.text', '*'])]: r.some({
      fragment_size: 20,
      number_of_fragments: 2,
      no_match_size: 9,
    }),
  },
  ...r.some({
    order: 'score',
    pre_tags: ['['],
    post_tags: [']'],
    offsets: true,
    require_field_match: false,
    boundary_scanner: 'word',
  }),
  ...r.some({ matched_fields: ['body', 'body.en'], highlight_query: anyQuery(r, 0) }, 0.1),
});
const page = (r) =>
  r.some({ size: 2, from: 1, explain: true, highlight: highlight(r), _source: ['notes.*'], name: 'own' });

/** Each gives the keys of one feature of a request. */
const PARTS = [
  (r) =>
    r.some(
      { size: r.int(0, 30), from: 3, min_score: 0.5, track_total_hits: r.pick([true, false, 5]), timeout: '1h' },
      0.5,
    ),
  () => ({ explain: true, size: 2 }),
  (r) => ({ highlight: highlight(r) }),
  (r) => ({ _source: r.pick([false, 'title', { includes: ['maker.*', 'notes'], excludes: ['*.rank'] }]) }),
  (r) => ({ sort: r.many(1, 2, () => structured.randomSortKey(r)), ...r.some({ track_scores: true }) }),
  () => ({ sort: ['price', { shelf: 'desc' }, 'when'], search_after: [20, 'm', 1.6e12] }),
  (r) => ({ post_filter: anyQuery(r, 0) }),
  (r) => ({
    collapse: { field: r.pick(['shelf', 'views']), ...r.some({ inner_hits: { ...page(r), sort: 'price' } }, 0.6) },
  }),
  (r) => ({ [r.pick(['aggs', 'aggregations'])]: { a: randomAggregation(r, r.int(0, 2)) } }),
  (r) => ({ query: undefined, size: 0, aggs: { a: randomAggregation(r, r.int(0, 1)) } }),
  (r) => ({ query: undefined, suggest: { a: r.pick(Object.values(SUGGESTERS))(r) } }),
  (r) => ({
    rescore: { window_size: 20, query: { rescore_query: anyQuery(r, 0), query_weight: 0.5, score_mode: 'max' } },
  }),
  (r) => ({
    rescore: [{ query: { rescore_query: sltr(r) } }],
    ext: {
      ltr_log: {
        log_specs: [
          { name: 'log', ...r.pick([{ rescore_index: 0 }, { named_query: 'logged' }]), missing_as_zero: true },
        ],
      },
    },
  }),
  (r) => ({ query: { nested: { path: 'notes', query: structured.noteQuery(r), inner_hits: page(r) } } }),
  (r) => ({
    query: { hybrid: { queries: [anyQuery(r, 0), anyQuery(r, 0)], pagination_depth: 20 } },
    search_pipeline: {
      phase_results_processors: [
        {
          'score-ranker-processor': {
            combination: { technique: 'rrf', rank_constant: 40, parameters: { weights: [0.3, 0.7] } },
          },
        },
      ],
    },
  }),
];

export const anyRequest = (r) => Object.assign({ query: anyQuery(r) }, ...r.many(0, 2, () => r.pick(PARTS)(r)));
