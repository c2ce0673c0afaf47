// Kinds of fault that users met in other search libraries. Those of saving and loading are tested with snapshots.
import { spawnSync } from 'node:child_process';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { createIndex } from '../src/index.js';
import { english } from '../src/languages.js';
import { parseModel } from '../src/models/index.js';
import { refusal } from './support/errors.mjs';
import { seeded } from './support/random.mjs';

const SHORT = { fields: ['t'] };
const mapped = (properties) => ({ mappings: { properties } });

/** Ids count from 1. A string stands for a document with that text in `t`. */
function indexOf(docs, body = {}) {
  const index = createIndex(body);
  index.add(docs.map((doc, i) => ({ id: i + 1, ...(typeof doc === 'string' ? { t: doc } : doc) })));
  return index;
}
const found = (index, text, options) => index.find(text, options).hits.map((hit) => hit.id);
const hitsOf = (index, query, rest) => index.search({ query, ...rest }).hits.hits;
const ids = (index, query, rest) => hitsOf(index, query, rest).map((hit) => hit._id);
const match = (t) => ({ match: { t } });

describe('words', () => {
  describe.each([
    ['with no language', SHORT],
    ['in English', { ...SHORT, language: english }],
  ])('%s', (_, body) => {
    test('mixed scripts', () => {
      const index = indexOf(['Rust製の地図アプリ', 'other'], body);
      expect([found(index, '地図'), found(index, 'rust')]).toEqual([['1'], ['1']]);
    });

    test('other alphabets', () => {
      const words = ['привет', 'γειά', 'שלום', 'مرحبا', 'नमस्ते', '안녕'];
      const index = indexOf(
        words.map((word) => `${word} мир`),
        body,
      );
      expect(words.map((word) => found(index, word))).toEqual(words.map((_, i) => [`${i + 1}`]));
    });

    test('accents', () => {
      const forms = ['crème'.normalize('NFC'), 'crème'.normalize('NFD')];
      const index = indexOf(forms, body);
      for (const text of ['creme', ...forms]) expect(found(index, text)).toEqual(['1', '2']);
    });

    test('half-typed syntax', () => {
      const index = indexOf(['note', 'other'], body);
      const text = 'note: "a b"~2 +(c^';
      for (let end = 0; end <= text.length; end++) {
        for (const options of [{}, { prefix: true, fuzzy: true, highlight: true }]) {
          expect(() => index.find(text.slice(0, end), options)).not.toThrow();
        }
      }
      expect(found(index, 'note:')).toEqual(['1']);
    });
  });

  test('part numbers', () => {
    const index = indexOf(
      ['XK-9', 'XK 12', '9 lives'],
      mapped({ t: { type: 'text', fields: { raw: { type: 'keyword' } } } }),
    );
    expect(ids(index, { term: { 't.raw': 'XK-9' } })).toEqual(['1']);
  });

  test.each(['relational', 'running', 'happiness', 'theories'])('stemming while typing %s', (word) => {
    const index = indexOf([word, 'zebra'], { ...SHORT, language: english });
    for (let end = 3; end <= word.length; end++) {
      expect(found(index, word.slice(0, end), { prefix: true }), word.slice(0, end)).toEqual(['1']);
    }
  });

  test.each(['constructor', '__proto__', 'toString'])('prototype keys: %s', (key) => {
    const docs = [
      { id: key, [key]: key },
      { id: 'other', [key]: 'other' },
    ];
    const index = indexOf(docs);
    expect(ids(index, { match: { [key]: key } })).toEqual([key]);
    expect(Object.entries(index.get(key))).toEqual([
      ['id', key],
      [key, key],
    ]);
    const { aggregations } = index.search({ aggs: { [key]: { terms: { field: `${key}.keyword` } } } });
    expect(aggregations[key].buckets).toContainEqual({ key, doc_count: 1 });
    const { hits } = indexOf(docs, { fields: [key] }).find(key.slice(0, 3), { prefix: true });
    expect(hits.map(({ id, score }) => [id, Number.isFinite(score)])).toEqual([[key, true]]);
  });
});

