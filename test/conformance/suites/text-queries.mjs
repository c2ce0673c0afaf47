// Patterns, the match family, token graphs and query strings: alone, nested, and in their explanations.
import { COMPOUNDS, LEAVES, randomQuery } from '../../support/corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { noise, TEXT_BODY, TEXT_LEAVES, textDocument } from '../../support/text-queries.mjs';
import { withTwins } from '../opensearch.mjs';

export default async function (run) {
  const random = seeded(run.seed);
  const docs = Array.from({ length: 500 }, (_, i) => textDocument(random, String(i)));
  const times = (count, make) =>
    Array.from({ length: count * run.scale }, () => ({ query: make(random), _source: false }));
  await withTwins(run, { body: TEXT_BODY, docs }, async ({ compare }) => {
    for (const make of Object.values(TEXT_LEAVES)) await compare(times(100, make));
    await compare(times(200, (r) => ({ query_string: { query: noise(r), default_field: 'body' } })));
    await compare(times(150, (r) => randomQuery(r, 2, { ...TEXT_LEAVES, term: LEAVES.term }, COMPOUNDS)));
  });
}
