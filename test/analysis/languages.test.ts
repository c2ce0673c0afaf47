import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { createIndex as createCore, loadIndex as loadCore } from '../../src/core.js';
import { createIndex, loadIndex } from '../../src/index.js';
import * as languages from '../../src/languages.js';
import { analyze, createAnalyzer, find } from '../../src/plugins.js';
import { checkAnalyzer } from '../support/check-analyzer.mjs';
import { refusal } from '../support/errors.mjs';
import { casesOf, LANGUAGE_SETTINGS, LANGUAGES } from '../support/language-cases.mjs';

const names = Object.keys(LANGUAGES);
const recorded = readFileSync(new URL('fixtures/opensearch-languages.txt', import.meta.url), 'utf8').split('\n');
const recordedOf = Object.fromEntries(names.map((name) => [name, recorded.splice(0, casesOf(name).length)]));
const termsOf = (tokens) => tokens.map(({ token }) => token).join(' ');
const withoutAccents = (text) =>
  text
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}/giu, '')
    .normalize();

/** A short-form index on the core, with one document per text. */
function site(language, texts) {
  const index = createCore({ fields: ['text'], language }, { plugins: [find, analyze] });
  index.add(texts.map((text, id) => ({ id, text })));
  return index;
}
const ids = (index, text, options) =>
  index
    .find(text, options)
    .hits.map((hit) => Number(hit.id))
    .toSorted();

test('every language has cases', () => {
  expect(Object.keys(languages).toSorted()).toEqual(names);
});

describe.each(names)('%s', (name) => {
  const language = languages[name];
  const { text, forms } = LANGUAGES[name];
  const analyzer = { [`${name}_custom`]: LANGUAGE_SETTINGS.analysis.analyzer[`${name}_custom`] };
  const index = createIndex({ settings: { analysis: { analyzer } } }, { plugins: [language] });

  test('gives the terms recorded from OpenSearch', () => {
    expect(casesOf(name).map((request) => termsOf(index.analyze({ ...request, text }).tokens))).toEqual(
      recordedOf[name],
    );
    expect(termsOf(createAnalyzer({ analyzer: language })(text))).toBe(recordedOf[name][0]);
  });

  test('passes the shared check', () => {
    const box = site(language, []);
    const analyzers = casesOf(name).map((request) => (sample) => index.analyze({ ...request, text: sample }).tokens);
    analyzers.push((sample) => box.analyze({ field: 'text', text: sample }).tokens);
    for (const [seed, tokensOf] of analyzers.entries()) {
      expect(checkAnalyzer(tokensOf, { seed, rounds: 20, words: text.split(' ') })).toBeGreaterThan(0);
    }
  });

  test('works with the core alone, through a snapshot', () => {
    const core = createCore(
      { mappings: { properties: { text: { type: 'text', analyzer: name } } } },
      { plugins: [language] },
    );
    core.add({ id: 1, text });
    const loaded = loadCore(core.toBytes(), { plugins: [language] });
    for (const term of recordedOf[name][0].split(' '))
      expect(loaded.count({ query: { term: { text: term } } })).toBe(1);
    expect(loaded.count({ query: { match_phrase: { text } } })).toBe(1);
    expect(refusal(() => loadCore(core.toBytes())).code).toBe('missing_plugin');
  });

  test('in the short form, each form of a word finds the others', () => {
    const box = site(language, [...forms, 'zzz']);
    for (const form of forms) expect(ids(box, form), form).toEqual(forms.map((_, id) => id));
  });

  test('in the short form, text is found whole, with or without accents, and while it is typed', () => {
    const box = site(language, [text, 'zzz']);
    const plain = text.replace(/[.,-]/g, ' ');
    for (const typed of [plain, withoutAccents(plain)]) {
      expect(ids(box, typed, { operator: 'and' }), typed).toEqual([0]);
      expect(ids(box, `"${typed}"`), typed).toEqual([0]);
    }
    const word = withoutAccents(forms[0]);
    const single = site(language, [forms[0], 'zzz']);
    for (let end = 2; end <= word.length; end++) expect(ids(single, word.slice(0, end), { prefix: true })).toEqual([0]);
    expect(ids(loadIndex(single.toBytes(), { plugins: [language] }), word)).toEqual([0]);
  });
});

test.each(names.filter((name) => !['arabic', 'cjk', 'hindi'].includes(name)))(
  '%s finds decomposed text by composed, and the reverse',
  (name) => {
    const [word] = LANGUAGES[name].forms;
    const box = site(languages[name], [word, word.normalize('NFD')]);
    expect([ids(box, word), ids(box, word.normalize('NFD'))]).toEqual([
      [0, 1],
      [0, 1],
    ]);
  },
);

test('a single Chinese or Japanese character is found, and a pair ranks above its parts', () => {
  const box = site(languages.cjk, ['図の地', '地図の', '猫が好き']);
  expect(ids(box, '猫')).toEqual([2]);
  expect(box.find('地図').hits[0].id).toBe('1');
});

test('a prefix query normalizes as the language does, and does not stem', () => {
  const index = createIndex(
    { mappings: { properties: { text: { type: 'text', analyzer: 'german' } } } },
    { plugins: [languages.german] },
  );
  index.add({ id: 1, text: 'Müllermeister' });
  expect(index.count({ query: { query_string: { query: 'text:MÜLLERM*' } } })).toBe(1);
});

test('importing one language adds no other to a bundle', () => {
  const resolveDir = fileURLToPath(new URL('../../dist', import.meta.url));
  for (const name of names) {
    const stdin = { contents: `export * from './core.js'; export { ${name} } from './languages.js';`, resolveDir };
    const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', charset: 'utf8', write: false }).outputFiles;
    const declared = Array.from(text.matchAll(/(?:function|var|,) (\w+)(?:\(| =)/g), (match) =>
      match[1].toLowerCase(),
    ).join();
    // The core has English stop words, and the elision filter's default articles are French.
    const others = declared.replace(/english_stop_words|french_articles/g, '');
    expect(names.filter((other) => others.includes(other))).toEqual([name]);
    const hasStopWords = (other) => text.includes(languages[other].stopLists?.[`_${other}_`].slice(0, 60));
    expect(names.filter((other) => languages[other].stopLists && hasStopWords(other))).toEqual(
      languages[name].stopLists ? [name] : [],
    );
  }
});
