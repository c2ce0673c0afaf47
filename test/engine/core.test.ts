import { expect, test } from 'vitest';
import * as core from '../../src/core.js';
import * as whole from '../../src/index.js';
import { customAnalysis, customSimilarities, filterQueries, speed } from '../../src/plugins.js';
import { BODY, COMPOUNDS, LEAVES, randomDocument, randomQuery } from '../support/corpus.mjs';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';

const { en: _english, ...subfields } = BODY.mappings.properties.body.fields;
const body = structuredClone(BODY);
body.mappings.properties.body.fields = subfields;

test('the plain core answers as the whole does, and their snapshots open in each other', () => {
  const random = seeded(3);
  const docs = Array.from({ length: 1500 }, (_, id) => randomDocument(random, String(id)));
  const plugins = [filterQueries];
  const [plain, full] = [core.createIndex(body, { plugins }), whole.createIndex(body)];
  for (const index of [plain, full]) {
    for (let from = 0; from < docs.length; from += 250) {
      index.add(docs.slice(from, from + 250));
      index.count();
      index.delete(from + 7);
    }
  }
  const others = [
    plain,
    core.loadIndex(full.toBytes(), { plugins }),
    core.loadIndex(plain.toBytes(), { plugins: [speed, ...plugins] }),
  ];
  for (let i = 0; i < 200; i++) {
    const query = randomQuery(random, 2, LEAVES, { bool: COMPOUNDS.bool });
    const request = {
      query,
      explain: i % 10 === 0,
      ...random.some({ size: 0, from: 3, min_score: 1, track_total_hits: 9 }, 0.2),
    };
    for (const index of others)
      expect(index.search(request).hits, JSON.stringify(request)).toEqual(full.search(request).hits);
  }
});

test.each([
  ['find', () => core.createIndex({ fields: ['title'] })],
  ['find', () => core.createIndex().find('a')],
  ['ltr', () => core.createIndex().ltr],
  [
    'customAnalysis',
    () => core.createIndex({ mappings: { properties: { a: { type: 'text', analyzer: 'english' } } } }),
  ],
  ['dynamicTemplates', () => core.createIndex({ mappings: { dynamic_templates: [] } })],
  ['dates', () => core.createIndex({ mappings: { properties: { a: { type: 'date', format: 'dd.MM.yyyy' } } } })],
])('the core names the missing plugin %s', (plugin, action) => {
  expect(refusal(action)).toMatchObject({ code: 'missing_plugin', message: expect.stringContaining(`"${plugin}"`) });
});

test("a user's tokenizer, stemmer and similarity are a few lines", () => {
  const mine = {
    name: 'mine',
    version: 1,
    tokenizers: {
      letters: (text, token) => {
        let at = 0;
        return () =>
          at < text.length &&
          !!Object.assign(token, { term: text[at], positionIncrement: 1, startOffset: at, endOffset: ++at });
      },
    },
    stemmers: { vowels: (term) => (/[aeiou]/.test(term) ? null : term) },
    similarities: { count: { score: ({ freq, length }) => freq / length } },
  };
  const analysis = {
    filter: { consonants: { type: 'stemmer', language: 'vowels' } },
    analyzer: { mine: { tokenizer: 'letters', filter: ['consonants'] } },
  };
  const mappings = { properties: { text: { type: 'text', analyzer: 'mine', similarity: 'count' } } };
  const index = core.createIndex(
    { settings: { analysis }, mappings },
    { plugins: [customAnalysis, customSimilarities, mine] },
  );
  index.add([
    { id: 1, text: 'banana' },
    { id: 2, text: 'nun' },
    { id: 3, text: 'bob' },
  ]);
  const { hits } = index.search({ query: { match: { text: 'an' } }, explain: true }).hits;
  expect(hits.map((hit) => [hit._id, hit._score, hit._explanation.value])).toEqual([
    ['2', 1, 1],
    ['1', Math.fround(2 / 3), Math.fround(2 / 3)],
  ]);
});
