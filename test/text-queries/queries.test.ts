import { expect, test } from 'vitest';
import { createIndex as createCore } from '../../src/core.js';
import { createIndex, type Query } from '../../src/index.js';
import * as plugins from '../../src/plugins.js';
import { parseLuceneSyntax } from '../../src/query/text/lucene-syntax.js';
import { DEFAULT_LIMITS } from '../../src/support/limits.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';
import { noise } from '../support/text-queries.mjs';

const body = {
  settings: {
    analysis: {
      filter: { places: { type: 'synonym_graph', synonyms: ['nyc, new york', 'tv, television set'] } },
      analyzer: { places: { tokenizer: 'standard', filter: ['lowercase', 'places', 'stop'] } },
    },
  },
  mappings: {
    properties: {
      t: { type: 'text', analyzer: 'standard', search_analyzer: 'places' },
      k: { type: 'keyword' },
      n: { type: 'integer' },
      off: { type: 'text', index: false },
    },
  },
};
const docs = [
  { t: 'hotels of New York', k: 'Red', n: 1 },
  { t: 'NYC hotels', k: 'red*', n: 2 },
  { t: 'York has new hostels', k: 'constructor', n: 3 },
].map((doc, id) => ({ id, ...doc }));
const index = createIndex(body);
index.add(docs);
const ids = (query: Query, within = index): number[] =>
  within
    .search({ query })
    .hits.hits.map((hit) => +hit._id)
    .sort();

test.each<[Query, number[]]>([
  [{ prefix: { k: 'con' } }, [2]],
  [{ prefix: { k: '' } }, [0, 1, 2]],
  [{ wildcard: { k: 'red\\*' } }, [1]],
  [{ term: { k: { value: 'RED*', case_insensitive: true } } }, [1]],
  [{ regexp: { k: { value: 'r()ed', case_insensitive: true } } }, [0]],
  [{ match: { t: 'nyc' } }, [0, 1]],
  [{ match: { t: { query: 'nyc', auto_generate_synonyms_phrase_query: false } } }, [0, 1, 2]],
  [{ match_phrase: { t: 'new york hotels' } }, [1]],
  [{ match_phrase: { t: 'hotels of nyc' } }, [0]],
  [{ match_phrase_prefix: { t: 'new york ho' } }, [1]],
  [{ match_bool_prefix: { t: 'host' } }, [2]],
  [{ match_bool_prefix: { t: 'host ' } }, []],
  [{ multi_match: { query: '3' } }, [2]],
  [{ match_bool_prefix: { _id: '' } }, []],
  [{ query_string: { query: '_id:1' } }, [1]],
  [{ multi_match: { query: 'x', fields: ['__proto__', 'constructor^2'] } }, []],
  [{ query_string: { query: 'n:>1 AND NOT k:con*' } }, [1]],
  [{ query_string: { query: 'constructor' } }, [2]],
  [{ simple_query_string: { query: 'hotls~1 + -"nyc hotels' } }, [0, 1]],
])('%j finds %j', (query, wanted) => expect(ids(query)).toEqual(wanted));

test.each<[Query, string]>([
  [{ fuzzy: { t: 'yrok' } }, 'hotels of New <em>York</em>'],
  [{ regexp: { t: 'h.*s' } }, '<em>hotels</em> of New York'],
  [{ match: { t: 'nyc' } }, 'hotels of <em>New</em> <em>York</em>'],
  [{ match_phrase: { t: 'hotels of nyc' } }, '<em>hotels</em> of <em>New</em> <em>York</em>'],
  [{ match_phrase_prefix: { t: 'yo' } }, 'hotels of New <em>York</em>'],
  [
    { multi_match: { query: 'york', fields: ['t', 'off'], type: 'cross_fields', analyzer: 'standard', lenient: true } },
    'hotels of New <em>York</em>',
  ],
  [{ query_string: { query: 'hot* -(+new +nyc -york)' } }, '<em>hotels</em> of New York'],
  [{ simple_query_string: { query: 'hot* -new' } }, '<em>hotels</em> of New York'],
])('%j marks %s', (query, marked) => {
  const { hits } = index.search({ query, highlight: { fields: { t: {} } } }).hits;
  expect(hits.find((hit) => hit._id === '0')!.highlight).toEqual({ t: [marked] });
});

