import { describe, expect, test } from 'vitest';
import * as core from '../../src/core.js';
import { engineOf } from '../../src/engine/index-methods.js';
import { createIndex, loadIndex, SearchError } from '../../src/index.js';
import { featureVectors } from '../../src/ltr/access.js';
import { CompiledModel } from '../../src/models/model.js';
import { ltr } from '../../src/plugins.js';
import { seeded } from '../support/random.mjs';

const kind = (name, template_language, template, rest?) => ({ name, template_language, template, ...rest });
const title = { name: 'title', params: ['words'], template: { match: { title: '{{words}}' } } };
const value = (name) => kind(name, 'field_value', name);
const linear = (definition) => ({ type: 'model/linear', definition });
const stump = (split, split_condition, missing, yes = 1, no = 2) => ({
  nodeid: 0,
  split,
  split_condition,
  yes: 1,
  no: 2,
  missing,
  children: [
    { nodeid: 1, leaf: yes },
    { nodeid: 2, leaf: no },
  ],
});
const trees = (...definition) => ({ type: 'model/xgboost+json', definition });
const properties = { title: { type: 'text' }, a: { type: 'double' }, b: { type: 'double' } };
const DOCS = [
  { id: 1, title: 'red fox red', a: 0, b: 5 },
  { id: 2, title: 'grey owl', a: 0.3 },
  { id: 3, b: 2 },
];

function setUp(features, model?, docs = DOCS, plugins = []) {
  const index = createIndex({ mappings: { properties } }, { plugins });
  index.add(docs);
  index.ltr.putFeatureSet('set', { features });
  if (model) index.ltr.createModel('set', { name: 'model', model });
  return index;
}

const byId = (response, read) => Object.fromEntries(response.hits.hits.map((hit) => [hit._id, read(hit)]));
const scores = (index, sltr = {}) =>
  byId(index.search({ query: { sltr: { model: 'model', ...sltr } } }), (hit) => hit._score);
const ext = { ltr_log: { log_specs: { name: 'log', named_query: 'q' } } };
const logged = (index, sltr) =>
  byId(
    index.search({ query: { bool: { filter: { sltr: { featureset: 'set', _name: 'q', ...sltr } } } }, ext }),
    (hit) => hit.fields._ltrlog[0].log.map((entry) => entry.value),
  );
const refusal = (code, words) => expect.objectContaining({ code, message: expect.stringContaining(words) });

describe('faults reported elsewhere', () => {
  test('missing is not zero', () => {
    expect(scores(setUp([value('a')], trees(stump('a', 0.5, 2))))).toMatchObject({ 1: 1, 3: 2 });
    expect(scores(setUp([value('a')], trees(stump('a', 0.5, 1))))).toMatchObject({ 1: 1, 3: 1 });
    expect(scores(setUp([value('a')], { ...trees(stump('a', 0.5, 2)), missing_as_zero: true }))[3]).toBe(1);
  });

  test('values meet thresholds as float32', () => {
    expect(scores(setUp([value('a')], trees(stump('a', 0.300000012, 1))))[2]).toBe(2);
  });

  test('a model object keeps its intercept, and binds by name', () => {
    const model = new CompiledModel({ kind: 'linear', features: ['a', 'b'], weights: [100, 1], bias: 0.5 });
    for (const given of [model, model.toJSON()]) {
      const index = setUp([value('b'), value('a')], given);
      expect(scores(loadIndex(index.toBytes()))).toMatchObject({ 1: 5.5, 3: 2.5 });
    }
    expect(() => setUp([value('b'), kind('c', 'field_value', 'a')], model)).toThrow('"a"');
  });

  test('negative scores page without repeats', () => {
    const docs = [1, 2, 3, 4, 5, 6].map((id) => ({ id, a: id }));
    const index = setUp([value('a')], linear({ a: -1 }), docs);
    const rescore = { window_size: 3, query: { rescore_query: { sltr: { model: 'model' } }, query_weight: 0 } };
    const hits = [0, 2, 4].flatMap((from) => index.search({ from, size: 2, rescore }).hits.hits);
    expect(hits.map((hit) => hit._id).join('')).toBe('123456');
    expect(hits.slice(0, 3).map((hit) => hit._score)).toEqual([-1, -2, -3]);
  });

  test('boost scales the output and not the log', () => {
    const index = setUp([title], linear({ title: 1 }));
    const top = (boost) =>
      index.search({ query: { sltr: { model: 'model', params: { words: 'red' }, boost, _name: 'q' } }, ext }).hits
        .hits[0];
    expect(top(3).fields).toEqual(top(1).fields);
    expect(top(1).fields._ltrlog[0].log[0].value).toBe(top(1)._score);
    expect(top(3)._score).toBe(Math.fround(3 * top(1)._score));
  });

  test('a hit has both scores, and a feature can read the first', () => {
    const index = setUp([kind('first', 'first_pass_score')], linear({ first: 3.5 }));
    const rescorer = { query: { rescore_query: { sltr: { model: 'model' } }, query_weight: 0 } };
    const [hit] = index.search({
      query: { match_all: { boost: 2 } },
      rescore: [rescorer, rescorer],
      explain: true,
      ext: { ltr_log: { log_specs: [{ rescore_index: 0 }, { rescore_index: 1 }] } },
    }).hits.hits;
    expect([hit._first_pass_score, hit._score, hit._explanation.value]).toEqual([2, 7, 7]);
    const log = [{ name: 'first', value: 2 }];
    expect(hit.fields._ltrlog).toEqual([{ 'rescore[0]': log, 'rescore[1]': log }]);
    expect(() => scores(index)).toThrow(refusal('unsupported', 'first-pass'));
  });
});

