import { describe, expect, test } from 'vitest';
import { parseModel } from '../../src/models/index.js';
import { compare, evaluate, evaluateRun } from '../../src/train/index.js';
import { refusal } from '../support/errors.mjs';
// What pytrec_eval, RankLib, LightGBM, scikit-learn and SciPy gave on small, seeded, synthetic inputs.
import peers from './fixtures/peers.json' with { type: 'json' };

const near = (values: number[], digits = 9) => values.map((value) => expect.closeTo(value, digits));
const entries = (table: Record<string, Record<string, number>>) =>
  Object.entries(table).flatMap(([queryId, docs]) =>
    Object.entries(docs).map(([docId, value]) => ({ queryId, docId, grade: value, score: value })),
  );
const lists = {
  queries: peers.lists.map((grades, q) => ({
    id: String(q),
    rows: grades.map((grade, rank) => ({ grade, features: [-rank] })),
  })),
};
const first = ([score]: number[]) => score;

test.each(Object.entries(peers.trecEval.values))("trec_eval's values at relevance level %s", (level, values) => {
  const options = { convention: 'trec_eval', relevantFrom: +level } as const;
  for (const name of Object.keys(values.q0) as (keyof typeof values.q0)[]) {
    const { run, qrels } = peers.trecEval;
    const { perQuery } = evaluateRun(entries(run), entries(qrels), name.replace('set_', ''), options);
    expect(Object.values(perQuery), name).toEqual(near(Object.values(values).map((query) => query[name])));
  }
});

test.each(Object.entries(peers.ranklib))("RankLib's %s", (name, values) => {
  expect(Object.values(evaluate(first, lists, name).perQuery)).toEqual(near(values, 7));
});

test.each(Object.entries(peers.lightgbm))("LightGBM's %s", (name, value) => {
  expect(evaluate(first, lists, name, { convention: 'lightgbm' }).mean).toBeCloseTo(value, 9);
});

describe('evaluate', () => {
  const rows = [0, 1].map((grade) => ({ grade, features: [grade, 1 - grade], docId: `d${grade}` }));
  const data = { features: ['good', 'bad'], queries: [{ id: '__proto__', rows, otherGrades: [1] }] };

  test('keeps ties in order, except under trec_eval, which also counts judged documents with no row', () => {
    expect(Object.entries(evaluate(() => 0, data, 'mrr').perQuery)).toEqual([['__proto__', 0.5]]);
    expect(evaluate(() => 0, data, 'mrr', { convention: 'trec_eval' }).mean).toBe(1);
    expect(evaluate(first, data, 'recall@1').mean).toBe(1);
    expect(evaluate(first, data, 'recall@1', { convention: 'trec_eval' }).mean).toBe(0.5);
  });

  test("binds a model's features by name", () => {
    expect(evaluate(parseModel({ bad: 1, good: 2 }), data).mean).toBe(1);
    expect(refusal(() => evaluate(parseModel({ god: 1 }), data)).message).toMatch(/nearest valid name is "good"/);
  });

  test('counts a judged query with no hits as 0', () => {
    const judged = ['a', 'b'].map((queryId) => ({ queryId, docId: 'x', grade: 1 }));
    expect(evaluateRun([{ queryId: 'a', docId: 'x', score: 1 }], judged).mean).toBe(0.5);
    expect(refusal(() => evaluateRun([{ queryId: 'c', docId: 'x', score: 1 }], judged)).message).toMatch(/no query/);
  });

  test.each<[() => unknown, RegExp]>([
    [() => evaluate(first, data, 'ndgc@10'), /"ndcg"/],
    [() => evaluate(first, data, 'ndcg@0'), /a metric such as/],
    [() => evaluate(first, lists, 'err', { maxGrade: 2 }), /Raise maxGrade/],
    [() => evaluate(() => NaN, data), /scores NaN/],
    [() => evaluate(first, { queries: [] }), /no rows/],
    [() => evaluate(first, { queries: [...data.queries, ...data.queries] }), /Two queries/],
    [() => evaluate(first, { queries: [{ id: 'a', rows: [{ grade: 1, features: [Infinity] }] }] }), /features\.0/],
  ])('refuses case %#', (action, message) => expect(refusal(action).message).toMatch(message));
});

describe('compare', () => {
  const side = (values: number[]) => ({ metric: 'map', mean: 0, perQuery: { ...values } as never });

  test.each(peers.paired)("gives SciPy's tests in case %#", ({ before, after, t, interval, flips }) => {
    const result = compare(side(before), side(after));
    expect([result.pValue, ...result.interval]).toEqual(near([t, ...interval], 7));
    const { pValue } = compare(side(before), side(after), { test: 'randomization' });
    expect(pValue).toBeCloseTo(flips, before.length > 16 ? 2 : 9);
  });

  test('lists wins first and losses last', () => {
    const result = compare(side([0.5, 0.5, 0.5, 0]), side([0.25, 0.5, 1, 0.25]));
    expect(result).toMatchObject({ before: 0.375, after: 0.5, change: 0.125, wins: 2, losses: 1, ties: 1 });
    expect(result.queries.map(({ id }) => id)).toEqual(['2', '3', '1', '0']);
    expect(compare(side([1, 0]), side([1, 0]))).toMatchObject({ pValue: 1, interval: [0, 0] });
    expect(compare(side([0]), side([1])).pValue).toBe(1);
  });

  test('refuses evaluations that do not pair', () => {
    expect(refusal(() => compare(side([1]), side([1, 0]))).message).toMatch(/Only one side/);
    expect(refusal(() => compare(side([1]), { ...side([1]), metric: 'mrr' })).message).toMatch(/one metric/);
  });
});
