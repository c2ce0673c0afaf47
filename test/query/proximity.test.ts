import { describe, expect, test } from 'vitest';
import { createIndex } from '../../src/index.js';
import { fuzz } from '../results-page/faults.mjs';
import { buildPair, checkQueries } from '../support/check-query.mjs';
import { refusal } from '../support/errors.mjs';
import { PROXIMITY_BODY, PROXIMITY_LEAVES } from '../support/proximity-queries.mjs';
import { seeded } from '../support/random.mjs';

function indexOf(texts, options) {
  const properties = {
    t: { type: 'text', fields: { en: { type: 'text', analyzer: 'english' } } },
    k: { type: 'keyword' },
    n: { type: 'long' },
  };
  const index = createIndex({ mappings: { properties } }, options);
  index.add(texts.map((t, id) => ({ id, t })));
  return index;
}
const hitsOf = (index, query) => index.search({ query, size: 999 }).hits.hits;
const textsOf = (index, query) =>
  hitsOf(index, query)
    .map((hit) => hit._source.t)
    .sort();
const span = (t) => ({ span_term: { t } });
const match = (query, options) => ({ match: { query, ...options } });

describe('the shared check', () => {
  const pair = buildPair({ body: PROXIMITY_BODY, size: 300 });
  test.each(Object.keys(PROXIMITY_LEAVES))('passes %s', (name) =>
    checkQueries(pair, PROXIMITY_LEAVES[name], { count: 30 }),
  );
});

test('words near each other are those that trying every placement finds', () => {
  const random = seeded(3);
  const texts = Array.from({ length: 120 }, () => random.many(1, 12, () => random.pick([...'abcdx'])).join(' '));
  const index = indexOf(texts);
  for (const words of ['ab', 'ca', 'abc', 'dbca'].map((letters) => [...letters])) {
    for (const ordered of [true, false]) {
      for (const slop of [0, 1, 3]) {
        const fits = (tokens, places) =>
          places.length === words.length
            ? Math.max(...places) - Math.min(...places) + 1 - words.length <= slop
            : tokens.some(
                (token, at) =>
                  token === words[places.length] && !(ordered && at < places.at(-1)) && fits(tokens, [...places, at]),
              );
        const wanted = texts.filter((text) => fits(text.split(' '), [])).sort();
        expect(textsOf(index, { span_near: { clauses: words.map(span), slop, in_order: ordered } })).toEqual(wanted);
        expect(textsOf(index, { intervals: { t: match(words.join(' '), { ordered, max_gaps: slop }) } })).toEqual(
          wanted,
        );
      }
    }
  }
});

test('an ordered span with no gap scores as the phrase', () => {
  const index = indexOf(['red fox, red fox', 'a red fox', 'red owl']);
  expect(hitsOf(index, { span_near: { clauses: [span('red'), span('fox')] } })).toEqual(
    hitsOf(index, { match_phrase: { t: 'red fox' } }),
  );
});

describe('intervals', () => {
  test('score S / (S + 1), where an interval with g gaps adds 1 / (g + 1) to S', () => {
    const hits = hitsOf(indexOf(['a b', 'a x x b', 'a b a b']), { intervals: { t: match('a b', { ordered: true }) } });
    expect(hits.map((hit) => hit._score)).toEqual([2 / 3, 1 / 2, 1 / 4].map((score) => expect.closeTo(score, 6)));
  });

  test.each([
    ['containing', match('x'), ['a x b']],
    ['not_containing', match('x'), ['a b x', 'x a b', 'x a b x']],
    ['contained_by', match('x x'), ['x a b x']],
    ['not_contained_by', match('x x'), ['a b x', 'a x b', 'x a b']],
    ['overlapping', match('b x', { ordered: true }), ['a b x', 'x a b x']],
    ['not_overlapping', match('b x', { ordered: true }), ['a x b', 'x a b']],
    ['before', match('x'), ['a b x', 'x a b x']],
    ['after', match('x'), ['x a b', 'x a b x']],
    ['not_contained_by', match('the', { analyzer: 'stop' }), ['a b x', 'a x b', 'x a b', 'x a b x']],
  ])('%s %j', (relation, rule, wanted) => {
    const query = { intervals: { t: match('a b', { filter: { [relation]: rule } }) } };
    expect(textsOf(indexOf(['a x b', 'a b x', 'x a b', 'x a b x']), query)).toEqual(wanted);
  });

  test('a short choice does not hide a long one', () => {
    const any_of = { intervals: [match('big'), match('big bad', { ordered: true, max_gaps: 0 })] };
    const all_of = { intervals: [match('the'), { any_of }, match('wolf')], ordered: true, max_gaps: 0 };
    const texts = ['the big bad wolf', 'the big wolf'];
    expect(textsOf(indexOf([...texts, 'the bad wolf']), { intervals: { t: { all_of } } })).toEqual(texts);
  });

  test('a stop word keeps its place, and values stay apart', () => {
    const index = indexOf(['fox and owl', 'fox owl', ['fox', 'an owl']]);
    const rule = match('foxes or owls', { ordered: true, max_gaps: 0 });
    expect(textsOf(index, { intervals: { 't.en': rule } })).toEqual(['fox and owl']);
  });

  test('a deleted term takes no expansion', () => {
    const index = indexOf(['ab', 'ac', 'x', 'y', 'z']);
    const query = { intervals: { t: { wildcard: { pattern: 'a*', max_expansions: 1 } } } };
    expect(refusal(() => index.count({ query })).code).toBe('limit_exceeded');
    index.delete(0);
    expect(textsOf(index, query)).toEqual(['ac']);
  });
});