describe('writes', () => {
  test.each([false, true])('reused id, searching in between: %s', (searches) => {
    const index = indexOf(['owl', 'owl', 'owls']);
    if (searches) expect(ids(index, match('owl'))).toEqual(['1', '2']);
    index.delete(2);
    index.add({ id: 2, t: 'elk' });
    expect([ids(index, match('owl')), ids(index, match('elk'))]).toEqual([['1'], ['2']]);
  });

  test('mutated input', () => {
    const index = indexOf([{ id: 2, t: 'other' }]);
    const doc = { id: 1, t: 'owl' };
    index.add(doc);
    doc.t = 'elk';
    expect(hitsOf(index, match('owl'))[0]._source.t).toBe('owl');
    index.delete(1);
    expect(ids(index, match('owl elk'))).toEqual([]);
  });

  test('background work', async () => {
    const random = seeded(1);
    const index = createIndex(SHORT);
    let docs;
    for (let round = 0; round < 20; round++) {
      docs = Array.from({ length: 50 }, (_, id) => ({
        id,
        t: random.many(1, 6, () => random.pick(['owl', 'elk', 'fox'])).join(' '),
      }));
      for (const doc of docs) {
        index.add(doc);
        if (random.chance(0.1)) index.find('owl');
        await setImmediate();
      }
    }
    expect(index.find('owl fox', { size: 50 })).toEqual(indexOf(docs, SHORT).find('owl fox', { size: 50 }));
  });

  test('many small records take under 160 bytes each, their JSON included', () => {
    const count = 100_000;
    const index = indexOf(
      Array.from({ length: count }, (_, i) => `c${(i * 7919).toString(36)}`),
      mapped({ t: { type: 'keyword' } }),
    );
    expect(index.toBytes().length / count).toBeLessThan(160);
    expect(ids(index, { term: { t: `c${(99_999 * 7919).toString(36)}` } })).toEqual(['100000']);
  }, 60_000);
});

// These run dist/. test/checks/package.mjs goes on to the tarball, its types and a bundler.
describe('the built package', () => {
  const run = (...args) => {
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: fileURLToPath(new URL('..', import.meta.url)),
      encoding: 'utf8',
    });
    return stdout.trim() || stderr;
  };

  test.each([
    ['module', "import { createIndex } from 'ranksmith';"],
    ['commonjs', "const { createIndex } = require('ranksmith');"],
  ])(
    'packaging: %s',
    (type, head) => {
      const code = `${head} const index = createIndex({ fields: ['t'] }); index.add({ id: 'a', t: 'owl' }); console.log(index.find('owl').hits[0].id);`;
      expect(run(`--input-type=${type}`, '-e', code)).toBe('a');
    },
    30_000,
  );

  test('no eval', () => {
    const code = `
      const index = require('ranksmith').createIndex({});
      index.add({ id: 1, t: 'owl', n: 5 });
      const script_score = { query: { match: { t: '{{words}}' } }, script: "doc['n'].value + 1" };
      const features = [
        { name: 'a', params: ['words'], template: { script_score } },
        { name: 'b', template_language: 'derived_expression', template: 'a * 2' },
      ];
      const leaves = [{ nodeid: 1, leaf: 1 }, { nodeid: 2, leaf: 9 }];
      const definition = [{ nodeid: 0, split: 'b', split_condition: 11, yes: 1, no: 2, missing: 1, children: leaves }];
      index.ltr.putFeatureSet('set', { features });
      index.ltr.createModel('set', { name: 'm', model: { type: 'model/xgboost+json', definition } });
      console.log(String(index.search({ query: { sltr: { model: 'm', params: { words: 'owl' } } } }).hits.max_score));`;
    expect(run('--disallow-code-generation-from-strings', '--input-type=commonjs', '-e', code)).toBe('9');
  }, 30_000);
});

