// Random documents and requests for aggregations, highlighting and suggestions.
import { BODY, LEAVES, randomDocument, TAGS, text, WORDS } from './corpus.mjs';

export const PAGE_BODY = {
  settings: BODY.settings,
  mappings: {
    properties: {
      ...BODY.mappings.properties,
      days: { type: 'date', format: 'yyyy-MM-dd' },
      parts: {
        type: 'nested',
        properties: {
          kind: { type: 'keyword' },
          weight: { type: 'integer' },
          note: { type: 'text' },
          bits: { type: 'nested', properties: { size: { type: 'integer' } } },
        },
      },
    },
  },
};

const day = (r) => new Date(Date.UTC(2020, 0, r.int(-20, 420))).toISOString().slice(0, 10);

export function pageDocument(r, id) {
  const part = () => ({
    ...r.some({ kind: r.skewed(TAGS), weight: r.int(0, 9), note: text(r, 1, 6) }, 0.9),
    bits: r.many(0, 2, () => ({ size: r.int(0, 5) })),
  });
  return { ...randomDocument(r, id), days: r.many(0, 3, () => day(r)), parts: r.many(0, 3, part) };
}

/** By nested path: each field, with a maker of values for it. */
const NUMBERS = {
  '': { count: (r) => r.int(0, 60), price: (r) => r.int(0, 2000) / 10, 'maker.rank': (r) => r.int(0, 8) / 8 },
  parts: { 'parts.weight': (r) => r.int(0, 10) },
  'parts.bits': { 'parts.bits.size': (r) => r.int(0, 6) },
};
const KEYWORDS = { '': ['tags', 'tags', 'title.raw', 'unmapped'], parts: ['parts.kind'], 'parts.bits': ['unmapped'] };
const ZONES = ['Europe/Amsterdam', 'America/Sao_Paulo', 'Australia/Lord_Howe', '+05:30', '-08:00'];
const direction = (r) => r.pick(['asc', 'desc']);

function numberSource(r, scope) {
  const [field, draw] = r.pick(Object.entries(NUMBERS[scope]));
  return [{ field, ...r.some({ missing: draw(r) }, 0.2) }, () => draw(r)];
}

const anyField = (r, scope) =>
  r.pick([...KEYWORDS[scope], ...Object.keys(NUMBERS[scope]), ...(scope ? [] : ['open', 'days'])]);

/** An `order`, with the aggregations that it names. */
function ordered(r, scope) {
  const [source] = numberSource(r, scope);
  return r.pick([
    [{}, {}],
    [{}, {}],
    [{ order: { _key: direction(r) } }, {}],
    [{ order: [{ _count: direction(r) }, { _key: direction(r) }] }, {}],
    [{ order: { by: direction(r) } }, { by: { [r.pick(['min', 'max', 'value_count'])]: source } }],
    [{ order: { [r.pick(['by.max', 'by[count]'])]: direction(r) } }, { by: { stats: source } }],
    [
      { order: { [r.pick(['by', 'by>most'])]: direction(r) } },
      { by: { filter: { exists: { field: source.field } }, aggs: { most: { max: source } } } },
    ],
  ]);
}

const bounds = (draw) => {
  const [min, max] = [draw(), draw()].sort((a, b) => (a < b ? -1 : 1));
  return { min, max };
};
const ranges = (r, draw) =>
  r.many(1, 3, (i) => {
    const { min, max } = bounds(draw);
    return { ...r.some({ from: min, to: max }, 0.75), ...r.some({ key: `r${i}` }) };
  });
const filter = (r, scope) => {
  const [{ field }, draw] = numberSource(r, scope);
  return scope ? { range: { [field]: { gte: draw() } } } : r.pick(Object.values(LEAVES))(r);
};

export const METRICS = {
  simple: (r, scope) => ({ [r.pick(['min', 'max', 'sum', 'avg', 'stats'])]: numberSource(r, scope)[0] }),
  dated: (r) => ({ [r.pick(['min', 'max'])]: { field: r.pick(['when', 'days', 'open']) } }),
  extended_stats: (r, scope) => ({ extended_stats: { ...numberSource(r, scope)[0], ...r.some({ sigma: 1.5 }) } }),
  counted: (r, scope) => ({ [r.pick(['value_count', 'cardinality'])]: { field: anyField(r, scope) } }),
  top_hits: (r, scope) => ({
    top_hits: {
      size: r.int(1, 3),
      ...r.some({ from: 1 }, 0.2),
      ...r.some({ sort: [{ [numberSource(r, scope)[0].field]: direction(r) }] }, 0.5),
      ...r.some({ _source: r.pick([false, ['tags', 'parts.kind']]) }, 0.8),
    },
  }),
};

