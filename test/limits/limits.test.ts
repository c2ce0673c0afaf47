import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createIndex, loadIndex } from '../../dist/index.js';
import { DEFAULT_LIMITS } from '../../src/support/limits.js';
import { CASES } from './cases.mjs';

const pastLimit = (limit: string) =>
  expect.objectContaining({ code: 'limit_exceeded', message: expect.stringContaining(`limits.${limit}`) });

test('every limit has cases, and its default in the docs', () => {
  expect(Object.keys(CASES)).toEqual(Object.keys(DEFAULT_LIMITS));
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  for (const [name, value] of Object.entries(DEFAULT_LIMITS)) {
    expect(page).toContain(`| \`${name}\` | ${value.toLocaleString('en')} |`);
  }
});

describe.each(Object.entries(CASES))('%s', (limit, cases) => {
  test.each(Object.entries(cases))('can be set for %s', (_, ask) => {
    ask(40, { [limit]: 400 });
    expect(() => ask(40, { [limit]: 19 })).toThrow(pastLimit(limit));
  });
});

test('a limit is exact, has a name among the settings, and is saved', () => {
  const index = createIndex({ settings: { index: { max_result_window: 20_000 } } }, { limits: { termsCount: 2 } });
  const terms = (...id: number[]) => ({ query: { terms: { id } } });
  index.add({ id: 1 });
  for (const one of [index, loadIndex(index.toBytes())]) {
    expect(one.search({ ...terms(1, 2), size: 20_000 }).hits.total.value).toBe(1);
    expect(() => one.search({ size: 20_001 })).toThrow(pastLimit('resultWindow'));
    expect(() => one.search(terms(1, 2, 3))).toThrow(pastLimit('termsCount'));
  }
  expect(loadIndex(index.toBytes(), { limits: { termsCount: 3 } }).count(terms(1, 2, 3))).toBe(1);
  expect(() => createIndex({}, { limits: { termCount: 1 } as object })).toThrow(/"termsCount"/);
});
