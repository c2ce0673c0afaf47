import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createIndex } from '../../src/index.js';
import { buildPair } from '../support/check-query.mjs';
import { LEAVES } from '../support/corpus.mjs';
import { PAGE_BODY, pageDocument, randomAggregation } from '../support/page-corpus.mjs';
import { seeded } from '../support/random.mjs';
import { codeOf, fuzz } from './faults.mjs';

const random = seeded(3);
const docs = Array.from({ length: 5000 }, (_, i) => pageDocument(random, String(i)));
const index = createIndex(PAGE_BODY);
for (let i = 0; i < docs.length; i += 4500) index.add(docs.slice(i, i + 4500));
const run = (aggregation, rest = {}, on = index) =>
  on.search({ size: 0, aggs: { a: aggregation }, ...rest }).aggregations.a;
const valuesOf = (value) => [value ?? []].flat();
const countBy = (keysOf, from = docs) => {
  const counts = new Map();
  for (const doc of from) for (const key of new Set(keysOf(doc))) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
};
const countsOf = ({ buckets }) => new Map(buckets.map((bucket) => [bucket.key, bucket.doc_count]));

describe('against a naive model', () => {
  test('a document counts once in each bucket', () => {
    expect(countsOf(run({ terms: { field: 'tags', size: 99 } }))).toEqual(countBy((doc) => valuesOf(doc.tags)));
    expect(countsOf(run({ terms: { field: 'count', size: 99 } }))).toEqual(countBy((doc) => valuesOf(doc.count)));
    expect(countsOf(run({ histogram: { field: 'count', interval: 20 } }))).toEqual(
      countBy((doc) => valuesOf(doc.count).map((count) => count - (count % 20))),
    );
    expect(countsOf(run({ date_histogram: { field: 'days', calendar_interval: 'month' } }))).toEqual(
      countBy((doc) => doc.days.map((day) => Date.parse(day.slice(0, 7)))),
    );
  });

  test('aggregations below see the documents of their bucket', () => {
    const inner = { terms: { field: 'parts.kind', size: 99 }, aggs: { roots: { reverse_nested: {} } } };
    const { buckets } = run({
      terms: { field: 'open' },
      aggs: { parts: { nested: { path: 'parts' }, aggs: { inner } } },
    });
    expect(buckets.map((bucket) => bucket.key_as_string)).toEqual(['true', 'false']);
    for (const { key, parts } of buckets) {
      const own = docs.filter((doc) => doc.open === !!key);
      expect(countsOf(parts.inner)).toEqual(
        countBy(
          (part) => valuesOf(part.kind),
          own.flatMap((doc) => doc.parts),
        ),
      );
      expect(new Map(parts.inner.buckets.map((bucket) => [bucket.key, bucket.roots.doc_count]))).toEqual(
        countBy((doc) => doc.parts.flatMap((part) => valuesOf(part.kind)), own),
      );
    }
  });

  test('metrics take every value', () => {
    const counts = docs.flatMap((doc) => valuesOf(doc.count));
    const sum = counts.reduce((a, b) => a + b);
    const avg = sum / counts.length;
    const stats = run({ extended_stats: { field: 'count' } });
    expect(stats).toMatchObject({ count: counts.length, min: 0, max: 50, sum, avg });
    expect(stats.variance).toBeCloseTo(
      counts.reduce((total, count) => total + count ** 2, 0) / counts.length - avg ** 2,
    );
    const titles = new Set(docs.flatMap((doc) => valuesOf(doc.title)));
    expect(run({ cardinality: { field: 'title.raw' } }).value).toBe(titles.size);
  });
});

test('percentiles of 1 to 4 are those of OpenSearch', () => {
  const small = createIndex({});
  small.add([1, 2, 3, 4].map((id) => ({ id })));
  const { values } = run({ percentiles: { field: 'id', percents: [1, 25, 50, 100] } }, {}, small);
  expect(values).toEqual({ '1.0': 1, '25.0': 1.5, '50.0': 2.5, '100.0': 4 });
});

test('the post filter narrows hits only, and min_score both', () => {
  const query = { match: { body: 'fox wine' } };
  const all = { filter: { match_all: {} } };
  expect(run(all, { query, post_filter: { term: { tags: 'red' } } }).doc_count).toBe(index.count({ query }));
  const { total } = index.search({ query, min_score: 1.5 }).hits;
  expect(total.value).toBeLessThan(index.count({ query }));
  expect(run(all, { query, min_score: 1.5 }).doc_count).toBe(total.value);
});

