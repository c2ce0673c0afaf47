import { test } from 'vitest';
import { buildPair, checkQueries } from '../support/check-query.mjs';
import { BODY, LEAVES, randomQuery } from '../support/corpus.mjs';
import {
  STRUCTURED_BODY,
  STRUCTURED_COMPOUNDS,
  STRUCTURED_LEAVES,
  structuredDocument,
  UNMATCHED_LEAVES,
} from '../support/structured-queries.mjs';

const pair = buildPair({ body: STRUCTURED_BODY, document: structuredDocument, size: 900 });
const leaves = { ...STRUCTURED_LEAVES, ...UNMATCHED_LEAVES };

test.each(Object.keys(leaves))('%s passes the shared check', (name) => checkQueries(pair, leaves[name], { count: 24 }));

test.each(Object.keys(STRUCTURED_COMPOUNDS))('%s passes the shared check', (name) =>
  checkQueries(
    pair,
    (random) => STRUCTURED_COMPOUNDS[name](random, () => randomQuery(random, 1, { ...LEAVES, ...leaves })),
    { count: 30 },
  ),
);

test('the probabilistic similarities pass the shared check', () => {
  const similarity = {
    default: { type: 'LMDirichlet', mu: 40 },
    flat: { type: 'DFR', basic_model: 'g', after_effect: 'b', normalization: 'h3' },
  };
  const properties = { ...BODY.mappings.properties, all: { type: 'text', similarity: 'LMJelinekMercer' } };
  const own = buildPair({ body: { settings: { similarity }, mappings: { properties } }, size: 900 });
  checkQueries(own, (random) => random.pick([LEAVES.match, LEAVES.match_phrase])(random), { count: 30 });
});
