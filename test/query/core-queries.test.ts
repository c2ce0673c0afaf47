import { test } from 'vitest';
import { buildPair, checkQueries } from '../support/check-query.mjs';
import { COMPOUNDS, LEAVES, randomQuery } from '../support/corpus.mjs';

const pair = buildPair();

test.each(Object.keys(LEAVES))('%s passes the shared check', (name) => checkQueries(pair, LEAVES[name]));

test.each(Object.keys(COMPOUNDS))('%s passes the shared check', (name) =>
  checkQueries(pair, (random) => COMPOUNDS[name](random, () => randomQuery(random)), { count: 100 }),
);

test.each([3, 40, 300])('nested queries pass the shared check on %i documents', (size) =>
  checkQueries(buildPair({ size, seed: size }), (random) => randomQuery(random, 3), { count: 100, seed: size }),
);
