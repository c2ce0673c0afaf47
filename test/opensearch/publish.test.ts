import { afterEach, describe, expect, test } from 'vitest';
import { createIndex, loadIndex, SearchError } from '../../src/index.js';
import { english } from '../../src/languages.js';
import { connect, publish } from '../../src/opensearch/index.js';
import { mockCluster } from './mock-cluster.mjs';

const open = [];
afterEach(() => open.splice(0).forEach((mock) => mock.close()));

async function cluster(setup?) {
  const mock = await mockCluster(setup);
  open.push(mock);
  const options = { url: mock.url, name: 'shelf', retryDelay: 0, batchSize: 4 };
  return { mock, options, ids: () => [...mock.resolve('shelf')[0][1].docs.keys()] };
}

function shelf(size = 10, definition?, options?) {
  const index = createIndex(definition, options);
  index.add(Array.from({ length: size }, (_, id) => ({ id, title: `book ${id}`, pages: id })));
  return index;
}

async function failure(promise: Promise<unknown>): Promise<SearchError> {
  const error = await promise.then(undefined, (caught) => caught);
  expect(error).toBeInstanceOf(SearchError);
  return error as SearchError;
}

const TEN = [...'0123456789'];
const isBulk = ({ path }) => path.endsWith('/_bulk');
const stateOf = (mock) => structuredClone([mock.indexes, mock.stores]);

