// For each limit, every way that we know of asking for `n` of it. `ask(n, limits)` makes the call.
import { createIndex } from '../../dist/index.js';
import { parseModel } from '../../dist/ltr.js';

const many = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const words = (n, glue = ' ') => many(n, (i) => `w${i}`).join(glue);
const keyed = (n, make) => Object.fromEntries(many(n, (i) => [`k${i}`, make(i)]));
function nest(n, wrap, inner) {
  for (let i = 0; i < n; i++) inner = wrap(inner);
  return inner;
}

const properties = {
  text: { type: 'text' },
  tag: { type: 'keyword' },
  n: { type: 'integer' },
  day: { type: 'date' },
  parts: { type: 'nested', properties: { tag: { type: 'keyword' } } },
  vector: { type: 'knn_vector', dimension: 1 },
};

/** `size` documents, each with a word and a tag of its own. */
export function sample(limits, size = 3) {
  const index = createIndex({ mappings: { properties } }, { limits });
  const parts = [{ tag: 'a' }];
  index.add(many(size, (id) => ({ id, text: `w${id} fox`, tag: `t${id}`, n: id, day: id, parts, vector: [id] })));
  return index;
}

const search = (make, size) => (n, limits) => sample(limits, size?.(n)).search(make(n));
const query = (make, size) => search((n) => ({ query: make(n) }), size);
const aggs = (make, size) => search((n) => ({ size: 0, aggs: make(n) }), size);
const add = (make, body) => (n, limits) => createIndex(body, { limits }).add({ id: 1, ...make(n) });
const define = (make) => (n, limits) => createIndex({ mappings: make(n) }, { limits });
const model = (make) => (n, limits) => parseModel(make(n), { limits });
const feature = (make, params) => (n, limits) => {
  const index = sample(limits);
  index.ltr.putFeatureSet('set', { features: [make(n)].flat().map((one, i) => ({ name: `f${i}`, ...one })) });
  index.search({ query: { sltr: { featureset: 'set', params: params?.(n) } } });
};
const all = { match_all: {} };
const span = { span_term: { text: 'fox' } };
const upTo = (most) => (n) => Math.min(n, most);
const script = (source) => ({ script_score: { query: all, script: { source } } });
const sum = (n) => `1${' '.repeat(n)}+1`;
const leaves = (n) => many(n, () => '{"nodeid":0,"leaf":1}').join();

