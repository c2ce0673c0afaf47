import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createIndex as createCore } from '../../src/core.js';
import { createIndex, loadIndex } from '../../src/index.js';
import * as plugins from '../../src/plugins.js';
import {
  CASES,
  PATTERN_CASES,
  SAMPLE,
  SETTINGS,
  summarize,
  UNMATCHED_CASES,
  WORDS,
} from '../support/analysis-cases.mjs';
import { checkAnalyzer } from '../support/check-analyzer.mjs';
import { refusal } from '../support/errors.mjs';

const index = createIndex({ settings: SETTINGS });
const terms = (request, text) => index.analyze({ ...request, text }).tokens.map(({ token }) => token);
const ids = (searched, query) => searched.search({ query }).hits.hits.map((hit) => hit._id);

test('every part gives the tokens recorded from OpenSearch', () => {
  const recorded = readFileSync(new URL('fixtures/opensearch-tokens.txt', import.meta.url), 'utf8').split('\n');
  for (const [i, request] of [...CASES, ...PATTERN_CASES].entries()) {
    expect(summarize(index.analyze({ text: SAMPLE, ...request }).tokens), JSON.stringify(request)).toBe(recorded[i]);
  }
});

test('every part passes the shared check', () => {
  for (const [seed, request] of [...CASES, ...UNMATCHED_CASES].entries()) {
    const check = () =>
      checkAnalyzer((text) => index.analyze({ ...request, text }).tokens, { seed, rounds: 30, words: WORDS });
    expect(check, JSON.stringify(request)).not.toThrow();
  }
});

test.each([
  ['soundex', 'Robert Rupert Ashcraft Tymczak', 'R163 R163 A261 T522'],
  ['metaphone', 'Knight Thumb Wright', 'NT 0M RT'],
  ['double_metaphone', 'Smith Schmidt', 'SM0 XMT XMT SMT'],
  ['cologne', 'Müller-Lüdenscheidt Wikipedia', '65752682 3412'],
])('%s gives the published codes', (encoder, text, codes) => {
  expect(terms({ tokenizer: 'whitespace', filter: [{ type: 'phonetic', encoder }] }, text).join(' ')).toBe(codes);
});

test('the parts that the reference OpenSearch lacks do what their names say', () => {
  expect(terms({ tokenizer: 'segmenter' }, '東京の地図、hello')).toEqual(['東京', 'の', '地図', 'hello']);
  expect(terms({ tokenizer: 'whitespace', filter: ['icu_folding'] }, 'Ｃrème ΆΣ Straße')).toEqual([
    'creme',
    'ασ',
    'strasse',
  ]);
  const { tokens } = index.analyze({ char_filter: ['icu_normalizer'], tokenizer: 'whitespace', text: 'ﬁn E\u0301' });
  expect(summarize(tokens)).toBe('"fin",0,0,2 "é",1,3,5');
});

test.each([
  [{ tokenizer: { type: 'ngram', min_gram: 1, max_gram: 9 } }, 'limit_exceeded'],
  [{ tokenizer: { type: 'pattern', pattern: 'a++' } }, 'syntax_error'],
  [{ tokenizer: { type: 'char_group', tokenize_on_chars: ['leter'] } }, 'invalid_option'],
  [{ char_filter: [{ type: 'mapping', mappings: ['a -> b'] }] }, 'syntax_error'],
  [{ filter: [{ type: 'stop', stopwords_path: 'stop.txt' }] }, 'unknown_option'],
  [{ filter: [{ type: 'stop', stopwords: '_french_' }] }, 'unknown_name'],
  [{ filter: [{ type: 'stemmer', language: 'lovins' }] }, 'unknown_name'],
  [{ filter: [{ type: 'snowball', language: 'French' }] }, 'unknown_name'],
  [{ filter: [{ type: 'synonym', synonyms: ['a => b => c'] }] }, 'syntax_error'],
  [{ filter: ['stop', { type: 'synonym_graph', synonyms: ['the, thy'] }] }, 'syntax_error'],
  [{ filter: [{ type: 'pattern_replace', pattern: 'a', replacement: '$1' }] }, 'invalid_option'],
])('%j is refused with its path', (request, code) => {
  const error = refusal(() => terms({ tokenizer: 'standard', ...request }, 'x'));
  expect([error.code, error.path[0]]).toEqual([code, Object.keys(request)[0]]);
});

test.each(['a<b', 'a</p', 'a< b-c'])('html_strip drops the broken tag of %s, as OpenSearch does', (text) => {
  expect(summarize(index.analyze({ char_filter: ['html_strip'], tokenizer: 'keyword', text }).tokens)).toBe(
    `"a",0,0,${text.length}`,
  );
});

