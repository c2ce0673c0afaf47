import { expect, test } from 'vitest';
import { createIndex } from '../../src/index.js';
import { buildPair } from '../support/check-query.mjs';
import { SUGGEST_BODY, suggestDocument, SUGGESTERS } from '../support/page-corpus.mjs';
import { seeded } from '../support/random.mjs';
import { codeOf, fuzz } from './faults.mjs';

function indexOf(docs, body = SUGGEST_BODY) {
  const index = createIndex(body);
  index.add(docs.map((doc, id) => ({ id, ...doc })));
  return index;
}
const optionsOf = (index, s) => index.search({ suggest: { s } }).suggest.s[0].options;
const textsOf = (index, s) => optionsOf(index, s).map(({ text }) => text);

test('a term scores 1 less its edits over the shorter length, and a deleted one takes no slot', () => {
  const index = indexOf([{ body: 'winter' }, { body: 'winner' }, { body: 'winner' }]);
  const request = { text: 'wintre', term: { field: 'body', size: 1, shard_size: 1, max_inspections: 1 } };
  expect(optionsOf(index, request)).toEqual([{ text: 'winter', score: expect.closeTo(5 / 6, 6), freq: 1 }]);
  index.delete(0);
  expect(optionsOf(index, request)).toEqual([{ text: 'winner', score: expect.closeTo(4 / 6, 6), freq: 2 }]);
});

test('a phrase prefers words that occur together', () => {
  const index = indexOf(['starry night', 'bright light', 'might', 'might', 'might'].map((body) => ({ body })));
  const phrase = (field) => ({ field, direct_generator: [{ field: 'body', prefix_length: 0 }] });
  expect(textsOf(index, { text: 'starry xight', phrase: phrase('body') })[0]).toBe('starry might');
  expect(textsOf(index, { text: 'starry xight', phrase: phrase('body.grams') })[0]).toBe('starry night');
});

test('a long text with many errors is corrected without trying every combination', () => {
  const index = indexOf(['might', 'might', 'mighty', 'mights', 'midget', 'eight'].map((body) => ({ body })));
  const phrase = { field: 'body', token_limit: 99, max_errors: 99 };
  expect(textsOf(index, { text: 'mighx '.repeat(25), phrase })[0]).toBe('might '.repeat(25).trim());
});

test('completions are the heaviest inputs with the prefix, one for each document', () => {
  const random = seeded(8);
  const word = () => random.many(1, 6, () => random.pick([...'abé'])).join('');
  let weight = 0;
  const entry = () => ({ input: word(), weight: (++weight * 7919) % 10_007 });
  const docs = Array.from({ length: 800 }, () => ({ name: random.many(1, 3, entry) }));
  const index = indexOf(docs);
  for (let i = 0; i < 60; i++) {
    const prefix = word().slice(0, 4);
    const best = docs
      .map(({ name }) => Math.max(...name.filter(({ input }) => input.startsWith(prefix)).map((one) => one.weight)))
      .filter(Number.isFinite)
      .sort((a, b) => b - a);
    const options = optionsOf(index, { prefix, completion: { field: 'name', size: 12 } });
    expect(options.map((option) => option._score)).toEqual(best.slice(0, 12));
  }
});

test.each([
  [{ prefix: 'wnit', completion: { fuzzy: true } }, [['Winter', 2]]],
  [{ prefix: 'wnit', completion: { fuzzy: { transpositions: false } } }, []],
  [{ prefix: 'creme', completion: { fuzzy: true } }, []],
  [{ prefix: 'creme', completion: { fuzzy: { unicode_aware: true } } }, [['Crème', 4]]],
  [
    { regex: '.*[mt]e', completion: {} },
    [
      ['Crème', 2],
      ['Winter', 2],
    ],
  ],
  [{ regex: 'winter.', completion: {} }, []],
])('%j completes to %j', (request, options) => {
  const index = indexOf(['Winter', 'Crème'].map((input) => ({ name: { input, weight: 2 } })));
  const found = optionsOf(index, { ...request, completion: { field: 'name', ...request.completion } });
  expect(found.map((option) => [option.text, option._score])).toEqual(options);
});

