import { readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, test } from 'vitest';
import * as core from '../../src/core.js';
import { createIndex, loadIndex, loadIndexAsync, SearchError } from '../../src/index.js';
import { dutch, english } from '../../src/languages.js';
import * as plugins from '../../src/plugins.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';
import { structuredDocument } from '../support/structured-queries.mjs';
import { answers, collect, hitsOf, rejection, wornIndex } from './support.mjs';

const ids = (index, query) => hitsOf(index, { query }).hits.map((hit) => hit._id);
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);

function small() {
  const index = createIndex({ mappings: { properties: { text: { type: 'text' } } } });
  index.add([
    { id: 1, text: 'red fox' },
    { id: 2, text: 'red owl' },
  ]);
  return index;
}

describe('a loaded index', () => {
  test('answers as the saved one did, and goes on as it does', async () => {
    const index = wornIndex();
    const before = answers(index);
    const copies = [await loadIndexAsync(index.toChunks({ chunkSize: 999 })), loadIndex(index.toBytes())];
    for (const copy of copies) expect([answers(copy), copy.definition]).toEqual([before, index.definition]);
    for (const each of [index, ...copies]) {
      const random = seeded(1);
      each.add(random.many(20, 20, (i) => structuredDocument(random, `d${3 * i}`)));
      each.delete('d3');
      each.update('d6', { title: 'red fox', fresh: 1 });
      each.ltr.createModel('set', { name: 'other', model: { type: 'model/linear', definition: { body: -1 } } });
    }
    const state = (each) => [answers(each), each.definition, each.ltr.listModels()];
    for (const copy of copies) expect(state(copy)).toEqual(state(index));
  });

  test('keeps the id field and limits, and may be empty', () => {
    const copy = loadIndex(createIndex({}, { idField: 'sku', limits: { resultWindow: 20 } }).toBytes());
    copy.add({ sku: 'a' });
    expect(copy.get('a')).toEqual({ sku: 'a' });
    expect(refusal(() => copy.search({ size: 21 })).code).toBe('limit_exceeded');
    expect(loadIndex(copy.toBytes(), { limits: { resultWindow: 30 } }).search({ size: 21 }).hits.hits).toHaveLength(1);
  });

  test('shares no memory with its bytes, wherever they lie', () => {
    const bytes = small().toBytes();
    const shifted = Buffer.concat([Buffer.alloc(3), bytes]).subarray(3);
    const copy = loadIndex(shifted);
    copy.delete(2);
    same(shifted, bytes);
    shifted.fill(0);
    expect(ids(copy, { match: { text: 'red' } })).toEqual(['1']);
    expect(loadIndex(bytes.buffer).size).toBe(2);
  });

  test('holds nothing of a deleted document', async () => {
    const index = small();
    index.add([3, 4, 5].map((id) => ({ id, text: id === 4 ? 'hushhush' : 'plain' })));
    index.count();
    index.delete(4);
    for (const bytes of [await collect(index.toChunks()), [index.toBytes()]]) {
      expect(Buffer.concat(bytes).includes('hushhush')).toBe(false);
    }
  });

  test('the stored snapshot of format 1 gives its stored results', () => {
    const read = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
    const index = loadIndex(read('format-1.bin'));
    const { size, cases } = JSON.parse(read('format-1.json'));
    expect(index.size).toBe(size);
    const check = () => {
      for (const { request, hits } of cases) {
        expect(index.search(request).hits.hits.map((hit) => [hit._id, hit.sort ?? hit._score])).toEqual(hits);
      }
    };
    check();
    // Old segments must merge with new ones too.
    for (let id = 0; id < 4 * size; id++) {
      index.add({ id: `new${id}`, title: 'fox' });
      if (id % size === 0) index.count();
    }
    index.count();
    for (let id = 0; id < 4 * size; id++) index.delete(`new${id}`);
    check();
  });
});