describe('loading', () => {
  test('sends the live documents in the order written, as they were at the call', async () => {
    const { mock, options, ids } = await cluster();
    const index = shelf();
    index.count();
    index.delete(3);
    index.update(1, { pages: 99 });
    const seen = [];
    const moving = publish(index, { ...options, onProgress: (progress) => seen.push(progress) });
    index.delete(8);
    index.add({ id: 77, colour: 'red' });
    await moving;
    expect(ids()).toEqual([...'024567891']);
    expect(mock.indexes.get('shelf').docs.get('1')).toEqual({ id: 1, title: 'book 1', pages: 99 });
    expect(Object.keys(mock.indexes.get('shelf').body.mappings.properties)).toEqual(['id', 'title', 'pages']);
    expect(seen).toEqual([4, 8, 9].map((done) => ({ done, total: 9 })));
  });

  test('an empty index moves', async () => {
    const { options, ids } = await cluster();
    await publish(createIndex(), options);
    expect(ids()).toEqual([]);
  });

  test('a batch waits for the cluster and for onProgress', async () => {
    const { mock, options } = await cluster();
    const events = [];
    const slowly = async (name) => {
      events.push(`${name}(`);
      await new Promise((resume) => setTimeout(resume, 10));
      events.push(')');
    };
    mock.intercept = (request) => (isBulk(request) ? slowly('bulk') : undefined);
    await publish(shelf(), { ...options, onProgress: () => slowly('progress') });
    expect(events.join('')).toBe('bulk()progress()'.repeat(3));
  });

  test.each([429, 503, 'drop', 'lost answer'])('repeats a request after %s', async (fault) => {
    const { mock, options, ids } = await cluster();
    let count = 0;
    mock.intercept = (request, usual) => {
      if (!isBulk(request) || count++ % 3 === 2) return undefined;
      if (fault === 'lost answer') usual();
      return typeof fault === 'number' ? [fault, 'busy'] : 'drop';
    };
    await publish(shelf(), options);
    expect([ids(), count]).toEqual([TEN, 9]);
  });

  test('pauses for longer each time, and for as long as Retry-After says', async () => {
    const { mock, options } = await cluster();
    const times = [];
    mock.intercept = (request) =>
      isBulk(request) && times.push(performance.now()) < 4
        ? [429, '', times.length === 3 ? { 'retry-after': '0.3' } : {}]
        : undefined;
    await publish(shelf(1), { ...options, retryDelay: 20 });
    [20, 40, 300].forEach((least, i) => expect(times[i + 1] - times[i]).toBeGreaterThan(least - 3));
  });

  test('sends again only the items that were turned away, while any get through', async () => {
    const { mock, options, ids } = await cluster();
    let room = 0;
    mock.intercept = () => void (room = 1);
    mock.itemStatus = () => (room-- > 0 ? undefined : 429);
    await publish(shelf(), { ...options, retries: 1 });
    expect(ids()).toEqual(TEN);
    expect(mock.requests.filter(isBulk).map(({ body }) => body.length / 2)).toEqual([4, 3, 2, 1, 4, 3, 2, 1, 2, 1]);
  });

  test.each(['request', 'item'])('gives up on a %s that is always turned away', async (level) => {
    const { mock, options } = await cluster();
    if (level === 'item') mock.itemStatus = () => 429;
    else mock.intercept = (request) => (isBulk(request) ? [429, 'busy'] : undefined);
    const error = await failure(publish(shelf(), { ...options, retries: 2 }));
    expect([error.code, mock.requests.filter(isBulk).length, mock.indexes.size]).toEqual(['remote_error', 3, 0]);
    expect(error.message).toContain('429');
  });

  test('halves a batch that is too large', async () => {
    const { mock, options, ids } = await cluster();
    mock.intercept = (request) => (isBulk(request) && request.body.length > 2 ? [413, ''] : undefined);
    await publish(shelf(), options);
    expect(ids()).toEqual(TEN);
  });

  test('names rejected documents, or goes on without them', async () => {
    const { mock, options, ids } = await cluster();
    mock.itemStatus = (id) => ('56'.includes(id) ? 400 : undefined);
    const error = await failure(publish(shelf(), options));
    expect([error.code, error.path, mock.indexes.size]).toEqual(['remote_error', ['documents', '5'], 0]);
    expect(error.message).toMatch(/"5": no room for 5.*"6": no room for 6/s);
    const rejected = [];
    await publish(shelf(), { ...options, onReject: (one) => rejected.push(one) });
    expect(rejected).toEqual([...'56'].map((id) => ({ id, status: 400, reason: `no room for ${id}` })));
    expect(ids()).toEqual([...'01234789']);
  });

  test('notices documents that went missing', async () => {
    const { mock, options } = await cluster();
    mock.intercept = ({ path }) => (path.endsWith('/_count') ? [200, { count: 9 }] : undefined);
    expect((await failure(publish(shelf(), options))).message).toContain('took 10 documents, but holds 9');
  });

  test.each(['before', 'creating', 'in flight', 'pausing', 'between'])('an abort %s leaves nothing', async (when) => {
    const { mock, options } = await cluster();
    const stopper = new AbortController();
    const abort = () => stopper.abort('enough');
    if (when === 'before') abort();
    mock.intercept = (request) => {
      if (when === 'creating' && request.method === 'PUT') abort();
      if (!isBulk(request) || when === 'between') return undefined;
      setTimeout(abort, 20);
      return when === 'pausing' ? [429, '', { 'retry-after': '1000' }] : new Promise(() => {});
    };
    const error = await failure(publish(shelf(), { ...options, signal: stopper.signal, onProgress: abort }));
    expect([error.code, error.cause, mock.indexes.size]).toEqual(['aborted', 'enough', 0]);
  });

  test('a callback that throws ends the move', async () => {
    const { mock, options } = await cluster();
    const error = await failure(publish(shelf(), { ...options, onProgress: () => Promise.reject(new Error('no')) }));
    expect([error.code, mock.indexes.size]).toEqual(['unexpected_error', 0]);
  });
});