describe('features', () => {
  test('each kind gives its value', () => {
    const index = setUp([
      value('b'),
      kind('length', 'field_length', 'title', { default_value: -1 }),
      kind('mobile', 'external_value', 'mobile'),
      kind('absent', 'external_value', 'absent'),
      kind('blend', 'derived_expression', 'b * weight + length', { params: ['weight'] }),
      kind(
        'script',
        'script_feature',
        {
          source: 'params.feature_vector.b / params.w + 7 / params.k',
          params: { k: 2, extra_script_params: { weight: 'w' } },
        },
        { params: ['weight'] },
      ),
    ]);
    expect(logged(index, { params: { mobile: true, weight: 2 } })).toEqual({
      1: [5, 3, 1, undefined, 13, 5.5],
      2: [undefined, 2, 1, undefined, 2, 3],
      3: [2, -1, 1, undefined, 3, 4],
    });
    expect(logged(index, { active_features: ['b'] })[1]).toEqual([5, -1, ...Array(4)]);
  });

  test('scripts read term statistics', () => {
    const script = (source) =>
      kind(source, 'script_feature', {
        source,
        params: { term_stat: { analyzer: '!standard', terms: 'words', fields: ['title'] } },
      });
    const sources = [
      "params.termStats['tf'][0]",
      "params.termStats.get().get('tp').get(0)",
      "params.termStats['df'].size()",
      'params.matchCount.get()',
      'params.uniqueTerms',
    ];
    expect(logged(setUp(sources.map(script)), { params: { words: ['Red owl', 'elk red'] } })).toEqual({
      1: [2, 2, 3, 1, 3],
      2: [0, 0, 3, 1, 3],
      3: [0, 0, 3, 0, 3],
    });
  });

  test('a function feature logs extras, and a snapshot asks for its plugin', () => {
    const own = ({ id, doc, params, feature, log }) => {
      log('id', id);
      return doc.title && doc.title.length * params.k + (feature('b') ?? 100);
    };
    const plugins = [{ name: 'mine', version: 1, featureFunctions: { own } }];
    const bytes = setUp([value('b'), kind('own', 'function', 'own')], undefined, DOCS, plugins).toBytes();
    expect(logged(loadIndex(bytes, { plugins }), { params: { k: 2 } })).toEqual({
      1: [5, 27, { id: '1' }],
      2: [undefined, 116, { id: '2' }],
      3: [2, undefined, { id: '3' }],
    });
    expect(() => loadIndex(bytes)).toThrow(refusal('missing_plugin', '"mine"'));
  });

  test('vectors by id are what the log shows', () => {
    const index = setUp([title, value('b'), kind('first', 'first_pass_score')]);
    const request = {
      featureset: 'set',
      params: { words: 'red' },
      query: { match: { title: { query: 'red', boost: 2 } } },
    };
    const [score] = logged(index, { params: request.params })[1];
    expect(featureVectors(engineOf(index).context(), request, ['3', 'none', '1', '3'])).toEqual({
      names: ['title', 'b', 'first'],
      rows: [[NaN, 2, NaN], undefined, [score, 5, 2 * score], [NaN, 2, NaN]],
    });
  });

  test('a window larger than a batch is scored and logged whole', () => {
    const docs = Array.from({ length: 5000 }, (_, id) => ({ id, a: id }));
    const { hits } = setUp([value('a')], linear({ a: 1 }), docs).search({
      size: 5000,
      rescore: {
        window_size: 5000,
        query: { rescore_query: { sltr: { model: 'model', _name: 'q' } }, query_weight: 0 },
      },
      ext,
    }).hits;
    expect(hits.map((hit) => [hit._score, hit.fields._ltrlog[0].log[0].value])).toEqual(
      docs.map(({ a }) => [a, a]).reverse(),
    );
  });

  test('explain names each tree, and the feature that moved the hit', () => {
    const index = setUp([value('a'), value('b')], trees(stump('a', 0.2, 1, 0, 1), stump('b', 3, 2, 0, 8)));
    const { details } = index.explain(2, { query: { sltr: { model: 'model' } } }).explanation;
    const lines = (node) => node.details.map((detail) => [detail.description, detail.value]);
    expect(details[1].description).toBe('Feature 1(b): [no match, default value NaN used]');
    expect(lines(details[2])).toEqual([
      ['b', 4],
      ['a', 0.5],
      ['bias', 4.5],
    ]);
    expect(lines(details[3])).toEqual([
      ['Tree 0: a >= 0.2', 1],
      ['Tree 1: b is missing', 8],
    ]);
  });
});

