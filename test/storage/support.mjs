import { expect } from 'vitest';
import { createIndex, SearchError } from '../../src/index.js';
import { COMPOUNDS, LEAVES, randomQuery } from '../support/corpus.mjs';
import { seeded } from '../support/random.mjs';
import {
  STRUCTURED_BODY,
  STRUCTURED_COMPOUNDS,
  STRUCTURED_LEAVES,
  structuredDocument,
} from '../support/structured-queries.mjs';

/** The SearchError that a promise is rejected with. */
export async function rejection(promise) {
  const error = await promise.then(
    () => 'nothing was refused',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(SearchError);
  return error;
}

/** An index with several segments, deletes, buffered writes and a model. */
export function wornIndex(count = 60) {
  const random = seeded(count);
  const index = createIndex(STRUCTURED_BODY);
  for (let i = 0; i < count; i++) {
    index.add(structuredDocument(random, `d${random.int(0, count)}`));
    if (random.chance(0.1)) index.delete(`d${random.int(0, count)}`);
    if (i % 25 === 20) index.count();
  }
  index.ltr.putFeatureSet('set', { features: [{ name: 'body', template: { match: { body: 'fox red' } } }] });
  index.ltr.createModel('set', { name: 'model', model: { type: 'model/linear', definition: { body: 2 } } });
  return index;
}

export const hitsOf = (index, request) => index.search({ size: 1000, ...request }).hits;

/** What a `wornIndex` answers to its model and to random queries. */
export function answers(index, request = {}) {
  const random = seeded(5);
  const queries = random.many(12, 12, () =>
    randomQuery(random, 1, { ...LEAVES, ...STRUCTURED_LEAVES }, { ...COMPOUNDS, ...STRUCTURED_COMPOUNDS }),
  );
  return [{ sltr: { model: 'model' } }, ...queries].map((query) => hitsOf(index, { query, size: 8, ...request }));
}

export async function collect(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}

export const nextTurn = () => new Promise((resume) => setImmediate(resume));
