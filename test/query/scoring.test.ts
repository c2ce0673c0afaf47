import { describe, expect, test } from 'vitest';
import { createIndex, SearchError, type Query, type SearchRequest } from '../../src/index.js';

function indexOf(properties: object, docs: object[]) {
  const index = createIndex({ mappings: { properties } } as never);
  index.add(docs.map((doc, id) => ({ id, ...doc })));
  const scores = (query: Query, rest: SearchRequest = {}) =>
    index.search({ query, ...rest }).hits.hits.map((hit) => [hit._id, +hit._score.toFixed(4)]);
  return { index, scores };
}

describe('function_score', () => {
  const views: Query = { function_score: { field_value_factor: { field: 'views' } } };

  test('a missing value names the document, unless that is deleted, nested or filtered out', () => {
    const docs = [{ views: 3, notes: [{ a: 1 }] }, { views: 4 }, { other: 1 }];
    const { index, scores } = indexOf({ notes: { type: 'nested' } }, docs);
    const expected = [
      ['1', 4],
      ['0', 3],
    ];
    expect(() => scores(views)).toThrow(/Document "2".*"missing"/);
    expect(scores({ bool: { must: views, filter: { exists: { field: 'views' } } } })).toEqual(expected);
    expect(scores(views, { post_filter: { exists: { field: 'views' } } })).toEqual(expected);
    index.delete(2);
    expect(scores(views)).toEqual(expected);
  });

  test.each([
    ['gauss', 0.0625],
    ['exp', 0.25],
    ['linear', 0],
  ])('%s is 1 within the offset, and the decay at the scale', (shape, far) => {
    const { scores } = indexOf({}, [{ n: 12 }, { n: 17 }, { n: -2 }]);
    const query = { function_score: { [shape]: { n: { origin: 10, offset: 2, scale: 5 } } } };
    expect(scores(query)).toEqual([
      ['0', 1],
      ['1', 0.5],
      ['2', far],
    ]);
  });

  test('random scores are even, follow the seed, and outlast a rewrite', () => {
    const { index } = indexOf(
      {},
      Array.from({ length: 2000 }, () => ({})),
    );
    const draw = (seed: number) =>
      index.search({ size: 2000, query: { function_score: { random_score: { seed } } } }).hits.hits;
    const first = draw(1);
    for (const tenth of [1, 3, 5, 7, 9])
      expect(Math.abs(first[200 * tenth]._score - (1 - tenth / 10))).toBeLessThan(0.04);
    const top = new Set(first.slice(0, 200).map((hit) => hit._id));
    expect(
      draw(2)
        .slice(0, 200)
        .filter((hit) => top.has(hit._id)).length,
    ).toBeLessThan(40);
    index.add({ id: +first[0]._id });
    expect(draw(1)).toEqual(first);
  });
});

describe('nested', () => {
  const sizes = { sizes: { type: 'nested', properties: { c: { type: 'keyword' }, s: { type: 'keyword' } } } };

  test('conditions must hold within one object of an array', () => {
    const { index } = indexOf(sizes, [
      {
        sizes: [
          { c: 'red', s: 'S' },
          { c: 'blue', s: 'L' },
        ],
      },
    ]);
    const count = (c: string, s: string) =>
      index.count({
        query: {
          nested: {
            path: 'sizes',
            query: { bool: { must: [{ term: { 'sizes.c': c } }, { term: { 'sizes.s': s } }] } },
          },
        },
      });
    expect([count('red', 'L'), count('red', 'S')]).toEqual([0, 1]);
  });

  test('an inner hit is its own object, however the source spells the path', () => {
    const doc = { box: [{ sizes: [null, [{ c: 'a' }]] }, { 'sizes.c': 'b' }], 'box.sizes': { c: 'c' } };
    const { index } = indexOf({ box: { properties: sizes } }, [doc]);
    const [hit] = index.search({
      query: { nested: { path: 'box.sizes', query: { match_all: {} }, inner_hits: { name: '__proto__' } } },
    }).hits.hits;
    expect(
      Object.values(hit.inner_hits!)[0].hits.hits.map((inner) => [inner._id, inner._nested, inner._source]),
    ).toEqual(['a', 'b', 'c'].map((c, offset) => ['0', { field: 'box.sizes', offset }, { c }]));
  });

  test('a fault within inner_hits has its full path', () => {
    const { scores } = indexOf(sizes, []);
    expect(() => scores({ nested: { path: 'sizes', query: { match_all: {} }, inner_hits: { size: -1 } } })).toThrow(
      expect.objectContaining({ path: ['query', 'nested', 'inner_hits', 'size'] }),
    );
  });
});