describe('what cannot move', () => {
  test('is all named at once, before any write', async () => {
    const { mock, options } = await cluster({ ltr: false });
    const own = {
      name: 'shop',
      version: 1,
      tokenFilters: { lowercase: (term) => term, unused: (term) => term },
      featureFunctions: { stock: () => 1 },
    };
    const analyzer = { a: { tokenizer: 'segmenter', filter: ['lowercase', 'icu_folding'] } };
    const similarity = { default: { type: 'BM25', k1_plus_one: false }, old: { type: 'classic' } };
    const index = shelf(1, { settings: { analysis: { analyzer }, similarity } }, { plugins: [own] });
    index.add({ id: 7, _routing: 'a' });
    const features = [
      { name: 'stock', template_language: 'function', template: 'stock' },
      { name: 'first', template_language: 'first_pass_score' },
      { name: 'all', template: { match_all: {} }, default_value: 2 },
    ];
    index.ltr.putFeatureSet('..', { features });
    index.ltr.createModel('..', { name: 'v1', model: { type: 'model/linear', definition: { all: 1 } } });
    const { code, message } = await failure(publish(index, options));
    expect([code, mock.writes()]).toEqual(['unsupported', []]);
    for (const part of ['"lowercase" is code from the plugin "shop"', '"segmenter"', 'analysis-icu', 'k1_plus_one']) {
      expect(message).toContain(part);
    }
    expect(message).toMatch(/"\.\.".*"stock".*"first".*default_value.*"_routing".*"classic".*no LTR plugin.*"v1"/s);
    expect(message).not.toContain('unused');
  });

  test('_source off, a long id, and what only the short form tolerates', async () => {
    const { mock, options } = await cluster();
    const sourceless = shelf(1, { mappings: { _source: { enabled: false } } });
    expect((await failure(publish(sourceless, options))).path).toEqual(['mappings', '_source']);
    const partial = loadIndex(shelf().toBytes({ source: ['pages'] }));
    expect((await failure(publish(partial, options))).message).toContain('only some fields');
    const site = createIndex({ fields: ['title'] });
    site.add({ id: 'ok', size: 1, sold: true, by: { name: 'a' } });
    site.add([{ id: 'fine', size: 'big', 'by.name': [null, 'b'] }, { id: 'é'.repeat(257) }]);
    site.add([{ size: { cm: 1 } }, { sold: 'yes' }, { by: ['me'] }].map((doc, id) => ({ id, ...doc })));
    const { message } = await failure(publish(site, options));
    expect(message).toMatch(/512 bytes.*"0".*"size".*"1".*"sold".*"2".*"by"/s);
    expect([/"ok"|"fine"/.test(message), mock.writes()]).toEqual([false, []]);
  });

  test('a plugin that the index does not use, or that the cluster has, is no obstacle', async () => {
    const { options, ids } = await cluster({ plugins: ['analysis-icu'] });
    const plugins = [{ name: 'idle', version: 1, tokenFilters: { mine: (term) => term } }];
    const analyzer = { default: { tokenizer: 'standard', filter: ['icu_folding'] } };
    await publish(shelf(10, { settings: { analysis: { analyzer } } }, { plugins }), options);
    expect(ids()).toEqual(TEN);
  });

  test('stages that an analyzer defines in place get names', async () => {
    const { mock, options } = await cluster();
    const analyzer = {
      a: { tokenizer: { type: 'letter' }, filter: ['lowercase', { type: 'stop', stopwords: ['a'] }] },
    };
    const index = shelf(1, { settings: { analysis: { analyzer } } });
    await publish(index, options);
    expect(mock.indexes.get('shelf').body.settings).toMatchObject({
      'analysis.analyzer.a.tokenizer': 'ranksmith_inline_0',
      'analysis.analyzer.a.filter': ['lowercase', 'ranksmith_inline_1'],
      'analysis.tokenizer.ranksmith_inline_0.type': 'letter',
      'analysis.filter.ranksmith_inline_1.stopwords': ['a'],
    });
    expect(index.definition.settings).toEqual({ analysis: { analyzer } });
  });

  test('a vector field gets the Lucene engine unless it chooses', async () => {
    const { mock, options } = await cluster({ plugins: ['opensearch-knn'] });
    const vector = { type: 'knn_vector', dimension: 2 };
    const own = { ...vector, method: { name: 'hnsw', engine: 'faiss' } };
    await publish(
      shelf(1, { mappings: { properties: { own, plain: { ...vector, space_type: 'cosinesimil' } } } }),
      options,
    );
    const { properties } = mock.indexes.get('shelf').body.mappings;
    expect(properties.own).toEqual(own);
    expect(properties.plain).toEqual({
      ...vector,
      method: { name: 'hnsw', engine: 'lucene', space_type: 'cosinesimil' },
    });
  });

  test('documents that would spoil a batch or the mappings are named, or left out with onReject', async () => {
    const { mock, options, ids } = await cluster();
    const index = shelf(10, { mappings: { properties: { id: { type: 'keyword' } } } });
    const keys = ['_routing', '_doc_count', '_primary_term', '_feature', '_source.a'];
    const unfit = [{ id: 'x'.repeat(513) }, { id: 'a\ud800' }, ...keys.map((key) => ({ id: key, [key]: 2 }))];
    index.add(unfit);
    expect((await failure(publish(index, options))).message).toMatch(/512.*surrogate.*"_doc_count".*2 more/s);
    expect(mock.writes()).toEqual([]);
    const rejected = [];
    await publish(index, { ...options, onReject: ({ id }) => rejected.push(id) });
    expect([ids(), rejected]).toEqual([TEN, unfit.map(({ id }) => id)]);
    expect(Object.keys(mock.indexes.get('shelf').body.mappings.properties)).toEqual(['id', 'title', 'pages']);
  });

  test('limits and the BM25 formula carry over, and `settings` has the last word', async () => {
    const { mock, options } = await cluster({ version: '3.1.0' });
    const similarity = { flat: { type: 'BM25', k1_plus_one: false } };
    const index = shelf(1, { settings: { similarity, number_of_replicas: 0 } }, { limits: { resultWindow: 20_000 } });
    await publish(index, { ...options, settings: { index: { number_of_replicas: 2 } } });
    const { settings } = mock.indexes.get('shelf').body;
    expect(settings).toMatchObject({ max_result_window: 20_000, number_of_replicas: 2, number_of_shards: 1 });
    expect(settings).toMatchObject({ max_inner_result_window: 20_000, 'mapping.nested_fields.limit': 1000 });
    expect(settings.refresh_interval).toBe(null);
    expect(Object.entries(settings).filter(([key]) => key.startsWith('similarity'))).toEqual([
      ['similarity.default.type', 'LegacyBM25'],
      ['similarity.flat.type', 'BM25'],
    ]);
  });
});