describe('faults reported elsewhere', () => {
  test('prototype keys survive two rounds', () => {
    const index = createIndex({ fields: ['text'] });
    index.add(JSON.parse('{"id":"__proto__","text":"__proto__","__proto__":"x","array":0}'));
    const copy = loadIndex(loadIndex(index.toBytes()).toBytes({ source: ['text', '__proto__'] }));
    expect(JSON.stringify(copy.find('__proto__').hits.map((hit) => hit.doc))).toBe(
      '[{"id":"__proto__","text":"__proto__","__proto__":"x"}]',
    );
    expect(ids(copy, { term: { array: 0 } })).toEqual(['__proto__']);
  });

  test('no chunk passes a cap of 1 kB, and the reload is identical', async () => {
    const index = wornIndex();
    const chunks = await collect(index.toChunks({ chunkSize: 1024 }));
    expect(chunks.length).toBeGreaterThan(20);
    expect(chunks.filter((chunk) => !chunk.length || chunk.buffer.byteLength > 1024)).toEqual([]);
    same((await loadIndexAsync(chunks)).toBytes(), Buffer.concat(chunks));
    expect(answers(await loadIndexAsync(chunks))).toEqual(answers(index));
  });

  test('settings are kept, and a missing plugin is named', async () => {
    const index = createIndex({ fields: ['text'], language: english });
    index.add({ id: 1, text: 'running' });
    expect(index.find('runs').total).toBe(1);
    expect(loadIndex(index.toBytes()).find('runs')).toEqual(index.find('runs'));

    const mine = { name: 'mine', version: 1, tokenFilters: { shout: (term) => term.toUpperCase() } };
    const settings = { analysis: { analyzer: { default: { tokenizer: 'standard', filter: ['shout'] } } } };
    const own = createIndex({ settings }, { plugins: [mine] });
    own.add({ id: 1, text: 'fox' });
    const missing = (name) => ({ code: 'missing_plugin', message: expect.stringContaining(name) });
    expect(refusal(() => loadIndex(own.toBytes()))).toMatchObject(missing('"mine"'));
    expect(await rejection(loadIndexAsync(own.toChunks()))).toMatchObject(missing('"mine"'));
    const newer = { plugins: [{ ...mine, version: 2 }] };
    expect(refusal(() => loadIndex(own.toBytes(), newer))).toMatchObject(missing('version 1'));
    expect(ids(loadIndex(own.toBytes(), { plugins: [mine] }), { match: { text: 'fox' } })).toEqual(['1']);
    const bytes = createIndex({ fields: ['text'], language: dutch }).toBytes();
    expect(refusal(() => loadIndex(bytes))).toMatchObject(missing('"dutch"'));
  });

  test('a save to a slow sink is whole when it ends, whatever was written meanwhile', async () => {
    const index = wornIndex();
    const before = answers(index);
    const chunks = index.toChunks({ chunkSize: 4096 });
    const kept = [];
    const write = (chunk, _, done) => {
      index.delete(`d${kept.length}`);
      index.add({ id: `new${kept.length}`, [`field${kept.push(chunk)}`]: 'fox' });
      index.count();
      setTimeout(done, 1);
    };
    for (let id = 50; id < 60; id++) index.delete(`d${id}`);
    await pipeline(chunks, new Writable({ write, highWaterMark: 1 }));
    const copy = await loadIndexAsync(Readable.from(kept));
    expect(answers(copy)).toEqual(before);
    expect(copy.definition.mappings.properties.field1).toBeUndefined();
  });

  test('the first and last of a million terms are found', () => {
    const index = createIndex({ mappings: { _source: { enabled: false }, properties: { text: { type: 'text' } } } });
    const words = (id) => Array.from({ length: 10_000 }, (_, i) => 1e6 + id * 10_000 + i).join(' ');
    index.add(Array.from({ length: 100 }, (_, id) => ({ id, text: words(id) })));
    expect(ids(loadIndex(index.toBytes()), { terms: { text: ['1000000', '1999999'] } })).toEqual(['0', '99']);
  });
});

