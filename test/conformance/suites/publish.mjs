// Moves the films to OpenSearch, by URL and through the official client, and asks both sides the same.
import { Client } from '@opensearch-project/opensearch';
import { createIndex } from '../../../dist/index.js';
import { english } from '../../../dist/languages.js';
import { connect, publish } from '../../../dist/opensearch.js';
import { mockCluster } from '../../opensearch/mock-cluster.mjs';
import { pluginScore } from '../../opensearch/plugin-scores.mjs';
import { seeded } from '../../support/random.mjs';
import { readFilms } from '../../support/shared-data.mjs';
import { call } from '../opensearch.mjs';
import { close, difference, hitsDifference } from '../report.mjs';

const LONG_FORM = {
  settings: { analysis: { analyzer: { plain: { tokenizer: 'standard', filter: ['lowercase', 'asciifolding'] } } } },
  mappings: {
    properties: {
      title: { type: 'text', analyzer: 'plain' },
      overview: { type: 'text', analyzer: 'english' },
      genre: { type: 'keyword' },
    },
  },
};

/** What people type: a few words of a title or a plot, some cut short, misspelt, quoted or excluded. */
function typedTexts(films, random, count) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  return Array.from({ length: count }, (_, i) => {
    const film = pick(films);
    const all = (i % 3 ? film.title : (film.overview ?? film.title)).split(' ');
    const words = all.slice(i % 3 ? 0 : Math.floor((random() * all.length) / 2)).slice(0, pick([1, 2, 3, 5]));
    const text = words.join(' ');
    const at = Math.floor(random() * text.length);
    return [
      [text, {}],
      [text.slice(0, Math.max(2, at)), { prefix: true }],
      [text.slice(0, at) + text.slice(at + 1), { fuzzy: true }],
      [`${text.slice(0, at)}e${text.slice(at + 1, -1)}`, { fuzzy: true, prefix: true, operator: pick(['and', 'or']) }],
      [`"${text}" love -war`, {}],
      [text, { operator: 'and', filter: { range: { vote_average: { gte: 6 } } } }],
      [text, { fields: ['title'], from: 3 }],
    ][i % 7];
  });
}

function requestsFor(text) {
  const query = { match: { overview: text } };
  return [
    { query: { bool: { should: [{ match: { title: { query: text, boost: 2 } } }, query] } } },
    { query, rescore: { window_size: 50, query: { rescore_query: { match_phrase: { title: text } } } } },
    // Every score ties, so this holds the cluster to the order of writing.
    { query: { constant_score: { filter: query } } },
  ];
}

const asPage = ({ total, hits }) => ({ total, hits: hits.map(({ id, score }) => ({ _id: id, _score: score })) });

async function compare(report, index, remote, texts) {
  report.check('count', difference(index.size, await remote.count()));
  await Promise.all(
    [0, 1].map(async (lane) => {
      for (const [i, [text, options]] of texts.entries()) {
        if (i % 2 !== lane) continue;
        const [ours, theirs] = [index.find(text, options), await remote.find(text, options)];
        const docs = theirs.hits.map(({ id, doc }) => [index.get(id), doc]);
        report.check(
          [remote.name, text, options],
          hitsDifference(asPage(ours), asPage(theirs)) ?? docs.map((pair) => difference(...pair)).find(Boolean),
        );
        const request = requestsFor(text)[i % 3];
        const pages = [index.search(request).hits, (await remote.search(request)).hits];
        const ids = pages.map((page) => page.hits.map((hit) => hit._id));
        report.check(request, hitsDifference(...pages) ?? (i % 3 === 2 ? difference(...ids) : undefined));
      }
    }),
  );
}

const outcome = (promise) =>
  promise.then(
    () => 'done',
    (error) => error.code,
  );