describe('stores', () => {
  test('follow the routes of the plugin', () => {
    const index = setUp([]);
    expect(() => index.ltr.store('shop')).toThrow(refusal('not_found', 'shop'));
    const shop = index.ltr.createStore('shop');
    expect(() => index.ltr.createStore('shop')).toThrow(refusal('already_exists', 'shop'));
    shop.putFeatureSet('words', { features: [title] });
    expect(() => shop.putFeatureSet('words', {}, { replace: false })).toThrow(refusal('already_exists', 'words'));
    expect(() => shop.putFeatureSet('words', { features: [title, title] })).toThrow(refusal('already_exists', 'title'));
    expect(() => shop.putFeatureSet('bad', { features: [title] }, { validation: { params: { other: 'x' } } })).toThrow(
      '"words"',
    );
    shop.putFeature('b', { template_language: 'field_value', template: 'b' });
    shop.addFeatures('words', 'b*');
    shop.addFeatures('words', [value('a'), { ...title, params: [] }], { merge: true });
    expect(() => shop.addFeatures('words', 'z*')).toThrow(refusal('not_found', 'z*'));
    const set = {
      name: 'words',
      features: [{ ...title, template_language: 'mustache' }, value('b'), value('a')].map((f) => ({
        ...f,
        params: [],
      })),
    };
    expect([shop.listFeatureSets('wo'), shop.listFeatureSets('x')]).toEqual([[set], []]);
    const body = { name: 'model', model: linear({ b: 2 }) };
    shop.createModel('words', body);
    expect(() => shop.createModel('words', body)).toThrow(refusal('already_exists', 'model'));
    expect(() => shop.createModel('words', { name: 'second', model: linear({ unknown: 1 }) })).toThrow('unknown');
    expect([shop.deleteFeatureSet('words'), shop.getFeatureSet('words')]).toEqual([true, undefined]);

    const loaded = loadIndex(index.toBytes());
    const model = { name: 'model', feature_set: set, model: { ...body.model, feature_normalizers: {} } };
    expect(loaded.ltr.store('shop').getModel('model')).toEqual(model);
    expect(loaded.ltr.stats().shop).toEqual({ feature_count: 1, featureset_count: 0, model_count: 1 });
    expect(scores(loaded, { store: 'shop' })[1]).toBe(10);
    expect(() => scores(loaded)).toThrow(refusal('not_found', 'model'));
    expect(index.ltr.deleteStore('shop')).toBe(true);
    expect(() => shop.listModels()).toThrow(refusal('not_found', 'shop'));
  });

  test('keep copies, under any name', () => {
    const feature = { name: '__proto__', template: { match_all: { boost: 2 } } };
    const index = setUp([feature], linear('{"__proto__": 3}'));
    feature.template.match_all.boost = 9;
    index.ltr.getModel('model').feature_set.features.pop();
    index.ltr.putFeatureSet('set', { features: [] });
    index.ltr.createStore('__proto__').putFeatureSet('constructor', { features: [feature] });
    const loaded = loadIndex(index.toBytes());
    expect(scores(loaded)[1]).toBe(6);
    expect(scores(loaded, { model: undefined, store: '__proto__', featureset: 'constructor' })[1]).toBe(9);
  });

  test('work over the core alone, and leave an unused snapshot free of the plugin', () => {
    const index = core.createIndex({ mappings: { properties } }, { plugins: [ltr] });
    index.add(DOCS);
    expect(core.loadIndex(index.toBytes()).size).toBe(3);
    index.ltr.putFeatureSet('set', { features: [value('b')] });
    expect(logged(index, {})[1]).toEqual([5]);
    expect(() => core.loadIndex(index.toBytes())).toThrow(refusal('missing_plugin', '"ltr"'));
  });
});

