// Random nested core queries, rescoring, and the wording of explanations.
import { BODY, COMPOUNDS, LEAVES, randomDocument, randomQuery, text } from '../../support/corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { withTwins } from '../opensearch.mjs';
import { explanationDifference } from '../report.mjs';

export default async function (run) {
  const random = seeded(run.seed);
  const docs = Array.from({ length: 2000 }, (_, i) => randomDocument(random, String(i)));
  const times = (count, make) => Array.from({ length: count * run.scale }, make);
  await withTwins(run, { body: BODY, docs }, async ({ compare }) => {
    for (const make of Object.values(LEAVES)) await compare(times(60, () => ({ query: make(random), _source: false })));
    await compare(times(200, () => ({ query: LEAVES.match_phrase(random), size: 30, _source: false })));
    await compare(
      times(500, () => ({
        query: randomQuery(random, 3, LEAVES, COMPOUNDS),
        _source: false,
        ...random.some(
          { size: random.int(0, 40), min_score: 1.2345, track_total_hits: random.pick([true, false, 100]) },
          0.2,
        ),
      })),
    );

    const words = () => ({ match: { body: text(random, 2, 4) } });
    const rescorer = () => ({
      window_size: 40,
      query: {
        rescore_query: random.pick([LEAVES.match, LEAVES.match_phrase])(random),
        ...random.some({ query_weight: 0.7, rescore_query_weight: 1.9 }, 0.5),
        score_mode: random.pick(['total', 'multiply', 'avg', 'max', 'min']),
      },
    });
    await compare(
      times(60, () => ({ query: words(), size: 40, rescore: random.many(1, 2, rescorer), _source: false })),
    );

    const explained = [
      { query: { match: { body: 'fox wine owl' } } },
      { query: { match: { 'body.bits': { query: 'fox', boost: 2 } } } },
      { query: { match_phrase: { 'body.en': { query: 'fox of red', slop: 2 } } } },
      { query: { term: { tags: 'red' } } },
      { query: { bool: { must: { match: { title: 'fox' } }, filter: { term: { tags: 'red' } } } } },
      { query: { dis_max: { queries: [{ match: { title: 'fox' } }, { match: { all: 'fox' } }], tie_breaker: 0.3 } } },
      { query: { constant_score: { filter: { term: { tags: 'red' } }, boost: 2 } } },
      { query: { match_all: {} } },
      { query: { match: { body: 'fox' } }, rescore: { query: { rescore_query: { match: { all: 'fox' } } } } },
    ];
    await compare(
      explained.map((request) => ({ ...request, explain: true, size: 1 })),
      (ours, theirs) => explanationDifference(ours.hits.hits[0]._explanation, theirs.hits.hits[0]._explanation),
    );
  });
}
