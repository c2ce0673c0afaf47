import { expect, test } from 'vitest';
import { engineOf } from '../../src/engine/index-methods.js';
import { createIndex } from '../../src/index.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';

const ids = (index, query) => index.search({ query }).hits.hits.map((hit) => hit._id);
const word = (text) => ({ match: { text } });

test('any history of writes equals a map of the documents', () => {
  const random = seeded(5);
  const index = createIndex();
  const model = new Map();
  for (let step = 0; step < 3000; step++) {
    const id = String(random.int(0, 80));
    const text = random.pick(['owl', 'elk', 'fox']);
    const action = random.int(0, 9);
    if (action < 2) expect(index.delete(id)).toBe(model.delete(id));
    else if (action < 7) {
      const old = action < 4 ? model.get(id) : undefined;
      if (old) index.update(id, { text });
      else index.add({ id, text, step });
      model.delete(id);
      model.set(id, { id, step, ...old, text });
    } else if (action < 9) expect(index.get(id)).toEqual(model.get(id));
    else {
      const hits = index.search({ query: word(text), size: 100 }).hits.hits;
      expect(hits.map((hit) => hit._source)).toEqual([...model.values()].filter((doc) => doc.text === text));
    }
    expect([index.size, index.has(id)]).toEqual([model.size, model.has(id)]);
  }
});

test('single writes between searches leave few segments', () => {
  const index = createIndex();
  for (let id = 0; id < 2000; id++) {
    index.add({ id, text: 'owl' });
    expect(index.count({ query: word('owl') })).toBe(id + 1);
    expect(engineOf(index).segments.length).toBeLessThan(20);
  }
});

test('a reused id has only its new words', () => {
  const index = createIndex();
  index.add(['owl', 'owl', 'owls'].map((text, i) => ({ id: i + 1, text })));
  index.count();
  index.delete(2);
  index.add({ id: 2, text: 'elk' });
  expect([ids(index, word('owl')), ids(index, word('elk'))]).toEqual([['1'], ['2']]);
});

test('changing a document after add, or a hit after search, changes nothing', () => {
  const index = createIndex();
  const doc = { id: 0, text: 'owl', tags: ['a'] };
  index.add(doc);
  doc.text = 'elk';
  doc.tags.push('b');
  index.search().hits.hits[0]._source.tags.push('c');
  index.get(0).tags.push('d');
  index.definition.mappings.properties.text.type = 'long';
  expect(index.get('0')).toEqual({ id: 0, text: 'owl', tags: ['a'] });
  expect(index.definition.mappings.properties.text.type).toBe('text');
  index.delete(0);
  expect(ids(index, word('owl elk'))).toEqual([]);
});

test('a refused batch leaves no document, replacement or mapping behind', () => {
  const index = createIndex({ mappings: { properties: { count: { type: 'integer' } } } });
  index.add({ id: 1, text: 'owl' });
  const before = index.definition;
  const error = refusal(() =>
    index.add([
      { id: 1, text: 'elk', fresh: { n: 5 } },
      { id: 2, count: 'many' },
    ]),
  );
  expect([error.code, error.path]).toEqual(['invalid_document', [1, 'count']]);
  expect([index.definition, index.size, ids(index, word('owl')), ids(index, word('elk'))]).toEqual([
    before,
    1,
    ['1'],
    [],
  ]);
  index.add({ id: 3, fresh: { n: 'now text' } });
  expect(ids(index, { match_phrase: { 'fresh.n': 'now text' } })).toEqual(['3']);
});

