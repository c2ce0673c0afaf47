// The random corpus with nested objects, points, features and vectors added, and random queries and sorts over it.
import { BODY, COMPOUNDS, LEAVES, randomDocument, TAGS, text } from './corpus.mjs';

const vector = (space_type) => ({
  type: 'knn_vector',
  dimension: 4,
  method: { name: 'hnsw', engine: 'lucene', space_type },
});

export const STRUCTURED_BODY = {
  settings: { ...BODY.settings, knn: true },
  mappings: {
    properties: {
      ...BODY.mappings.properties,
      views: { type: 'long' },
      shelf: { type: 'keyword' },
      half: { type: 'half_float' },
      scaled: { type: 'scaled_float', scaling_factor: 100 },
      place: { type: 'geo_point' },
      fame: { type: 'rank_feature' },
      bulk: { type: 'rank_feature', positive_score_impact: false },
      topics: { type: 'rank_features' },
      near: vector('l2'),
      angle: vector('cosinesimil'),
      dot: vector('innerproduct'),
      notes: {
        type: 'nested',
        properties: {
          text: { type: 'text' },
          kind: { type: 'keyword' },
          stars: { type: 'integer' },
          votes: { type: 'nested', properties: { by: { type: 'keyword' }, weight: { type: 'float' } } },
        },
      },
      parts: { properties: { list: { type: 'nested', properties: { name: { type: 'text' } } } } },
    },
  },
};

const point = (r) => ({ lat: r.int(-8e5, 8e5) / 1e4, lon: r.int(-18e5, 18e5) / 1e4 });
const numbers = (r) => r.many(4, 4, () => r.int(-1000, 1000) / 512 || 1);
const boost = (r) => r.some({ boost: r.pick([0.5, 2, 7.3]) }, 0.25);
const day = (r) => new Date(Date.UTC(2020, 0, r.int(1, 400))).toISOString().slice(0, 10);

function anyPoint(r) {
  const { lat, lon } = point(r);
  const hash = r.many(3, 9, () => r.pick([...'0123456789bcdefghjkmnpqrstuvwxyz'])).join('');
  return r.pick([{ lat, lon }, [lon, lat], `${lat},${lon}`, `POINT (${lon} ${lat})`, hash]);
}

export function structuredDocument(r, id) {
  const vote = () => ({ by: r.pick(TAGS), weight: r.int(1, 99) / 10 });
  const note = () =>
    r.some({ text: text(r, 1, 8), kind: r.skewed(TAGS), stars: r.int(0, 9), votes: r.many(0, 2, vote) }, 0.85);
  const fields = {
    views: r.chance(0.2) ? r.many(2, 4, () => r.int(0, 9999)) : r.int(0, 9999),
    shelf: `s${r.int(0, 30)}`,
    half: r.int(-9e4, 9e4) / 77,
    scaled: r.int(0, 9e4) / 77,
    place: r.chance(0.2) ? r.many(1, 3, () => point(r)) : anyPoint(r),
    fame: r.int(1, 9999) / 7,
    bulk: r.int(1, 99),
    topics: r.some({ sport: r.int(1, 99), art: r.next() + 0.01, constructor: 3 }, 0.6),
    near: numbers(r),
    angle: numbers(r),
    dot: numbers(r),
    notes: r.chance(0.1) ? note() : r.many(0, 4, note),
    parts: r.many(0, 2, () => ({ list: r.many(0, 2, () => ({ name: text(r, 1, 3) })) })),
  };
  return { ...randomDocument(r, id), ...r.some(fields, 0.85) };
}

const SCRIPTS = [
  '_score * 2 + 1',
  "doc['views'].size() == 0 ? 1 : Math.log(2 + doc['views'].value) * params.factor",
  "doc['count'].empty ? _score : saturation(doc['count'].value, 5) + sigmoid(doc['count'].value, 9, 2)",
  "doc['price'].empty ? 0 : decayNumericGauss(params.factor, 50, 3, 0.4, doc['price'].value)",
  "doc['near'].size() == 0 ? 0 : 1 + cosineSimilarity(params.q, doc['near']) + l2Squared(params.q, doc['near'])",
];
const script = (r) => ({ source: r.pick(SCRIPTS), params: { factor: 1.5, q: numbers(r) } });