test('twelve colours give twelve buckets, and any name works', () => {
  const colours = [...'abcdefghij', 'constructor', '__proto__'];
  const small = createIndex({ mappings: { properties: { constructor: { type: 'keyword' } } } });
  small.add(colours.map((colour, id) => ({ id, constructor: colour })));
  const aggs = JSON.parse('{ "__proto__": { "terms": { "field": "constructor", "size": 12 } } }');
  const [[name, result]] = Object.entries(small.search({ aggs }).aggregations);
  expect([name, result.buckets.map(({ key }) => key)]).toEqual(['__proto__', colours.toSorted()]);
  small.delete(0);
  const { buckets } = run({ terms: { field: 'constructor', size: 12, min_doc_count: 0 } }, {}, small);
  expect(buckets).toHaveLength(11);
});

test.each([
  [{ terms: { field: 'tags', sise: 12 } }, 'unknown_option'],
  [{ term: { field: 'tags' } }, 'unknown_name'],
  [{ terms: { field: 'body' } }, 'unsupported'],
  [{ avg: { field: 'tags' } }, 'unsupported'],
  [{ avg: { field: 'count' }, aggs: { b: { avg: { field: 'count' } } } }, 'invalid_option'],
  [{ terms: { field: 'tags', order: { absent: 'asc' } } }, 'invalid_option'],
  [{ terms: { field: 'tags', order: { b: 'asc' } }, aggs: { b: { stats: { field: 'count' } } } }, 'invalid_option'],
  [{ reverse_nested: {} }, 'invalid_option'],
  [{ nested: { path: 'maker' } }, 'invalid_option'],
  [{ histogram: { field: 'count', interval: 1e-9 } }, 'limit_exceeded'],
  [{ histogram: { field: 'count', interval: 1, extended_bounds: { min: 0, max: 1e300 } } }, 'limit_exceeded'],
  [{ date_histogram: { field: 'when', fixed_interval: '1ms' } }, 'limit_exceeded'],
])('%j is refused', (aggregation, code) => {
  expect(codeOf(() => run(aggregation))).toBe(code);
});

test('the bucket limit is for the whole response', () => {
  const small = createIndex(PAGE_BODY, { limits: { buckets: 6 } });
  small.add(docs.slice(0, 200));
  const nested = (size) => ({ terms: { field: 'open' }, aggs: { b: { terms: { field: 'tags', size } } } });
  expect(run(nested(2), {}, small).buckets).toHaveLength(2);
  expect(codeOf(() => run(nested(3), {}, small))).toBe('limit_exceeded');
});

test('a history of writes gives what a fresh index gives', () => {
  const { worn, fresh } = buildPair({ body: PAGE_BODY, document: pageDocument, size: 600 });
  for (let i = 0; i < 150; i++) {
    const aggregation = randomAggregation(random, 2);
    const rest = random.some({ query: random.pick(Object.values(LEAVES))(random) }, 0.5);
    expect(JSON.stringify(run(aggregation, rest, worn))).toBe(JSON.stringify(run(aggregation, rest, fresh)));
  }
}, 60_000);

test('damaged requests give a result or a SearchError', () => {
  const small = createIndex(PAGE_BODY, { limits: { buckets: 2000 } });
  small.add(docs.slice(0, 12));
  expect(fuzz(small, 2500, (r) => ({ size: 0, aggs: { a: randomAggregation(r, 1) } }))).toEqual([]);
}, 60_000);

test('a pattern in include takes time in proportion to the term', () => {
  const small = createIndex(PAGE_BODY);
  small.add({ id: 1, tags: ['a'.repeat(200), 'aab'] });
  const { buckets } = run({ terms: { field: 'tags', include: '(a+)+b' } }, {}, small);
  expect(buckets).toEqual([{ key: 'aab', doc_count: 1 }]);
  expect(codeOf(() => run({ terms: { field: 'tags', include: '(a' } }, {}, small))).toBe('syntax_error');
});

test.each([
  ['rounded', { date_histogram: { field: 'd', calendar_interval: 'day', min_doc_count: 2 } }],
  ['formatted', { terms: { field: 'd', size: 1000 } }],
])('a timeout ends an aggregation while its keys are %s', (_, aggregation) => {
  const dated = createIndex();
  dated.add(Array.from({ length: 1000 }, (_, id) => ({ id, d: new Date(id * 1e9) })));
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now++);
  onTestFinished(() => clock.mockRestore());
  expect(() => run(aggregation, { timeout: '100ms' }, dated)).toThrow('past its timeout');
});