export const CASES = {
  queryDepth: {
    bool: query((n) => nest(n, (must) => ({ bool: { must } }), all)),
    constant_score: query((n) => nest(n, (filter) => ({ constant_score: { filter } }), all)),
    function_score: query((n) =>
      nest(n, (filter) => ({ function_score: { functions: [{ filter, weight: 1 }] } }), all),
    ),
    query_string: query((n) => ({
      query_string: { query: `${'('.repeat(Math.min(n, 15_000))}fox${')'.repeat(Math.min(n, 15_000))}` },
    })),
    spans: query((n) => nest(n, (clause) => ({ span_or: { clauses: [clause] } }), span)),
    intervals: query((n) => ({
      intervals: { text: nest(n, (rule) => ({ any_of: { intervals: [rule] } }), { match: { query: 'fox' } }) },
    })),
    aggregations: aggs((n) => nest(n, (below) => ({ a: { filter: all, aggs: below } }), {})),
    inner_hits: search((n) => nest(n, (inner_hits) => ({ collapse: { field: 'tag', inner_hits } }), {})),
    'template sections': feature((n) => ({
      template: `${'{{^a}}'.repeat(Math.min(n, 50_000))}{"match_all":{}}${'{{/a}}'.repeat(Math.min(n, 50_000))}`,
    })),
  },
  clauseCount: {
    bool: query((n) => ({ bool: { should: many(n, () => all) } })),
    dis_max: query((n) => ({ dis_max: { queries: many(n, () => all) } })),
    match: query((n) => ({ match: { text: words(n) } })),
    match_phrase: query((n) => ({ match_phrase: { text: words(n) } })),
    match_phrase_prefix: query((n) => ({ match_phrase_prefix: { text: words(n) } })),
    match_bool_prefix: query((n) => ({ match_bool_prefix: { text: words(n) } })),
    multi_match: query((n) => ({ multi_match: { query: words(n), fields: ['text'] } })),
    cross_fields: query((n) => ({ multi_match: { query: words(n), fields: ['text'], type: 'cross_fields' } })),
    query_string: query((n) => ({
      query_string: { query: many(Math.min(n, 6000), () => 'a').join(' OR '), default_field: 'text' },
    })),
    spans: query((n) => ({ span_or: { clauses: many(n, () => span) } })),
    intervals: query((n) => ({ intervals: { text: { match: { query: words(n) } } } })),
    functions: query((n) => ({ function_score: { functions: many(n, () => ({ weight: 1 })) } })),
    term_stat: query((n) => ({ term_stat: { expr: 'tf', aggr: 'sum', terms: [words(n)], fields: ['text'] } })),
    _source: search((n) => ({ _source: many(n, String) })),
    sort: search((n) => ({ sort: many(n, () => 'n') })),
    rescore: search((n) => ({ rescore: many(n, () => ({ query: { rescore_query: all } })) })),
    inner_hits: search((n) => ({ collapse: { field: 'tag', inner_hits: many(n, (i) => ({ name: `k${i}` })) } })),
    aggregations: aggs((n) => keyed(n, () => ({ max: { field: 'n' } }))),
    suggesters: search((n) => ({ suggest: keyed(n, () => ({ text: 'fax', term: { field: 'text' } })) })),
    features: feature((n) => many(n, () => ({ template_language: 'field_value', template: 'n' }))),
  },
  termsCount: {
    terms: query((n) => ({ terms: { tag: many(n, String) } })),
    numbers: query((n) => ({ terms: { n: many(n, Number) } })),
    ids: query((n) => ({ ids: { values: many(n, String) } })),
  },
  termExpansions: {
    scoring_boolean: query(() => ({ prefix: { tag: { value: 't', rewrite: 'scoring_boolean' } } }), upTo(5000)),
    top_terms: query((n) => ({ wildcard: { tag: { value: 't*', rewrite: `top_terms_${n}` } } }), upTo(5000)),
    match_phrase_prefix: query(
      (n) => ({ match_phrase_prefix: { text: { query: 'fox w', max_expansions: n } } }),
      upTo(5000),
    ),
    'many patterns': query(
      (n) => ({
        bool: {
          should: many(Math.min(8 * n, 4000), () => ({ prefix: { tag: { value: 't', rewrite: 'scoring_boolean' } } })),
        },
      }),
      (n) => Math.min(n >> 2, 4000),
    ),
  },
  automatonStates: {
    repeats: query((n) => ({ regexp: { tag: `t{${n}}` } })),
    'many patterns': query((n) => ({
      bool: { should: many(Math.min(n, 4000), () => ({ regexp: { tag: `t{${Math.min(n >> 2, 9000)}}` } })) },
    })),
    aggregation: aggs((n) => ({ a: { terms: { field: 'tag', include: `t{${n}}` } } })),
    wildcard: query((n) => ({ wildcard: { tag: '?t'.repeat(n) } })),
    query_string: query((n) => ({ query_string: { query: `tag:/t{${n}}/` } })),
  },
  resultWindow: {
    size: search((n) => ({ size: n })),
    from: search((n) => ({ from: n, size: 1 })),
    find: (n, limits) => sample(limits).find('fox', { size: n }),
    top_hits: aggs((n) => ({ a: { top_hits: { size: n } } })),
    inner_hits: query((n) => ({ nested: { path: 'parts', query: all, inner_hits: { size: n } } })),
    hybrid: query((n) => ({ hybrid: { queries: [all], pagination_depth: n } })),
  },
  rescoreWindow: {
    window_size: search((n) => ({ rescore: { window_size: n, query: { rescore_query: all } } })),
  },
  buckets: {
    terms: aggs((n) => ({ a: { terms: { field: 'tag', size: n } } }), upTo(66_000)),
    histogram: aggs((n) => ({ a: { histogram: { field: 'n', interval: 1, extended_bounds: { min: 0, max: n } } } })),
    date_histogram: aggs((n) => ({
      a: { date_histogram: { field: 'day', fixed_interval: '1ms', extended_bounds: { min: 0, max: n } } },
    })),
    ranges: aggs((n) => ({ a: { range: { field: 'n', ranges: many(Math.min(n, 66_000), (to) => ({ to })) } } })),
    'buckets in buckets': aggs((n) => {
      const histogram = { field: 'n', interval: 1, extended_bounds: { min: 0, max: Math.floor(n ** 0.5) } };
      return { a: { histogram, aggs: { b: { histogram } } } };
    }),
    'hits in buckets': aggs(
      (n) => ({
        a: {
          range: { field: 'n', ranges: many(Math.ceil(n ** 0.5), () => ({ from: 0 })) },
          aggs: { b: { top_hits: { size: 1000 } } },
        },
      }),
      (n) => Math.floor(n ** 0.5),
    ),
    'metrics in buckets': aggs((n) => {
      const histogram = { field: 'n', interval: 1, extended_bounds: { min: 0, max: Math.min(n >> 2, 30_000) } };
      return { a: { histogram, aggs: keyed(32, () => ({ max: { field: 'n' } })) } };
    }),
  },
  documentDepth: {
    objects: add((n) => nest(n, (a) => ({ a }), 1)),
    arrays: add((n) => ({ a: nest(2 * n, (a) => [a], 1) })),
    more_like_this: query((n) => ({ more_like_this: { like: { doc: { text: nest(2 * n, (a) => [a], 'fox') } } } })),
    'dotted key': add((n) => ({ [many(n, () => 'a').join('.')]: 1 })),
    'unmapped objects': add((n) => nest(2 * n, (a) => ({ a }), 1), { mappings: { dynamic: false } }),
    toJSON: add((n) => ({ a: { toJSON: () => nest(2 * n, (a) => ({ a }), 1) } }), { mappings: { dynamic: false } }),
    update(n, limits) {
      const index = createIndex({}, { limits });
      index.add({ id: 1 });
      index.update(
        1,
        nest(n, (a) => ({ a }), 1),
      );
    },
    mappings: define((n) => nest(Math.min(n, 500), (a) => ({ properties: { a } }), { type: 'long' })),
    'dotted mapping': define((n) => ({ properties: { [many(n, () => 'a').join('.')]: { type: 'long' } } })),
  },
  fieldCount: {
    mappings: define((n) => ({ properties: keyed(n, () => ({ type: 'long' })) })),
    subfields: define((n) => ({ properties: { a: { type: 'text', fields: keyed(n, () => ({ type: 'keyword' })) } } })),
    document: add((n) => keyed(n, () => 1)),
    copy_to: (n, limits) =>
      add(() => ({ a: 1 }), { mappings: { properties: { a: { type: 'long', copy_to: words(n).split(' ') } } } })(
        n,
        limits,
      ),
  },
  templateSize: {
    text: feature((n) => ({ template: `{"match_all":{${' '.repeat(2 * n)}}}` })),
    filled: feature(
      () => ({ template: { term: { tag: '{{a}}{{a}}' } } }),
      (n) => ({ a: 'x'.repeat(n) }),
    ),
    loops: feature(
      () => ({ template: '{{#a}}{{#a}}{{/a}}{{/a}}{"match_all":{}}' }),
      (n) => ({ a: many(Math.floor(2 * n ** 0.5), () => 1) }),
    ),
  },
  expressionSize: {
    script_score: query((n) => script(sum(n))),
    sort: search((n) => ({ sort: { _script: { type: 'number', script: sum(n) } } })),
    derived_expression: feature((n) => ({ template_language: 'derived_expression', template: sum(n) })),
    script_feature: feature((n) => ({ template_language: 'script_feature', template: { source: sum(n) } })),
    term_stat: query((n) => ({ term_stat: { expr: sum(n), aggr: 'sum', terms: ['fox'], fields: ['text'] } })),
  },
  modelNodes: {
    trees: model((n) => `[${leaves(n)}]`),
    weights: model((n) => keyed(n, () => 1)),
    ranklib: model((n) => `## Coordinate Ascent\n${many(Math.min(n, 20_000), (i) => `${i + 1}:1`).join(' ')}`),
    createModel(n, limits) {
      const { ltr } = sample(limits);
      ltr.putFeatureSet('set', { features: [{ name: 'all', template: all }] });
      ltr.createModel('set', { name: 'v1', model: { type: 'model/xgboost+json', definition: `[${leaves(n)}]` } });
    },
  },
};

