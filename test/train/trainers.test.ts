import { describe, expect, test } from 'vitest';
import { featureImportance, parseModel, toOpenSearchModel, toSolrModel } from '../../src/models/index.js';
import {
  crossValidate,
  evaluate,
  splitQueries,
  summarize,
  train,
  trainAsync,
  type TrainingSet,
  type TrainOptions,
} from '../../src/train/index.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';
import peers from './fixtures/peers.json' with { type: 'json' };

const ALGORITHMS = ['lambdamart', 'mart', 'random_forest', 'ranksvm', 'coordinate_ascent', 'linear'] as const;

/** Two features of very different scales decide the grade. Another is noise, and the last is constant. */
function synthetic(seed: number, count = 30): TrainingSet {
  const random = seeded(seed);
  const row = () => {
    const [up, down] = [random.next(), random.next()];
    const grade = Math.max(0, Math.round(3 * up - 2 * down + random.next() - 0.5));
    return { grade, features: [up / 1000, 5000 + down * 1000, random.next(), 7] };
  };
  const queries = Array.from({ length: count }, (_, q) => ({ id: `q${q}`, rows: random.many(8, 16, row) }));
  return { features: ['up', 'down', 'noise', 'constant'], queries };
}
const [data, held] = [synthetic(1), synthetic(2)];
const heldRows = held.queries.flatMap(({ rows }) => rows.map((row) => row.features));
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

describe('against other trainers', () => {
  const holed = structuredClone(peers.rows);
  for (const [row, feature] of peers.holes) holed[row][feature] = NaN;
  const inPairs = (rows: number[][]): TrainingSet => ({
    queries: Array.from({ length: rows.length / 2 }, (_, q) => ({
      id: String(q),
      rows: [2 * q, 2 * q + 1].map((i) => ({ grade: peers.grades[i], features: rows[i] })),
    })),
  });
  const trees = { trees: 5, leaves: 5, minLeafRows: 1, l2: 5 };

  test.each<[keyof typeof peers.predictions, number[][], TrainOptions]>([
    ['mart', peers.rows, { algorithm: 'mart', ...trees }],
    ['martWithHoles', holed, { algorithm: 'mart', ...trees }],
    ['martMonotone', peers.rows, { algorithm: 'mart', ...trees, monotone: [1, -1, 1] }],
    ['lambdamart', peers.rows, { ...trees, l2: 0 }],
    ['ridge', peers.rows, { algorithm: 'linear', l2: 30 }],
  ])("%s gives LightGBM's or scikit-learn's predictions", (name, rows, options) => {
    expect(train(inPairs(rows), options).scoreBatch(rows.slice(0, 40))).toEqual(near(peers.predictions[name], 4));
  });

  test("ranksvm gives LIBLINEAR's weights", () => {
    const model = train(inPairs(peers.rows), { algorithm: 'ranksvm', l2: 0.1, normalize: 'none' });
    expect(model.toJSON().definition.weights).toEqual(near(peers.svmWeights, 3));
  });
});