/** Replacing, failing and refusing, with `way` as the means of reaching the cluster. */
async function checkSafety(report, way, url, name) {
  const expect = (what, ours, wanted) => report.check(what, difference(ours, wanted));
  const ofSize = (size, extra) => {
    const index = createIndex();
    index.add(Array.from({ length: size }, (_, id) => ({ id, text: `<b>word</b> ${id}`, empty: {}, ...extra })));
    return index;
  };
  const names = async () => Object.keys(await call(`${url}/${name}*`, 'GET'));
  const options = { ...way, name, settings: { number_of_replicas: 0 } };
  expect('an absent index', await outcome(connect({ ...way, name })), 'not_found');
  const withModel = ofSize(1);
  withModel.ltr.putFeatureSet('set', { features: [{ name: 'all', template: { match_all: {} } }] });
  expect('no LTR plugin', [await outcome(publish(withModel, options)), await names()], ['unsupported', []]);

  const remote = await publish(ofSize(3), options);
  const request = { query: { match: { text: 'word' } }, highlight: { fields: { text: {} } } };
  const highlights = ({ hits }) => hits.hits.map((hit) => hit.highlight);
  expect('highlights stay escaped', highlights(await remote.search(request)), highlights(ofSize(3).search(request)));
  expect('a bad request', await outcome(remote.search({ query: { nothing: {} } })), 'remote_error');
  expect('a taken name', await outcome(publish(ofSize(4), options)), 'already_exists');
  await call(`${url}/${name}/_alias/${name}-other`, 'PUT', {});
  const unfit = createIndex({ mappings: { properties: { parts: { type: 'nested' } } } });
  unfit.add([{ id: 1 }, { id: 2, parts: [{ a: 1 }, { a: 2 }] }]);
  options.settings['mapping.nested_objects.limit'] = 1;
  expect('a rejected document', await outcome(publish(unfit, { ...options, overwrite: true })), 'remote_error');
  expect('what was there stays', [await remote.count(), await names()], [3, [name]]);
  const rejected = [];
  await publish(unfit, { ...options, overwrite: true, onReject: ({ id }) => rejected.push(id) });
  expect('the rest moves', [await remote.count(), rejected], [1, ['2']]);
  await publish(ofSize(5), { ...options, overwrite: true });
  const other = await connect({ ...way, name: `${name}-other` });
  expect('replaced twice', [await remote.count(), await other.count(), (await names()).length], [5, 5, 1]);
}

/** A letter or two have more completions than `find` tries, and each segment has others. */
async function checkSegments(report, films, url, name) {
  const index = createIndex({ fields: { title: 2, overview: 1 }, language: english });
  index.add(films);
  const remote = await publish(index, {
    url,
    name,
    batchSize: 2500,
    onProgress: () => call(`${url}/${name}/_refresh`, 'POST'),
  });
  for (const text of ['the s', 'The C', 'a co', 'of the r', 'star w', 'love & d', 'L’été m', 'the con']) {
    const pages = [index.find(text, { prefix: true }), await remote.find(text, { prefix: true })];
    report.check(text, hitsDifference(...pages.map(asPage)));
  }
}

/** Every kind of field, an id under `_id`, and a history of writes. */
async function checkFields(report, url, name) {
  const properties = {
    at: { type: 'geo_point' },
    vector: { type: 'knn_vector', dimension: 2 },
    parts: { type: 'nested' },
    weight: { type: 'rank_feature' },
  };
  const index = createIndex({ mappings: { properties } }, { idField: '_id' });
  for (let i = 0; i < 60; i++) {
    const text = `red ${'fox '.repeat(i % 7)}`;
    index.add({ _id: `d/${i % 40}`, text, at: [i, i], vector: [i, 1], parts: [{ text }], weight: i + 1, 'a.b': i / 2 });
    if (i % 9 === 0) index.delete(`d/${index.count() >> 1}`);
  }
  await publish(index, { url, name });
  const remote = await connect({ url, name });
  for (const query of [
    { match: { text: 'red fox' } },
    { nested: { path: 'parts', query: { match: { 'parts.text': 'fox' } } } },
    { knn: { vector: { vector: Float32Array.of(20.25, 1), k: 10 } } },
    { geo_distance: { distance: '2000km', at: [30, 30] } },
    { rank_feature: { field: 'weight', log: { scaling_factor: 2 } } },
    { range: { 'a.b': { gt: 12.2 } } },
  ]) {
    const hits = (response) => response.hits.hits.map(({ _id, _score, _source }) => ({ _id, _score, _source }));
    report.check(query, difference(hits(index.search({ query })), hits(await remote.search({ query }))));
  }
}