test('a field uses its search analyzer, normalizer and position gap', () => {
  const mapped = createIndex({
    settings: {
      analysis: {
        analyzer: { starts: { tokenizer: 'standard', filter: ['lowercase', { type: 'edge_ngram', max_gram: 9 }] } },
        normalizer: { folded: { filter: ['lowercase', 'asciifolding'] } },
      },
    },
    mappings: {
      properties: {
        name: { type: 'text', analyzer: 'starts', search_analyzer: 'standard' },
        tag: { type: 'keyword', normalizer: 'folded' },
        far: { type: 'text' },
        near: { type: 'text', position_increment_gap: 0 },
      },
    },
  });
  mapped.add([
    { id: 'a', name: 'Search', tag: 'Crème', far: ['red', 'fox'], near: ['red', 'fox'] },
    { id: 'b', name: 'Seal' },
  ]);
  expect(ids(mapped, { match: { name: 'sear' } })).toEqual(['a']);
  expect(ids(mapped, { term: { tag: 'CREME' } })).toEqual(['a']);
  expect(ids(mapped, { match_phrase: { far: 'red fox' } })).toEqual([]);
  expect(ids(mapped, { match_phrase: { near: 'red fox' } })).toEqual(['a']);
});

test('explain shows the text and tokens after each stage', () => {
  const request = { char_filter: ['html_strip'], tokenizer: 'standard', filter: ['lowercase', 'porter_stem'] };
  const { detail } = index.analyze({ ...request, text: '<b>Dogs</b>', explain: true });
  expect(detail.charfilters).toEqual([{ name: 'html_strip', filtered_text: ['Dogs'] }]);
  expect([detail.tokenizer, ...detail.tokenfilters].map(({ name, tokens }) => `${name} ${tokens[0].token}`)).toEqual([
    'standard Dogs',
    'lowercase dogs',
    'porter_stem dog',
  ]);
});

test('each plugin supplies its part to the core, and to createAnalyzer', () => {
  const stages = { charFilters: 'char_filter', tokenizers: 'tokenizer', tokenFilters: 'filter', analyzers: 'analyzer' };
  const typeOf = (part) => part?.type ?? part;
  let count = 0;
  for (const plugin of Object.values(plugins)) {
    const table = Object.keys(stages).find((key) => plugin[key]);
    const [stage, type] = [stages[table], Object.keys(plugin[table] ?? {})[0]];
    const part = [...CASES, ...UNMATCHED_CASES]
      .flatMap((request) => request[stage] ?? [])
      .find((p) => typeOf(p) === type);
    if (!part) continue;
    const request = {
      ...(stage !== 'analyzer' && { tokenizer: 'standard' }),
      [stage]: stage.endsWith('filter') ? [part] : part,
    };
    const wanted = index.analyze({ ...request, text: SAMPLE }).tokens;
    const core = createCore({ settings: { max_ngram_diff: 3 } }, { plugins: [plugin, plugins.analyze] });
    expect(core.analyze({ ...request, text: SAMPLE }).tokens, plugin.name).toEqual(wanted);
    const alone = { ...request, [stage]: { ...(typeof part === 'object' && part), type: plugin } };
    expect(plugins.createAnalyzer(alone)(SAMPLE), plugin.name).toEqual(wanted);
    count++;
  }
  expect(count).toBeGreaterThan(50);
});

test('a replaced built-in part stays replaced when more plugins follow', () => {
  const own = { name: 'own', version: 1, tokenFilters: { stop: () => 'mine' } };
  const core = createCore({}, { plugins: [plugins.analyze, own, plugins.trimFilter] });
  expect(core.analyze({ filter: ['stop'], tokenizer: 'keyword', text: 'a' }).tokens[0].token).toBe('mine');
});

test('a snapshot asks for the plugin of a filter of your own, at its version', () => {
  const own = { name: 'own', version: 1, tokenFilters: { no_z: (term) => term.replaceAll('z', 's') } };
  const settings = { analysis: { analyzer: { default: { tokenizer: 'standard', filter: ['no_z'] } } } };
  const first = createIndex({ settings }, { plugins: [own] });
  first.add({ id: 1, text: 'realize' });
  const bytes = first.toBytes();
  expect(ids(loadIndex(bytes, { plugins: [own] }), { match: { text: 'realise' } })).toEqual(['1']);
  expect(refusal(() => loadIndex(bytes, { plugins: [{ ...own, version: 2 }] })).code).toBe('missing_plugin');
});

test('the short form serves mixed text with no set-up', () => {
  const site = createIndex({ fields: ['text'] });
  site.add(['crème', 'cre\u0300me', '東京の地図アプリ', 'Привет, мир', 'I love 🍕'].map((text, id) => ({ id, text })));
  const found = ['creme', 'cre\u0300me', '地図', 'привет', '🍕'].map((text) =>
    site
      .find(text)
      .hits.map((hit) => hit.id)
      .join(),
  );
  expect(found).toEqual(['0,1', '0,1', '2', '3', '4']);
});