describe.each(ALGORITHMS)('%s', (algorithm) => {
  const model = train(data, { algorithm, seed: 5 });

  test('ranks unseen queries nearly as well as the rule that made them', () => {
    const rule = evaluate(([up, down]) => 3000 * up - down / 500, held).mean;
    expect(evaluate(model, held).mean).toBeGreaterThan(rule - 0.04);
    const top = featureImportance(model).map(({ name }) => name);
    expect(top.slice(0, 2).sort()).toEqual(['down', 'up']);
  });

  test('is repeatable, also asynchronously, and leaves its data alone', async () => {
    expect((await trainAsync(data, { algorithm, seed: 5 })).toJSON()).toEqual(model.toJSON());
    expect(data).toEqual(synthetic(1));
  });

  test('scores the same when saved or exported', () => {
    const { features } = data;
    const scores = model.scoreBatch(heldRows);
    expect(parseModel(JSON.stringify(model)).scoreBatch(heldRows)).toEqual(scores);
    for (const write of [toOpenSearchModel, toSolrModel]) {
      expect(parseModel(write(model, { name: 'm' }), { features }).scoreBatch(heldRows)).toEqual(near(scores, 4));
    }
  });

  test('has a curve that ends at what evaluate measures', () => {
    const points: object[] = [];
    const checked = train(data, { algorithm, validation: held, metric: 'map', onProgress: (at) => points.push(at) });
    const { curve, iterations } = checked.training;
    expect(curve[iterations - 1].validation).toBeCloseTo(evaluate(checked, held, 'map').mean, 2);
    expect(points).toMatchObject(curve.map((point, i) => ({ done: i + 1, ...point })));
  });

  test('follows the heavier of two queries that disagree', () => {
    const query = (id: string, weight: number, grades: number[]) => ({
      id,
      weight,
      rows: grades.map((grade, i) => ({ grade, features: [i] })),
    });
    for (const weight of [0.1, 10]) {
      const fitted = train({ queries: [query('a', weight, [0, 1]), query('b', 1, [1, 0])] }, { algorithm });
      expect(fitted.score([1]) > fitted.score([0])).toBe(weight > 1);
    }
  });

  test('stays finite on odd data', () => {
    const random = seeded(4);
    const value = () => random.pick([0, -0, 1, NaN, 1e-40, -3e38, 3e38, 1e9, 1e9 + 64, random.next()]);
    for (let round = 0; round < 25; round++) {
      const row = (i: number) => ({ grade: i % 2 ? random.pick([0.5, 4]) : -1, features: random.many(1, 4, value) });
      const queries = random.many(1, 4, (q: number) => ({ id: `${q}`, rows: random.many(q ? 0 : 2, 9, row) }));
      const fitted = train({ queries }, { algorithm, ...(ALGORITHMS.indexOf(algorithm) < 3 && { trees: 8 }) });
      const scores = fitted.scoreBatch(queries.flatMap(({ rows }) => rows.map(({ features }) => features)));
      expect(scores.filter((score) => !Number.isFinite(score))).toEqual([]);
    }
  });
});

describe('trees', () => {
  const treesOf = (options: TrainOptions) => train(data, options).toJSON().definition.trees as object[];
  const count = (tree: object, key: string) => JSON.stringify(tree).split(`"${key}"`).length - 1;

  test('stop early, and keep the best', () => {
    const model = train(data, { validation: held, trees: 500, earlyStopping: 7 });
    const { curve, iterations } = model.training;
    const values = curve.map((point) => point.validation!);
    expect([iterations, curve.length]).toEqual([values.indexOf(Math.max(...values)) + 1, iterations + 7]);
    expect(model.toJSON().definition.trees).toEqual(treesOf({ trees: iterations }));
  });

  test('keep to their limits', () => {
    expect(treesOf({ trees: 3, leaves: 6 }).map((tree) => count(tree, 'value'))).toEqual([6, 6, 6]);
    expect(count(treesOf({ trees: 1, maxDepth: 2 })[0], 'value')).toBe(4);
    const covers = JSON.stringify(treesOf({ trees: 5, minLeafRows: 40 })).match(/(?<="cover":)\d+/g)!;
    expect(Math.min(...covers.map(Number))).toBeGreaterThanOrEqual(40);
    expect(featureImportance(train(data, { bins: 4 }))[0].thresholds).toHaveLength(3);
  });

  test('sample rows and features by the seed', () => {
    const sampled = (seed: number) => treesOf({ trees: 6, rowFraction: 0.5, featureFraction: 0.3, seed });
    expect(sampled(1)).toEqual(sampled(1));
    expect(sampled(1)).not.toEqual(sampled(2));
    for (const tree of sampled(1)) {
      expect(tree).toHaveProperty('cover', Math.ceil(summarize(data).rows / 2));
      expect(new Set(JSON.stringify(tree).match(/"feature":\d/g)).size).toBe(1);
    }
  });

  test.each(ALGORITHMS.slice(0, 3))('of %s obey monotone constraints', (algorithm) => {
    const model = train(data, { algorithm, trees: 30, monotone: { up: 1, noise: -1 } });
    for (const [up, down, noise] of heldRows.slice(0, 60)) {
      const score = model.score([up, down, noise]);
      for (const step of [0.01, 0.1, 0.5]) {
        expect(model.score([up + step / 1000, down, noise])).toBeGreaterThanOrEqual(score);
        expect(model.score([up, down, noise + step])).toBeLessThanOrEqual(score);
      }
    }
  });

  test('learn that a missing value is good, between bad ones on both sides of 0', () => {
    const rows = [-2, -1, 0, 1, 2, NaN].map((value) => ({ grade: +Number.isNaN(value), features: [value] }));
    expect(evaluate(train({ queries: [{ id: 'a', rows }] }), { queries: [{ id: 'a', rows }] }, 'mrr').mean).toBe(1);
  });
});

