import { expect, test } from 'vitest';
import { createIndex, loadIndex } from '../../src/index.js';
import { english } from '../../src/languages.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';

function site(docs, language = english) {
  const index = createIndex({ fields: { title: 2, text: 1 }, language });
  index.add(docs.map((doc, id) => ({ id, ...(typeof doc === 'string' ? { title: doc } : doc) })));
  return index;
}
const ids = (index, text, options) => index.find(text, options).hits.map((hit) => Number(hit.id));

test('a hit has its id, score and document, and total counts every page', () => {
  expect(site(['red fox', 'fox', 'owl']).find('foxes', { size: 1, from: 1 })).toEqual({
    total: 2,
    hits: [{ id: '0', score: expect.any(Number), doc: { id: 0, title: 'red fox' } }],
  });
});

test.each([english, null])('mixed text needs no set-up (%#)', (language) => {
  const index = site(
    ['Rust製の地図アプリ', 'привет мир', 'crème', 'crème'.normalize('NFD'), 'pizza 🍕', '東京の地図アプリ'],
    language,
  );
  const found = ['地図', 'rust', 'ПРИВЕТ', 'creme', 'crème'.normalize('NFD'), '🍕'].map((text) =>
    ids(index, text).sort(),
  );
  expect(found).toEqual([[0, 5], [0], [1], [2, 3], [2, 3], [4]]);
});

test('a weightier field leads', () => {
  const index = site([
    { title: 'owl', text: 'a fox in the snow' },
    { title: 'fox', text: 'an owl in the deep snow of a winter night' },
  ]);
  expect([ids(index, 'fox'), ids(index, 'owl'), ids(index, 'fox', { fields: ['text'] })]).toEqual([
    [1, 0],
    [0, 1],
    [0],
  ]);
});

test('words that stand together lead', () => {
  expect(ids(site(['wine dry sweet red', 'sweet dry red wine']), 'red wine')).toEqual([1, 0]);
});

test('stop words find hits only when they are all there is', () => {
  const index = site(['The Who', 'the fox']);
  expect([ids(index, 'the fox'), ids(index, 'the who'), ids(index, 'who')]).toEqual([[1], [0, 1], [0]]);
});

test('every prefix of a word hits, though the word is stemmed', () => {
  const index = site(['relational', 'constructor']);
  for (let length = 3; length <= 10; length++)
    expect(ids(index, 'relational'.slice(0, length), { prefix: true })).toEqual([0]);
  expect(index.find('con', { prefix: true }).hits.map((hit) => Number.isFinite(hit.score))).toEqual([true]);
  expect([ids(index, 'rela'), ids(index, 'rela zzz', { prefix: true })]).toEqual([[], []]);
});

test('typos are tolerated, and exact words come first wherever they stand', () => {
  const index = site(['house', { text: `a horse ${'and many more words '.repeat(30)}` }, 'horse horse', 'zebra']);
  expect(ids(index, 'horse', { fuzzy: true })).toEqual([2, 1, 0]);
  expect([ids(index, 'zerba', { fuzzy: true }), ids(index, 'zerba')]).toEqual([[3], []]);
});

test('quotes require a phrase, and a minus excludes', () => {
  const index = site(['red wine', 'wine red', 'red wine glasses', 'semi-dry wine']);
  expect(ids(index, '"red wine"')).toEqual([0, 2]);
  expect(ids(index, '“red wine” -glass')).toEqual([0]);
  expect(ids(index, 'wine -"red wine"').sort()).toEqual([1, 3]);
  expect([ids(index, 'semi-dry'), ids(index, '-red'), ids(index, '')]).toEqual([[3], [], []]);
});

test('operator "and" needs every word, in any field', () => {
  const index = site([{ title: 'red', text: 'wines' }, 'red']);
  expect(ids(index, 'the red wine', { operator: 'and' })).toEqual([0]);
  expect(ids(index, 'rde win', { operator: 'and', fuzzy: true, prefix: true })).toEqual([0]);
});

test('unlisted fields filter and sort, are not searched, and never reject a document', () => {
  const extras = [
    { year: 1999, genre: 'Sci Fi' },
    { year: 2004.5, genre: 'Drama' },
    { year: 'unknown', genre: { odd: [1] }, '': 1 },
  ];
  const index = site(extras.map((extra) => ({ title: 'fox', ...extra })));
  expect(ids(index, 'fox', { filter: { term: { genre: 'Sci Fi' } } })).toEqual([0]);
  expect(ids(index, '', { filter: [{ range: { year: { gt: 2004 } } }] })).toEqual([1]);
  expect(ids(index, 'fox', { sort: [{ year: 'desc' }] })).toEqual([1, 0, 2]);
  expect([ids(index, 'drama'), index.get(2).genre]).toEqual([[], { odd: [1] }]);
  expect(refusal(() => index.add({ id: 9, title: { not: 'text' } })).code).toBe('invalid_document');
});