/** Each gives an aggregation, the aggregations that it needs under it, and the nested path of its documents. */
export const BUCKETS = {
  terms(r, scope) {
    const field = anyField(r, scope);
    const [order, needed] = ordered(r, scope);
    const own = KEYWORDS[scope].includes(field)
      ? r.pick([
          { missing: r.pick(['none', 'red']), include: ['red', 'none', 'é', 'blue'] },
          { include: '.*[e-g].*', exclude: 'gr(e)+n' },
          { exclude: ['red'] },
        ])
      : field === 'count'
        ? { missing: 7, exclude: [1, 2, 3] }
        : {};
    const sizes = r.some({ size: r.int(1, 6), min_doc_count: r.pick([0, 2, 9]) }, 0.4);
    return [{ terms: { field, shard_size: 9999, ...sizes, ...order, ...r.some(own) } }, needed];
  },
  histogram(r, scope) {
    const [source, draw] = numberSource(r, scope);
    const [order, needed] = ordered(r, scope);
    const interval = source.field === 'maker.rank' ? r.pick([0.1, 0.25]) : r.pick([7.5, 20, 33]);
    const more = { offset: interval / 4, min_doc_count: r.int(1, 5), keyed: true };
    const limits = r.some({ [r.pick(['extended_bounds', 'hard_bounds'])]: bounds(draw) });
    return [{ histogram: { ...source, interval, ...r.some(more), ...limits, ...order } }, needed];
  },
  date_histogram(r) {
    const field = r.pick(['when', 'days']);
    const interval = r.chance(0.7)
      ? { calendar_interval: r.pick(['month', '1M', 'quarter', 'year', 'week']) }
      : { fixed_interval: r.pick(['30d', '1000h']) };
    const more = { time_zone: r.pick(ZONES), offset: r.pick(['+6h', '-1d']), min_doc_count: 1, missing: day(r) };
    const limits = r.some({ [r.pick(['extended_bounds', 'hard_bounds'])]: bounds(() => day(r)) });
    return [{ date_histogram: { field, ...interval, ...r.some({ ...more, keyed: true }), ...limits } }];
  },
  range(r, scope) {
    const [source, draw] = numberSource(r, scope);
    return [{ range: { ...source, ranges: ranges(r, draw), ...r.some({ keyed: true }) } }];
  },
  date_range(r) {
    const more = r.some({ time_zone: r.pick(ZONES), format: 'yyyy-MM-dd', keyed: true, missing: day(r) });
    const draw = () => day(r) + r.pick(['', '', '||/M', '||+1d']);
    return [{ date_range: { field: r.pick(['when', 'days']), ranges: ranges(r, draw), ...more } }];
  },
  filter: (r, scope) => [{ filter: filter(r, scope) }],
  filters(r, scope) {
    const list = r.many(1, 3, () => filter(r, scope));
    const filters = r.chance(0.5) ? list : Object.fromEntries(list.map((query, i) => [`f${i}`, query]));
    return [{ filters: { filters, ...r.some({ other_bucket: true, other_bucket_key: 'rest' }) } }];
  },
  missing: (r, scope) => [{ missing: { field: anyField(r, scope) } }],
  nested(r, scope) {
    if (scope === 'parts.bits' || (scope && r.chance(0.5))) {
      const path = scope === 'parts.bits' && r.chance(0.5) ? 'parts' : '';
      return [{ reverse_nested: path ? { path } : {} }, {}, path];
    }
    const path = scope ? 'parts.bits' : r.pick(['parts', 'parts', 'parts.bits']);
    return [{ nested: { path } }, {}, path];
  },
};

export function randomAggregation(r, depth, scope = '', kinds = BUCKETS) {
  if (!depth) return r.pick(Object.values(METRICS))(r, scope);
  const [own, needed = {}, inner = scope] = r.pick(Object.values(kinds))(r, scope);
  const more = r.many(0, 2, (i) => [`a${i}`, randomAggregation(r, r.int(0, depth - 1), inner)]);
  return { ...own, aggs: { ...needed, ...Object.fromEntries(more) }, ...r.some({ meta: { note: 1 } }, 0.05) };
}

/** Sentences with capitals, commas and markup. */
export function prose(r, low, high) {
  const sentence = () => {
    const words = r.many(1, 3, () => text(r, 1, 9)).join(r.pick([', ', ' & ', ' <b> ', ' "', "' "]));
    return `The ${words}${r.pick(['.', '.', '!', '?'])}`;
  };
  return r.many(low, high, sentence).join(' ');
}

