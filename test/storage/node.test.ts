// These run on dist/, since a worker cannot load TypeScript. test/checks/atomic-save.mjs kills saves.
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { fetchIndex } from '../../dist/browser.js';
import { createIndex, loadIndex, SearchError } from '../../dist/index.js';
import { dutch, english } from '../../dist/languages.js';
import { parseModel } from '../../dist/ltr.js';
import { connectWorker, openIndex, savedChunks, saveIndex, serveIndex } from '../../dist/node.js';
import { loadIndexAsync } from '../../dist/plugins.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const root = fs.mkdtempSync(join(tmpdir(), 'ranksmith-files-'));
afterAll(() => fs.rmSync(root, { recursive: true }));
const newFolder = () => fs.mkdtempSync(join(root, 'case-'));

async function rejection(promise) {
  const error = await promise.then(String, (thrown) => thrown);
  expect(error).toBeInstanceOf(SearchError);
  return error;
}
const codeOf = async (promise) => (await rejection(promise)).code;

function sample() {
  const index = createIndex({ fields: ['text'], language: english });
  index.add({ id: 1, text: 'running foxes' });
  return index;
}

describe('files', () => {
  test('a saved index opens with no options, and holds the bytes of toBytes', async () => {
    const path = join(newFolder(), 'index.bin');
    const index = sample();
    await saveIndex(index, pathToFileURL(path));
    expect((await openIndex(path)).find('fox runs')).toEqual(index.find('fox runs'));
    expect(fs.readFileSync(path).equals(index.toBytes())).toBe(true);
    await saveIndex(index, path, { source: false });
    expect((await openIndex(path)).find('fox').hits[0].doc).toBeUndefined();
    expect(await codeOf(loadIndexAsync(savedChunks(path)))).toBe('missing_plugin');
  });

  test('of saves that overlap, the last called wins', async () => {
    const folder = newFolder();
    const large = createIndex({ mappings: { dynamic: false } });
    large.add([1, 2].map((id) => ({ id, text: 'x'.repeat(2e6) })));
    await Promise.all([large, sample()].map((index) => saveIndex(index, join(folder, 'a'))));
    expect([(await openIndex(join(folder, 'a'))).size, fs.readdirSync(folder)]).toEqual([1, ['a']]);
  });

  test('a failed save leaves the old file and nothing else', async () => {
    const folder = newFolder();
    const path = join(folder, 'a');
    await saveIndex(sample(), path);
    fs.mkdirSync(join(folder, 'b'));
    expect(await codeOf(saveIndex(createIndex(), path, { signal: AbortSignal.abort() }))).toBe('aborted');
    expect(await codeOf(saveIndex(sample(), path, { source: ['txet'] }))).toBe('unknown_name');
    for (const bad of ['b', 'c/d']) expect(await codeOf(saveIndex(sample(), join(folder, bad)))).toBe('io_error');
    for (const call of [() => saveIndex({}, path), () => saveIndex(sample()), () => openIndex('')]) {
      expect(await codeOf(call())).toBe('invalid_option');
    }
    expect([(await openIndex(path)).size, fs.readdirSync(folder)]).toEqual([1, ['a', 'b']]);
    expect(await codeOf(openIndex(join(folder, 'none')))).toBe('not_found');
    expect(await codeOf(openIndex(join(folder, 'b')))).toBe('io_error');
    fs.truncateSync(path, fs.statSync(path).size - 1);
    expect(await codeOf(openIndex(path))).toBe('invalid_snapshot');
  });

  test.skipIf(process.platform === 'win32')('a link and a mode stay, and only stale leftovers go', async () => {
    const folder = newFolder();
    const [stale, recent] = [0, 1].map(() => `a.${crypto.randomUUID()}.tmp`);
    for (const name of ['a', stale, recent, 'a.mine.tmp']) {
      fs.writeFileSync(join(folder, name), '', { mode: 0o600 });
      if (name !== recent) fs.utimesSync(join(folder, name), 0, 0);
    }
    fs.symlinkSync('a', join(folder, 'link'));
    await saveIndex(sample(), join(folder, 'link'));
    expect((await openIndex(join(folder, 'a'))).size).toBe(1);
    expect(fs.statSync(join(folder, 'a')).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(folder).sort()).toEqual(['a', recent, 'a.mine.tmp', 'link'].sort());
  });

  test.skipIf(process.platform === 'win32')('links to a file that is not yet there stay too', async () => {
    const folder = newFolder();
    fs.mkdirSync(join(folder, 'data/deep'), { recursive: true });
    fs.symlinkSync('data/deep', join(folder, 'short'));
    fs.symlinkSync('../second', join(folder, 'data/deep/first'));
    fs.symlinkSync('file', join(folder, 'data/second'));
    await saveIndex(sample(), join(folder, 'short/first'));
    expect((await openIndex(join(folder, 'data/file'))).size).toBe(1);
    expect(fs.readlinkSync(join(folder, 'short/first'))).toBe('../second');
  });

  test('a URL that names no file is refused', async () => {
    for (const url of [new URL('file:///a%2Fb'), new URL('data:,')]) {
      expect([await codeOf(saveIndex(sample(), url)), await codeOf(openIndex(url))]).toEqual([
        'invalid_option',
        'invalid_option',
      ]);
    }
  });
});

