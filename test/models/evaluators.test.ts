import { expect, test } from 'vitest';
import type { TreeNode, TreesData } from '../../src/models/data.js';
import { featureImportance, parseModel, topLeaves } from '../../src/models/index.js';
import { CompiledModel } from '../../src/models/model.js';
import { seeded } from '../support/random.mjs';
import { naiveMargin, randomRows, randomTrees } from './random-models.js';
import { errorOf, SAMPLES, stump, trainers } from './samples.js';

test('trees score as a naive walk does, for any size of tree and batch', () => {
  const random = seeded(1);
  for (let round = 0; round < 150; round++) {
    const data = randomTrees(random, 5, random.int(0, 10), random.int(0, 24));
    const model = new CompiledModel(data);
    for (const count of [random.pick([1, 2, 31, 32, 33]), random.int(0, 100)]) {
      const rows = randomRows(random, count, 5);
      const wanted = rows.map((row) => naiveMargin(data, row));
      const columns = Array.from({ length: 5 }, (_, feature) => Float32Array.from(rows, (row) => row[feature]));
      const scores: number[] = [];
      model.scoreColumns(columns, count, scores);
      expect(scores).toEqual(wanted);
      expect(model.scoreBatch(rows)).toEqual(wanted);
    }
  }
});

test.each([12, 13, 14])('a full tree of depth %i among small ones sends each row to its own leaf', (depth) => {
  const grow = (from: number, size: number): TreeNode =>
    size === 1
      ? { value: from }
      : {
          feature: 0,
          threshold: from + size / 2 - 1,
          left: grow(from, size / 2),
          right: grow(from + size / 2, size / 2),
        };
  const trees = [grow(0, 2 ** depth), grow(0, 2 ** depth), ...Array<TreeNode>(100).fill({ value: 0 })];
  const values = Array.from({ length: 64 }, (_, i) => (i * 2741) % 2 ** depth);
  const scores = new CompiledModel({ kind: 'trees', trees }).scoreBatch(values.map((value) => [value]));
  expect(scores).toEqual(values.map((value) => 2 * value));
});

/** Shapley's definition: a feature's mean worth over every set of the others. */
function shapley(data: TreesData, row: number[]): number[] {
  const factorial = (n: number): number => (n ? n * factorial(n - 1) : 1);
  const worth = (set: number): number => naiveMargin(data, row, (feature) => !!((set >> feature) & 1));
  return row.map((_, feature) => {
    let sum = 0;
    for (let set = 0; set < 2 ** row.length; set++) {
      const size = set.toString(2).replaceAll('0', '').length;
      if ((set >> feature) & 1) continue;
      sum += (worth(set | (1 << feature)) - worth(set)) * factorial(size) * factorial(row.length - size - 1);
    }
    return sum / factorial(row.length);
  });
}

test('SHAP values are the Shapley values, found by brute force', () => {
  const random = seeded(2);
  for (let round = 0; round < 100; round++) {
    const data = randomTrees(random, 5, 7, 3);
    const [row] = randomRows(random, 1, 5);
    expect(new CompiledModel(data).explain(row)).toEqual({
      method: 'shap',
      bias: expect.closeTo(
        naiveMargin(data, row, () => false),
        9,
      ),
      contributions: shapley(data, row).map((value) => expect.closeTo(value, 9)),
    });
  }
});

test('other explanations say what they are', () => {
  const sample = (name: string): string => SAMPLES.find(([title]) => title === name)![1];
  const explain = (name: string): object => parseModel(sample(name)).explain([2, 3]);
  expect(explain('LambdaMART')).toEqual({ method: 'path', bias: 3, contributions: [0, -1] });
  expect(explain('Linear Regression')).toEqual({ method: 'linear', bias: 7, contributions: [2, 6] });
  expect(explain('Solr network')).toEqual({ method: 'stepwise', bias: 1.5, contributions: [1, 0] });
});

test('a row may be short, typed or hold null, but not text', () => {
  const model = parseModel([stump('f1', 5, { missing: 2 })]);
  expect(model.scoreBatch([[0], [0, null], Float32Array.of(0, 1, 7)])).toEqual([2, 2, 1]);
  expect(errorOf(() => model.score([0, '1'] as never)).path).toEqual(['row', 1]);
  expect(errorOf(() => model.explain({ a: 1 } as never)).code).toBe('invalid_option');
  expect(errorOf(() => model.scoreBatch([1, 2] as never)).code).toBe('invalid_option');
});

test.each(trainers.cases.filter((known) => known.importance))("importance in $name is the trainer's", (known) => {
  const entries = featureImportance(parseModel(known.model));
  const { split, gain } = known.importance!;
  expect(entries.map((entry) => entry.splits)).toEqual(entries.map(({ feature }) => split[feature]));
  expect(entries.map((entry) => entry.gain)).toEqual(
    gain
      .slice(0, entries.length)
      .toSorted((a, b) => b - a)
      .map((x) => expect.closeTo(x, 1)),
  );
});

test('importance counts thresholds, and ranks weights by size', () => {
  const trees = parseModel([stump('a', 1), stump('b', 2), stump('b', 7), stump('b', 7)]);
  const thresholds = [
    { value: 7, splits: 2 },
    { value: 2, splits: 1 },
  ];
  expect(featureImportance(trees)[0]).toEqual({ feature: 1, name: 'b', splits: 3, thresholds });
  expect(featureImportance(parseModel({ a: 1, b: -2 })).map(({ weight }) => weight)).toEqual([-2, 1]);
});

test('the top leaves come with the conditions that lead to them', () => {
  const inner = stump('b', 3, { nodeid: 2 });
  const model = parseModel([stump('a', 5, { children: [{ nodeid: 1, leaf: -4 }, inner] })]);
  const path = [
    { feature: 0, name: 'a', operator: '>=', value: 5, missing: false },
    { feature: 1, name: 'b', operator: '>=', value: 3, missing: false },
  ];
  expect(topLeaves(model, { size: 1 })).toEqual([{ tree: 0, value: 2, path }]);
  expect(topLeaves(model, { order: 'asc' })[0].path).toEqual([{ ...path[0], operator: '<', missing: true }]);
  expect(errorOf(() => topLeaves(parseModel({ a: 1 }))).code).toBe('unsupported');
});
