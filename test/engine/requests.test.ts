import { expect, test } from 'vitest';
import { createIndex, formatExplanation } from '../../src/index.js';
import { refusal } from '../support/errors.mjs';

function indexOf(field, values, body) {
  const index = createIndex(body);
  index.add(values.map((value, id) => ({ id, [field]: value })));
  return index;
}
const ids = (index, query, rest) => index.search({ query, ...rest }).hits.hits.map((hit) => Number(hit._id));

test('BM25 follows its formula, with and without the k1 + 1 factor', () => {
  const texts = ['fox den owl elk', 'fox fox fox elk', 'owl'];
  const naive = (freq) => (Math.log(1 + 1.5 / 2.5) * freq) / (freq + 1.2 * (0.25 + (0.75 * 4) / 3));
  for (const [k1_plus_one, factor] of [
    [true, 2.2],
    [false, 1],
  ]) {
    const index = indexOf('text', texts, { settings: { similarity: { default: { type: 'BM25', k1_plus_one } } } });
    const { hits } = index.search({ query: { match: { text: 'fox' } } }).hits;
    expect(hits.map((hit) => [hit._id, hit._score])).toEqual([
      ['1', expect.closeTo(factor * naive(3), 6)],
      ['0', expect.closeTo(factor * naive(1), 6)],
    ]);
  }
});

test('slop counts moves', () => {
  const index = indexOf('text', ['red wine', 'red dry wine', 'wine red']);
  expect([0, 1, 2].map((slop) => ids(index, { match_phrase: { text: { query: 'red wine', slop } } }).sort())).toEqual([
    [0],
    [0, 1],
    [0, 1, 2],
  ]);
});

test('a phrase does not run from one value into the next', () => {
  expect(ids(indexOf('text', [['red', 'wine'], ['a red wine']]), { match_phrase: { text: 'red wine' } })).toEqual([1]);
});

test('numbers compare as numbers', () => {
  expect(ids(indexOf('price', [9, 10, 100]), { range: { price: { gte: 10, lte: 99 } } })).toEqual([1]);
});

test('a keyword subfield keeps a part number whole', () => {
  expect(ids(indexOf('part', ['XK-9', 'XK 12', '9 lives']), { term: { 'part.keyword': 'XK-9' } })).toEqual([0]);
});

test('a filter applies before the limit', () => {
  const index = createIndex();
  index.add(Array.from({ length: 20 }, (_, id) => ({ id, text: `fox ${'den '.repeat(id)}`, tagged: id === 19 })));
  expect(
    ids(index, { bool: { must: { match: { text: 'fox' } }, filter: { term: { tagged: true } } } }, { size: 1 }),
  ).toEqual([19]);
});

test('named queries are listed on the hits that match them', () => {
  const should = ['fox', 'owl'].map((word) => ({ match: { text: { query: word, _name: word } } }));
  const { hits } = indexOf('text', ['fox owl', 'owl']).search({ query: { bool: { should } } }).hits;
  expect(hits.map((hit) => hit.matched_queries)).toEqual([['fox', 'owl'], ['owl']]);
});

test('an explanation renders as indented text', () => {
  const { explanation } = indexOf('text', ['fox']).explain(0, { query: { match: { text: 'fox' } } });
  expect(formatExplanation(explanation).split('\n').slice(0, 3)).toEqual([
    '0.2876821 = weight(text:fox in 0) [PerFieldSimilarity], result of:',
    '  0.2876821 = score(freq=1.0), computed as boost * idf * tf from:',
    '    2.2 = boost',
  ]);
});

const nest = (depth) => (depth ? { bool: { must: nest(depth - 1) } } : { match_all: {} });

test.each([
  [{ sizee: 1 }, 'unknown_option', ['sizee'], '"size"'],
  [{ query: { mach: {} } }, 'unknown_name', ['query', 'mach'], '"match"'],
  [
    { query: { match: { text: { query: 'a', oprator: 'and' } } } },
    'unknown_option',
    ['query', 'match', 'text', 'oprator'],
    '"operator"',
  ],
  [
    { query: { bool: { should: [{ match_all: {} }, 5] } } },
    'invalid_option',
    ['query', 'bool', 'should', 1],
    'an object',
  ],
  [{ query: { term: { id: 'x' } } }, 'invalid_value', ['query', 'term', 'id'], 'number'],
  [
    { query: { match_phrase: { flat: 'a b' } } },
    'field_has_no_positions',
    ['query', 'match_phrase', 'flat'],
    'index_options',
  ],
  [{ size: -1 }, 'invalid_option', ['size'], 'at least 0'],
  [{ from: 10_000 }, 'limit_exceeded', ['size'], 'resultWindow'],
  [{ query: { match: { text: 'a '.repeat(5000) } } }, 'limit_exceeded', ['query', 'match', 'text'], 'clauseCount'],
  [{ query: nest(2000) }, 'limit_exceeded', expect.any(Array), 'queryDepth'],
])('a bad request is refused by name (%#)', (request, code, path, hint) => {
  const index = indexOf('text', ['fox'], {
    mappings: { properties: { flat: { type: 'text', index_options: 'freqs' } } },
  });
  expect(refusal(() => index.search(request))).toMatchObject({ code, path, message: expect.stringContaining(hint) });
});