test('a plugin that throws mid-write leaves the index as it was', () => {
  let broken = true;
  const fussy = (term) => {
    if (term === 'boom' && broken) throw new TypeError('no');
    return term;
  };
  const settings = { analysis: { analyzer: { default: { tokenizer: 'standard', filter: ['fussy'] } } } };
  const index = createIndex({ settings }, { plugins: [{ name: 'fussy', version: 1, tokenFilters: { fussy } }] });
  index.add({ id: 1, text: 'owl' });
  const error = refusal(() =>
    index.add([
      { id: 1, text: 'elk' },
      { id: 2, text: 'fox boom' },
    ]),
  );
  expect([error.code, error.cause.message]).toEqual(['unexpected_error', 'no']);
  broken = false;
  index.add({ id: 3, text: 'boom' });
  expect(['owl', 'elk fox', 'boom'].map((text) => ids(index, word(text)))).toEqual([['1'], [], ['3']]);
});

test('the last of one id in a batch wins', () => {
  const index = createIndex();
  index.add([
    { id: 'a', text: 'owl' },
    { id: 'a', text: 'elk' },
  ]);
  expect([index.size, ids(index, word('owl')), ids(index, word('elk'))]).toEqual([1, [], ['a']]);
});

test.each([undefined, null, '', NaN, {}, true])('%s is no id', (id) => {
  expect(refusal(() => createIndex().add({ id })).code).toBe('missing_id');
});

test('ids keep every code unit', () => {
  const index = createIndex({}, { idField: '_id' });
  const all = ['\ud800', '\ud801', '\ufffd', '😀', '\ufeffa', '__proto__', 'constructor'];
  index.add(all.map((_id) => ({ _id })));
  expect(ids(index, { match_all: {} })).toEqual(all);
});

test('update merges objects, replaces arrays, and keeps the id', () => {
  const index = createIndex();
  index.add({ id: 1, maker: { name: 'ash', rank: 1 }, tags: ['a', 'b'] });
  index.update(1, { maker: { rank: 2 }, tags: ['c'] });
  expect(index.get(1)).toEqual({ id: 1, maker: { name: 'ash', rank: 2 }, tags: ['c'] });
  expect(refusal(() => index.update(1, { id: 2 })).code).toBe('invalid_document');
  expect(refusal(() => index.update(9, {})).code).toBe('not_found');
});

test('with _source off, hits carry no document, update is refused, and deletes still leave the statistics', () => {
  const body = { mappings: { _source: { enabled: false } } };
  const [worn, fresh] = [createIndex(body), createIndex(body)];
  const kept = Array.from({ length: 9 }, (_, id) => ({ id, text: 'owl '.repeat(id + 1) }));
  worn.add([{ id: 'gone', text: 'owl elk '.repeat(99) }, ...kept]);
  worn.count();
  worn.delete('gone');
  fresh.add(kept);
  const { hits } = worn.search({ query: word('owl') });
  expect(hits).toEqual(fresh.search({ query: word('owl') }).hits);
  expect(hits.hits[0]).not.toHaveProperty('_source');
  expect(refusal(() => worn.update(1, {})).code).toBe('unsupported');
});

test('what JSON cannot hold is refused, and dates and typed arrays are stored as JSON', () => {
  const index = createIndex();
  const circle = { id: 1 };
  circle.self = circle;
  expect(refusal(() => index.add(circle)).code).toBe('limit_exceeded');
  for (const value of [1n, new Map(), new Set()])
    expect(refusal(() => index.add({ id: 1, value })).code).toBe('invalid_document');
  index.add({ id: 1, when: new Date(0), row: Float32Array.of(0.5, 2) });
  expect(index.get(1)).toEqual({ id: 1, when: '1970-01-01T00:00:00.000Z', row: [0.5, 2] });
  expect(ids(index, { range: { when: { lt: new Date(1) } } })).toEqual(['1']);
});

test.each(['__proto__', 'constructor'])('%s works as id, field and term', (name) => {
  const index = createIndex();
  const doc = JSON.parse(`{"id":"${name}","${name}":"${name}"}`);
  index.add(doc);
  index.update(name, JSON.parse(`{"${name}":"${name} again"}`));
  expect(ids(index, { match: { [name]: name } })).toEqual([name]);
  expect(Object.keys(index.definition.mappings.properties)).toEqual(['id', name]);
  expect(Object.entries(index.get(name))[1]).toEqual([name, `${name} again`]);
});