test.each<[object, string, string]>([
  [{ prefix: { n: '1' } }, 'unsupported', 'prefix.n'],
  [{ prefix: { t: { value: 'a', rewrite: 'top_terms' } } }, 'invalid_option', 'prefix.t.rewrite'],
  [{ prefix: { t: { value: 'a', flags: 'ALL' } } }, 'unknown_option', 'prefix.t.flags'],
  [{ regexp: { t: { value: 'a', flags: 'constructor' } } }, 'invalid_option', 'regexp.t.flags'],
  [{ regexp: { t: { value: 'abcdef', max_determinized_states: 3 } } }, 'limit_exceeded', 'regexp.t'],
  [{ regexp: { t: '[a' } }, 'syntax_error', 'regexp.t'],
  [{ fuzzy: { t: { value: 'a', fuzziness: 'AUTO:6,3' } } }, 'invalid_option', 'fuzzy.t.fuzziness'],
  [{ match: { n: { query: 1, fuzziness: 1 } } }, 'unsupported', 'match.n'],
  [{ match_phrase_prefix: { k: 'a' } }, 'unsupported', 'match_phrase_prefix.k'],
  [{ multi_match: { query: 'a', fields: ['t^x'] } }, 'invalid_option', 'multi_match.fields'],
  [{ multi_match: { query: 'a', fields: ['t', 'n'] } }, 'invalid_value', 'multi_match'],
  [{ multi_match: { query: 'a', fields: ['off'] } }, 'unsupported', 'multi_match'],
  [{ multi_match: { query: {} } }, 'invalid_option', 'multi_match.query'],
  [{ multi_match: { query: 'a', type: 'phrase', fuzziness: 1 } }, 'invalid_option', 'multi_match.fuzziness'],
  [{ query_string: { query: 'a', fields: ['t'], default_field: 'k' } }, 'invalid_option', 'query_string.fields'],
  [{ query_string: { query: '*a', allow_leading_wildcard: false } }, 'syntax_error', 'query_string.query'],
  [{ query_string: { query: '('.repeat(10_000) } }, 'limit_exceeded', 'query_string.query'],
  [{ query_string: { query: 'a'.repeat(10_000_000) } }, 'limit_exceeded', 'query_string.query'],
  [{ match_phrase: { t: { query: 'nyc '.repeat(100), slop: 1 } } }, 'limit_exceeded', 'match_phrase.t'],
  [{ simple_query_string: { query: 'a', flags: 'XOR' } }, 'invalid_option', 'simple_query_string.flags'],
])('mistake %# is refused with its code and path', (query, code, path) => {
  const error = refusal(() => index.search({ query }));
  expect([error.code, error.path.join('.')]).toEqual([code, `query.${path}`]);
});

test('a term with no live document takes no slot, and expansions have a limit', () => {
  const words = createIndex({ mappings: { properties: { t: { type: 'text' } } } }, { limits: { termExpansions: 2 } });
  words.add(['caa', 'cab', 'cac', 'cad'].map((t, id) => ({ id, t })));
  words.count();
  words.delete(0);
  expect(ids({ fuzzy: { t: { value: 'cax', max_expansions: 1 } } }, words)).toEqual([1]);
  expect(ids({ match_phrase_prefix: { t: { query: 'c', max_expansions: 2 } } }, words)).toEqual([1, 2]);
  expect(ids({ prefix: { t: 'c' } }, words)).toEqual([1, 2, 3]);
  for (const query of [
    { prefix: { t: { value: 'c', rewrite: 'scoring_boolean' } } },
    { fuzzy: { t: 'cax' } },
    { match_phrase_prefix: { t: 'c' } },
  ]) {
    expect(refusal(() => ids(query as Query, words)).code).toBe('limit_exceeded');
  }
});

test('without fields, the index names the default ones', () => {
  const narrow = createIndex({ ...body, settings: { ...body.settings, 'index.query.default_field': ['k^2'] } });
  narrow.add(docs);
  for (const kind of ['multi_match', 'query_string', 'simple_query_string']) {
    expect([ids({ [kind]: { query: 'Red' } }, narrow), ids({ [kind]: { query: 'hotels' } }, narrow)]).toEqual([
      [0],
      [],
    ]);
  }
});