function decay(r) {
  const [field, origin, scale, offset] = r.pick([
    ['count', r.int(0, 50), r.int(15, 30), 2],
    ['price', r.int(0, 200), '70.5', 10],
    ['when', r.pick([day(r), `${day(r)}||+1M/w`]), '120d', '36h'],
    ['place', anyPoint(r), r.pick(['7000km', '4000mi']), '100km'],
  ]);
  const shape = { origin, scale, ...r.some({ offset, decay: 0.3 }, 0.5) };
  return {
    [r.pick(['gauss', 'exp', 'linear'])]: {
      [field]: shape,
      ...r.some({ multi_value_mode: r.pick(['min', 'max', 'avg']) }),
    },
  };
}

function scoreFunction(r) {
  const modifier = r.pick(['none', 'log1p', 'log2p', 'ln1p', 'ln2p', 'square', 'sqrt']);
  const factor = {
    field: r.pick(['count', 'price', 'views', 'unmapped']),
    missing: 2,
    ...r.some({ factor: 1.2, modifier }, 0.7),
  };
  const fame = { field: 'maker.rank', missing: 3, factor: 0.9, modifier: 'reciprocal' };
  const main = r.pick([
    { field_value_factor: factor },
    { field_value_factor: fame },
    decay(r),
    decay(r),
    { script_score: { script: script(r) } },
    { weight: 3 },
  ]);
  return main;
}

const MODES = ['avg', 'sum', 'max', 'min'];
const nested = (r, path, query) => ({
  nested: { path, query, ...r.some({ score_mode: r.pick([...MODES, 'none']) }, 0.9), ...boost(r) },
});
const voteQuery = (r) =>
  r.pick([{ term: { 'notes.votes.by': r.pick(TAGS) } }, { range: { 'notes.votes.weight': { gte: r.int(0, 9) } } }]);

/** A query about the objects of `notes`. */
export function noteQuery(r, depth = 1) {
  if (depth && r.chance(0.4)) return COMPOUNDS.bool(r, () => noteQuery(r, depth - 1));
  return r.pick([
    { match: { 'notes.text': text(r, 1, 3) } },
    { match: { 'notes.text': text(r, 1, 3) } },
    { term: { 'notes.kind': r.skewed(TAGS) } },
    { range: { 'notes.stars': { gte: r.int(0, 9) } } },
    { match_all: {} },
    { function_score: { field_value_factor: { field: 'notes.stars', missing: 1 } } },
    nested(r, 'notes.votes', voteQuery(r)),
  ]);
}

/** Makers of queries that hold no query about root documents, by name. */
export const STRUCTURED_LEAVES = {
  nested: (r) =>
    r.pick([
      nested(r, 'notes', noteQuery(r)),
      nested(r, 'notes', noteQuery(r)),
      nested(r, 'notes.votes', voteQuery(r)),
      nested(r, 'parts.list', { match: { 'parts.list.name': text(r, 1, 3) } }),
    ]),
  geo_distance: (r) => ({
    geo_distance: { place: anyPoint(r), distance: r.pick(['900km', '2500mi', 4e6, '700nmi']), ...boost(r) },
  }),
  geo_bounding_box(r) {
    const [{ lat: top, lon: left }, { lat: bottom, lon: right }] = [point(r), point(r)].sort((a, b) => b.lat - a.lat);
    const place = r.pick([
      { top, left, bottom, right },
      { top_left: [left, top], bottom_right: `${bottom},${right}` },
      { top_right: { lat: top, lon: right }, bottom_left: [left, bottom] },
      { wkt: `BBOX (${left}, ${right}, ${top}, ${bottom})` },
      { top_left: 'u', bottom_right: 'u' },
    ]);
    return { geo_bounding_box: { place, ...boost(r) } };
  },
  rank_feature: (r) => ({
    rank_feature: {
      field: r.pick(['fame', 'fame', 'topics.sport', 'topics.art', 'topics.constructor', 'topics.none']),
      ...r.pick([
        {},
        { field: 'bulk' },
        { saturation: { pivot: 8 } },
        { log: { scaling_factor: 4 } },
        { sigmoid: { pivot: 7, exponent: 0.6 } },
        { linear: {} },
      ]),
      ...boost(r),
    },
  }),
  distance_feature: (r) => ({
    distance_feature: {
      ...r.pick([
        { field: 'when', origin: day(r), pivot: '7d' },
        { field: 'place', origin: point(r), pivot: '500km' },
      ]),
      ...boost(r),
    },
  }),
  date_math: (r) => ({
    range: {
      when: {
        [r.pick([
          'gt',
          'gte',
          'lt',
          'lte',
        ])]: `${day(r)}||${r.many(0, 2, () => r.pick(['+1M', '-3d', '+14h', '/d', '/w', '/M', '-1y/y'])).join('')}`,
        ...r.some({ time_zone: r.pick(['-08:00', 'Europe/Paris', 'Australia/Lord_Howe']) }, 0.6),
      },
    },
  }),
  rounded_floats: (r) => ({
    range: { [r.pick(['half', 'scaled'])]: { [r.pick(['gt', 'gte', 'lt', 'lte'])]: r.int(0, 9e4) / 77 } },
  }),
  knn_score: (r) => ({
    script_score: {
      query: LEAVES.match(r),
      script: {
        lang: 'knn',
        source: 'knn_score',
        params: {
          field: 'near',
          query_value: numbers(r),
          space_type: r.pick(['l2', 'l1', 'linf', 'cosinesimil', 'innerproduct']),
        },
      },
    },
  }),
};

