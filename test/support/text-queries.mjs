// Random text queries, over the shared corpus with more kinds of analysis.
import { BODY, randomDocument, TAGS, text, WORDS } from './corpus.mjs';

const { properties } = BODY.mappings;
const custom = (tokenizer, ...filter) => ({ type: 'custom', tokenizer, filter });

export const TEXT_BODY = {
  settings: {
    similarity: { ...BODY.settings.similarity, lm: { type: 'LMDirichlet', mu: 20 } },
    analysis: {
      filter: {
        alike: { type: 'synonym', synonyms: ['fox, dog', 'wine => wine, window'] },
        paths: {
          type: 'synonym_graph',
          synonyms: ['owl, red fox, the the of', 'wine, dog', 'a red, quick => elk, fox wine'],
        },
        parts: { type: 'word_delimiter_graph', catenate_all: true, split_on_numerics: false },
      },
      analyzer: {
        alike: custom('standard', 'lowercase', 'asciifolding', 'alike'),
        paths: custom('standard', 'lowercase', 'paths'),
        parts: custom('whitespace', 'parts', 'lowercase'),
      },
      normalizer: { folded: { type: 'custom', filter: ['lowercase', 'asciifolding'] } },
    },
  },
  mappings: {
    properties: {
      ...properties,
      tags: { type: 'keyword', fields: { folded: { type: 'keyword', normalizer: 'folded' } } },
      note: {
        type: 'text',
        fields: {
          lm: { type: 'text', similarity: 'lm' },
          named: { type: 'text', analyzer: 'standard' },
          alike: { type: 'text', analyzer: 'standard', search_analyzer: 'alike' },
          paths: { type: 'text', analyzer: 'standard', search_analyzer: 'paths' },
          parts: { type: 'text', analyzer: 'standard', search_analyzer: 'parts' },
        },
      },
    },
  },
};

export const textDocument = (random, id) => ({ ...randomDocument(random, id), note: text(random, 1, 25) });

const PLAIN = ['title', 'body', 'body.en', 'body.flat', 'all', 'maker.name', 'note', 'note.lm', 'note.named'];
const GRAPHS = ['note.alike', 'note.paths', 'note.paths', 'note.parts'];
const STRINGS = [...PLAIN, 'body.docs', 'tags', 'tags.folded', 'title.raw'];
const REWRITES = [
  'constant_score',
  'constant_score_boolean',
  'scoring_boolean',
  'top_terms_3',
  'top_terms_boost_4',
  'top_terms_blended_freqs_5',
];

const word = (r) => (r.chance(0.15) ? r.pick(TAGS) : r.chance(0.1) ? r.skewed(WORDS).toUpperCase() : r.skewed(WORDS));
const start = (r) => [...word(r)].slice(0, r.int(1, 4)).join('');
const boost = (r) => r.some({ boost: r.pick([0, 0.5, 2, 7.3]) }, 0.2);
const minimum = (r) => r.some({ minimum_should_match: r.pick([1, 2, -1, '60%', '2<75%']) }, 0.2);
const typed = (r) => `${text(r, 0, 3)} ${start(r)}`.trim() + r.pick(['', '', '', '', ' ', '!']);
const fuzziness = (r) => r.pick([0, 1, 2, '1', 'AUTO', 'auto', 'AUTO:2,4']);

function misspelt(r, from = word(r)) {
  const letters = [...from];
  for (let edits = r.int(0, 2); edits--;) {
    const at = r.int(0, letters.length);
    letters.splice(at, ...r.pick([[1], [0, 'e'], [1, 'r'], [2, ...letters.slice(at, at + 2).reverse()]]));
  }
  return letters.join('') || 'o';
}

const wildcard = (r) =>
  [...word(r)]
    .map((letter) => (r.chance(0.6) ? letter : r.pick(['*', '?', '*', `\\${letter.replace('u', 'e')}`])))
    .join('');

