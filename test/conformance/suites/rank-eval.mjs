// `rankEval` against OpenSearch's `_rank_eval`, with random ratings, metrics and templates.
import { rankEval } from '../../../dist/train.js';
import { seeded } from '../../support/random.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const WORDS = 'tea pot green black cup leaf kettle milk sugar spoon mint lemon'.split(' ');

function randomBody(random, _index, docs) {
  const threshold = { relevant_rating_threshold: random.int(0, 3) };
  const unknown = { unknown_doc_rating: random.int(0, 3) };
  const [name, optional, required] = random.pick([
    ['precision', { ...threshold, ignore_unlabeled: true }],
    ['recall', threshold],
    ['mean_reciprocal_rank', threshold],
    ['dcg', { ...unknown, normalize: true }],
    ['dcg', unknown, { normalize: true }],
    ['expected_reciprocal_rank', unknown, { maximum_relevance: random.int(3, 5) }],
  ]);
  const requests = random.many(1, 4, (i) => {
    const share = random.pick([0, 0.1, 0.5, 1]);
    const ratings = [...docs, { id: 'absent' }]
      .filter(() => random.chance(share))
      .map(({ id }) => ({ _index, _id: id, rating: random.int(0, 3) }));
    const words = random.many(1, 2, () => random.pick([...WORDS, 'no"where'])).join(' ');
    const asked = random.pick([
      { request: { query: { match: { text: words } } } },
      { request: { query: { match: { text: words } }, size: 2, from: random.int(0, 3) } },
      { request: { query: { match_phrase: { text: words } }, sort: [{ rank: 'desc' }] } },
      { template_id: random.pick(['data', 'text']), params: { words } },
    ]);
    return { id: `q${i}`, ratings, ...asked, ...random.some({ summary_fields: ['rank'] }) };
  });
  const source = { query: { match: { text: '{{words}}' } } };
  const templates = [
    { id: 'data', template: { source } },
    { id: 'text', template: { source: JSON.stringify(source) } },
  ];
  return {
    requests,
    templates,
    metric: { [name]: { ...random.some({ k: random.int(1, 25), ...optional }, 0.5), ...required } },
  };
}

export default async function (context) {
  const random = seeded(context.seed);
  const docs = random.many(40, 40, (i) => ({
    id: `d${i}`,
    text: random.many(1, 9, () => random.skewed(WORDS)).join(' '),
    rank: (i * 7) % 40,
  }));
  await withTwins(context, { docs }, async ({ index, url }) => {
    const name = url.split('/').at(-1);
    for (let i = 0; i < 150 * context.scale; i++) {
      const body = randomBody(random, name, docs);
      const theirs = JSON.stringify(await call(`${url}/_rank_eval`, 'POST', body)).replaceAll(name, 'ranksmith');
      context.report.check(body.metric, difference(rankEval(index, body), JSON.parse(theirs)));
    }
  });
}