describe('results', () => {
  const offsets = (t) =>
    hitsOf(indexOf([{ t }]), match('fox'), { highlight: { offsets: true, fields: { t: {} } } })[0].highlight_offsets.t;

  test('offsets', () => expect(offsets('  İ fox')).toEqual([{ index: 0, start: 4, end: 7 }]));

  test('offsets in arrays', () => expect(offsets(['red hat', 'blue fox'])).toEqual([{ index: 1, start: 5, end: 8 }]));

  test('phrases', () => {
    const index = indexOf(['red wine', 'red dry wine', 'wine red']);
    const bySlop = [0, 1, 2].map((slop) => ids(index, { match_phrase: { t: { query: 'red wine', slop } } }).sort());
    expect(bySlop).toEqual([['1'], ['1', '2'], ['1', '2', '3']]);
  });

  test('grouping', () => {
    const index = indexOf(['sale hat', 'sale mug', 'cap']);
    expect(ids(index, { query_string: { query: 'sale AND (hat OR cap)' } })).toEqual(['1']);
    expect(ids(index, { simple_query_string: { query: 'sale + (hat | cap)' } })).toEqual(['1']);
  });

  test.each([{}, SHORT])('numbers in %j', (body) => {
    const index = indexOf(
      [9, 10, 100].map((price) => ({ price })),
      body,
    );
    expect(ids(index, { range: { price: { gte: 10, lte: 99 } } })).toEqual(['2']);
    expect(ids(index, undefined, { sort: 'price' })).toEqual(['1', '2', '3']);
  });

  test('filter before limit', () => {
    const index = indexOf([...Array(19).fill('fox'), { t: 'fox in a long line', tag: 'x' }], SHORT);
    const filter = { term: { tag: 'x' } };
    expect(found(index, 'fox', { size: 20 }).at(-1)).toBe('20');
    expect(found(index, 'fox', { size: 1, filter })).toEqual(['20']);
    expect(ids(index, { bool: { must: match('fox'), filter } }, { size: 1 })).toEqual(['20']);
    expect(ids(index, match('fox'), { size: 1, post_filter: filter })).toEqual(['20']);
  });

  test('ignored option', () => {
    const index = indexOf(
      Array.from({ length: 12 }, (_, i) => ({ colour: `c${i}` })),
      SHORT,
    );
    const facet = (options) => index.search({ aggs: { a: { terms: { field: 'colour', ...options } } } }).aggregations.a;
    expect(facet({ size: 12 }).buckets).toHaveLength(12);
    expect(refusal(() => facet({ sise: 12 }))).toMatchObject({
      code: 'unknown_option',
      message: expect.stringContaining('"size"'),
    });
  });

  test('arrays of objects', () => {
    const body = mapped({ v: { type: 'nested', properties: { c: { type: 'keyword' }, s: { type: 'keyword' } } } });
    const index = indexOf(
      [
        {
          v: [
            { c: 'red', s: 'S' },
            { c: 'blue', s: 'L' },
          ],
        },
      ],
      body,
    );
    const red = (s) =>
      ids(index, {
        nested: { path: 'v', query: { bool: { must: [{ term: { 'v.c': 'red' } }, { term: { 'v.s': s } }] } } },
      });
    expect([red('L'), red('S')]).toEqual([[], ['1']]);
  });

  test('term frequency', () => {
    const docs = ['fox den owl elk', 'fox fox fox elk'];
    expect(ids(indexOf(docs), match('fox'))).toEqual(['2', '1']);
    expect(found(indexOf(docs, SHORT), 'fox')).toEqual(['2', '1']);
  });
});