/** The stores go to a stand-in, the uploaded features run on the real server, and the plugin's arithmetic joins them. */
async function checkModels(report, films, url, name) {
  const index = createIndex(LONG_FORM);
  index.add(films.slice(0, 500).map((film, i) => ({ ...film, vote_count: i % 4 ? film.vote_count : undefined })));
  const features = [
    { name: 'plot', params: ['words'], template: { match: { overview: '{{words}}' } } },
    { name: 'votes', template_language: 'field_value', template: 'vote_count' },
    { name: 'votesOr9', template_language: 'field_value', template: 'vote_count', default_value: 9 },
    { name: 'rating', template_language: 'field_value', template: 'vote_average' },
  ];
  index.ltr.putFeatureSet('films', { features });
  const split = (feature, threshold, left, right) => ({ feature, threshold, missingLeft: true, left, right });
  const trees = [split(0, 4, split(1, 2000, { value: 1 }, { value: 2 }), split(3, 8.1, { value: 3 }, { value: 5 }))];
  for (const data of [
    { kind: 'trees', bias: 0.5, trees },
    { kind: 'linear', bias: 2, weights: [1, 0.001, 0.01, 0.3] },
  ]) {
    const model = { type: 'model/ranksmith+json', definition: { version: 1, ...data } };
    index.ltr.createModel('films', { name: data.kind, model });
  }
  const mock = await mockCluster({ upstream: url });
  const client = new Client({ node: mock.url });
  try {
    const remote = await publish(index, { client, name });
    for (const model of ['trees', 'linear']) {
      const stored = mock.stores.get('.ltrstore').get(`model-${model}`);
      const values = new Map();
      for (const feature of stored.feature_set.features) {
        const query = JSON.parse(JSON.stringify(feature.template).replace('{{words}}', 'young love'));
        for (const { _id, _score } of (await remote.search({ query, size: 500, _source: false })).hits.hits) {
          values.set(_id, { ...values.get(_id), [feature.name]: _score });
        }
      }
      const { hits } = index.search({ query: { sltr: { model, params: { words: 'young love' } } }, size: 500 }).hits;
      const odd = hits.find(({ _id, _score }) => !close(_score, pluginScore(stored, values.get(_id))));
      report.check(model, hits.length < 500 ? 'too few hits' : odd && `the score of ${odd._id}`);
    }
  } finally {
    await client.close();
    mock.close();
  }
}

/** The official client reports statuses and aborts in its own way. */
async function checkClientFaults(report) {
  const mock = await mockCluster();
  const client = new Client({ node: mock.url });
  const index = createIndex();
  index.add({ id: 1 });
  const stopper = new AbortController();
  const answers = [[429, {}], 'drop', [503, {}]];
  try {
    mock.intercept = ({ path }) => (path.endsWith('/_bulk') ? answers.shift() : undefined);
    const remote = await publish(index, { client, name: 'busy', retryDelay: 1 });
    report.check('a busy cluster', difference([await remote.count(), answers], [1, []]));
    mock.intercept = ({ path }) => (path.endsWith('/_bulk') ? new Promise(() => stopper.abort()) : undefined);
    const code = await outcome(publish(index, { client, name: 'stopped', signal: stopper.signal }));
    report.check('an abort', difference([code, [...mock.indexes.keys()]], ['aborted', ['busy']]));
  } finally {
    await client.close();
    mock.close();
  }
}

export default async function ({ report, seed, scale, url: urlOf }) {
  const url = urlOf('opensearch');
  const prefix = `ranksmith-publish-${process.pid}-`;
  const films = readFilms();
  const random = seeded(seed).next;
  const client = new Client({ node: url });
  try {
    const forms = [{ fields: { title: 2, overview: 1 }, language: english }, LONG_FORM];
    for (const [i, form] of forms.entries()) {
      const index = createIndex(form);
      index.add(films);
      for (const [j, way] of [{ url }, { client }].entries()) {
        const name = `${prefix}films-${i}-${j}`;
        const remote = await publish(index, { ...way, name });
        await compare(report, index, remote, typedTexts(films, random, 28 * scale));
        await compare(report, index, await connect({ ...way, name }), typedTexts(films, random, 14 * scale));
        for (const text of ['dark kni', 'godfater', '"lord of the rings"', 'running dogs']) {
          const marks = ({ hits }) => hits.map((hit) => hit.highlights?.title);
          const options = { prefix: true, fuzzy: true, highlight: true, size: 3 };
          report.check(text, difference(marks(index.find(text, options)), marks(await remote.find(text, options))));
        }
        if (!i) await checkSafety(report, way, url, `${prefix}safety-${j}`);
      }
    }
    await checkSegments(report, films, url, `${prefix}segments`);
    await checkClientFaults(report);
    await checkFields(report, url, `${prefix}fields`);
    await checkModels(report, films, url, `${prefix}models`);
  } finally {
    await client.close();
    for (const name of Object.keys(await call(`${url}/${prefix}*`, 'GET'))) await call(`${url}/${name}`, 'DELETE');
  }
}
