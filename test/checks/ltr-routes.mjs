// The OpenSearch at hand has no LTR plugin, so uploads are tested on a stand-in. This holds the stand-in to the real
// plugin's recorded answers, and then the models that `publish` leaves in it to the real plugin's recorded scores.
import assert from 'node:assert/strict';
import { createIndex } from '../../dist/index.js';
import { parseModel } from '../../dist/ltr.js';
import { publish } from '../../dist/opensearch.js';
import { mockCluster } from '../opensearch/mock-cluster.mjs';
import { pluginScore } from '../opensearch/plugin-scores.mjs';
import { readShared } from '../support/shared-data.mjs';

const gist = ({ error, _index, _id, result, found, exists, acknowledged, _source, hits }) => ({
  fields: [error?.type, _index, _id, result, found, exists, acknowledged],
  sources: hits?.hits.map((hit) => hit._source) ?? _source,
});

const mock = await mockCluster();
let routes = 0;
let scores = 0;
try {
  for (const line of readShared('cases/opensearch-ltr-routes.jsonl').trim().split('\n')) {
    const { method, path, body, status, response } = JSON.parse(line);
    if (!path.startsWith('/_ltr')) continue;
    const answer = await fetch(mock.url + path, { method, body: JSON.stringify(body) });
    assert.deepEqual([method, path, answer.status, gist(await answer.json())], [method, path, status, gist(response)]);
    routes++;
  }

  const [{ body, docs, featureSets, models, cases }] = JSON.parse(readShared('cases/opensearch-ltr.json')).suites;
  const index = createIndex(body);
  index.add(docs);
  for (const [name, features] of Object.entries(featureSets)) index.ltr.putFeatureSet(name, { features });
  for (const { featureSet, name, model } of models) {
    index.ltr.createModel(featureSet, { name, model });
    // The same model in our own format, which has to be converted on the way.
    index.ltr.createModel(featureSet, { name: `${name}-own`, model: parseModel(index.ltr.getModel(name)) });
  }
  await publish(index, { url: mock.url, name: 'films' });
  const uploaded = mock.stores.get('.ltrstore');
  for (const [name, features] of Object.entries(featureSets)) {
    assert.deepEqual(
      uploaded.get(`featureset-${name}`).features,
      features.map((one) => ({ params: [], ...one })),
    );
  }
  for (const { request, expected } of cases) {
    const { rescore_query: { sltr } = {}, ...weights } = request.rescore?.query ?? {};
    if (!sltr?.model || sltr.active_features || weights.query_weight !== 0 || Object.keys(weights).length > 1) continue;
    for (const { _id, _score } of expected.hits.hits.slice(0, request.rescore.window_size)) {
      const ext = { ltr_log: { log_specs: { name: 'log', named_query: 'all' } } };
      const filter = [{ ids: { values: [_id] } }, { sltr: { ...sltr, _name: 'all' } }];
      const [{ log }] = index.search({ query: { bool: { filter } }, ext }).hits.hits[0].fields._ltrlog;
      const score = pluginScore(
        uploaded.get(`model-${sltr.model}-own`),
        Object.fromEntries(log.map(({ name, value }) => [name, value])),
      );
      assert.ok(Math.abs(score - _score) < 1e-5 * Math.max(1, Math.abs(_score)), `${sltr.model}: ${score} ≠ ${_score}`);
      scores++;
    }
  }
} finally {
  mock.close();
}
assert.ok(routes > 15 && scores > 50, 'too little was compared');
console.log(`ltr-routes: ${routes} routes and ${scores} scores agree`);