test('a signal stops training between steps', async () => {
  const controller = new AbortController();
  let trees = 0;
  const onProgress = () => ++trees === 3 && controller.abort();
  await expect(trainAsync(data, { signal: controller.signal, onProgress })).rejects.toMatchObject({ code: 'aborted' });
  expect(trees).toBe(3);
});

test.each<[object, RegExp]>([
  [{ algorithm: 'xgboost' }, /one of lambdamart/],
  [{ tres: 5 }, /"trees"/],
  [{ algorithm: 'linear', trees: 5 }, /linear has no "trees"/],
  [{ learningRate: 0 }, /above 0/],
  [{ earlyStopping: 5 }, /needs a "validation"/],
  [{ monotone: { upp: 1 } }, /"up"/],
  [{ monotone: [2] }, /1, 0 or -1/],
  [{ validation: { ...held, features: ['a', 'b', 'c', 'd'] } }, /no feature "up"/],
])('train refuses bad options, case %#', (options, message) =>
  expect(refusal(() => train(data, options)).message).toMatch(message),
);

test('train refuses data that says nothing of order', () => {
  const queries = [{ id: 'a', rows: [1, 2].map((value) => ({ grade: 1, features: [value] })) }];
  expect(refusal(() => train({ queries })).message).toMatch(/two different grades/);
});

test('splits keep each query whole, and treat judgments and rows alike', () => {
  const parts = splitQueries(data, [3, 1, 1], { seed: 2 }).map(({ queries }) => queries.map(({ id }) => id).sort());
  expect(parts.map((ids) => ids.length)).toEqual([18, 6, 6]);
  expect(new Set(parts.flat()).size).toBe(30);
  const judged = data.queries.toReversed().map(({ id }) => ({ queryId: id, docId: 'd', grade: 1 }));
  const idsOf = (seed: number) =>
    splitQueries(judged, [3, 1, 1], { seed }).map((part) => part.map((j) => j.queryId).sort());
  expect(idsOf(2)).toEqual(parts);
  expect(idsOf(3)).not.toEqual(parts);
  expect(splitQueries(judged.slice(0, 2), [99, 1]).map((part) => part.length)).toEqual([1, 1]);
});

test('cross-validation measures each query with a model that never saw it', () => {
  const few = { ...data, queries: data.queries.slice(0, 4) };
  const { perQuery, folds } = crossValidate(few, { algorithm: 'linear', folds: 4, metric: 'dcg@3' });
  for (const query of few.queries) {
    const model = train({ queries: few.queries.filter((other) => other !== query) }, { algorithm: 'linear' });
    expect(perQuery[query.id]).toBeCloseTo(evaluate(model, { queries: [query] }, 'dcg@3').mean, 9);
  }
  expect(folds.toSorted()).toEqual(Object.values(perQuery).sort());
});

test('a summary gives grades, ranges and what cannot be learned from', () => {
  const query = (id: string, ...rows: number[][]) => ({
    id,
    rows: rows.map(([grade, ...features]) => ({ grade, features })),
  });
  const summary = summarize({ queries: [query('a', [2, 1, 5, 1], [0, 3, 5, 1]), query('b', [0, NaN, 5, 2])] });
  expect(summary).toMatchObject({ queries: 2, rows: 3, uniformQueries: ['b'] });
  expect(summary.grades.map(Object.values)).toEqual([
    [0, 2],
    [2, 1],
  ]);
  expect(summary.features).toMatchObject([
    { name: 'feature 1', min: 1, max: 3, mean: 2, deviation: 1, missing: 1, constant: false, constantInQueries: false },
    { constant: true },
    { constant: false, constantInQueries: true },
  ]);
});
