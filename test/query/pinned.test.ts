import { expect, test } from 'vitest';
import { createIndex } from '../../src/index.js';
import { buildPair, checkQueries } from '../support/check-query.mjs';
import { LEAVES, randomQuery } from '../support/corpus.mjs';

test('pinned passes the shared check', () => {
  const pair = buildPair({ size: 300 });
  const make = (random) => ({
    pinned: { ids: random.many(0, 12, () => random.int(0, 350)), organic: randomQuery(random, 1, LEAVES) },
  });
  checkQueries(pair, make, { count: 20 });
});

const index = createIndex();
index.add(['tea tea', 'tea and cake', 'coffee', 'tea'].map((text, id) => ({ id, text })));
const organic = { match: { text: 'tea' } };
const hits = (query) => index.search({ query }).hits.hits.map((hit) => [hit._id, hit._score]);

test('listed documents come first in their order, and the others keep their scores', () => {
  const found = hits({ pinned: { ids: [2, 'absent', '1', 2], organic } });
  expect(found.slice(0, 2).map(([id]) => id)).toEqual(['2', '1']);
  expect(found.slice(2)).toEqual(hits(organic).filter(([id]) => id !== '1'));
  expect(JSON.stringify(index.explain(1, { query: { pinned: { ids: [2, 1], organic } } }))).toContain(
    'pinned at place 2',
  );
});

test('both options are required, and ids are text or numbers', () => {
  for (const pinned of [{ ids: [1] }, { organic }, { ids: [{}], organic }]) {
    expect(() => hits({ pinned })).toThrow(/pinned\.(ids|organic)/);
  }
});
