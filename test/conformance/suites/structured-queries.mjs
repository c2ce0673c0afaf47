// Scoring functions, nested, geo, feature and vector queries, alone and nested at random.
import { COMPOUNDS, LEAVES, randomQuery } from '../../support/corpus.mjs';
import { seeded } from '../../support/random.mjs';
import {
  STRUCTURED_BODY,
  STRUCTURED_COMPOUNDS,
  STRUCTURED_LEAVES,
  structuredDocument,
  UNMATCHED_LEAVES,
} from '../../support/structured-queries.mjs';
import { withTwins } from '../opensearch.mjs';
import { explanationDifference } from '../report.mjs';

export default async function (run) {
  const random = seeded(run.seed);
  const documents = (length) => Array.from({ length }, (_, i) => structuredDocument(random, String(i)));
  const times = (count, make) =>
    Array.from({ length: count * run.scale }, () => ({ query: make(random), _source: false }));
  await withTwins(run, { body: STRUCTURED_BODY, docs: documents(600) }, async ({ compare }) => {
    for (const make of Object.values(STRUCTURED_LEAVES)) await compare(times(40, make));
    await compare(times(100, STRUCTURED_LEAVES.nested));
    for (const make of Object.values(STRUCTURED_COMPOUNDS))
      await compare(times(80, () => make(random, () => randomQuery(random, 0))));
    const [leaves, compounds] = [
      { ...LEAVES, ...STRUCTURED_LEAVES },
      { ...COMPOUNDS, ...STRUCTURED_COMPOUNDS },
    ];
    // Inside a filter, Lucene drops some boosts before it applies min_score.
    const unlimited = (query) =>
      JSON.parse(JSON.stringify(query, (key, value) => (key === 'min_score' ? undefined : value)));
    await compare(times(250, () => unlimited(randomQuery(random, 3, leaves, compounds))));

    const views = { field_value_factor: { field: 'views' } };
    await compare(
      [
        { function_score: views },
        { bool: { must: { function_score: views }, filter: { exists: { field: 'views' } } } },
        { function_score: { field_value_factor: { field: 'maker.rank', modifier: 'ln', missing: 1 } } },
        { function_score: { field_value_factor: { field: 'views', modifier: 'log', factor: 1e4, missing: 1 } } },
        { script_score: { query: { match_all: {} }, script: { source: '-1' } } },
        { nested: { path: 'maker', query: { match_all: {} } } },
        { nested: { path: 'unmapped', query: { match_all: {} }, ignore_unmapped: true } },
        { geo_distance: { unmapped: '1,1', distance: '1km' } },
        { geo_distance: { unmapped: '1,1', distance: '1km', ignore_unmapped: true } },
        { rank_feature: { field: 'bulk', log: { scaling_factor: 2 } } },
        { rank_feature: { field: 'views' } },
        { exists: { field: 'place' } },
        { exists: { field: 'fame' } },
      ].map((query) => ({ query })),
    );
  });

  // OpenSearch's search is approximate, but finds the best ten when asked for most of the documents.
  const { notes, parts: _, ...properties } = STRUCTURED_BODY.mappings.properties;
  const withMappings = (more) => ({ ...STRUCTURED_BODY, mappings: { properties: { ...properties, ...more } } });
  const docs = documents(40).map((doc) => ({ ...doc, parts: undefined }));
  for (const doc of docs)
    doc.notes = random.many(0, 2, () => ({ near: random.many(4, 4, random.next), stars: random.int(0, 9) }));
  const body = withMappings({ notes: { ...notes, properties: { near: properties.near, stars: { type: 'integer' } } } });
  await withTwins(run, { body, docs }, async ({ compare }) => {
    const wide = () => {
      const query = UNMATCHED_LEAVES.knn(random);
      const [options] = Object.values(query.knn);
      // A filter that few pass makes it search exactly.
      if (options.k) options.k = 30;
      else Object.assign(options, { filter: { ids: { values: random.many(1, 2, () => String(random.int(0, 39))) } } });
      return query;
    };
    await compare(times(80, wide));
    const filter = () =>
      random.some({ filter: random.pick([LEAVES.match(random), { range: { 'notes.stars': { gte: 4 } } }]) }, 0.6);
    const knn = () => ({ knn: { 'notes.near': { vector: random.many(4, 4, random.next), k: 22, ...filter() } } });
    await compare(times(30, () => ({ nested: { path: 'notes', query: knn() } })));
  });

  // With no nested field, OpenSearch neither numbers documents differently nor wraps the query in a filter.
  const flat = docs.map((doc) => ({ ...doc, notes: undefined }));
  await withTwins(run, { body: withMappings(), docs: flat }, async ({ compare }) => {
    const query = { match: { body: 'the' } };
    const factor = { field_value_factor: { field: 'views', missing: 1, modifier: 'sqrt', factor: 1.2 } };
    const functions = [factor, { filter: { term: { tags: 'red' } }, weight: 2 }];
    const explained = [
      { function_score: { query, ...factor } },
      { function_score: { query, functions: [{ filter: { term: { tags: 'none' } }, weight: 2 }] } },
      ...['multiply', 'sum', 'avg', 'max', 'min'].map((mode) => ({
        function_score: { query, functions, score_mode: mode, boost_mode: mode },
      })),
      { function_score: { query, functions, boost_mode: 'replace', max_boost: 9 } },
      { boosting: { positive: query, negative: { term: { tags: 'red' } }, negative_boost: 2, boost: 3 } },
      { boosting: { positive: query, negative: { term: { tags: 'red' } }, negative_boost: 0.1 } },
    ];
    await compare(
      explained.map((one) => ({ query: one, explain: true, size: 1 })),
      (ours, theirs) => explanationDifference(ours.hits.hits[0]._explanation, theirs.hits.hits[0]._explanation),
    );
  });
}