describe('more_like_this', () => {
  const index = indexOf(['fox owl owl elk', 'fox hen', 'fox owl', 'elk', '__proto__ constructor']);
  const ids = (options) =>
    hitsOf(index, { more_like_this: { fields: ['t'], min_term_freq: 1, min_doc_freq: 1, ...options } })
      .map((hit) => +hit._id)
      .sort();

  test.each([
    [{ like: { _id: 0 } }, [1, 2, 3]],
    [{ like: { _id: 0 }, include: true, min_term_freq: 2 }, [0, 2]],
    [{ like: { _id: 99 } }, []],
    [{ like: 'fox elk', max_query_terms: 1 }, [0, 3]],
    [{ like: 'fox fox elk', max_query_terms: 1 }, [0, 1, 2]],
    [{ like: 'owl elk', max_query_terms: 1 }, [0, 3]],
    [{ like: 'fox elk', unlike: { _id: 1 } }, [0, 3]],
    [{ like: 'constructor __proto__', minimum_should_match: '100%' }, [4]],
  ])('%j finds %j', (options, wanted) => expect(ids(options)).toEqual(wanted));
});

const phrases = { any_of: { intervals: ['a b', 'b c', 'c d'].map((words) => match(words, { ordered: true })) } };
let deep = match('a');
for (let i = 0; i < 5000; i++) deep = { any_of: { intervals: [deep] } };

test.each([
  ['a clause that is no span', { span_or: { clauses: [{ term: { t: 'a' } }] } }, 'invalid_option'],
  ['an inner boost', { span_first: { match: span({ value: 'a', boost: 2 }), end: 1 } }, 'invalid_option'],
  ['two fields', { span_near: { clauses: [span('a'), { span_term: { 't.en': 'a' } }] } }, 'invalid_option'],
  ['no clause', { span_near: { clauses: [] } }, 'invalid_option'],
  ['dist beside pre', { span_not: { include: span('a'), exclude: span('b'), dist: 1, pre: 1 } }, 'invalid_option'],
  ['a span on a keyword', { span_term: { k: 'a' } }, 'field_has_no_positions'],
  ['intervals on a number', { intervals: { n: match('1') } }, 'field_has_no_positions'],
  ['a script filter', { intervals: { t: match('a', { filter: { script: {} } }) } }, 'unknown_option'],
  [
    '3^30 phrases',
    { intervals: { t: { all_of: { intervals: Array(30).fill(phrases), ordered: true, max_gaps: 0 } } } },
    'limit_exceeded',
  ],
  [
    '2^26 orders',
    { intervals: { t: match([...'abcdefghijklmnopqrstuvwxyz'].join(' '), { mode: 'unordered_no_overlap' }) } },
    'limit_exceeded',
  ],
  ['5,000 levels', { intervals: { t: deep } }, 'limit_exceeded'],
  ['a text with no fields', { more_like_this: { like: 'a' } }, 'invalid_option'],
  ['likeness of numbers', { more_like_this: { like: 'a', fields: ['n'] } }, 'unsupported'],
])('%s is refused', (_, query, code) => {
  expect(refusal(() => indexOf(['a b']).count({ query })).code).toBe(code);
});

test('a damaged request gives hits or a SearchError', () => {
  const { fresh } = buildPair({ body: PROXIMITY_BODY, size: 12 });
  const highlight = { fields: { 'body*': {}, title: { require_field_match: false } } };
  const request = (r) => ({ query: r.pick(Object.values(PROXIMITY_LEAVES))(r) });
  const search = (body) => fresh.search({ ...body, highlight, explain: true, size: 2 });
  expect(fuzz({ search }, 1000, request)).toEqual([]);
});