test('highlights cover stems and prefixes, and escape the text', () => {
  const { hits } = site(['<b>Running</b> relational dogs']).find('runs relatio', { prefix: true, highlight: true });
  expect(hits[0].highlights.title[0].replaceAll('&#x2F;', '/')).toBe(
    '&lt;b&gt;<em>Running</em>&lt;/b&gt; <em>relational</em> dogs',
  );
});

test('nothing that a person types makes it throw', () => {
  const index = site(['a note']);
  const options = { prefix: true, fuzzy: true, highlight: true };
  const typed = 'note: "a b"~2 +(c^';
  const random = seeded(2);
  const texts = [
    ...Array.from(typed, (_, i) => typed.slice(0, i + 1)),
    ...random.many(200, 200, () => random.many(1, 20, () => random.pick([...'ab "-*\\\0(é漢😀', '\ud800'])).join('')),
    ...['a ', 'b-', '漢', '-x ', '"q" ', 'long'].map((piece) => piece.repeat(50_000)),
  ];
  for (const text of texts)
    for (const operator of ['or', 'and']) expect(index.find(text, { ...options, operator }).total).toBeLessThan(2);
  expect(ids(index, 'note:')).toEqual([0]);
});

test('the definition and a snapshot carry the whole short form', () => {
  const index = site(['running dogs', 'cats']);
  const copy = createIndex(index.definition);
  copy.add([index.get(0), index.get(1)]);
  expect(index.find('runs').total).toBe(1);
  for (const other of [copy, loadIndex(index.toBytes())]) expect(other.find('runs')).toEqual(index.find('runs'));
});

test('on the long form it searches every text field', () => {
  const index = createIndex();
  index.add([
    { id: 0, name: 'fox', year: 1 },
    { id: 1, about: { text: 'owl' } },
  ]);
  expect(ids(index, 'fox ow', { prefix: true }).sort()).toEqual([0, 1]);
});

test('a misspelt option is refused', () => {
  expect(refusal(() => site([]).find('a', { fuzy: true })).message).toContain('"fuzzy"');
  expect(refusal(() => createIndex({ fields: ['a'], language: 'english' })).message).toContain('ranksmith/languages');
});

test('a quoted phrase is required in a search, and only preferred in prose', () => {
  const index = createIndex({ fields: ['text'] });
  index.add([
    { id: 1, text: 'wine red glass' },
    { id: 2, text: 'red wine glass' },
  ]);
  const found = (text, options) => index.find(text, options).hits.map((hit) => hit.id);
  expect(found('glass "red wine"')).toEqual(['2']);
  expect(found(`${'glass '.repeat(13)}"red wine"`)).toEqual(['2', '1']);
  expect(found(`${'glass '.repeat(13)}"red wine"`, { operator: 'and' })).toEqual(['2']);
});

test('a text too long for the limits is cut short, while a filter past them is refused', () => {
  const fields = Array.from({ length: 30 }, (_, i) => `f${i}`);
  const index = createIndex({ fields });
  index.add({ id: 1, f7: '地図' });
  expect(index.find('地図'.repeat(1000)).total).toBe(1);
  const filter = Array.from({ length: 5000 }, (_, id) => ({ term: { id } }));
  expect(() => index.find('地図', { filter })).toThrow(/limits.clauseCount/);
});

test('stop words are marked only when quoted, or alone', () => {
  const index = createIndex({ fields: ['text'], language: english });
  index.add({ id: 1, text: 'the fox in the box' });
  const marked = (text) => index.find(text, { highlight: true }).hits[0].highlights.text[0].replace(/<\/?em>/g, '*');
  expect(marked('the fox')).toBe('the *fox* in the box');
  expect(marked('in "the box"')).toMatch(/ in \*the\* \*box\*$/);
  expect(marked('the')).toBe('*the* fox in *the* box');
});

test('an unfinished word counts most where it follows the word before it', () => {
  const index = createIndex({ fields: { title: 2, text: 1 }, language: english });
  index.add([
    { id: 1, title: 'Harbour', text: 'A harbour light' },
    { id: 2, title: 'The long night of the harbour ferry', text: 'Boats' },
    { id: 3, title: 'Harbour', text: 'A harbour with few boats' },
  ]);
  expect(index.find('harbour fe', { prefix: true }).hits[0].id).toBe('2');
});

test.each([[['a', 'a.b']], [['title', 'search_box.b']]])(
  'a listed field cannot lie inside a text field: %j',
  (fields) => {
    expect(refusal(() => createIndex({ fields })).message).toContain(`cannot hold "${fields[1]}"`);
  },
);

test('half of a surrogate pair is read as a space', () => {
  const index = createIndex({ fields: ['title'] });
  index.add([
    { id: 1, title: 'heron' },
    { id: 2, title: 'her marsh' },
  ]);
  for (const text of ['her\ud800', 'her\udc00-marsh']) {
    expect(index.find(text, { prefix: true })).toEqual(index.find(`her ${text.slice(4)}`, { prefix: true }));
  }
});