test('a completion follows synonyms of several words', () => {
  const index = indexOf([{ name: 'New York pizza' }], {
    settings: {
      analysis: {
        filter: { alike: { type: 'synonym_graph', synonyms: ['nyc, new york'] } },
        analyzer: { alike: { tokenizer: 'standard', filter: ['lowercase', 'alike'] } },
      },
    },
    mappings: { properties: { name: { type: 'completion', analyzer: 'alike', search_analyzer: 'simple' } } },
  });
  const counts = ['nyc p', 'new york p', 'nyc y'].map(
    (prefix) => textsOf(index, { prefix, completion: { field: 'name' } }).length,
  );
  expect(counts).toEqual([1, 1, 0]);
});

test.each([{ input: 'a', weight: -1 }, { input: 'a', wieght: 1 }, { weight: 1 }, 'a\0b'])(
  '%j is no completion',
  (name) => {
    expect(codeOf(() => indexOf([{ name }]))).toBe('invalid_document');
  },
);

test('terms and term vectors count live documents, whatever the word', () => {
  const index = indexOf([{ body: ['constructor cone', '__proto__ cone'] }, { body: 'cone' }, { body: 'con' }]);
  index.delete(2);
  expect(index.terms('body', { prefix: 'con' })).toEqual([
    { term: 'cone', doc_freq: 2, ttf: 3 },
    { term: 'constructor', doc_freq: 1, ttf: 1 },
  ]);
  const { terms } = index.termVectors(0, { fields: 'body', term_statistics: true, offsets: false }).term_vectors.body;
  expect(Object.keys(terms)).toEqual(['__proto__', 'cone', 'constructor']);
  expect(terms.cone).toEqual({ doc_freq: 2, ttf: 3, term_freq: 2, tokens: [{ position: 1 }, { position: 103 }] });
  expect(index.termVectors(2).found).toBe(false);
  expect(codeOf(() => index.terms('bdy'))).toBe('unknown_name');
});

test('deleteByQuery deletes the matches, or nothing', () => {
  const index = indexOf(['fox', 'owl', 'red fox', 'fox'].map((body) => ({ body })));
  const query = { match: { body: 'fox' } };
  expect(codeOf(() => index.deleteByQuery({}))).toBe('invalid_option');
  expect(codeOf(() => index.deleteByQuery({ query, size: 1 }))).toBe('unknown_option');
  expect(index.deleteByQuery({ query, max_docs: 1 })).toEqual({ deleted: 1 });
  expect([index.has(0), index.size]).toEqual([false, 3]);
  expect(index.deleteByQuery({ query })).toEqual({ deleted: 2 });
  expect(index.search().hits.hits.map((hit) => hit._id)).toEqual(['1']);
});

test('a history of writes gives what a fresh index gives, and damaged requests a SearchError', () => {
  const document = (r, id) => ({
    ...suggestDocument(r, id),
    name: { input: r.pick(['fox a', 'Fox b', 'red']), weight: r.int(0, 2) },
  });
  const { worn, fresh, ids } = buildPair({ body: SUGGEST_BODY, document, size: 300 });
  const random = seeded(6);
  const request = (r) => ({ suggest: { s: r.pick(Object.values(SUGGESTERS))(r) } });
  for (let i = 0; i < 300; i++) {
    if (i === 150) for (const index of [worn, fresh]) index.deleteByQuery({ query: { match: { body: 'wine' } } });
    const body = request(random);
    expect(worn.search(body).suggest).toEqual(fresh.search(body).suggest);
  }
  const options = { term_statistics: true };
  for (const id of ids.slice(0, 20)) expect(worn.termVectors(id, options)).toEqual(fresh.termVectors(id, options));
  expect(worn.terms('body.grams', { size: 500 })).toEqual(fresh.terms('body.grams', { size: 500 }));
  expect(fuzz(fresh, 1500, request)).toEqual([]);
}, 60_000);