test('each plugin works with the core alone', () => {
  const cases: [keyof typeof plugins, Query][] = [
    ['termPatterns', { match: { t: { query: 'hotls', fuzziness: 1 } } }],
    ['matchQueries', { match_phrase_prefix: { t: 'nyc ho' } }],
    ['queryString', { query_string: { query: 'nyc ho', type: 'phrase_prefix' } }],
    ['simpleQueryString', { simple_query_string: { query: 'hotls~1' } }],
  ];
  for (const [name, query] of cases) {
    const small = createCore({ mappings: { properties: { t: { type: 'text' } } } }, { plugins: [plugins[name]] });
    small.add(docs);
    expect(ids(query, small), name).toContain(1);
  }
  const graph = createCore(body, { plugins: [plugins.synonymGraphFilter] });
  graph.add(docs);
  expect(ids({ match_phrase: { t: 'new york hotels' } }, graph)).toEqual([1]);
});

test("Lucene's syntax becomes a tree", () => {
  expect(parseLuceneSyntax('a b -t:(c* OR "d\\"e"~2)^3 n:{1 TO *]', DEFAULT_LIMITS, [])).toEqual({
    kind: 'group',
    clauses: [
      { node: { kind: 'words', text: 'a b' } },
      {
        sign: '-',
        node: {
          kind: 'group',
          field: 't',
          boost: 3,
          clauses: [
            { node: { kind: 'prefix', field: 't', text: 'c' } },
            { joiner: 'OR', node: { kind: 'phrase', field: 't', text: 'd"e', tilde: '2' } },
          ],
        },
      },
      { node: { kind: 'range', field: 'n', from: '1', includeFrom: false, includeTo: true } },
    ],
  });
});

test.each([
  ['a AND', 5],
  ['a (b', 4],
  ['a) b', 1],
  ['a "b', 2],
  ['t:[1 5]', 2],
  ['a^x', 1],
  ['a:b:c', 3],
  ['a b\\', 3],
  ['a b~x', 3],
])('the mistake in %s is at position %i', (query, position) => {
  const error = refusal(() => ids({ query_string: { query } }));
  expect([error.code, error.message]).toEqual(['syntax_error', expect.stringContaining(`position ${position} `)]);
});

const random = seeded(1);
const texts = [
  ...random.many(600, 600, () => noise(random)),
  ...random.many(200, 200, () =>
    noise(random, [
      '\\u',
      '\\u00',
      '\ud800',
      '😀',
      '\0',
      '\u3000',
      'n:',
      '~99999999999',
      '^9999',
      '"',
      '_exists_:',
      '__proto__:',
    ]),
  ),
  ...['(', ')', '"', '\\', '-', '~', 'a', 'a ', 'a+b|', '(a ', '"a', '[', '/\\', '*', 'a~ ', 'nyc-', '[a ', '\t'].map(
    (piece) => `${piece.repeat(10_000)}a`,
  ),
  `${'(a '.repeat(5000)}${')'.repeat(5000)}`,
];

test('simple_query_string takes any text', () => {
  let matching = 0;
  for (const text of texts) {
    const query = {
      simple_query_string: { query: `hotels ${text}`, flags: random.pick([-1, -1, random.int(0, 1023)]) },
    };
    const { hits } = index.search({ query, explain: text.length < 100 }).hits;
    expect(hits.every((hit) => hit._score >= 0 && hit._score < Infinity)).toBe(true);
    if (hits.length) matching++;
  }
  expect(matching).toBeGreaterThan(texts.length / 2);
});

test('query_string takes any text, or says what is wrong with it', () => {
  let valid = 0;
  for (const query of texts) {
    try {
      ids({ query_string: { query } });
      valid++;
    } catch (error) {
      expect(['syntax_error', 'limit_exceeded'], query.slice(0, 100)).toContain((error as { code: string }).code);
    }
  }
  expect(valid).toBeGreaterThan(texts.length / 5);
});
