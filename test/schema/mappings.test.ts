import { expect, test } from 'vitest';
import { createIndex } from '../../src/index.js';
import { refusal } from '../support/errors.mjs';

const withField = (mapping, settings) => createIndex({ settings, mappings: { properties: { f: mapping } } });

test.each([
  [{ type: 'integer' }, '7.9', { term: { f: 7 } }],
  [{ type: 'float' }, 0.1, { range: { f: { lte: 0.1, gt: 0.09 } } }],
  [{ type: 'boolean' }, 'false', { term: { f: false } }],
  [{ type: 'keyword', null_value: 'none' }, [null], { term: { f: 'none' } }],
  [{ type: 'keyword', normalizer: 'lowercase' }, 'XK-9', { term: { f: 'Xk-9' } }],
  [{ type: 'keyword', index: false }, 'a', { term: { f: 'a' } }],
  [{ type: 'date' }, '2020-03-01T00:30+01:00', { term: { f: '2020-02-29' } }],
  [{ type: 'date' }, 86_400_000, { term: { f: '1970-01-02' } }],
  [{ type: 'text' }, '', { exists: { field: 'f' } }],
  [{ type: 'text' }, [[1.5], true], { match: { f: { query: '1.5 true', operator: 'and' } } }],
  [{ type: 'text', copy_to: 'to.here' }, 'fox', { match: { 'to.here': 'fox' } }],
  [
    { properties: { 'a.b': { type: 'long' } } },
    [{ a: { b: 1 } }, { 'a.b': 2 }],
    { bool: { must: [{ term: { 'f.a.b': 1 } }, { term: { 'f.a.b': 2 } }] } },
  ],
])('%j finds %j', (mapping, value, query) => {
  const index = withField(mapping);
  index.add([{ id: 1, f: value }, { id: 2 }]);
  expect(index.search({ query }).hits.hits.map((hit) => hit._source)).toEqual([{ id: 1, f: value }]);
});

test.each([
  [{ type: 'keyword', ignore_above: 2 }, 'long'],
  [{ type: 'long', ignore_malformed: true }, 'many'],
  [{ enabled: false }, { a: 1 }],
  [{ dynamic: false }, { a: 1 }],
])('%j stores %j without indexing it', (mapping, value) => {
  const index = withField(mapping);
  index.add({ id: 1, f: value });
  expect([index.get(1).f, index.count({ query: { exists: { field: 'f' } } })]).toEqual([value, 0]);
});

test.each([
  [{ type: 'byte' }, 128],
  [{ type: 'long' }, '9007199254740993'],
  [{ type: 'integer', coerce: false }, '1'],
  [{ type: 'double' }, NaN],
  [{ type: 'float' }, 1e39],
  [{ type: 'boolean' }, 1],
  [{ type: 'date' }, '2021-02-29'],
  [{ type: 'text' }, { a: 1 }],
  [{ type: 'keyword' }, 'x'.repeat(40_000)],
  [{ type: 'object' }, 'text'],
  [{ dynamic: 'strict' }, { a: 1 }],
])('%j refuses a bad value (%#)', (mapping, value) => {
  const error = refusal(() => withField(mapping).add({ id: 1, f: value }));
  expect([error.code, String(error.path[1])[0]]).toEqual(['invalid_document', 'f']);
});

test.each([
  [{ type: 'txt' }, undefined, 'unknown_name', '"text"'],
  [{ type: 'text', analyser: 'english' }, undefined, 'unknown_option', '"analyzer"'],
  [{ type: 'text', analyzer: 'englsh' }, undefined, 'unknown_name', '"english"'],
  [{ type: 'text' }, { similarity: { default: { type: 'BM25', b: 2 } } }, 'invalid_option', 'from 0 to 1'],
  [{ type: 'text' }, { index: { number_of_shards: 3 } }, 'invalid_option', 'number_of_shards'],
  [{ type: 'text' }, { analysis: { filter: { f: () => null } } }, 'invalid_option', 'plugin'],
])('a bad definition is refused when the index is created (%#)', (mapping, settings, code, hint) => {
  expect(refusal(() => withField(mapping, settings))).toMatchObject({ code, message: expect.stringContaining(hint) });
});

test('dynamic templates choose by type, name and path', () => {
  const dynamic_templates = [
    { codes: { match: '*_code', unmatch: 'long_*', mapping: { type: 'keyword' } } },
    {
      sizes: { path_match: 'size.*', match_mapping_type: 'long', mapping: { type: 'short', meta: { name: '{name}' } } },
    },
  ];
  const index = createIndex({ mappings: { dynamic_templates } });
  index.add({ id: 1, zip_code: 12, long_code: true, size: { width: 3, depth: 0.5 } });
  expect(index.definition.mappings.properties).toEqual({
    id: { type: 'long' },
    zip_code: { type: 'keyword' },
    long_code: { type: 'boolean' },
    size: { properties: { width: { type: 'short', meta: { name: 'width' } }, depth: { type: 'float' } } },
  });
});

test('settings may be nested or dotted, and set limits', () => {
  const index = createIndex({
    settings: { 'index.max_result_window': 5, index: { mapping: { 'total_fields.limit': 2 } } },
  });
  expect(refusal(() => index.search({ size: 6 })).code).toBe('limit_exceeded');
  expect(refusal(() => index.add({ id: 1, a: 1, b: 2 })).code).toBe('limit_exceeded');
});
