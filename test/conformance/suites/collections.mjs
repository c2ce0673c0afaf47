// Real collections with their own queries: the top ten of each request, and nDCG@10.
import { seeded } from '../../support/random.mjs';
import { meanNdcg, readCollection, readFilms } from '../../support/shared-data.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const english = { type: 'text', analyzer: 'english', fields: { plain: { type: 'text' } } };
const either = (words) => ({ bool: { should: [{ match: { title: words } }, { match: { text: words } }] } });
const request = (query) => ({ query, _source: false });

export default async function (run) {
  for (const name of ['cranfield', 'vaswani']) {
    const { docs, queries } = readCollection(name);
    const body = { mappings: { properties: { title: english, text: english } } };
    await withTwins(run, { body, docs }, async ({ index, compare }) => {
      const shapes = (words) => [
        either(words),
        { match: { 'text.plain': { query: words, minimum_should_match: '30%' } } },
        { match_phrase: { text: { query: words.split(' ').slice(-4, -1).join(' '), slop: 3 } } },
      ];
      await compare(queries.flatMap(({ text }) => shapes(text).map(request)));
      const ndcg = meanNdcg(queries, (words) => index.search(request(either(words))).hits.hits.map((hit) => hit._id));
      run.report.note(`${name}: nDCG@10 ${ndcg.toFixed(4)} with the english analyzer over title and text`);
    });
  }

  // The films go in with no mappings, so dynamic mapping is compared too.
  const docs = readFilms();
  const random = seeded(run.seed);
  await withTwins(run, { docs }, async ({ index, url, compare }) => {
    const [{ mappings }] = Object.values(await call(`${url}/_mapping`, 'GET'));
    run.report.check('dynamic mappings', difference(index.definition.mappings, mappings));
    const shapes = ({ title, overview = title, genre = [], release_date }) => [
      { dis_max: { queries: [{ match: { title } }, { match: { overview: title } }], tie_breaker: 0.3 } },
      { match_phrase: { overview: overview.split(' ').slice(2, 5).join(' ') } },
      {
        bool: {
          must: { match: { overview } },
          filter: [{ terms: { 'genre.keyword': genre } }, { range: { release_date: { gte: release_date } } }],
        },
      },
    ];
    await compare(Array.from({ length: 100 * run.scale }, () => shapes(random.pick(docs)).map(request)).flat());
  });
}
