import { isObject, type JsonObject } from '../support/json.js';
import type { SearchBox } from './short-form.js';
import type { TypedText } from './typed-text.js';

export interface Tolerances {
  readonly prefix: boolean;
  readonly fuzzy: boolean;
  readonly and: boolean;
}

// Each share is relative to the BM25 score of the combined text.
/** A field's own score counts this much at the least weight, and `PER_WEIGHT` more for each multiple above it. */
const FIELD_SHARE = 0.15;
const PER_WEIGHT = 0.45;
/** For words exactly as typed, and for neighbouring words that stand together in the document too. */
const EXACT_SHARE = 0.1;
const PAIR_SHARE = 0.15;
/** A misspelt word counts this share of its score, up to `TYPO_CEILING`, which a word spelt right gets in full. */
const TYPO_SHARE = 0.2;
const TYPO_CEILING = 3;
/** What an unfinished word adds, by field weight, where it follows the word before it, and how many endings count. */
const OPEN_PAIR_SCORE = 4;
const OPEN_PAIR_TERMS = 200;
/** Only so many words get clauses of their own for pairs and typos. */
const DETAILED_WORDS = 12;
/** Among more loose words than this the text is prose, whose quotation marks demand nothing. */
const PROSE_WORDS = 12;

const anyOf = (should: unknown[]): JsonObject => ({ bool: { should } });
const on = (kind: string, field: string, query: string, options?: JsonObject): JsonObject => ({
  [kind]: { [field]: { query, ...options } },
});

const openPair = (field: string, pair: string, weight: number): JsonObject => ({
  constant_score: {
    filter: on('match_phrase_prefix', field, pair, { max_expansions: OPEN_PAIR_TERMS }),
    boost: OPEN_PAIR_SCORE * weight,
  },
});

/** The query for typed text, or undefined if it asks for nothing. `isStopWord` may miss some: it only saves work. */
export function searchBoxQuery(
  box: SearchBox,
  typed: TypedText,
  { prefix, fuzzy, and }: Tolerances,
  isStopWord: (word: string) => boolean,
): JsonObject | undefined {
  const { words, phrases } = typed;
  const { combined, words: suffix = '' } = box;
  const least = Math.min(...Object.values(box.fields));
  const fields = Object.entries(box.fields).map(([name, weight]) => [name, weight / least] as const);
  const stemmed = combined ? [combined] : fields.map(([name]) => name);
  const inStemmed = (kind: string, text: string, options?: JsonObject): JsonObject =>
    anyOf(stemmed.map((name) => on(kind, name, text, options)));
  const inWords = (kind: string, text: string, share: number, options?: JsonObject): JsonObject[] =>
    fields.map(([name, weight]) => on(kind, name + suffix, text, { boost: share * weight, ...options }));
  const text = [...words, ...phrases].join(' ');
  if (!text.trim() || !fields.length) return undefined;

  const should = fields.map(([name, weight]) =>
    on('match', name, text, { boost: combined ? FIELD_SHARE + PER_WEIGHT * (weight - 1) : weight }),
  );
  if (combined) should.push(on('match', combined, text));
  const lax = { zero_terms_query: 'all' };
  // Stop words refine the order of the other words' hits, and find hits of their own only when they are all there is.
  if (suffix)
    should.push({ bool: { must: anyOf(inWords('match', text, EXACT_SHARE)), filter: inStemmed('match', text, lax) } });

  const filter: unknown[] = [];
  let detailed = 0;
  for (const [i, word] of words.entries()) {
    const near: JsonObject[] = [];
    if (prefix && typed.open && i === words.length - 1) {
      near.push({ dis_max: { queries: inWords('match_bool_prefix', word, 1, { operator: 'and' }) } });
      if (i) should.push(...fields.map(([name, weight]) => openPair(name + suffix, `${words[i - 1]} ${word}`, weight)));
    }
    if (!isStopWord(word) && detailed++ < DETAILED_WORDS) {
      if (i && !isStopWord(words[i - 1]))
        should.push(inStemmed('match_phrase', `${words[i - 1]} ${word}`, { slop: 1, boost: PAIR_SHARE }));
      if (fuzzy) {
        const query = {
          dis_max: { queries: inWords('match', word, TYPO_SHARE, { fuzziness: 'AUTO', operator: 'and' }) },
        };
        const typo = { function_score: { query, functions: [{ weight: TYPO_CEILING }], boost_mode: 'min' } };
        const exact = {
          constant_score: { filter: inStemmed('match', word, { operator: 'and' }), boost: TYPO_CEILING },
        };
        near.push({ dis_max: { queries: [exact, typo] } });
      }
    }
    should.push(...near);
    if (and) filter.push(anyOf([inStemmed('match', word, { operator: 'and', ...lax }), ...near]));
  }
  for (const phrase of phrases) {
    if (and || words.length <= PROSE_WORDS) filter.push(anyOf(inWords('match_phrase', phrase, 1, lax)));
    else should.push(inStemmed('match_phrase', phrase, { boost: PAIR_SHARE }));
  }
  return filter.length ? { bool: { must: anyOf(should), filter } } : anyOf(should);
}

/** The queries for what must not match: a word in any of its forms, and a phrase as typed. */
export function exclusions({ fields, words = '' }: SearchBox, { excluded }: TypedText): JsonObject[] {
  return excluded.flatMap((text) =>
    Object.keys(fields).flatMap((name) =>
      (words && !/\s/.test(text) ? [name, name + words] : [name + words]).map((field) =>
        on('match_phrase', field, text),
      ),
    ),
  );
}

/** For an index in the long form: every text field that a phrase can be found in, at equal weights. */
export function textFields(mapping: JsonObject, prefix = ''): [string, number][] {
  return Object.entries(isObject(mapping.properties) ? mapping.properties : {}).flatMap(([key, value]) => {
    const { type, index, index_options: detail } = value as JsonObject;
    if (type !== 'text') return type === 'nested' ? [] : textFields(value as JsonObject, `${prefix + key}.`);
    return String(index) === 'false' || detail === 'docs' || detail === 'freqs'
      ? []
      : [[prefix + key, 1] as [string, number]];
  });
}
