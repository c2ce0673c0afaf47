import type { Field } from '../../schema/field.js';
import { toText } from '../../schema/string-types.js';
import { ID_FIELD } from '../../segment/layout.js';
import { fail } from '../../support/errors.js';
import { checkLimit } from '../../support/limits.js';
import type { Options } from '../../support/options.js';
import { BoolQuery } from '../bool.js';
import { matchNone } from '../constant.js';
import type { QueryContext, QueryParser } from '../context.js';
import { DisMaxQuery } from '../dis-max.js';
import { parseMatching, pieceQuery, readMatchSettings, WORD_OPTIONS, type MatchSettings } from '../match.js';
import { liveTerms, prefixAutomaton } from '../patterns/automaton.js';
import { prefixQuery } from '../patterns/term-patterns.js';
import { requirePositions } from '../phrase-query.js';
import { stackedQuery } from '../stacked-query.js';
import { TermQuery } from '../term-query.js';

/** Settings under which the last word of `text` is a prefix. In a phrase it stands for its first `size` live terms. */
export function withPrefix(settings: MatchSettings, text: string, size: number): MatchSettings {
  const { path } = settings;
  const completions = (context: QueryContext, field: Field, prefixes: readonly string[]): string[] => {
    const most = Math.min(Math.max(1, size), context.limits.termExpansions + 1);
    const terms = new Set<string>();
    // As in OpenSearch, a synonym may still add one term when the list is just full.
    for (const prefix of prefixes) {
      if (terms.size > most) break;
      liveTerms(context, field.name, prefixAutomaton(prefix), most).some(({ term }) => terms.add(term).size >= most);
    }
    checkLimit(context.limits, 'termExpansions', terms.size, path);
    return [...terms];
  };
  const piece: MatchSettings['piece'] = (context, field, slots, own, last) => {
    const { terms, offset } = slots.at(-1)!;
    if (!last || !own.phrase) {
      // Outside a phrase, a word is finished once anything follows it, and so is one that has synonyms.
      return last && last.endOffset >= text.length && terms.length === 1 && !field.toNumber && field.name !== ID_FIELD
        ? prefixQuery(context, field, field.toTerm?.(terms[0], path) ?? '', { path })
        : pieceQuery(context, field, slots, own);
    }
    if (!field.analyzer)
      fail('unsupported', `A phrase prefix needs a text field, and "${field.name}" is ${field.type}.`, path);
    if (slots.length > 1) requirePositions(field, path);
    const found = completions(context, field, terms);
    if (!found.length) return matchNone(`no term starts with [${terms}]`);
    if (slots.length > 1) return stackedQuery(field, slots.with(-1, { terms: found, offset }), own.slop);
    // The wrapper keeps minimum_should_match from counting the completions as words.
    return new DisMaxQuery([new BoolQuery({ should: found.map((term) => new TermQuery(field, term)) })], 0);
  };
  return { ...settings, piece, completions };
}

function readPrefixSettings(context: QueryContext, options: Options, phrase: boolean): MatchSettings {
  const text = toText('query', options.get('query'), options.path);
  return withPrefix(readMatchSettings(context, options, phrase), text, options.integer('max_expansions', 50));
}

export const parseMatchPhrasePrefix: QueryParser = /* @__PURE__ */ parseMatching(
  true,
  ['zero_terms_query', 'slop', 'max_expansions'],
  readPrefixSettings,
);
export const parseMatchBoolPrefix: QueryParser = /* @__PURE__ */ parseMatching(false, WORD_OPTIONS, readPrefixSettings);
