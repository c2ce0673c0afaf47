import { expect, test } from 'vitest';
import { createIndex, SearchError } from '../../src/index.js';
import { buildPair } from '../support/check-query.mjs';
import { LEAVES, randomQuery } from '../support/corpus.mjs';
import { seeded } from '../support/random.mjs';
import {
  randomSortKey,
  STRUCTURED_BODY,
  STRUCTURED_COMPOUNDS,
  STRUCTURED_LEAVES,
  structuredDocument,
  UNMATCHED_LEAVES,
} from '../support/structured-queries.mjs';

const { worn, fresh } = buildPair({ body: STRUCTURED_BODY, document: structuredDocument, size: 1500 });
const ids = (response) => response.hits.hits.map((hit) => hit._id);
const someQuery = (random) => random.pick([{ match_all: {} }, { match: { body: 'the' } }, randomQuery(random, 1)]);

test('the top of a sort is that of sorting every source by hand', () => {
  const random = seeded(1);
  for (let i = 0; i < 40; i++) {
    const [query, field, sign, size] = [
      someQuery(random),
      random.pick(['count', 'views', 'when', 'shelf']),
      random.pick([1, -1]),
      random.pick([1, 3, 40]),
    ];
    const all = fresh.search({ query, size: 10_000, sort: '_doc', _source: field }).hits.hits;
    const order = (a, b) => (a < b ? -sign : a > b ? sign : 0);
    const keyed = all.map((hit) => ({ id: hit._id, value: [hit._source[field] ?? []].flat().sort(order)[0] }));
    const expected = [
      ...keyed.filter((one) => one.value !== undefined).sort((a, b) => order(a.value, b.value)),
      ...keyed.filter((one) => one.value === undefined),
    ];
    for (const index of [worn, fresh]) {
      const request = { query, size, sort: { [field]: sign > 0 ? 'asc' : 'desc' } };
      const response = index.search(request);
      expect([ids(response), response.hits.total.value]).toEqual([
        expected.slice(0, size).map((one) => one.id),
        all.length,
      ]);
      expect(ids(index.search({ ...request, track_total_hits: false }))).toEqual(ids(response));
    }
  }
});

test('search_after walks any sort with no gap or repeat, after any history of writes', () => {
  const random = seeded(2);
  for (let i = 0; i < 30; i++) {
    const request = {
      query: someQuery(random),
      sort: [...random.many(1, 2, () => randomSortKey(random)), '_doc'],
      _source: false,
    };
    const walked = [];
    for (
      let page;
      (page = worn.search({ ...request, size: 450, search_after: walked.at(-1)?.sort }).hits.hits).length;
    ) {
      walked.push(...JSON.parse(JSON.stringify(page)));
    }
    expect(JSON.stringify(walked), JSON.stringify(request)).toBe(
      JSON.stringify(fresh.search({ ...request, size: 10_000 }).hits.hits),
    );
  }
});

test('collapse keeps the best hit of each value, and inner_hits the rest', () => {
  const random = seeded(3);
  for (let i = 0; i < 15; i++) {
    const request = {
      query: LEAVES.match(random),
      _source: ['shelf'],
      ...random.some({ sort: { price: 'desc' } }, 0.5),
    };
    const groups = new Map();
    for (const hit of fresh.search({ ...request, size: 10_000 }).hits.hits) {
      groups.set(hit._source.shelf, [...(groups.get(hit._source.shelf) ?? []), hit._id]);
    }
    const { hits } = worn.search({
      ...request,
      from: 2,
      collapse: { field: 'shelf', inner_hits: { name: 'more', sort: request.sort } },
    }).hits;
    expect(hits.map((hit) => [hit._id, ids(hit.inner_hits.more), hit.inner_hits.more.hits.total.value])).toEqual(
      [...groups.values()].slice(2, 12).map((group) => [group[0], group.slice(0, 3), group.length]),
    );
  }
});

test('_source patterns reach into objects and arrays, under any key', () => {
  const index = createIndex({});
  index.add(JSON.parse('{"id":1,"a":{"b":1,"c":2},"list":[{"b":1},{"c":2}],"__proto__":{"b":3}}'));
  const kept = (_source) => JSON.stringify(index.search({ _source }).hits.hits[0]._source);
  expect(kept('*.b')).toBe('{"a":{"b":1},"list":[{"b":1}],"__proto__":{"b":3}}');
  expect(kept({ includes: 'a', excludes: 'a.b' })).toBe('{"a":{"c":2}}');
  expect(kept(['none'])).toBe('{}');
});

test('a damaged request gives hits with real scores, or a SearchError', () => {
  const random = seeded(4);
  const index = createIndex(STRUCTURED_BODY);
  index.add(Array.from({ length: 25 }, (_, i) => structuredDocument(random, String(i))));
  const junk = [
    null,
    -1,
    0,
    1e308,
    1e-320,
    0.5,
    '',
    'x',
    '__proto__',
    'notes',
    'body',
    'place',
    'near',
    'fame',
    'now-1d',
    '9km',
    true,
    [],
    [[]],
    {},
    { a: 1 },
    { type: {} },
  ];
  const damage = (value) => {
    if (typeof value !== 'object' || random.chance(0.12)) return random.pick(junk);
    const key = random.pick(Object.keys(value)) ?? 0;
    if (Array.isArray(value)) return value.map((item, i) => (i === +key ? damage(item) : item));
    const { [key]: item, ...rest } = value;
    return random.chance(0.1) ? { ...rest, [String(random.pick(junk))]: item } : { ...rest, [key]: damage(item) };
  };
  const leaf = () => random.pick(Object.values({ ...STRUCTURED_LEAVES, ...UNMATCHED_LEAVES }))(random);
  const page = () => ({
    name: 'a',
    size: 2,
    sort: [randomSortKey(random)],
    _source: { includes: ['a*'] },
    explain: true,
  });
  const makers = [
    () => ({ query: leaf() }),
    () => ({ query: random.pick(Object.values(STRUCTURED_COMPOUNDS))(random, () => ({ match_all: {} })) }),
    () => ({ sort: [randomSortKey(random)], ...random.some({ search_after: [1] }) }),
    () => ({ collapse: { field: 'shelf', inner_hits: page() } }),
    () => ({ query: { nested: { path: 'notes', query: { match_all: {} }, inner_hits: page() } } }),
    () => ({
      query: { hybrid: { queries: [leaf()], pagination_depth: 5 } },
      search_pipeline: { phase_results_processors: [{ 'score-ranker-processor': {} }] },
    }),
  ];
  const faults = [];
  let answered = 0;
  for (let i = 0; i < 6000; i++) {
    const request = damage(random.pick(makers)());
    try {
      const { hits } = index.search({ size: 3, explain: i % 2 > 0, ...request }).hits;
      if (
        !hits.every((hit) =>
          hit.sort ? !hit.sort.includes('NaN') : hit._score >= 0 && hit._score < Infinity && hit._score !== null,
        )
      )
        faults.push(['score', JSON.stringify(request)]);
      answered++;
    } catch (error) {
      if (!(error instanceof SearchError) || error.code === 'unexpected_error')
        faults.push([String(error), JSON.stringify(request)]);
    }
  }
  expect(faults.slice(0, 8)).toEqual([]);
  expect(answered).toBeGreaterThan(500);
});