export const SUGGEST_BODY = {
  settings: {
    analysis: {
      filter: { grams: { type: 'shingle', min_shingle_size: 2, max_shingle_size: 3 } },
      analyzer: {
        trigrams: { tokenizer: 'standard', filter: ['lowercase', 'grams'] },
        reversed: { tokenizer: 'standard', filter: ['lowercase', 'reverse'] },
      },
    },
  },
  mappings: {
    properties: {
      id: { type: 'keyword' },
      tags: { type: 'keyword' },
      body: {
        type: 'text',
        fields: {
          en: { type: 'text', analyzer: 'english' },
          grams: { type: 'text', analyzer: 'trigrams' },
          reversed: { type: 'text', analyzer: 'reversed' },
        },
      },
      name: { type: 'completion' },
      joined: { type: 'completion', preserve_separators: false, max_input_length: 12 },
      stopped: { type: 'completion', analyzer: 'stop' },
      closed: { type: 'completion', analyzer: 'stop', preserve_position_increments: false },
    },
  },
};

const word = (r) => r.skewed(WORDS.slice(0, 46));

export function suggestDocument(r, id) {
  const input = () => r.many(1, 2, () => word(r)).join(' ') + r.pick([' Fox', ' owl', '-Wine', ' sliver']);
  const entry = () => ({ input: r.many(1, 2, input), weight: r.int(0, 1e6) });
  const name = r.chance(0.3) ? r.many(1, 2, entry) : entry();
  const tags = r.many(0, 2, () => r.pick(TAGS));
  return { id, tags, body: r.many(1, 2, () => text(r, 1, 14)), name, joined: name, stopped: name, closed: name };
}

function misspell(r, original) {
  const at = r.int(0, original.length - 1);
  const [head, tail] = [original.slice(0, at), original.slice(at)];
  const letter = r.pick([...'aeinrsé']);
  const swapped = tail.slice(1, 2) + tail[0] + tail.slice(2);
  return head + r.pick([tail, letter + tail, letter + tail.slice(1), tail.slice(1) || letter, swapped]);
}

const typed = (r, low, high) => r.many(low, high, () => misspell(r, misspell(r, word(r)))).join(' ');
const spelling = (r) => ({
  ...r.some({ suggest_mode: r.pick(['popular', 'always']), max_term_freq: r.pick([0.5, 1000]) }, 0.6),
  ...r.some({ size: r.int(1, 7), sort: 'frequency', max_edits: 1, prefix_length: r.int(0, 2), accuracy: 0.7 }, 0.2),
  ...r.some({ min_word_length: r.int(1, 3), min_doc_freq: r.pick([0.03, 12]), max_inspections: 1 }, 0.2),
});

export const SUGGESTERS = {
  term: (r) => ({ text: typed(r, 1, 3), term: { field: r.pick(['body', 'body.en']), ...spelling(r) } }),
  phrase(r) {
    const reversed = { field: 'body.reversed', pre_filter: 'reversed', post_filter: 'reversed' };
    const smoothing = r.pick([
      { laplace: { alpha: 0.7 } },
      { stupid_backoff: { discount: 0.2 } },
      { linear: { trigram_lambda: 0.5, bigram_lambda: 0.25, unigram_lambda: 0.25 } },
    ]);
    const query = { source: { match_phrase: { '{{field}}': '{{suggestion}}' } } };
    const options = {
      direct_generator: [{ field: 'body', ...spelling(r) }, ...(r.chance(0.3) ? [reversed] : [])],
      highlight: { pre_tag: '[', post_tag: ']' },
      max_errors: r.pick([1, 2, 0.9]),
      confidence: r.pick([0, 0.8, 2]),
      smoothing,
    };
    const rare = {
      size: r.int(1, 8),
      gram_size: r.int(1, 3),
      real_word_error_likelihood: 0.6,
      token_limit: 3,
      collate: { query, params: { field: 'body' }, prune: r.chance(0.5) },
    };
    const field = r.pick(['body', 'body.grams', 'body.grams']);
    return { text: typed(r, 1, 4), phrase: { field, ...r.some(options, 0.5), ...r.some(rare, 0.15) } };
  },
  completion(r) {
    const fuzzy = r.some({
      fuzziness: r.pick([0, 1, 2, 'AUTO']),
      transpositions: false,
      min_length: r.int(1, 5),
      prefix_length: r.int(0, 3),
      unicode_aware: true,
    });
    const field = r.pick(['name', 'name', 'joined', 'stopped', 'closed']);
    const completion = { field, ...r.some({ size: r.int(1, 9), skip_duplicates: true }) };
    const start = `${r.pick(['fox', 'Red', 'wine', word(r)])} ${word(r)}`.slice(0, r.int(1, 9));
    if (/^(the|of|a|and)\b| (a|of|the|and)$/.test(start)) completion.field = 'name';
    return r.pick([
      { prefix: start, completion },
      { prefix: misspell(r, start), completion: { ...completion, field: 'name', fuzzy } },
      { regex: r.pick(['[fr][eo]', 'w.n', '.*ig', 'gard(en)?[s]', 'ca(f|p)']), completion },
    ]);
  },
};
