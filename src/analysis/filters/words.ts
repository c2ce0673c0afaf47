import { fail, show } from '../../support/errors.js';
import type { Options } from '../../support/options.js';
import { lowerCase } from '../basic-parts.js';
import type { AnalysisContext } from '../catalog.js';
import { readPattern } from '../java-pattern.js';
import { editing, rewriting, type Configured } from '../streams.js';
import type { TermFilter, TokenFilter } from '../token.js';

/** Whether a term is in the list of the option `key`. Without a `fallback` the option is required. */
export function readWordSet(
  options: Options,
  { catalog }: AnalysisContext,
  key: string,
  caseKey: string,
  fallback?: string,
): (term: string) => boolean {
  options.get(key, fallback);
  const fold = options.boolean(caseKey, !options.has(key)) ? lowerCase : String;
  const words = new Set(catalog.words(options, key, fallback).map((word) => fold(word)));
  return (term) => words.has(fold(term));
}

export const keep: Configured = {
  options: ['keep_words', 'keep_words_case'],
  create(options, context) {
    const isKept = readWordSet(options, context, 'keep_words', 'keep_words_case');
    return (term) => (isKept(term) ? term : null);
  },
};

export const keywordMarker: Configured = {
  options: ['keywords', 'keywords_pattern', 'ignore_case'],
  create(options, context) {
    const key = 'keywords_pattern';
    const pattern = options.has(key) && readPattern(options, key, options.string(key), '', '^(?:$&)$$');
    if (pattern && options.has('keywords')) fail('invalid_option', `Give keywords or ${key}, not both.`, options.path);
    const isKeyword = pattern
      ? (term: string) => !term.search(pattern)
      : readWordSet(options, context, 'keywords', 'ignore_case');
    return editing(() => (token) => ((token.keyword ||= isKeyword(token.term)), true));
  },
};

export const stemmerOverride: Configured = {
  options: ['rules'],
  create(options) {
    options.get('rules');
    const stems = new Map<string, string>();
    for (const rule of options.strings('rules')) {
      if (/^\s*(#|$)/.test(rule)) continue;
      const sides = rule.split('=>').map((side) => side.split(',').map((word) => word.trim()));
      if (sides.length !== 2 || sides[1].length > 1 || sides.flat().includes('')) {
        fail('syntax_error', `Expected a rule such as "ran, runs => run", but got ${show(rule)}.`, options.at('rules'));
      }
      for (const word of sides[0]) if (!stems.has(word)) stems.set(word, sides[1][0]);
    }
    return editing(() => (token) => {
      const term = !token.keyword && stems.get(token.term);
      return !term || Object.assign(token, { term, keyword: true });
    });
  },
};

/** A stop filter that spares a last word with nothing after it, which may be the start of a longer one. */
export function stopUnlessLast(stop: TermFilter): TokenFilter {
  return rewriting(function* (tokens, end) {
    let skipped = 0;
    for (const token of tokens) {
      skipped = token.positionIncrement += skipped;
      if (stop(token.term) === null) {
        if (token !== tokens.at(-1) || token.endOffset < end.endOffset) continue;
        token.keyword = true;
      }
      skipped = 0;
      yield token;
    }
  });
}

export const snowball: Configured = {
  options: ['language', 'name'],
  create(options, { catalog }) {
    const language = options.string('language', options.string('name', 'English'));
    const name = language.replace(/^./, (initial) => initial.toUpperCase());
    return { term: catalog.parts.get('snowballStemmers', name, options.at('language')), stems: true };
  },
};