test('a file name may be as long as the system allows', async () => {
  const path = join(root, 'é'.repeat(125));
  const index = createIndex();
  index.add({ id: 1 });
  await saveIndex(index, path);
  expect((await openIndex(path)).size).toBe(1);
});

test('a buffer from another realm is bytes like any other', async () => {
  const foreign = (bytes) => runInNewContext('new Uint8Array(bytes).buffer', { bytes });
  const index = createIndex();
  index.add({ id: 1 });
  expect(loadIndex(foreign(index.toBytes())).size).toBe(1);
  expect((await loadIndexAsync(foreign(index.toBytes()))).size).toBe(1);
  const model = parseModel(foreign(Buffer.from('## Coordinate Ascent\n1:2 2:3')));
  expect(model.score([1, 10])).toBe(32);
});

test('a Node stream that fails to open is an io_error', async () => {
  // It reports that in its first turn, and with no listener the process would end.
  const stream = fs.createReadStream(join(root, 'none'));
  const loading = rejection(loadIndexAsync(stream));
  expect(stream.listenerCount('error')).toBeGreaterThan(0);
  expect(await loading).toMatchObject({ code: 'io_error', cause: { code: 'ENOENT' } });
});

test('fetchIndex loads from a server, and names its faults', async () => {
  const bytes = sample().toBytes();
  const server = createServer(({ url, headers }, response) => {
    if (url === '/whole' && headers.key === 'yes') response.end(bytes);
    else if (url === '/page') response.end('<!doctype html><title>A fallback page</title>');
    else if (url === '/cut') response.write(bytes.subarray(0, 99), () => response.destroy());
    else if (url === '/stalled') response.write(bytes.subarray(0, 99));
    else response.writeHead(url === '/whole' ? 403 : 404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const at = (path) => `http://127.0.0.1:${server.address().port}/${path}`;
  expect((await fetchIndex(new Request(at('whole'), { headers: { key: 'yes' } }))).find('fox').total).toBe(1);
  const codes = { whole: 'io_error', page: 'invalid_snapshot', cut: 'io_error', none: 'not_found' };
  for (const [path, code] of Object.entries(codes)) expect(await codeOf(fetchIndex(at(path)))).toBe(code);
  const withPassword = at('none').replace('//', '//user:secret@');
  for (const url of ['/none?key=secret', at('none?key=secret'), at('none#secret'), withPassword]) {
    const { message } = await rejection(fetchIndex(url));
    expect(message).toContain('/none');
    expect(message).not.toContain('secret');
  }
  const control = new AbortController();
  const stalled = fetchIndex(at('stalled'), { signal: control.signal, onProgress: () => control.abort() });
  expect(await codeOf(stalled)).toBe('aborted');
  const own = new AbortController();
  const request = new Request(at('stalled'), { signal: own.signal });
  expect(await codeOf(fetchIndex(request, { onProgress: () => own.abort() }))).toBe('aborted');
});

describe('workers', () => {
  function overChannel(index, methods) {
    const { port1, port2 } = new MessageChannel();
    serveIndex(index, { port: port1, methods });
    const remote = connectWorker(port2);
    onTestFinished(() => remote.close());
    return remote;
  }

  test('a worker thread answers as a local index does, saves, and fails its calls when it dies', async () => {
    const remote = connectWorker(new Worker(here('fixtures/worker.mjs')));
    const local = createIndex({ fields: ['text'], language: dutch });
    const docs = ['katten lopen', 'de kat', 'honden'].map((text, id) => ({ id, text, when: new Date(id) }));
    const calls = [
      ['add', new Set(docs)],
      ['update', 1, { text: 'een kat' }],
      ['delete', 2],
      ['has', 2],
      ['get', 1],
      ['find', 'kat', { highlight: true, explain: true }],
      ['count', { query: { range: { when: { gte: new Date(1) } } } }],
      ['analyze', { field: 'text', text: 'Katten' }],
    ];
    const pending = calls.map(([name, ...args]) => remote[name](...args));
    expect(await Promise.all(pending)).toEqual(calls.map(([name, ...args]) => local[name](...args)));
    expect([await remote.size, await remote.definition]).toEqual([2, local.definition]);
    const path = join(newFolder(), 'a');
    await remote.save(path);
    for (const copy of [
      await openIndex(path, { plugins: [dutch] }),
      loadIndex(await remote.toBytes(), { plugins: [dutch] }),
    ]) {
      expect(copy.find('kat')).toEqual(local.find('kat'));
    }
    expect([await codeOf(remote.exit()), await codeOf(remote.find('kat'))]).toEqual(['io_error', 'io_error']);
    expect(await codeOf(connectWorker(new Worker(here('fixtures/none.mjs'))).size)).toBe('io_error');
  });

  test('calls to a worker that ended before the connection fail', async () => {
    const worker = new Worker('', { eval: true });
    await once(worker, 'exit');
    expect(await codeOf(connectWorker(worker).size)).toBe('io_error');
  });

  test('two connections on one port each get their own answers', async () => {
    const { port1, port2 } = new MessageChannel();
    serveIndex(sample(), { port: port1 });
    const [first, second] = [connectWorker(port2), connectWorker(port2)];
    onTestFinished(() => first.close());
    expect(await Promise.all([first.has(1), second.has(2)])).toEqual([true, false]);
  });

  test('errors arrive as they were thrown', async () => {
    const index = sample();
    const odd = () => Promise.reject(() => {});
    const remote = overChannel(index, { odd, uncloneable: () => () => {} });
    const request = { query: { match: { text: { query: 'a', oprator: 'and' } } } };
    const { code, path, message } = await rejection((async () => index.search(request))());
    expect(await rejection(remote.search(request))).toMatchObject({ code, path, message });
    expect((await rejection(remote.serach({}))).message).toContain('"search"');
    expect(await codeOf(remote.search({ query: () => {} }))).toBe('invalid_option');
    for (const name of ['odd', 'uncloneable']) expect(await codeOf(remote[name]())).toBe('unexpected_error');
    const circular = { id: 2 };
    expect(await codeOf(remote.add(Object.assign(circular, { circular })))).toBe('limit_exceeded');
    expect(await codeOf(overChannel(openIndex(join(root, 'none'))).find('a'))).toBe('not_found');
    const unanswered = remote.size;
    remote.close();
    expect(await codeOf(unanswered)).toBe('aborted');
    expect(() => serveIndex(index)).toThrow('in a worker');
  });

  test('feature stores take models as objects, and prototype keys arrive', async () => {
    const remote = await Promise.resolve(overChannel(createIndex()));
    const doc = JSON.parse('{"id":"__proto__","__proto__":3}');
    await remote.add(new Proxy(doc, {}));
    const store = await remote.ltr.createStore('mine');
    await store.putFeatureSet('set', {
      features: [{ name: 'a', template_language: 'field_value', template: '__proto__' }],
    });
    const model = parseModel('{"a":2}', { type: 'model/linear' });
    await remote.ltr.store('mine').createModel('set', { name: 'm', model });
    const { hits } = await remote.search({ query: { sltr: { store: 'mine', model: 'm' } } });
    expect([hits.max_score, await remote.ltr.listModels()]).toEqual([6, []]);
  });

  test('addAsync reports progress, and an abort leaves nothing', async () => {
    const remote = overChannel(createIndex());
    const docs = Array.from({ length: 5000 }, (_, id) => ({ id, text: `fox ${id}` }));
    const control = new AbortController();
    const aborted = remote.addAsync(docs, { signal: control.signal, onProgress: () => control.abort() });
    expect([await codeOf(aborted), await remote.size]).toEqual(['aborted', 0]);
    expect((await rejection(remote.addAsync([...docs.slice(0, 100), {}]))).path).toEqual([100, 'id']);
    let last;
    await remote.addAsync(docs.values(), { onProgress: (progress) => (last = progress) });
    expect([last, await remote.size]).toEqual([{ done: 5000, total: 5000 }, 5000]);
  });
});

test.each(['node', 'browser'])('with the core, ranksmith/%s brings no plugin into a bundle', (entry) => {
  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: here('../../dist') },
      bundle: true,
      minify: true,
      format: 'esm',
      platform: 'node',
      write: false,
    }).outputFiles[0].text;
  const core = `export * from './core.js';`;
  const lean = bundle(`${core} export { loadIndexAsync } from './plugins.js';
    export { saveIndex, savedChunks, serveIndex } from './${entry}.js';`);
  expect(lean.length - bundle(core).length).toBeLessThan(12_000);
  expect(bundle(`export { connectWorker } from './${entry}.js';`).length).toBeLessThan(12_000);
});