function ranked(weight: number, size = 10) {
  const index = shelf(size);
  const title = { name: 'title', params: ['q'], template: { match: { title: { query: '{{q}}', boost: weight } } } };
  for (const store of [index.ltr, index.ltr.createStore('shop')]) {
    store.putFeature('title', title);
    store.putFeatureSet('a/b', { features: [title] });
    store.createModel('a/b', { name: 'v1', model: { type: 'model/linear', definition: { title: weight } } });
  }
  // This model's features are no longer those of its set.
  index.ltr.addFeatures('a/b', [{ name: 'w', params: ['w'], template_language: 'external_value', template: 'w' }]);
  return index;
}

describe('feature stores', () => {
  test('arrive whole, and a model keeps its own features', async () => {
    const { mock, options } = await cluster();
    const index = ranked(2);
    await publish(index, options);
    const [usual, shop] = ['.ltrstore', '.ltrstore_shop'].map((name) => mock.stores.get(name));
    for (const store of [usual, shop])
      expect([...store.keys()]).toEqual(['feature-title', 'featureset-a/b', 'model-v1']);
    expect(shop.get('model-v1')).toEqual(index.ltr.store('shop').getModel('v1'));
    expect(usual.get('model-v1').feature_set.features).toEqual(index.ltr.getModel('v1').feature_set.features);
    expect(usual.get('featureset-a/b').features[1].template_language).toBe('derived_expression');
  });

  test('equal elements are shared, and others are kept', async () => {
    const { mock, options } = await cluster();
    await publish(ranked(2), options);
    const before = structuredClone(mock.stores);
    await publish(ranked(2), { ...options, name: 'second' });
    mock.requests.length = 0;
    const error = await failure(publish(ranked(3), { ...options, name: 'third' }));
    expect([error.code, mock.writes(), mock.stores]).toEqual(['already_exists', [], before]);
  });

  test('a model that would score differently needs `accept`', async () => {
    const { mock, options } = await cluster();
    const index = ranked(1);
    const trees = [{ feature: 0, threshold: 1, missingLeft: false, left: { value: 1 }, right: { value: 2 } }];
    const model = { type: 'model/ranksmith+json', definition: { version: 1, kind: 'trees', trees } };
    index.ltr.createModel('a/b', { name: 'trees', model });
    expect((await failure(publish(index, options))).message).toMatch(/"trees".*missing "title"/);
    await publish(index, { ...options, accept: ['missing'] });
    expect(mock.stores.get('.ltrstore').get('model-trees').model.type).toBe('model/xgboost+json');
  });
});