describe('bad input', () => {
  const derived = (name, formula) => kind(name, 'derived_expression', formula);
  const itself = { name: 'loop', template: { sltr: { featureset: 'set' } } };

  test.each([
    [[derived('x', 'y'), derived('y', 'x')], 'unknown_name', 'features.x'],
    [[derived('x', 'x + 1')], 'unknown_name', 'features.x'],
    [[derived('x', '1 +')], 'syntax_error', 'features.x'],
    [[kind('x', 'script_feature', 'while (true) {}')], 'unsupported', '"while"'],
    [[kind('x', 'function', 'absent')], 'unknown_name', '"absent"'],
    [[{ name: 'x', templat: {} }], 'unknown_option', '"template"'],
    [[{ name: 'x', template: '{{#a}}' }], 'syntax_error', 'features.x'],
  ])('is refused when stored: %j', (features, code, words) =>
    expect(() => setUp(features)).toThrow(refusal(code, words)),
  );

  test.each([
    [title, 'invalid_option', '"words"'],
    [itself, 'limit_exceeded', 'queryDepth'],
    [{ name: 'x', template: { mach: {} } }, 'unknown_name', 'features.x.mach'],
    [value('titel'), 'unknown_name', 'features.titel'],
    [kind('x', 'script_feature', 'params.feature_vector.x'), 'unknown_name', 'features.x'],
    [kind('x', 'script_feature', "doc['b'].value"), 'script_error', '"b"'],
    [derived('x', '1 / 0'), 'invalid_value', 'Infinity'],
  ])('is refused when called: %j', (feature, code, words) =>
    expect(() => scores(setUp([feature]), { model: undefined, featureset: 'set' })).toThrow(refusal(code, words)),
  );

  test('a deleted document never fails a script', () => {
    const index = setUp([kind('x', 'script_feature', "doc['b'].value")], linear({ x: 1 }), [
      ...DOCS,
      ...[4, 5, 6, 7].map((id) => ({ id, b: 1 })),
    ]);
    index.count();
    index.delete(2);
    expect(scores(index)[1]).toBe(5);
  });

  test('any damage to a call gives a result or a SearchError', () => {
    const random = seeded(3);
    const junk = [null, undefined, -1, 1.5, '', 'x', '{{', true, [], [null], {}, { a: {} }, 'constructor', 'set'];
    const damage = (data) => {
      if (random.chance(0.04)) return random.pick(junk);
      if (typeof data !== 'object') return data;
      return Array.isArray(data)
        ? data.map(damage)
        : Object.fromEntries(Object.entries(data).map(([key, item]) => [key, damage(item)]));
    };
    const script = kind('s', 'script_feature', {
      source: 'params.uniqueTerms',
      params: { term_stat: { terms: ['a'], fields: ['title'] }, extra_script_params: {} },
    });
    const stat = { name: 't', template: { term_stat: { expr: 'tf', terms: ['{{words}}'], fields: ['title'] } } };
    const index = setUp([title]);
    let results = 0;
    for (let i = 0; i < 2000; i++) {
      const [method, ...args] = random.pick([
        [
          'putFeatureSet',
          'set',
          { features: [title, value('a'), derived('d', 'a'), script, stat] },
          { validation: { params: { words: 'a' } } },
        ],
        ['addFeatures', 'other', [value('b')], { merge: true }],
        ['putFeature', 'f', value('f')],
        ['listModels', 'm'],
        ['createModel', 'set', { name: `m${i}`, model: linear({ title: 1 }) }],
        [
          'search',
          {
            query: {
              sltr: {
                featureset: 'set',
                _name: 'q',
                params: { words: 'red' },
                active_features: ['title'],
                minimum_should_match: 1,
              },
            },
            ext,
            explain: true,
          },
        ],
      ]);
      try {
        (index[method] ?? index.ltr[method])(...args.map(damage));
        results++;
      } catch (error) {
        if (!(error instanceof SearchError) || error.code === 'unexpected_error') throw error;
      }
    }
    expect(results).toBeGreaterThan(600);
  });
});