describe('the option "source"', () => {
  test("an object's name keeps the keys that are written with dots", () => {
    const index = createIndex();
    index.add({ id: 1, 'maker.name': 'Ada', 'maker.home.town': 'Ely', makers: 2 });
    const kept = (name) => loadIndex(index.toBytes({ source: [name] })).get(1);
    expect(kept('maker')).toEqual({ id: 1, 'maker.name': 'Ada', 'maker.home.town': 'Ely' });
    expect(kept('*.home')).toEqual({ id: 1, 'maker.home.town': 'Ely' });
  });

  test('false leaves out the documents, and no score changes', () => {
    const index = wornIndex();
    const bytes = index.toBytes({ source: false });
    const copy = loadIndex(bytes);
    expect(bytes.length).toBeLessThan(index.toBytes().length - 20_000);
    expect(answers(copy)).toEqual(answers(index, { _source: false }));
    expect(refusal(() => copy.get('d1')).code).toBe('unsupported');
    copy.add({ id: 'new', title: 'aardvark' });
    expect(ids(loadIndex(copy.toBytes()), { match: { title: 'aardvark' } })).toEqual(['new']);
    expect(index.definition.mappings._source).toBeUndefined();
  });

  test('a list keeps those fields and the id, and refuses updates from then on', () => {
    const index = createIndex({ mappings: { properties: { notes: { type: 'nested' }, raw: { enabled: false } } } });
    const notes = [{ by: 'ann' }, null, [{ by: 'eve' }], { by: 'bob', stars: 0 }];
    const doc = { id: 1, title: 'fox', size_a: 0, size_b: null, maker: { name: 'elk', rank: 2 }, notes, raw: { x: 1 } };
    index.add(doc);
    const source = ['size_*', 'maker.name', 'notes.stars', 'raw.x'];
    const copy = loadIndex(loadIndex(index.toBytes({ source })).toBytes());
    const kept = { size_a: 0, size_b: null, maker: { name: 'elk' }, raw: { x: 1 } };
    expect(copy.get(1)).toEqual({ id: 1, ...kept, notes: [{}, null, [{}], { stars: 0 }] });
    expect(ids(copy, { match: { title: 'fox' } })).toEqual(['1']);
    const query = { nested: { path: 'notes', query: { match: { 'notes.by': 'bob' } }, inner_hits: {} } };
    expect(copy.search({ query }).hits.hits[0].inner_hits.notes.hits.hits[0]._source).toEqual({ stars: 0 });
    expect(refusal(() => copy.update(1, { size_a: 1 })).code).toBe('unsupported');
    expect(index.get(1)).toEqual(doc);
    expect(loadIndex(index.toBytes({ source: [] })).get(1)).toEqual({ id: 1 });
  });

  test('mistakes are refused', () => {
    const index = small();
    expect(refusal(() => index.toBytes({ source: ['txet'] })).message).toContain('"text"');
    expect(refusal(() => index.toBytes({ source: 0 })).code).toBe('invalid_option');
    expect(refusal(() => index.toBytes({ sources: false })).code).toBe('unknown_option');
    expect(refusal(() => index.toChunks({ chunkSize: 0 })).path).toEqual(['chunkSize']);
  });

  test('with the core alone, each part names its plugin', async () => {
    const bare = core.createIndex();
    for (const use of [() => bare.toBytes({ source: false }), () => bare.toChunks()]) {
      expect(refusal(use).message).toContain('"snapshots"');
    }
    expect(refusal(() => bare.addAsync([])).message).toContain('"asyncWrites"');
    expect(core.loadIndex(small().toBytes({ source: false })).size).toBe(2);
    const partial = small().toBytes({ source: [] });
    expect(refusal(() => core.loadIndex(partial)).message).toContain('"snapshots"');
    const loaded = await plugins.loadIndexAsync(partial, { plugins: [plugins.snapshots] });
    expect([loaded.size, refusal(() => loaded.find('fox')).code]).toEqual([2, 'missing_plugin']);
  });
});

