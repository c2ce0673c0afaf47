// Span queries, intervals and more_like_this: alone, nested, and among other queries.
import { COMPOUNDS, LEAVES, randomDocument, randomQuery } from '../../support/corpus.mjs';
import {
  intervalQuery,
  moreLikeThis,
  PROXIMITY_BODY,
  PROXIMITY_LEAVES,
  RULES,
  spanQuery,
  SPANS,
} from '../../support/proximity-queries.mjs';
import { seeded } from '../../support/random.mjs';
import { withTwins } from '../opensearch.mjs';
import { explanationDifference } from '../report.mjs';

async function compareCorpus(run, seed) {
  const random = seeded(seed);
  const docs = Array.from({ length: 300 }, (_, i) => randomDocument(random, String(i)));
  await withTwins(run, { body: PROXIMITY_BODY, docs }, async ({ compare }) => {
    const check = (count, make) =>
      compare(Array.from({ length: count * run.scale }, () => ({ query: make(), size: 30, _source: false })));
    for (const name of Object.keys(SPANS)) await check(15, () => spanQuery(random, 1, name));
    await check(80, () => spanQuery(random, 3));
    for (const name of Object.keys(RULES)) await check(20, () => intervalQuery(random, 1, name));
    await check(80, () => intervalQuery(random, 3));
    await check(50, () => moreLikeThis(random));
    await check(30, () => randomQuery(random, 2, { match: LEAVES.match, ...PROXIMITY_LEAVES }, COMPOUNDS));

    const clauses = ['fox', 'the'].map((body) => ({ span_term: { body } }));
    const near = { span_near: { clauses, slop: 2, in_order: false } };
    const explained = [
      clauses[0],
      { span_or: { clauses: [near, { span_first: { match: clauses[0], end: 3 } }], boost: 2 } },
      { span_not: { include: clauses[0], exclude: near, dist: 1 } },
      { intervals: { body: { match: { query: 'fox red', max_gaps: 3 }, boost: 2 } } },
      { more_like_this: { fields: ['body'], like: 'fox fox fox fox wine wine owl owl owl', max_query_terms: 1 } },
    ];
    await compare(
      explained.map((query) => ({ query, explain: true, size: 1 })),
      (ours, theirs) => explanationDifference(ours.hits.hits[0]._explanation, theirs.hits.hits[0]._explanation),
    );
  });
}

export default async function (run) {
  // Alternatives multiply out, and OpenSearch's limit on them is the lower. That leaves nothing to compare.
  const check = (input, difference) => difference?.includes('maxClauseCount') || run.report.check(input, difference);
  for (const offset of [0, 1000, 2000]) await compareCorpus({ ...run, report: { check } }, run.seed + offset);
}