function regexp(r, depth = 2) {
  const inner = () => regexp(r, depth - 1);
  if (!depth) {
    return r.pick([
      start(r),
      word(r),
      '.*',
      '.',
      '@',
      '(#|f)',
      '[a-m]',
      '[^aeF]',
      '\\w+',
      '\\d',
      '\\D',
      '[\\sk-z]',
      '"k B"',
      '<1-50>',
      '<01-20>',
    ]);
  }
  return r.pick([
    () => inner() + inner(),
    () => `${inner()}.*`,
    () => `.*${inner()}`,
    () => `(${inner()}|${inner()})`,
    () => `(${inner()}.*&${inner()})`,
    () => `~(${inner()})`,
    () => `(${inner()})${r.pick(['*', '+', '?', '{2}', '{1,3}', '{2,}'])}`,
  ])();
}

const patternOptions = (r) => ({ ...r.some({ rewrite: r.pick(REWRITES), case_insensitive: true }), ...boost(r) });
const fuzzyOptions = (r) => ({
  fuzziness: fuzziness(r),
  ...r.some({ prefix_length: r.int(0, 3), max_expansions: r.int(1, 5), fuzzy_transpositions: false }),
});
/** Words too unlike to share an expansion, whose statistics OpenSearch would take from either one by chance. */
const unlikeWords = (r) =>
  ['garden', 'light', 'silver', 'fountain']
    .filter((_, i) => !i || r.chance(0.5))
    .map((one) => misspelt(r, one))
    .join(' ');

function fields(r, names = [...STRINGS, ...GRAPHS]) {
  const chosen = r.many(1, 4, () =>
    r.chance(0.12) ? r.pick(['t*', '*.name', 'note*', 'count', 'open', 'unmapped', 'no*x']) : r.pick(names),
  );
  return [...new Set(chosen)].map((name) => name + r.pick(['', '', '^2', '^0.3']));
}

const graphText = (r) =>
  r
    .many(1, 4, () => r.pick(['owl', 'red fox', 'the', 'of', 'wine', 'quick', 'a red', 'the-fox', 'for-est', 'OfThe']))
    .join(' ');
const anyText = (r) =>
  r.chance(0.25) ? graphText(r) : r.many(1, 4, () => (r.chance(0.05) ? r.pick(['7', 'true']) : word(r))).join(' ');
const escaped = (one) => one.replace(/[- ]/g, '\\$&');

function luceneText(r, depth = 2) {
  const plain = () => escaped(word(r));
  const leaf = () =>
    r.pick([
      plain,
      plain,
      plain,
      () => graphText(r),
      () => `"${r.chance(0.2) ? graphText(r) : text(r, 1, 3)}"${r.pick(['', '', '~2', '~', '~1.5'])}`,
      () => `${escaped(start(r))}*`,
      () => `${r.pick(['the-fo', 'Gardens', 'fox', 'wine-the'])}*`,
      () => r.pick(['f?x', '*ght', 'Ga*n?', 'c*É', '*']),
      () => `${misspelt(r, r.pick(['garden', 'Fountain']))}~${r.pick(['', '1', '2', '0'])}`,
      () => r.pick(['/f.x/', '/[R-S].*/', '/w<1-9>x/']),
      () => r.pick(['[fox TO red]', '{A TO "Of"]', '[wine TO *}', '>=w5', '<b']),
    ])();
  const special = () =>
    r.pick([
      'count:[10 TO 20}',
      'count:>=45',
      'count:(7 OR 9)',
      'count:seven',
      'price:<3.5',
      'open:true',
      'when:2020-03-04',
      'when:[2020-02-01 TO 2020-02-20]',
      '_exists_:maker',
      'title:*',
      '*:*',
      'maker.\\*:fox',
      'unmapped:fox',
      'f\\u006fx',
    ]);
  const clause = () => {
    if (r.chance(0.12)) return r.pick(['', '+', '-']) + special();
    const body = depth && r.chance(0.2) ? `(${luceneText(r, depth - 1)})` : leaf();
    const field = r.chance(0.3) ? `${r.pick([...STRINGS, ...GRAPHS])}:` : '';
    return (
      r.pick(['', '', '', '', '', '', '+', '-', 'NOT ', '!', '- ']) +
      field +
      body +
      (r.chance(0.15) ? r.pick(['^2', '^0.5', '^1']) : '')
    );
  };
  return r
    .many(1, 4, (i) => (i ? r.pick([' ', ' ', ' ', ' ', ' AND ', ' OR ', ' && ', ' || ']) : '') + clause())
    .join('');
}

