import { describe, expect, test } from 'vitest';
import { createIndex, loadIndex } from '../../src/index.js';
import { parseModel } from '../../src/models/index.js';

/** Puts one word in every place that takes a name, and gives all that comes back as text. */
function everywhere(word: string): string {
  const of = (value: unknown) => ({ [word]: value });
  const index = createIndex({
    settings: {
      similarity: of({ type: 'BM25', b: 0.5 }),
      analysis: {
        filter: of({ type: 'synonym', synonyms: [`${word}, twin`] }),
        analyzer: of({ tokenizer: 'whitespace', filter: [word] }),
      },
    },
    mappings: {
      properties: {
        ...of({ type: 'text', analyzer: word, similarity: word, fields: of({ type: 'keyword' }) }),
        parts: { type: 'nested' },
        weights: { type: 'rank_features' },
      },
    },
  });
  const key = `${word}.${word}`;
  index.add([
    { id: word, ...of(word), inner: of(of(1)), parts: [of(word)], weights: of(2) },
    { id: 'other', ...of(`twin ${word} fox`), inner: of(of(2)) },
  ]);
  index.update(word, { inner: of(of(3)), late: of(true) });
  const store = index.ltr.createStore(word);
  store.putFeatureSet(word, {
    features: [
      { name: word, params: [word], template: { match: { [`{{${word}}}`]: `{{${word}}}` } } },
      { name: 'twice', template_language: 'derived_expression', template: `2 * ${word}` },
    ],
  });
  const feature_normalizers = of({ min_max: { minimum: 0, maximum: 2 } });
  store.createModel(word, {
    name: word,
    model: { type: 'model/linear', definition: { ...of(3), twice: 1 }, feature_normalizers },
  });
  const script = { source: `params.${word} * doc['inner.${key}'].value`, params: of(2) };
  const queries = [
    ...['match', 'match_phrase', 'term', 'prefix', 'wildcard', 'regexp', 'fuzzy'].map((kind) => ({ [kind]: of(word) })),
    { terms: { [key]: [word] } },
    { ids: { values: [word] } },
    { exists: { field: `late.${word}` } },
    { multi_match: { query: word, fields: [`${word}^2`] } },
    { query_string: { query: `${word}:${word}` } },
    { rank_feature: { field: `weights.${word}` } },
    { script_score: { query: { match_all: { _name: word } }, script } },
    { nested: { path: 'parts', query: { match: { [`parts.${word}`]: word } }, inner_hits: { name: word } } },
  ];
  const requests = [
    ...queries.map((query) => ({ query, explain: true, highlight: { fields: of({}) } })),
    {
      query: { sltr: { store: word, model: word, params: of(word), _name: word } },
      ext: { ltr_log: { log_specs: { name: word, named_query: word } } },
    },
    { sort: [{ [key]: 'asc' }], collapse: { field: key }, _source: [word, `inner.${word}`] },
    { aggs: of({ terms: { field: key, order: of('desc') }, aggs: of({ max: { field: `inner.${key}` } }) }) },
    { aggs: of({ filters: { filters: of({ match_all: {} }) }, meta: of(1) }) },
    { aggs: of({ range: { field: `inner.${key}`, keyed: true, ranges: [{ key: word, from: 0 }] } }) },
    { query: { match_all: {} }, suggest: of({ text: `${word}x`, term: { field: word } }) },
  ];
  const results = [index, loadIndex(index.toBytes())].map((one) => [
    requests.map((request) => {
      const response = one.search(request);
      expect(response.hits.hits.length, JSON.stringify(request)).toBeGreaterThan(0);
      return { ...response, took: 0 };
    }),
    [one.get(word), one.definition, one.ltr.stats(), one.find(word), one.delete(word), one.has(word)],
  ]);
  const site = createIndex({ fields: of(2) });
  site.add({ id: word, ...of(word) });
  const model = parseModel(JSON.stringify(of(2)));
  return JSON.stringify([results, site.find(word, { highlight: true, fuzzy: true }), model, model.score([1])]);
}

// Each stand-in has the same length and the same place in the alphabet, so nothing else may differ.
describe.each([
  ['__proto__', '__protx__'],
  ['constructor', 'constructxr'],
  ['valueOf', 'valueXf'],
])('%s', (word, harmless) => {
  test('works wherever a name does', () => {
    const expected = everywhere(harmless)
      .replaceAll(harmless, word)
      .replaceAll(harmless.toLowerCase(), word.toLowerCase());
    expect(everywhere(word).split(',')).toEqual(expected.split(','));
    expect(Object.keys(Object.prototype)).toEqual([]);
  });

  test('is absent until it is written', () => {
    const index = createIndex();
    index.add({ id: 1, text: 'fox' });
    expect([index.has(word), index.ltr.getModel(word), index.count({ query: { exists: { field: word } } })]).toEqual([
      false,
      undefined,
      0,
    ]);
    expect(() => index.search({ query: { [word]: {} } })).toThrow(expect.objectContaining({ code: 'unknown_name' }));
  });
});