describe('models', () => {
  const value = (name) => ({ name, template_language: 'field_value', template: name });
  const linear = (definition) => ({ type: 'model/linear', definition });
  const sltr = (options) => ({ sltr: { model: 'm', params: {}, ...options } });
  const rescore = (options, window_size = 10) => ({
    window_size,
    query: { rescore_query: sltr(options), query_weight: 0 },
  });

  function ranked(docs, model, features = [value('f')]) {
    const index = indexOf(docs, mapped({ f: { type: 'double' }, a: { type: 'double' }, b: { type: 'double' } }));
    index.ltr.putFeatureSet('set', { features });
    index.ltr.createModel('set', { name: 'm', model });
    return index;
  }
  const scores = (index) =>
    hitsOf(index, sltr())
      .sort((a, b) => a._id - b._id)
      .map((hit) => hit._score);

  /** 1 for yes, and 2 for no. */
  const stump = (split_condition, missing) => ({
    type: 'model/xgboost+json',
    definition: [
      {
        nodeid: 0,
        split: 'f',
        split_condition,
        yes: 1,
        no: 2,
        missing,
        children: [1, 2].map((leaf) => ({ nodeid: leaf, leaf })),
      },
    ],
  });

  test('missing is not zero', () => {
    expect(scores(ranked([{}, { f: 0 }], stump(0.5, 2)))).toEqual([2, 1]);
    expect(scores(ranked([{}, { f: 0 }], stump(0.5, 1)))).toEqual([1, 1]);
  });

  test('precision', () => expect(scores(ranked([{ f: 0.3 }, { f: 0.29999 }], stump(0.300000012, 1)))).toEqual([2, 1]));

  test.each([
    ['reg:squarederror', 0.25, 0.75],
    ['binary:logistic', -2, 0.1192],
  ])('intercept of %s', (name, leaf, score) => {
    const tree = {
      left_children: [-1],
      right_children: [-1],
      split_indices: [0],
      split_conditions: [leaf],
      default_left: [0],
    };
    const learner = {
      learner_model_param: { base_score: '5E-1', num_feature: '1' },
      objective: { name },
      gradient_booster: { name: 'gbtree', model: { trees: [tree] } },
    };
    const definition = JSON.stringify({ learner });
    expect(parseModel(definition).score([1])).toBeCloseTo(score, 4);
    expect(scores(ranked([{ f: 1 }], { type: 'model/xgboost+json+raw', definition }))[0]).toBeCloseTo(score, 4);
  });

  test('feature order', () => {
    const score = (weights, ...names) => scores(ranked([{ a: 2, b: 3 }], linear(weights), names.map(value)));
    expect([score({ a: 10, b: 1 }, 'a', 'b'), score({ a: 10, b: 1 }, 'b', 'a')]).toEqual([[23], [23]]);
    expect(refusal(() => score({ a: 10, typo: 1 }, 'b', 'a')).message).toContain('typo');
  });

  test('negative scores', () => {
    const index = ranked(
      [3, 1, 2, 4, 5, 6].map((f) => ({ f })),
      linear({ f: -1 }),
    );
    const hits = [0, 2, 4].flatMap((from) =>
      hitsOf(index, { match_all: {} }, { from, size: 2, rescore: rescore({}, 3) }),
    );
    expect(hits.map((hit) => hit._id)).toEqual(['2', '3', '1', '4', '5', '6']);
    expect(hits.slice(0, 3).map((hit) => hit._score)).toEqual([-1, -2, -3]);
  });

  test('training skew', () => {
    const index = ranked(['fox', 'owl'], linear({ f: 1 }), [{ name: 'f', template: match('fox') }]);
    const input = hitsOf(index, match('fox'))[0]._score;
    for (const boost of [1, 3]) {
      const ext = { ltr_log: { log_specs: { name: 'log', rescore_index: 0 } } };
      const [hit] = hitsOf(index, match('fox'), { rescore: rescore({ boost }), ext });
      expect(hit.fields._ltrlog[0].log).toEqual([{ name: 'f', value: input }]);
      expect(hit._score).toBeCloseTo(boost * input, 5);
    }
  });

  test('both scores', () => {
    const [hit] = hitsOf(ranked([{ f: 7 }], linear({ f: 1 })), { match_all: { boost: 2 } }, { rescore: rescore() });
    expect([hit._first_pass_score, hit._score]).toEqual([2, 7]);
  });
});
