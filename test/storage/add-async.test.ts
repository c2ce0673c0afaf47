import { afterEach, expect, test, vi } from 'vitest';
import { engineOf } from '../../src/engine/index-methods.js';
import { createIndex, loadIndex, loadIndexAsync } from '../../src/index.js';
import { text } from '../support/corpus.mjs';
import { seeded } from '../support/random.mjs';
import { hitsOf, nextTurn, rejection } from './support.mjs';

const BODY = {
  mappings: { properties: { id: { type: 'keyword' }, text: { type: 'text' }, notes: { type: 'nested' } } },
};
const QUERIES = [
  { match_all: {} },
  { match: { text: 'fox red wine' } },
  { nested: { path: 'notes', query: { match: { 'notes.text': 'the dog' } } } },
];
const results = (index) => QUERIES.map((query) => hitsOf(index, { query }).hits);
const documentOf = (r, id) => ({ id, text: text(r, 1, 6), notes: r.many(0, 2, () => ({ text: text(r, 1, 3) })) });
const batchOf = (count, more = {}) => Array.from({ length: count }, (_, id) => ({ id, text: 'fox', ...more }));

/** A clock by which a slice ends after `steps` steps, so that other work gets in at every stage. */
function pauseEvery(steps) {
  let now = 0;
  Date.now = () => (now += 5 / steps);
}
const realNow = Date.now;
afterEach(() => void (Date.now = realNow));

test.each([1, 2, 3])('amid other writes, searches and saves, it equals one `add` at some moment (%i)', async (seed) => {
  pauseEvery(4 * seed);
  const random = seeded(seed);
  const index = createIndex(BODY);
  const model = new Map();
  const put = (doc) => model.delete(doc.id) + model.set(doc.id, doc);
  const check = (actual) => {
    const fresh = createIndex(index.definition);
    fresh.add(model.values());
    expect(results(actual)).toEqual(results(fresh));
  };
  let writesAfterward = 0;
  for (let round = 0; round < 12; round++) {
    const batch = random.many(1, 20, () => documentOf(random, random.int(0, 150)));
    batch.push(documentOf(random, `marker${round}`));
    let ended = false;
    const adding = index.addAsync(batch).finally(() => (ended = true));
    for (let landed = false; !ended;) {
      await nextTurn();
      if (!landed && (landed = index.has(`marker${round}`))) batch.forEach(put);
      const id = random.int(0, 150);
      if (random.chance(0.2)) expect(index.delete(id)).toBe(model.delete(id));
      else if (random.chance(0.25)) {
        put(documentOf(random, id));
        index.add(model.get(id));
      }
      writesAfterward += +landed;
      expect(index.size).toBe(model.size);
      if (random.chance(0.2)) expect(index.count()).toBe(model.size);
      if (random.chance(0.01)) check(loadIndex(index.toBytes()));
    }
    await adding;
    check(index);
  }
  expect(writesAfterward, 'turns taken by merging').toBeGreaterThan(16);
});

test.each([1, 2])('so it does when it replaces thousands, over a full buffer and long postings (%i)', async (seed) => {
  const random = seeded(seed);
  const index = createIndex(BODY);
  const model = new Map();
  const put = (doc) => model.delete(doc.id) + model.set(doc.id, doc);
  const many = (count) => Array.from({ length: count }, () => documentOf(random, random.int(0, 12_000)));
  for (let round = 0; round < 3; round++) {
    const buffered = many(6000);
    index.add(buffered);
    buffered.forEach(put);
    const batch = [...many(7000), documentOf(random, `marker${round}`)];
    pauseEvery(40);
    let ended = false;
    const adding = index.addAsync(batch).finally(() => (ended = true));
    for (let landed = false; !ended;) {
      await nextTurn();
      if (!landed && (landed = index.has(`marker${round}`))) batch.forEach(put);
      const id = random.int(0, 12_000);
      expect(index.delete(id)).toBe(model.delete(id));
      if (random.chance(0.3)) expect(() => index.add([documentOf(random, id), {}])).toThrow('An id is');
      expect(index.size).toBe(model.size);
    }
    await adding;
    const fresh = createIndex(index.definition);
    fresh.add(model.values());
    expect(results(index)).toEqual(results(fresh));
    expect(results(loadIndex(index.toBytes()))).toEqual(results(fresh));
  }
});

test('a batch of several buffers keeps its last document of each id', async () => {
  const batch = Array.from({ length: 12 }, (_, i) => ({ id: i % 5, n: i, pad: 'x'.repeat(1 << 20) }));
  const index = createIndex({ mappings: { properties: { pad: { enabled: false } } } });
  await index.addAsync(batch);
  expect(hitsOf(index, { _source: ['n'] }).hits.map((hit) => hit._source.n)).toEqual([7, 8, 9, 10, 11]);
});

