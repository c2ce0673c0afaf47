import { describe, expect, test } from 'vitest';
import { parseModel, toOpenSearchModel, toSolrModel } from '../../src/models/index.js';
import { CompiledModel } from '../../src/models/model.js';
import { seeded } from '../support/random.mjs';
import { naiveMargin, randomRows, randomTrees } from './random-models.js';
import { errorOf, SAMPLES, stump, trained } from './samples.js';

const features = ['a', 'b', 'c', 'd'];

describe.each([
  ['OpenSearch', toOpenSearchModel],
  ['Solr', toSolrModel],
])('to %s', (target, write) => {
  test('trees keep their scores, on thresholds and in categories too', () => {
    const random = seeded(3);
    for (let round = 0; round < 100; round++) {
      const data = randomTrees(random, 4, 5, 4);
      const file = write(new CompiledModel(data), { name: 'm', features, accept: ['missing'] });
      const rows = randomRows(random, 60, 4, 0);
      expect(parseModel(file, { features }).scoreBatch(rows)).toEqual(rows.map((row) => naiveMargin(data, row)));
    }
  });

  test('with nothing to accept, missing values score the same where they are read as 0', () => {
    const random = seeded(4);
    for (let round = 0; round < 50; round++) {
      const normalizers = [{ feature: 1, offset: 1, divisor: 2 }];
      const model = new CompiledModel({ ...randomTrees(random, 4, 4, 3), missingAsZero: true, normalizers });
      const rows = randomRows(random, 40, 4, 0.3);
      const copy = parseModel(write(model, { name: 'm', features }), { features });
      expect(copy.scoreBatch(rows)).toEqual(model.scoreBatch(rows));
    }
  });

  test.each(SAMPLES)('%s keeps its score, or names what is lost', (name, text, score) => {
    const model = parseModel(text);
    const run = (): number => {
      const names = ['a', 'b'];
      return parseModel(write(model, { name: 'm', features: names }), { features: names }).score([2, 3]);
    };
    const refused = target === 'Solr' ? name === 'a stored model' : model.kind === 'network' || name === 'LIBLINEAR';
    if (refused) expect(errorOf(run).message).toMatch(/cannot express (a network|.*link function)/);
    else expect(run()).toBeCloseTo(score, 6);
  });

  test('what is lost is named, and must be accepted', () => {
    const model = parseModel({ objective: 'count:poisson', splits: [stump('price', 5, { missing: 2 })] });
    expect(errorOf(() => write(model, { name: 'm' })).message).toMatch(/exp.*missing "price".*\["link", "missing"\]/);
    expect(errorOf(() => write(model, { name: 'm', accept: ['link'] })).message).toMatch(/\["missing"\]/);
    expect(parseModel(write(model, { name: 'm', accept: ['link', 'missing'] })).score([9])).toBe(2);
    const linear = parseModel(trained('lightgbm linear leaves'));
    expect(errorOf(() => write(linear, { name: 'm', features })).message).toMatch(/linear leaves/);
    expect(errorOf(() => write(linear, { name: 'm' })).path).toEqual(['features']);
    expect(errorOf(() => write(model, { name: 'm', limits: { modelNodes: 2 } })).code).toBe('limit_exceeded');
  });
});

test("a threshold for the plugin is the float above LightGBM's, and the intercept is a tree", () => {
  const tree = { feature: 0, threshold: 1, missingLeft: true, left: { value: 1 }, right: { value: 2 } };
  const { model } = toOpenSearchModel(new CompiledModel({ kind: 'trees', bias: 3, trees: [tree] }, ['a']), {
    name: 'm',
  });
  expect(JSON.parse(model.definition)).toEqual([{ nodeid: 0, leaf: 3 }, stump('a', 1.0000001, { depth: 0 })]);
});

test('whole weights for Solr are written as decimals, and names are left alone', () => {
  const text = toSolrModel(parseModel({ 'a":1': 2, 7: 0 }), { name: '10', store: 'shop' });
  expect(text).toContain(String.raw`"weights":{"7":0.0,"a\":1":2.0}`);
  expect(JSON.parse(text)).toMatchObject({ name: '10', store: 'shop' });
});
