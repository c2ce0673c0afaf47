import { expect, test } from 'vitest';
import { buildPair, checkQueries } from '../support/check-query.mjs';
import { text } from '../support/corpus.mjs';

const kind = (name, template_language, template) => ({ name, template_language, template });
const features = [
  { name: 'title', params: ['words'], template: { match: { title: '{{words}}' } } },
  { name: 'body', params: ['words'], template: { match: { body: '{{words}}' } } },
  { name: 'phrase', template: { match_phrase: { body: { query: '{{words}}', slop: 2 } } } },
  { name: 'both', template: { match: { all: { query: '{{words}}', operator: 'and' } } } },
  kind('price', 'field_value', 'price'),
  kind('length', 'field_length', 'body'),
  kind('blend', 'derived_expression', 'title * 2 + ln(1 + price)'),
  kind('count', 'script_feature', "doc['count'].empty ? -1 : doc['count'].value / 3 + params.feature_vector.body"),
  kind('letters', 'function', 'letters'),
];
const split = (name, at, yes, no) => ({
  nodeid: 0,
  split: name,
  split_condition: at,
  yes: 1,
  no: 2,
  missing: 2,
  children: [
    { nodeid: 1, leaf: yes },
    { nodeid: 2, leaf: no },
  ],
});
const models = {
  linear: { type: 'model/linear', definition: { title: 2, body: 1, both: 1, price: -0.02, count: 0.1, letters: 0.01 } },
  trees: {
    type: 'model/xgboost+json',
    definition: [split('body', 2, -1, 0.5), split('length', 20, 0.3, -0.2), split('blend', 5, 0.1, 0.7)],
  },
};

const pair = buildPair({
  size: 1200,
  plugins: [{ name: 'own', version: 1, featureFunctions: { letters: ({ doc }) => doc.title?.length } }],
  setUp({ ltr }) {
    ltr.putFeatureSet('set', { features });
    for (const [name, model] of Object.entries(models)) ltr.createModel('set', { name, model });
  },
});

test(
  'sltr passes the shared check',
  () =>
    checkQueries(
      pair,
      (random) => ({
        sltr: {
          ...random.pick([{ model: 'linear' }, { model: 'trees' }, { featureset: 'set' }]),
          params: { words: text(random, 1, 3) },
          ...random.some({ minimum_should_match: random.pick([1, 2, '75%']) }, 0.6),
          ...random.some({ boost: 2.5, active_features: ['title', 'body', 'blend'] }),
        },
      }),
      { count: 40 },
    ),
  30_000,
);

test(
  'match_explorer passes the shared check',
  () =>
    checkQueries(
      pair,
      (random) => ({
        match_explorer: {
          type: random.pick([
            'sum_raw_df',
            'stddev_raw_ttf',
            'max_classic_idf',
            'mean_raw_tf',
            'avg_raw_tp',
            'unique_terms_count',
          ]),
          query: { [random.pick(['match', 'match_phrase'])]: { body: text(random, 1, 3) } },
        },
      }),
      { count: 24 },
    ),
  30_000,
);

test(
  'term_stat passes the shared check',
  () =>
    checkQueries(
      pair,
      (random) => ({
        term_stat: {
          expr: random.pick(['tf * idf', 'tp', 'matches / unique', 'tf / tf', 'df - ttf']),
          aggr: random.pick(['sum', 'min', 'stddev']),
          terms: [text(random, 1, 3)],
          fields: ['title', 'body.en'],
        },
      }),
      { count: 24 },
    ),
  30_000,
);

test('minimum_should_match keeps the documents that a bool of the query features keeps', () => {
  const words = 'fox wine';
  const should = features
    .slice(0, 4)
    .map(({ template }) => JSON.parse(JSON.stringify(template).replace('{{words}}', words)));
  for (const minimum_should_match of [1, 3, '50%']) {
    const count = pair.worn.count({ query: { sltr: { model: 'trees', params: { words }, minimum_should_match } } });
    expect(count).toBe(pair.fresh.count({ query: { bool: { should, minimum_should_match } } }));
    expect(count).toBeGreaterThan(0);
  }
});