describe('overwriting', () => {
  test('needs to be asked for, and then switches in one step', async () => {
    const { mock, options, ids } = await cluster();
    await publish(ranked(2, 3), options);
    expect((await failure(publish(shelf(), options))).code).toBe('already_exists');
    for (const weight of [3, 4]) {
      mock.intercept = () => void expect([3, 10]).toContain(ids().length);
      await publish(ranked(weight), { ...options, overwrite: true });
      expect([ids(), mock.indexes.size, mock.stores.get('.ltrstore').size]).toEqual([TEN, 1, 3]);
      expect(mock.stores.get('.ltrstore').get('model-v1').model.definition).toEqual({ title: weight });
    }
  });

  test("an index behind the user's own alias stays", async () => {
    const { mock, options, ids } = await cluster();
    await publish(shelf(3), { ...options, name: 'books' });
    mock.indexes.get('books').aliases.shelf = {};
    await publish(shelf(), { ...options, overwrite: true });
    expect([ids(), mock.indexes.get('books').docs.size]).toEqual([TEN, 3]);
  });

  test('a refusal of any one write leaves what was there', async () => {
    const { mock, options } = await cluster();
    await publish(ranked(2, 3), options);
    // A restored model's copy of its set may have another name.
    const state = () =>
      JSON.stringify(stateOf(mock), (key, value) => {
        if (value instanceof Map) return [...value].sort();
        return key === 'feature_set' ? value.features : value;
      });
    const before = state();
    for (let failing = 1; ; failing++) {
      let writes = 0;
      mock.intercept = ({ method }) => (method !== 'GET' && ++writes === failing ? [403, 'denied'] : undefined);
      const error = await publish(ranked(3), { ...options, overwrite: true }).then(
        () => undefined,
        (caught) => caught,
      );
      if (!error) return void expect(failing).toBeGreaterThan(20);
      expect([failing, error.code, state()]).toEqual([failing, 'remote_error', before]);
    }
  });

  test('a cluster that goes away keeps a copy of the model, and the error says what is left to do', async () => {
    const { mock, options } = await cluster();
    await publish(ranked(2, 3), options);
    const store = mock.stores.get('.ltrstore');
    mock.intercept = () => (store.has('model-v1') ? undefined : 'drop');
    const { message } = await failure(publish(ranked(3), { ...options, overwrite: true, retries: 1 }));
    const [, copy] = /restore \/_ltr\/_model\/v1 from its copy "(.*?)"/.exec(message);
    expect(store.get(`model-${copy}`).model.definition).toEqual({ title: 2 });
    expect(mock.indexes.get('shelf').docs.size).toBe(3);
  });

  test.each([true, false])('a switch without an answer (done: %s) deletes nothing more', async (done) => {
    const { mock, options, ids } = await cluster();
    await publish(shelf(3), options);
    mock.intercept = ({ path }, usual) => (path === '/_aliases' ? (done && usual(), 'drop') : undefined);
    const moving = publish(shelf(), { ...options, overwrite: true });
    await (done ? moving : failure(moving));
    expect([ids().length, mock.indexes.size]).toEqual(done ? [10, 1] : [3, 2]);
  });

  test('an index that appears meanwhile is not touched', async () => {
    const { mock, options } = await cluster();
    mock.intercept = ({ method }) => void (method === 'PUT' && mock.indexes.set('shelf', { aliases: {} }));
    expect([(await failure(publish(shelf(), options))).code, mock.indexes.size]).toEqual(['already_exists', 1]);
  });
});