/** Words and signs in any order. */
export function noise(
  r,
  signs = [...'+-|()"*~\\!:^[]{}/?<>=', '~1', '^2', 'AND', 'OR', 'NOT', ' TO ', 'title:', '\t'],
) {
  return r
    .many(1, 12, () => r.pick([r.pick(signs), r.pick(signs), ' ', r.pick(['fox', 'red', 'the', 'gardn'])]))
    .join('');
}

function simpleText(r, depth = 2) {
  const clause = () =>
    r.pick(['', '', '', '-', '--']) +
    r.pick([
      () => word(r),
      () => word(r),
      () => graphText(r),
      () => `"${text(r, 1, 3)}"${r.pick(['', '', '~2', '~'])}`,
      () => `${r.pick([start(r), 'the-fo', 'Gardens'])}*`,
      () => `${misspelt(r, 'fountain')}~${r.pick(['', '1', '5', 'x'])}`,
      () => (depth ? `(${simpleText(r, depth - 1)})` : '()'),
    ])();
  return r.many(1, 5, (i) => (i ? r.pick([' ', ' ', ' + ', ' | ', '|', '+']) : '') + clause()).join('');
}

const syntaxOptions = (r) => ({
  ...r.some({ fields: fields(r), lenient: true }, 0.8),
  ...r.some({ default_operator: 'AND', analyze_wildcard: true }),
  ...r.some(
    {
      analyzer: r.pick(['english', 'whitespace', 'paths']),
      quote_field_suffix: '.en',
      auto_generate_synonyms_phrase_query: false,
      fuzzy_prefix_length: 2,
      fuzzy_max_expansions: 1,
      fuzzy_transpositions: false,
    },
    0.12,
  ),
  ...minimum(r),
  ...boost(r),
});

