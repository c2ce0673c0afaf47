import { test } from 'vitest';
import { Params } from '../../src/solr/params.js';
import { runnable } from '../../src/solr/query/clauses.js';
import { queryParsers } from '../../src/solr/query/parsers.js';
import { SolrRequest } from '../../src/solr/request.js';
import { SolrSchema } from '../../src/solr/schema/fields.js';
import { buildPair, checkQueries } from '../support/check-query.mjs';
import { text } from '../support/corpus.mjs';

/** Lets the shared check, which speaks JSON, run Solr's parsers. */
const plugin = {
  name: 'solrQuery',
  version: 1,
  queries: {
    solr(q, context, path) {
      const request = new SolrRequest(
        context,
        new SolrSchema(context.schema, undefined, 'id'),
        new Params([]),
        queryParsers(),
      );
      return runnable(request.parse(q, path));
    },
  },
};
const document = (random, id) => ({
  id,
  title: text(random, 1, 4),
  body: text(random, 3, 20),
  ...random.some({ votes: random.int(-3, 50) }, 0.8),
});
const pair = buildPair({ body: {}, document, size: 300, plugins: [plugin] });

const formula = (random) =>
  random.pick([
    'votes',
    'log(votes)',
    'scale(votes,1,2)',
    `sum(termfreq(body,${text(random, 1, 1)}),query({!v='title:(${text(random, 1, 3)})'}))`,
  ]);
const makers = {
  func: (random) => `{!func}${formula(random)}`,
  frange: (random) => `{!frange l=1 u=20}${formula(random)}`,
  boost: (random) => `{!boost b="${formula(random)}"}body:(${text(random, 1, 3)})`,
  edismax: (random) =>
    `{!edismax qf='title^2 body' pf2=body tie=0.3 mm=2 bf=votes boost=sqrt(votes)}${text(random, 1, 4)}`,
};

test.each(Object.keys(makers))('%s passes the shared check', (name) =>
  checkQueries(pair, (random) => ({ bool: { should: { solr: makers[name](random) }, boost: random.pick([1, 2.5]) } }), {
    count: 12,
    nest: false,
  }),
);