describe('connecting', () => {
  test('refuses bad options before any request', async () => {
    const { mock, options } = await cluster();
    const names = ['*', 'a,b', '_all', '..', 'a/b', 'Shelf', ''].map((name) => ({ name }));
    const others = [
      { url: undefined },
      { url: 'shelf' },
      { client: {} },
      { signal: 1 },
      { onProgress: 1 },
      { auth: 'a' },
    ];
    for (const bad of [...names, ...others, { overwrit: true }]) {
      expect((await failure(publish(shelf(), { ...options, ...bad }))).path).toHaveLength(1);
    }
    expect(mock.requests).toEqual([]);
  });

  test('sends credentials, and never shows them', async () => {
    const { mock } = await cluster();
    mock.intercept = () => [401, 'Unauthorized'];
    const basic = `Basic ${Buffer.from('me:sé@cret').toString('base64')}`;
    for (const [given, header] of [
      [{ auth: { username: 'me', password: 'sé@cret' } }, basic],
      [{ url: mock.url.replace('//', '//me:s%C3%A9%40cret@') }, basic],
      [{ headers: { Authorization: 'Bearer secret' } }, 'Bearer secret'],
    ]) {
      const { message } = await failure(connect({ url: mock.url, name: 'shelf', ...given }));
      expect([mock.requests.at(-1).headers.authorization, /cret/.test(message)]).toEqual([header, false]);
      expect(message).toContain('credentials');
    }
  });

  test('a redirect, a silent server and a web page are errors', async () => {
    const { mock } = await cluster();
    for (const answer of [
      [307, '', { location: `${mock.url}/other` }],
      new Promise(() => {}),
      [200, '<html>'],
      [200, {}],
    ]) {
      mock.intercept = () => answer;
      expect((await failure(connect({ url: mock.url, name: 'shelf', retries: 0, requestTimeout: 200 }))).code).toBe(
        'remote_error',
      );
    }
    expect(mock.requests.filter(({ path }) => path !== '/shelf')).toEqual([]);
  });

  test('highlights stay escaped in inner hits and top hits', async () => {
    const { mock, options } = await cluster();
    const remote = await publish(shelf(), options);
    const request = (own) => {
      const highlight = { fields: { title: {} }, ...own };
      return {
        query: {
          nested: { path: 'parts', query: { match: { highlight: { query: 'a' } } }, inner_hits: { highlight } },
        },
        collapse: { field: 'pages', inner_hits: [{ name: 'rest', highlight }] },
        aggs: { highlight: { top_hits: { highlight } } },
      };
    };
    for (const [given, sent] of [
      [undefined, 'html'],
      ['default', 'default'],
    ]) {
      await remote.search(request({ encoder: given }));
      expect(mock.requests.at(-1).body).toEqual(request({ encoder: sent }));
    }
  });

  test('find reads less of a text that has too many clauses for the cluster', async () => {
    const { mock, options } = await cluster();
    const remote = await publish(shelf(), options);
    const refusal = [
      500,
      { error: { reason: 'all shards failed', caused_by: { reason: 'maxClauseCount is set to 1024' } } },
    ];
    const sent = () => JSON.stringify(mock.requests.at(-1).body);
    mock.intercept = () => (sent().includes('two') ? refusal : undefined);
    expect((await remote.find('one two three four')).total).toBe(10);
    expect(sent()).toContain('"one"');
    expect((await failure(remote.find('one', { filter: { term: { title: 'two' } } }))).code).toBe('remote_error');
  });

  test('an answer that the client refuses to parse is not asked for again', async () => {
    let calls = 0;
    const refusal = Object.assign(new Error('Object contains forbidden prototype property'), {
      name: 'DeserializationError',
    });
    const client = { transport: { request: () => (calls++, Promise.reject(refusal)) } };
    const { message } = await failure(connect({ client, name: 'shelf', retryDelay: 0 }));
    expect([calls, message.includes('disablePrototypePoisoningProtection')]).toEqual([1, true]);
  });

  test('a filtered document keeps its own _id', async () => {
    const { options } = await cluster();
    const index = createIndex({}, { idField: '_id' });
    index.add({ _id: 'a', title: 'b' });
    const remote = await publish(index, options);
    const ids = [];
    for (const _source of [['_id'], '_*', { excludes: ['title'] }, 'title', { excludes: '_id' }, false]) {
      ids.push((await remote.search({ _source })).hits.hits[0]._source._id);
    }
    expect(ids).toEqual(['a', 'a', 'a', undefined, undefined, undefined]);
  });

  test('find joins the highlights of stemmed and unstemmed words', async () => {
    const { mock, options } = await cluster();
    const remote = await publish(shelf(1, { fields: ['title'], language: english }), options);
    const _source = { title: ['Knit', 'None', 'Dogs & <em>knights'] };
    const highlight = {
      title: ['<em>Dogs</em> &amp; &lt;em&gt;knights'],
      'title.words': ['<em>Knit</em>', 'Dogs &amp; &lt;em&gt;<em>knights</em>'],
    };
    mock.intercept = () => [200, { hits: { total: { value: 1 }, hits: [{ _id: '0', _source, highlight }] } }];
    const { hits } = await remote.find('dog kni', { prefix: true, highlight: true });
    expect(mock.requests.at(-1).body.highlight).toEqual({
      encoder: 'html',
      fields: { title: {}, 'title.words': {} },
      number_of_fragments: 0,
    });
    expect(hits[0].highlights).toEqual({ title: ['<em>Knit</em>', '<em>Dogs</em> &amp; &lt;em&gt;<em>knights</em>'] });
  });

  test('find expands a short prefix over all segments, where the cluster lets it', async () => {
    const { mock, options } = await cluster();
    const remote = await publish(shelf(1, { fields: ['title'] }), options);
    const analyzed = [200, { tokens: ['ete', 's'].map((token, position) => ({ token, position })) }];
    const tooMany = [500, { error: { reason: 'maxClauseCount is set to 1024' } }];
    const sent = async (text, analysis, toSpans?) => {
      mock.intercept = ({ path, body }) =>
        path.endsWith('/_analyze') ? analysis : JSON.stringify(body).includes('span_') ? toSpans : undefined;
      await remote.find(text, { prefix: true });
      return JSON.stringify(mock.requests.at(-1).body);
    };
    expect(await sent('Été s', analyzed)).toContain(
      '[{"span_term":{"title":"ete"}},{"span_multi":{"match":{"prefix":{"title":{"value":"s","rewrite":"top_terms_200"}}}}}]',
    );
    expect(await sent('Été sole', analyzed)).toContain('match_phrase_prefix');
    expect(await sent('Été s', [403, 'denied'])).toContain('match_phrase_prefix');
    expect(await sent('Été s', analyzed, tooMany)).toContain('match_phrase_prefix');
  });

  test('a remote index spells out our defaults, and never gives part of an answer', async () => {
    const { mock, options } = await cluster();
    const remote = await publish(shelf(), options);
    const sltr = { model: 'v1' };
    await remote.search({ query: { sltr }, highlight: { fields: { title: {} } } });
    expect(mock.requests.at(-1).body).toMatchObject({
      query: { sltr: { params: {} } },
      highlight: { encoder: 'html' },
    });
    expect((await failure(remote.search({ query: { sltr: { ...sltr, boost: 2 } } }))).code).toBe('unsupported');
    expect((await failure(remote.find('a', {}, { signal: AbortSignal.abort() }))).code).toBe('aborted');
    for (const [part, code] of [
      [{ timed_out: true }, 'timeout'],
      [{ _shards: { failed: 1 } }, 'remote_error'],
    ]) {
      mock.intercept = () => [200, { hits: { hits: [] }, ...part }];
      expect((await failure(remote.search())).code).toBe(code);
    }
  });
});
