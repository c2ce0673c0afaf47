import { test } from 'vitest';
import { buildPair, checkQueries } from '../support/check-query.mjs';
import { TEXT_BODY, TEXT_LEAVES, textDocument } from '../support/text-queries.mjs';

const pair = buildPair({ body: TEXT_BODY, document: textDocument, size: 300 });

function isAccepted(query: object): boolean {
  try {
    return pair.fresh.count({ query }) >= 0;
  } catch (error) {
    if ((error as { code: string }).code === 'unexpected_error') throw error;
    return false;
  }
}

test.each(Object.keys(TEXT_LEAVES))('%s passes the shared check', (name) => {
  const make = (random: unknown): object => {
    const query = TEXT_LEAVES[name](random);
    return isAccepted(query) ? query : make(random);
  };
  checkQueries(pair, make, { count: 20 });
});
