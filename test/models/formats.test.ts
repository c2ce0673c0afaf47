import { describe, expect, test } from 'vitest';
import { parseModel, type ModelJson } from '../../src/models/index.js';
import { errorOf, fixture, SAMPLES, stump, trained, trainers } from './samples.js';

function expectClose(actual: number[], wanted: number[], tolerance: number): void {
  expect(actual).toHaveLength(wanted.length);
  const errors = wanted.map((value, i) => Math.abs(actual[i] - value) / Math.max(1, Math.abs(value)));
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

describe.each(trainers.cases)('$name', ({ model: text, margins, scores, shap }) => {
  const { rows } = trainers;

  test("gives the trainer's margins and predictions, also once saved", () => {
    for (const model of [parseModel(text), parseModel(JSON.stringify(parseModel(text)))]) {
      expectClose(
        rows.map((row) => model.margin(row)),
        margins,
        1e-6,
      );
      expectClose(model.scoreBatch(rows), scores, 1e-6);
    }
  });

  test("is explained by parts that sum to the margin, and are the trainer's SHAP values", () => {
    const parts = rows.map((row) => parseModel(text).explain(row));
    const biases = parts.map(({ bias }) => bias);
    expectClose(biases, Array<number>(rows.length).fill(biases[0]), 1e-5);
    expectClose(
      parts.map(({ bias, contributions }) => contributions.reduce((a, b) => a + b, bias)),
      margins,
      1e-6,
    );
    if (shap)
      expectClose(
        parts.flatMap(({ bias, contributions }) => [...contributions, bias]),
        shap.flat(),
        1e-5,
      );
  });
});

test.each(SAMPLES)('%s is read from text, from bytes as Windows saves them, and once saved', (_, text, score) => {
  const windows = `\uFEFF\r\n${text.replaceAll('\n', ' \r\n')}`;
  const inputs = [text, Buffer.from(windows), Buffer.from(windows, 'utf16le'), parseModel(text).toJSON()];
  if (/^[[{]/.test(text)) inputs.push(JSON.parse(text) as ModelJson);
  for (const input of inputs) expect(parseModel(input).score([2, 3])).toBeCloseTo(score, 6);
});

test('models saved as version 1 still load, and save as they were', () => {
  const saved = JSON.parse(fixture('saved-v1.json')) as ModelJson[];
  expect(saved.map((json) => parseModel(json).score([2, 3]))).toEqual([-3, 16, 11]);
  expect(saved.map((json) => parseModel(json).toJSON())).toEqual(saved);
  expect(errorOf(() => parseModel({ ...saved[0], definition: { version: 2 } })).message).toMatch(/version 1, not 2/);
});

describe('XGBoost', () => {
  const saved = (objective: string, leaf: number): object => ({
    learner: {
      learner_model_param: { base_score: '5E-1' },
      objective: { name: objective },
      gradient_booster: {
        name: 'gbtree',
        model: {
          trees: [
            {
              left_children: [-1],
              right_children: [-1],
              split_conditions: [leaf],
              split_indices: [0],
              default_left: [false],
            },
          ],
        },
      },
    },
  });

  test('compares as 32-bit floats', () => {
    expect(parseModel([stump('f0', 0.300000012)]).scoreBatch([[0.3], [0.2999999]])).toEqual([2, 1]);
  });

  test('starts from the intercept', () => {
    expect(parseModel(saved('reg:squarederror', 0.25)).score([])).toBe(0.75);
    expect(parseModel(saved('binary:logistic', -2)).score([])).toBeCloseTo(0.1192, 4);
    const rawLogit = (version: number[]): number => parseModel({ ...saved('binary:logitraw', 1), version }).score([]);
    expect([rawLogit([1, 3, 0]), rawLogit([1, 3, 1])]).toEqual([1, 1.5]);
  });

  test('reads the bare NaN of versions 1.7 to 2.1', () => {
    const text = trained('xgboost logistic');
    expect(text).toContain('1E-45');
    expect(parseModel(text.replaceAll('1E-45', 'NaN')).toJSON()).toEqual(parseModel(text).toJSON());
  });

  test('sends a missing value to the default child, unless it is to be read as 0', () => {
    const dump = [stump('a', 5, { missing: 2 })];
    expect(parseModel(dump).score([NaN])).toBe(2);
    expect(parseModel(dump, { missingAsZero: true }).score([NaN])).toBe(1);
    expect(parseModel({ type: 'model/xgboost+json', definition: dump, missing_as_zero: true }).score([NaN])).toBe(1);
  });

  test('follows ids and not the order of children, and takes "yes" at an indicator that is present', () => {
    expect(parseModel([stump('a', 5, { yes: 2, no: 1 })]).score([0])).toBe(2);
    const indicator = stump('a', 0, { split_condition: undefined, missing: undefined });
    expect(parseModel([indicator]).scoreBatch([[1], [0], [NaN]])).toEqual([1, 1, 2]);
  });
});

describe('binding', () => {
  test('is by name where the file has names', () => {
    const model = parseModel({ a: 1, b: 10 }, { features: ['b', 'unused', 'a'] });
    expect([model.features, model.score([3, 100, 2])]).toEqual([['b', 'unused', 'a'], 32]);
    const error = errorOf(() => parseModel({ titel: 1 }, { features: ['title'] }));
    expect([error.code, error.message]).toEqual(['unknown_name', expect.stringContaining('"title"')]);
  });

  test.each(SAMPLES)('keeps the score of %s under a new order', (_, text, score) => {
    const named = parseModel(text, { features: ['a', 'b'] });
    expect(parseModel(named, { features: ['b', 'c', 'a'] }).score([3, 9, 2])).toBeCloseTo(score, 6);
  });

  test('is by position otherwise, and needs enough names', () => {
    expect(parseModel([stump('f1', 5)], { features: ['a', 'b'] }).score([9, 0])).toBe(1);
    expect(parseModel([stump('f1', 5)], { features: ['f1', 'f2'] }).score([9, 0])).toBe(2);
    expect(errorOf(() => parseModel([stump('f2', 5)], { features: ['a', 'b'] })).code).toBe('invalid_model');
  });

  test('takes any name', () => {
    const model = parseModel('{"__proto__": 2, "constructor": 3}', { features: ['constructor', '__proto__'] });
    expect(model.score([1, 10])).toBe(23);
  });
});
