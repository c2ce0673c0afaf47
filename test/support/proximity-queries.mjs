// Random span, interval and more_like_this queries over the random corpus.
import { BODY, WORDS } from './corpus.mjs';

export const PROXIMITY_BODY = {
  ...BODY,
  settings: {
    ...BODY.settings,
    analysis: {
      // Beside a synonym of several words, OpenSearch's intervals keep only the first of those of one word.
      filter: {
        long: { type: 'synonym_graph', synonyms: ['wine, red fox'] },
        short: { type: 'synonym_graph', synonyms: ['dog, fox'] },
      },
      analyzer: {
        long: { tokenizer: 'standard', filter: ['long'] },
        short: { tokenizer: 'standard', filter: ['short'] },
      },
    },
  },
};

const word = (r) => r.skewed(WORDS.slice(0, r.pick([5, 30])));
const words = (r, low, high) => r.many(low, high, () => word(r)).join(' ');
const boost = (r) => r.some({ boost: r.pick([0, 0.5, 3]) }, 0.2);

export const SPANS = {
  span_term: (r, _, field) => ({ [field]: r.chance(0.5) ? word(r) : { value: word(r) } }),
  span_near: (r, inner) => ({
    clauses: r.many(1, 3, inner),
    ...r.some({ slop: r.pick([1, 2, 5, 120]), in_order: false }, 0.6),
  }),
  span_or: (r, inner) => ({ clauses: r.many(1, 3, inner) }),
  span_not: (r, inner) => ({
    include: inner(),
    exclude: inner(),
    ...r.some(r.pick([{ dist: r.int(0, 4) }, { pre: r.int(0, 4), post: r.int(0, 4) }]), 0.7),
  }),
  span_first: (r, inner) => ({ match: inner(), end: r.int(0, 20) }),
};

export function spanQuery(
  r,
  depth,
  name = r.pick(Object.keys(SPANS)),
  field = r.pick(['body', 'body', 'body.en', 'body.flat', 'all']),
) {
  const inner = () => spanQuery(r, depth - 1, depth < 2 || r.chance(0.3) ? 'span_term' : undefined, field);
  return { [name]: SPANS[name](r, inner, field) };
}

const RELATIONS = [
  'containing',
  'not_containing',
  'contained_by',
  'not_contained_by',
  'overlapping',
  'not_overlapping',
  'before',
  'after',
];
const sequence = (r) => ({
  ...r.pick([{}, { ordered: true }, { mode: 'ordered' }, { mode: r.pick(['unordered', 'unordered_no_overlap']) }]),
  ...r.some({ max_gaps: r.pick([0, 0, 1, 2, 6]) }, 0.6),
});
const filter = (r, inner) => (inner && r.chance(0.3) ? { filter: { [r.pick(RELATIONS)]: inner() } } : {});
const otherField = (r) => r.some({ use_field: 'body.en' }, 0.1);

export const RULES = {
  match(r, inner) {
    const analysis = { ...otherField(r), ...r.some({ analyzer: r.pick(['stop', 'long', 'short']) }, 0.2) };
    let query = words(r, 1, 3);
    // OpenSearch often crashes on a rule that analysis leaves with no word.
    if (Object.keys(analysis).length && /^((the|of|a|and)\b ?)+$/.test(query)) query += ' fox';
    // Beside `use_field`, it analyzes the filter for one field and searches another.
    return { query, ...analysis, ...sequence(r), ...filter(r, !analysis.use_field && inner) };
  },
  prefix: (r) => ({ prefix: r.pick(['Ru', 'wi', 'gar', 'f', 'nothing']), ...otherField(r) }),
  wildcard: (r) => ({ pattern: r.pick(['*ight', 'R?d', '*o?', 'wi*e*']), ...otherField(r) }),
  regexp: (r) => ({ pattern: r.pick(['r(ed|uns)', 'F.X', '[a-d].*']), ...r.some({ case_insensitive: true }) }),
  fuzzy: (r) => ({
    term: r.pick(['Fix', 'wien', 'gardem', 'rde']),
    ...r.some({ fuzziness: r.int(0, 2), prefix_length: r.int(1, 2), transpositions: false }),
  }),
  all_of: (r, inner) => ({ intervals: r.many(1, 3, inner), ...sequence(r), ...filter(r, inner) }),
  any_of: (r, inner) => ({ intervals: r.many(1, 3, inner), ...filter(r, inner) }),
};

function rule(r, depth, name) {
  const compound = depth && r.chance(0.5);
  name ??= compound ? r.pick(['all_of', 'any_of']) : r.chance(0.7) ? 'match' : r.pick(Object.keys(RULES).slice(1, 5));
  return { [name]: RULES[name](r, depth && (() => rule(r, depth - 1))) };
}

export const intervalQuery = (r, depth, name) => ({ intervals: { body: { ...rule(r, depth, name), ...boost(r) } } });

export function moreLikeThis(r, size = 300) {
  const example = () =>
    r.pick([
      words(r, 1, 25),
      { _id: String(r.int(0, size)), ...r.some({ fields: ['body'] }, 0.1) },
      {
        doc: { title: words(r, 1, 5), body: words(r, 3, 30), tags: ['red', 'blue', 'red'] },
        ...r.some({ fields: ['title', 'body'] }, 0.7),
      },
    ]);
  const like = r.many(1, 2, example);
  const options = {
    // OpenSearch ignores a document in `unlike` unless there is one in `like`.
    unlike: r.many(1, 2, like.some((item) => typeof item === 'object') ? example : () => words(r, 1, 3)),
    analyzer: 'stop',
    min_doc_freq: r.pick([0, 40]),
    max_doc_freq: size >> 1,
    min_word_length: 3,
    max_word_length: 4,
    stop_words: ['the', 'fox'],
    minimum_should_match: r.pick([1, '60%', -1]),
    boost_terms: r.pick([1, 0.4]),
    include: true,
  };
  const fields = r.pick([['body'], ['title', 'body'], ['body.en', 'tags'], ['tags', 'title', 'maker.name']]);
  return {
    more_like_this: {
      fields,
      like,
      max_query_terms: 200,
      ...r.some({ min_term_freq: 1 }, 0.7),
      ...r.some(options, 0.2),
      ...boost(r),
    },
  };
}

export const PROXIMITY_LEAVES = {
  spans(r) {
    const [[name, body]] = Object.entries(spanQuery(r, 3));
    return { [name]: name === 'span_term' ? body : { ...body, ...boost(r) } };
  },
  intervals: (r) => intervalQuery(r, 2),
  more_like_this: (r) => moreLikeThis(r),
};