describe('damage', () => {
  const bytes = small().toBytes();
  function codeOf(damaged) {
    try {
      return loadIndex(damaged) && 'loaded';
    } catch (error) {
      return error instanceof SearchError ? error.code : error;
    }
  }
  function flipped(...bits) {
    const copy = bytes.slice();
    for (const bit of bits) copy[bit >> 3] ^= 1 << (bit & 7);
    return copy;
  }
  const outcomes = (count, make) => [...new Set(Array.from({ length: count }, (_, i) => codeOf(make(i))))];

  test('every prefix, every flipped bit and any added byte are refused', () => {
    expect(outcomes(bytes.length, (length) => bytes.subarray(0, length))).toEqual(['invalid_snapshot']);
    expect(outcomes(8 * bytes.length, (bit) => flipped(bit))).toEqual(['invalid_snapshot']);
    expect(codeOf(Uint8Array.of(...bytes, 0))).toBe('invalid_snapshot');
  });

  test('any two flipped bits in neighbouring words are refused', () => {
    const pairs = outcomes(32 * 32, (i) => flipped(8 * 40 + (i & 31), 8 * 44 + (i >> 5)));
    expect(pairs).toEqual(['invalid_snapshot']);
  });

  test('random cuts, repeats and noise are refused, whole or streamed', async () => {
    const random = seeded(8);
    const whole = Buffer.from(wornIndex(20).toBytes());
    for (let round = 0; round < 300; round++) {
      const from = random.int(0, whole.length - 1);
      const to = Math.min(whole.length, from + random.pick([1, 4, 9, 500]));
      const part = whole.subarray(from, to);
      const middle = random.pick([[], [part, part], [part.map(() => random.int(0, 255))], [part.map(() => 0)]]);
      const chunks = [whole.subarray(0, from), ...middle, whole.subarray(to)];
      if (whole.equals(Buffer.concat(chunks))) continue;
      expect(codeOf(Buffer.concat(chunks))).toBe('invalid_snapshot');
      if (round % 5 === 0) expect((await rejection(loadIndexAsync(chunks))).code).toBe('invalid_snapshot');
    }
  });

  // Written from docs/snapshots.md, and not from the source.
  function checksum(data) {
    const whole = data.length & ~3;
    const words = Array.from({ length: whole / 4 }, (_, i) => data.readUInt32LE(4 * i));
    const low = (number) => BigInt.asUintN(32, number);
    const round = (sum, word) => {
      const x = low(sum + BigInt(word) * 0x85ebca77n);
      return low(((x << 13n) | (x >> 19n)) * 0x9e3779b1n);
    };
    return Number([...words, ...data.subarray(whole)].reduce(round, 1n)) | 0;
  }
  const headerEnd = 20 + Buffer.from(bytes).readUInt32LE(8);
  const headerText = Buffer.from(bytes.subarray(20, headerEnd)).toString();
  function withHeader(text, version = 1) {
    const json = Buffer.from(text);
    const words = (...numbers) => Buffer.from(Int32Array.from(numbers).buffer);
    const preamble = Buffer.concat([Buffer.from('RKSM'), words(version, json.length, checksum(json))]);
    return Buffer.concat([preamble, words(checksum(preamble)), json, bytes.subarray(headerEnd)]);
  }

  test('the format is as documented, and a later one asks for an upgrade', () => {
    same(withHeader(headerText), bytes);
    let at = headerEnd;
    for (const [type, length, sum] of JSON.parse(headerText).arrays) {
      expect(checksum(Buffer.from(bytes.subarray(at, (at += length * [1, 2, 4, 4, 8][type]))))).toBe(sum);
    }
    expect(at).toBe(bytes.length);
    expect(refusal(() => loadIndex(withHeader(headerText, 2))).message).toContain('Upgrade');
  });

  test('a garbled header with right checksums gives an index or a SearchError', () => {
    const random = seeded(3);
    const tokens = headerText.match(/\w+|\W/g);
    const junk = ['', 'null', '-1', '1e99', '0.5', '[]', '{}', '""', '__proto__', '7', '4000000000'];
    const found = outcomes(600, () =>
      withHeader(tokens.with(random.int(0, tokens.length - 1), random.pick(junk)).join('')),
    );
    expect(found).toContain('invalid_snapshot');
    expect(found.filter((outcome) => typeof outcome !== 'string')).toEqual([]);
  });

  test('what is not bytes is refused', async () => {
    for (const value of [undefined, 'text', 7, {}, ['text']]) {
      expect(codeOf(value)).toBe('invalid_option');
      expect((await rejection(loadIndexAsync(value))).code).toBe('invalid_option');
    }
  });
});

describe('loadIndexAsync', () => {
  const bytes = small().toBytes();

  test('takes web streams, single bytes, empty chunks and a reused buffer, and reports progress', async () => {
    function* reused() {
      const buffer = new Uint8Array(1);
      for (buffer[0] of bytes) yield* [buffer, new Uint8Array()];
    }
    for (const source of [bytes, bytes.buffer, new Blob([bytes]).stream(), reused()]) {
      let last;
      const index = await loadIndexAsync(source, { onProgress: (progress) => (last = progress) });
      expect([ids(index, { match: { text: 'owl' } }), last]).toEqual([['2'], { bytes: bytes.length }]);
    }
  });

  test('an abort ends the wait for a stalled stream, and cancels it', async () => {
    const control = new AbortController();
    let cancelled = false;
    const stream = new ReadableStream({
      start: (controller) => controller.enqueue(bytes.slice(0, 50)),
      cancel: () => void (cancelled = true),
    });
    const onProgress = () => setTimeout(() => control.abort('enough'), 5);
    const error = await rejection(loadIndexAsync(stream, { signal: control.signal, onProgress }));
    expect([error.code, error.cause, cancelled]).toEqual(['aborted', 'enough', true]);
  });

  test('a failing source is an io_error', async () => {
    const cause = new Error('unplugged');
    async function* source() {
      yield bytes.subarray(0, 9);
      throw cause;
    }
    expect(await rejection(loadIndexAsync(source()))).toMatchObject({ code: 'io_error', cause });
  });
});