/** Makers by name. Some of their queries are refused, such as a phrase in a field without positions. */
export const TEXT_LEAVES = {
  prefix: (r) => ({
    prefix: { [r.pick(STRINGS)]: r.chance(0.2) ? start(r) : { value: start(r), ...patternOptions(r) } },
  }),
  wildcard: (r) => ({
    wildcard: { [r.pick(STRINGS)]: { [r.pick(['value', 'wildcard'])]: wildcard(r), ...patternOptions(r) } },
  }),
  regexp: (r) => ({
    regexp: {
      [r.pick(STRINGS)]: {
        value: regexp(r),
        ...r.some({
          flags: r.pick(['ALL', 'NONE', 'COMPLEMENT|INTERVAL', 'anystring|intersection|empty']),
          max_determinized_states: 5000,
        }),
        ...patternOptions(r),
      },
    },
  }),
  fuzzy: (r) => ({
    fuzzy: {
      [r.pick(STRINGS)]: {
        value: misspelt(r),
        ...r.some({
          fuzziness: fuzziness(r),
          prefix_length: r.int(0, 3),
          max_expansions: r.int(1, 5),
          transpositions: false,
        }),
        ...r.some({ rewrite: r.pick(REWRITES.filter((name) => name !== 'scoring_boolean')) }),
        ...boost(r),
      },
    },
  }),
  case_insensitive: (r) => ({
    term: { [r.pick(STRINGS)]: { value: word(r).toUpperCase(), case_insensitive: true, ...boost(r) } },
  }),
  fuzzy_match: (r) => ({
    match: {
      [r.pick(STRINGS)]: {
        query: unlikeWords(r),
        ...fuzzyOptions(r),
        ...r.some({ operator: 'and', fuzzy_rewrite: r.pick(REWRITES) }),
        ...minimum(r),
      },
    },
  }),
  match_phrase_prefix: (r) => ({
    match_phrase_prefix: {
      [r.pick([...PLAIN, ...GRAPHS])]: {
        query: r.chance(0.2) ? `${graphText(r)} ${start(r)}` : typed(r),
        ...r.some({ slop: r.int(1, 3), max_expansions: r.int(1, 4), zero_terms_query: 'all' }),
        ...boost(r),
      },
    },
  }),
  match_bool_prefix: (r) => ({
    match_bool_prefix: {
      [r.pick([...STRINGS, ...GRAPHS])]: {
        ...(r.chance(0.2)
          ? { query: `${unlikeWords(r)} ${start(r)}`, ...fuzzyOptions(r) }
          : { query: r.chance(0.2) ? graphText(r) : typed(r) }),
        ...r.some({ operator: 'and', analyzer: 'english' }, 0.2),
        ...minimum(r),
        ...boost(r),
      },
    },
  }),
  graph: (r) => {
    const words = { ...r.some({ operator: 'and', auto_generate_synonyms_phrase_query: false }), ...minimum(r) };
    const [kind, options] = r.pick([
      ['match', words],
      ['match_phrase', { slop: r.pick([0, 0, 2]) }],
    ]);
    return { [kind]: { [r.pick(GRAPHS)]: { query: graphText(r), ...options, ...boost(r) } } };
  },
  multi_match: (r) => {
    const type = r.pick([
      'best_fields',
      'most_fields',
      'cross_fields',
      'cross_fields',
      'phrase',
      'phrase_prefix',
      'bool_prefix',
    ]);
    return {
      multi_match: {
        type,
        query: type.endsWith('prefix') ? typed(r) : anyText(r),
        ...(/best|most|bool/.test(type) && r.chance(0.2) ? { query: unlikeWords(r), ...fuzzyOptions(r) } : {}),
        ...(type.startsWith('phrase') ? r.some({ slop: 2, max_expansions: 2 }) : {}),
        ...r.some({ fields: fields(r), lenient: true }, 0.85),
        ...r.some({ operator: 'and', tie_breaker: r.pick([0, 0.3, 1]) }),
        ...r.some(
          {
            analyzer: r.pick(['english', 'paths']),
            zero_terms_query: 'all',
            auto_generate_synonyms_phrase_query: false,
          },
          0.12,
        ),
        ...minimum(r),
        ...boost(r),
      },
    };
  },
  query_string: (r) => ({
    query_string: {
      query: luceneText(r),
      ...syntaxOptions(r),
      ...(r.chance(0.25) ? { fields: undefined, default_field: r.pick([...STRINGS, ...GRAPHS, '*', 'body*']) } : {}),
      ...r.some(
        {
          type: r.pick(['most_fields', 'cross_fields', 'phrase', 'phrase_prefix', 'bool_prefix']),
          tie_breaker: 0.4,
          quote_analyzer: 'english',
          phrase_slop: 1,
          fuzziness: 1,
          rewrite: r.pick(REWRITES),
          enable_position_increments: false,
          time_zone: '+05:00',
        },
        0.12,
      ),
      ...r.some({ allow_leading_wildcard: false, escape: true, max_determinized_states: 5000 }, 0.04),
    },
  }),
  simple_query_string: (r) => ({
    simple_query_string: {
      query: r.chance(0.25) ? noise(r) : simpleText(r),
      ...syntaxOptions(r),
      ...r.some({
        flags: r.pick(['NONE', 'ALL', 'OR|AND|PREFIX', 'phrase|slop|whitespace', r.int(0, 1023), r.int(0, 1023)]),
      }),
    },
  }),
};
