import { emitToken, type DescribedTermFilter, type TermFilter, type Tokenizer } from './token.js';

/** Lowers each code point by itself, as Java does: `İ` becomes `i`, and a final `Σ` becomes `σ`. */
export function lowerCase(term: string): string {
  const lower = term.toLowerCase();
  if (lower.length === term.length && !lower.includes('ς')) return lower;
  return term.replace(/[İΣ]/g, (letter) => (letter === 'İ' ? 'i' : 'σ')).toLowerCase();
}

export const lowercaseFilter: DescribedTermFilter = { term: lowerCase, normalizes: true };

export const ENGLISH_STOP_WORDS =
  'a an and are as at be but by for if in into is it no not of on or such that the their then there these they this ' +
  'to was will with';

export function stopFilter(words: Iterable<string>, ignoreCase = false): TermFilter {
  const unwanted = new Set(ignoreCase ? Array.from(words, lowerCase) : words);
  return (term) => (unwanted.has(ignoreCase ? lowerCase(term) : term) ? null : term);
}

/** The whole text as one token. */
export const keywordTokenizer: Tokenizer = (text, token) => {
  let done = false;
  return () => !done && (done = emitToken(token, text, 0, text.length));
};