test.each([
  ['a list', (pad) => [pad]],
  ['an object', (pad) => ({ in: [{ pad }] })],
])('text inside %s fills a buffer too, so the steps do not grow with the batch', async (_, wrap) => {
  const index = createIndex({ mappings: { dynamic: false } });
  const engine = engineOf(index);
  const landing = vi.spyOn(engine, 'setSegments');
  await index.addAsync(batchOf(12, { pad: wrap('x'.repeat(1 << 20)) }));
  expect(landing.mock.calls[0][0].map((segment) => segment.size)).toEqual([4, 4, 4]);
});

test('it takes one document, any iterable or none, in the order of the calls, and leaves few segments', async () => {
  const index = createIndex();
  const reused = batchOf(300, { by: 'first' });
  const calls = [index.addAsync(reused), index.addAsync(new Set([{ id: 1, by: 'second' }])), index.addAsync([])];
  reused.length = 0;
  await Promise.all([...calls, index.addAsync({ id: 1, by: 'third' })]);
  expect([index.size, index.get(1).by]).toEqual([300, 'third']);
  for (let id = 0; id < 64; id++) await index.addAsync({ id: 1000 + id });
  expect(engineOf(index).segments.length).toBeLessThan(10);
});

test('a refusal, an abort or a throwing callback leaves no trace, and later calls work', async () => {
  const index = createIndex(BODY);
  index.add({ id: 1, text: 'owl' });
  const before = index.toBytes();
  const batch = batchOf(600, { fresh: 1 });
  const refused = await rejection(index.addAsync([...batch, { id: 'x', fresh: 'many' }]));
  expect([refused.code, refused.path]).toEqual(['invalid_document', [600, 'fresh']]);
  for (const stop of [256, 600]) {
    const control = new AbortController();
    const onProgress = ({ done }) => done === stop && control.abort();
    expect((await rejection(index.addAsync(batch, { signal: control.signal, onProgress }))).code).toBe('aborted');
  }
  expect((await rejection(index.addAsync([], { signal: AbortSignal.abort() }))).code).toBe('aborted');
  expect((await rejection(index.addAsync(batch, { onProgress: () => null.x }))).code).toBe('unexpected_error');
  for (const options of [{ signal: true }, { onProgress: 1 }, { onprogress() {} }]) {
    expect((await rejection(index.addAsync(batch, options))).path).toEqual(Object.keys(options));
  }
  expect(index.toBytes()).toEqual(before);
  const seen = [];
  await index.addAsync(batch, { onProgress: (progress) => seen.push(progress) });
  expect([index.size, seen]).toEqual([600, [256, 512, 600].map((done) => ({ done, total: 600 }))]);
});

test('an abort after the batch is in does not reject', async () => {
  pauseEvery(1);
  const index = createIndex();
  for (const id of 'abc') await index.addAsync({ id });
  const control = new AbortController();
  const adding = index.addAsync({ id: 'd' }, { signal: control.signal });
  while (!index.has('d')) await nextTurn();
  control.abort();
  await adding;
  expect(index.count()).toBe(4);
});

test.each([
  ['alike', { size: 7 }, { size: 7 }, { term: { size: 7 } }, 4],
  ['in another way', { size: 7 }, { size: '7' }, { match: { 'size.keyword': '7' } }, 4],
  ['beside it', { a: { b: 7 } }, { a: { c: 7 } }, { term: { 'a.b': 7 } }, 3],
  ['so that the batch cannot fit', { size: 'big' }, { size: 7 }, { match_all: {} }, 1],
])('when a write meanwhile maps a new field %s, that write comes first', async (_, batched, written, query, count) => {
  const [index, plain] = [createIndex(), createIndex()];
  const batch = batchOf(3, batched);
  const onProgress = () => index.has('x') || index.add({ id: 'x', ...written });
  const outcome = await index.addAsync(batch, { onProgress }).catch((error) => error.code);
  expect(outcome).toBe(count === 1 ? 'invalid_document' : undefined);
  plain.add([{ id: 'x', ...written }, ...(outcome ? [] : batch)]);
  expect([index.count({ query }), index.definition]).toEqual([count, plain.definition]);
});

test('a 10 ms timer keeps firing while 100,000 documents are added and loaded', async () => {
  const index = createIndex({ mappings: { dynamic: false, properties: { text: { type: 'text' } } } });
  let ticks = 0;
  const timer = setInterval(() => ticks++, 10);
  try {
    await index.addAsync(batchOf(100_000));
    expect(ticks).toBeGreaterThan(2);
    const bytes = index.toBytes();
    pauseEvery(1);
    let turns = 0;
    let ended = false;
    const loading = loadIndexAsync(bytes).finally(() => (ended = true));
    for (; !ended; turns++) await nextTurn();
    expect(turns).toBeGreaterThan(bytes.length / 2 ** 19);
    expect((await loading).count({ query: { match: { text: 'fox' } } })).toBe(100_000);
  } finally {
    clearInterval(timer);
  }
});

test('a stream of documents is refused, and not taken for one', async () => {
  const stream = (async function* () {
    yield { id: 1 };
  })();
  expect((await rejection(createIndex().addAsync(stream))).message).toContain('not a stream');
});
