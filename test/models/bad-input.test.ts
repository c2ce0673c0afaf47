import { expect, test } from 'vitest';
import { featureImportance, parseModel } from '../../src/models/index.js';
import { SearchError } from '../../src/support/errors.js';
import { seeded } from '../support/random.mjs';
import { errorOf, fixture, SAMPLES, stump, trained, trainers } from './samples.js';

const deepRanklib = '<split><feature>1</feature><threshold>1</threshold>'.repeat(50_000);
const deepSolr = '{"feature":"a","threshold":1,"right":{"value":1},"left":'.repeat(3000);
const cyclic = { nodeid: 1, split: 'a', split_condition: 1, yes: 1, no: 2, children: [] as object[] };
cyclic.children.push(cyclic, { nodeid: 2, leaf: 1 });
const xgboost = trained('xgboost hinge');
const lightgbm = trained('lightgbm binary');

test.each<[string, string | object, string, RegExp]>([
  ['nothing', ' \n', 'invalid_model', /empty/],
  ['prose', 'hello', 'invalid_model', /No known model format/],
  ['other JSON', '{"mappings": {}}', 'invalid_model', /"mappings"/],
  ['an empty array', '[]', 'invalid_model', /not a known/],
  ['an unknown ranker', '## Oracle\n1:1', 'invalid_model', /Oracle/],
  ['an unknown type', { type: 'model/xgboost', definition: '[]' }, 'unknown_name', /model\/xgboost\+json/],
  ["XGBoost's binary file", Buffer.from('{L\0\0\0\0\0\0\0\x07learner'), 'invalid_model', /\.json/],
  ["XGBoost's text dump", 'booster[0]:\n0:leaf=1', 'invalid_model', /dump_format/],
  ["CatBoost's binary file", Buffer.from('CBM1\0\0\0\0'), 'invalid_model', /format="json"/],
  [
    'a cycle by id',
    xgboost.replace('"left_children":[1,3', '"left_children":[1,0'),
    'invalid_model',
    /cyclic.*trees\.0/,
  ],
  ['a cycle in LightGBM', lightgbm.replace(/left_child=\S+/, 'left_child=0'), 'invalid_model', /cyclic.*trees\.0/],
  ['a cycle of objects', [cyclic], 'invalid_model', /cyclic/],
  ['a child that is not there', [stump('a', 1), stump('a', 1, { no: 7 })], 'invalid_model', /node 0.*trees\.1/],
  ['deep XML', `## MART\n<ensemble><tree weight="1">${deepRanklib}`, 'invalid_model', /deep/],
  [
    'deep JSON',
    `{"class":"MultipleAdditiveTreesModel","features":[{"name":"a"}],"params":{"trees":[{"weight":1,"root":${deepSolr}1${'}'.repeat(3001)}]}}`,
    'invalid_model',
    /deep/,
  ],
  [
    'half a support vector',
    SAMPLES.find(([name]) => name === 'SVMrank')![1]
      .replace('3 # highest', '9')
      .slice(0, -4),
    'invalid_model',
    /cut short/,
  ],
  ['a huge feature id', '## AdaRank\n4000000000:1', 'invalid_model', /feature/],
  ['several classes', xgboost.replace('"num_class":"0"', '"num_class":"3"'), 'unsupported', /several outputs/],
  ['an unknown objective', lightgbm.replace('objective=binary', 'objective=novel'), 'unsupported', /novel/],
  ['a weight that is not a number', { type: 'model/linear', definition: { a: 'x' } }, 'invalid_model', /"a"/],
  [
    'an empty range',
    { type: 'model/linear', definition: { a: 1 }, feature_normalizers: { a: { min_max: { minimum: 1, maximum: 1 } } } },
    'invalid_model',
    /feature_normalizers\.a/,
  ],
])('refuses %s', (_, input, code, message) => {
  const error = errorOf(() => parseModel(input));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
});

test('refuses bad options and bad arguments', () => {
  expect(errorOf(() => parseModel(xgboost, { feature: [] } as never)).code).toBe('unknown_option');
  expect(errorOf(() => parseModel(xgboost, { type: 'xgb' as never })).code).toBe('unknown_name');
  expect(errorOf(() => parseModel(xgboost, { type: 'lightgbm' })).code).toBe('invalid_model');
  expect(errorOf(() => parseModel(xgboost, { features: ['a', 'a'] })).message).toMatch(/twice/);
  expect(errorOf(() => parseModel(undefined as never)).code).toBe('invalid_model');
  expect(errorOf(() => featureImportance({} as never)).code).toBe('invalid_option');
});

const FILES = [
  ...trainers.cases.map(({ name, model }) => [name, model]),
  ...SAMPLES.map(([name, text]) => [name, text]),
  ...(JSON.parse(fixture('saved-v1.json')) as object[]).map((json, i) => [`saved model ${i}`, JSON.stringify(json)]),
];

test.each(FILES)('%s is held to limits.modelNodes', (_, text) => {
  expect(errorOf(() => parseModel(text, { limits: { modelNodes: 1 } })).code).toBe('limit_exceeded');
});

test.each(FILES.filter(([, text]) => /^[[{]|end of trees|<tree/.test(text)))(
  '%s is refused when cut short',
  (_, text) => {
    const end = /end of trees|<\/ensemble>|.$/.exec(text)!.index;
    for (let length = end; length > 0; length -= Math.ceil(end / 40)) {
      expect(errorOf(() => parseModel(text.slice(0, length))).code).toBe('invalid_model');
    }
  },
);

test.each(FILES)('damaged copies of %s load and score, or are refused', (_, text) => {
  const random = seeded(text.length);
  const pieces = text.match(/"[^"]*"|[\w.+-]+|[^]/g)!;
  const junk = ['', '0', '-1', '1.5', '1e999', '1e300', '999', 'null', 'true', '[]', '{}', '"x"', '"__proto__"', '\n'];
  const words = [...pieces.keys()].filter((i) => /^["\w-]/.test(pieces[i]));
  for (let round = 0; round < 100; round++) {
    const damaged = [...pieces];
    for (let edits = random.int(1, 2); edits--;) {
      damaged[random.pick(words)] = random.chance(0.7) ? random.pick(junk) : pieces[random.pick(words)];
    }
    let model;
    try {
      model = parseModel(damaged.join(''));
    } catch (error) {
      expect(error instanceof SearchError && error.code !== 'unexpected_error', String(error)).toBe(true);
      continue;
    }
    expect(parseModel(model.toJSON()).scoreBatch(trainers.rows)).toEqual(trainers.rows.map((row) => model.score(row)));
  }
});