/** Makers of queries whose answers OpenSearch only approximates, or draws in its own way. */
export const UNMATCHED_LEAVES = {
  knn: (r) => ({
    knn: {
      [r.pick(['near', 'angle', 'dot'])]: {
        vector: numbers(r),
        ...r.pick([{ k: r.int(1, 30) }, { k: 5 }, { min_score: 0.4 }, { max_distance: 0.9 }]),
        ...r.some({ filter: LEAVES.match(r) }),
        ...boost(r),
      },
    },
  }),
  random_score: (r) => ({
    function_score: {
      random_score: { seed: r.int(0, 9), ...r.some({ field: r.pick(['_seq_no', 'shelf', 'views']) }, 0.7) },
    },
  }),
};

/** Makers of queries around others, which `inner` draws. */
export const STRUCTURED_COMPOUNDS = {
  function_score(r, inner) {
    const functions = r.many(0, 3, () => ({
      ...scoreFunction(r),
      ...r.some({ weight: r.pick([0, 0.4, 5]) }),
      ...(r.chance(0.5) && { filter: inner() }),
    }));
    const modes = {
      score_mode: r.pick([...MODES, 'multiply', 'first']),
      boost_mode: r.pick([...MODES, 'multiply', 'replace']),
    };
    return {
      function_score: {
        ...(r.chance(0.85) && { query: inner() }),
        ...(r.chance(0.3) ? scoreFunction(r) : { functions }),
        ...r.some(modes, 0.7),
        ...r.some({ max_boost: 4.5, min_score: 1.2345 }, 0.2),
        ...boost(r),
      },
    };
  },
  script_score: (r, inner) => ({
    script_score: { query: inner(), script: script(r), ...r.some({ min_score: 1.2345 }), ...boost(r) },
  }),
  boosting: (r, inner) => ({
    boosting: { positive: inner(), negative: inner(), negative_boost: r.pick([0, 0.2, 1.5]), ...boost(r) },
  }),
};

export function randomSortKey(r) {
  const order = r.some({ order: r.pick(['asc', 'desc']) }, 0.8);
  const missing = (value) => r.some({ missing: r.pick(['_first', '_last', value]) }, 0.4);
  const mode = (...modes) => r.some({ mode: r.pick(['min', 'max', ...modes]) });
  const filter = r.some({ filter: noteQuery(r, 0) }, 0.5);
  return r.pick([
    r.pick(['_score', 'price', 'shelf', '_id', 'when']),
    { [r.pick(['when', 'views', 'maker.rank', 'open', 'half', 'scaled', '_score', '_doc'])]: r.pick(['asc', 'desc']) },
    { [r.pick(['count', 'views', 'price'])]: { ...order, ...missing(20), ...mode('sum', 'avg', 'median') } },
    { [r.pick(['tags', 'title.raw', 'shelf'])]: { ...order, ...missing('m'), ...mode() } },
    { [r.pick(['price', 'count'])]: { ...order, numeric_type: r.pick(['long', 'double']) } },
    { unmapped: { ...order, unmapped_type: r.pick(['long', 'keyword', 'float']) } },
    { 'notes.stars': { ...order, ...mode('sum', 'avg'), nested: { path: 'notes', ...filter } } },
    { 'notes.kind': { ...order, nested: { path: 'notes', ...filter } } },
    {
      'notes.votes.weight': {
        ...order,
        nested: {
          path: 'notes',
          filter: { term: { 'notes.kind': 'red' } },
          nested: { path: 'notes.votes', filter: voteQuery(r) },
        },
      },
    },
    {
      _geo_distance: {
        place: r.chance(0.7) ? point(r) : [point(r), point(r)],
        ...order,
        ...mode('avg', 'median'),
        ...r.pick([{}, { unit: 'mi' }, { unit: 'km', distance_type: 'plane' }]),
      },
    },
    { _script: { type: 'number', script: "doc['count'].size() == 0 ? -1 : doc['count'].value % 7", ...order } },
  ]);
}