test('Paris is 344 km from London, and u09tvw is a geohash of Paris', () => {
  const { index } = indexOf({ at: { type: 'geo_point' } }, [{ at: [2.3522, 48.8566] }, { at: 'u09tvw' }]);
  const { hits } = index.search({ sort: { _geo_distance: { at: '51.5074,-0.1278', unit: 'km' } } }).hits;
  expect(hits.map((hit) => Math.round(hit.sort![0] as number))).toEqual([344, 344]);
});

describe('vectors', () => {
  const docs = [
    { v: [1, 0], t: 'fox' },
    { v: Float32Array.of(0, 2), t: 'fox fox' },
    { v: [-1, 0], t: 'owl' },
    { t: 'fox den owl' },
  ];
  const open = (space_type = 'l2') => indexOf({ v: { type: 'knn_vector', dimension: 2, space_type } }, docs);

  test.each([
    ['l2', [1, 0.2, 0.1667]],
    ['cosinesimil', [1, 0.5, 0]],
    ['innerproduct', [2, 1, 0.5]],
  ])('with min_score 0, %s scores every vector', (space, expected) => {
    expect(
      open(space)
        .scores({ knn: { v: { vector: [1, 0], min_score: 0 } } })
        .map((hit) => hit[1]),
    ).toEqual(expected);
  });

  test('the filter comes before the k nearest are chosen', () => {
    expect(open().scores({ knn: { v: { vector: [1, 0], k: 1, filter: { match: { t: 'owl' } } } } })).toEqual([
      ['2', 0.2],
    ]);
  });

  test('a vector of the wrong length refuses its batch', () => {
    const { index } = open();
    expect(() =>
      index.add([
        { id: 8, v: [1, 1] },
        { id: 9, v: [1] },
      ]),
    ).toThrow(/takes 2 numbers/);
    expect(index.size).toBe(4);
  });

  const hybrid: Query = { hybrid: { queries: [{ match: { t: 'fox' } }, { knn: { v: { vector: [1, 0], k: 2 } } }] } };
  const pipeline = (combination: object) => ({
    phase_results_processors: [{ 'score-ranker-processor': { combination } }],
  });

  // The words rank 1, 0, 3 and the vector 0, 2.
  test('hybrid sums reciprocal ranks, and explains them', () => {
    const { index, scores } = open();
    expect(scores(hybrid)).toEqual([
      ['0', 0.0325],
      ['1', 0.0164],
      ['2', 0.0161],
      ['3', 0.0159],
    ]);
    const search_pipeline = pipeline({ technique: 'rrf', rank_constant: 1, parameters: { weights: [0.8, 0.2] } });
    expect(scores(hybrid, { search_pipeline })).toEqual([
      ['1', 0.4],
      ['0', 0.3667],
      ['3', 0.2],
      ['2', 0.0667],
    ]);
    for (const hit of index.search({ query: hybrid, explain: true }).hits.hits)
      expect(hit._explanation!.value).toBe(hit._score);
  });

  test('hybrid filters before it ranks, and can be rescored', () => {
    const { scores } = open();
    expect(scores(hybrid, { post_filter: { match: { t: 'owl' } } })).toEqual([
      ['2', 0.0164],
      ['3', 0.0164],
    ]);
    expect(scores(hybrid, { rescore: { query: { rescore_query: { ids: { values: [3] } } } } })[0]).toEqual([
      '3',
      1.0159,
    ]);
  });

  test('hybrid refuses other places and other fusions', () => {
    const { scores } = open();
    expect(() => scores({ bool: { must: hybrid } })).toThrow(SearchError);
    expect(() => scores(hybrid, { search_pipeline: pipeline({ technique: 'arithmetic_mean' }) })).toThrow(/rrf/);
  });
});

test('a term finds a rounded float by the value given, and a range compares with the value kept', () => {
  const { index } = indexOf({ half: { type: 'half_float' }, cents: { type: 'scaled_float', scaling_factor: 100 } }, [
    { half: 2049, cents: 1.234 },
  ]);
  expect(index.search({ sort: ['half', 'cents'] }).hits.hits[0].sort).toEqual([2048, 1.23]);
  const queries: Query[] = [{ term: { half: 2049 } }, { term: { cents: 1.234 } }, { range: { cents: { gte: 1.234 } } }];
  expect(queries.map((query) => index.count({ query }))).toEqual([1, 1, 0]);
});

test('a boost of 0 silences a function that replaces the score, as in OpenSearch', () => {
  const index = createIndex();
  index.add({ id: 1, t: 'a b' });
  const score = (boost) =>
    index.search({
      query: { function_score: { query: { match: { t: 'a' } }, weight: 3, boost_mode: 'replace', boost } },
    }).hits.max_score;
  expect([score(2), score(0)]).toEqual([3, 0]);
});