/** Requests within every limit that still take seconds or more on a few thousand documents. */
const slowScript = script(
  many(20, () => `(${many(100, () => "Math.sin(doc['n'].value)").join('*')})`).join('+') + '+99',
);
const clauses = (n) => ({ bool: { should: many(n, (i) => ({ range: { n: { gte: -i } } })) } });
export const SLOW = {
  scripts: { query: { bool: { should: many(20, () => slowScript) } } },
  sorted: { query: { bool: { should: many(20, () => slowScript) } }, sort: ['n', '_score'] },
  script_sort: { sort: many(20, () => ({ _script: { type: 'number', script: slowScript.script_score.script } })) },
  rescore: {
    rescore: { window_size: 5000, query: { rescore_query: { bool: { should: many(20, () => slowScript) } } } },
  },
  explain: { query: clauses(500), explain: true, size: 5000 },
  names: { query: { bool: { should: many(4000, (i) => ({ exists: { field: 'n', _name: `k${i}` } })) } }, size: 5000 },
  patterns: { query: { bool: { should: many(4000, (i) => ({ wildcard: { tag: `*${i}*` } })) } } },
  fuzzy: {
    query: {
      bool: { should: many(4000, (i) => ({ fuzzy: { tag: { value: `t${i}x`, fuzziness: 2, max_expansions: 1 } } })) },
    },
  },
  aggregations: { aggs: keyed(4000, () => ({ terms: { field: 'tag', size: 1 } })) },
  filters: {
    aggs: {
      a: {
        filter: { bool: { should: many(20, () => ({ script_score: { ...slowScript.script_score, min_score: 1 } })) } },
      },
    },
  },
  highlight: {
    query: { bool: { should: many(2000, (i) => ({ prefix: { text: `w${i}` } })) } },
    highlight: { fields: { text: {} } },
    size: 5000,
  },
};
