import type { AnalysisContext } from './catalog.js';
import { expected, type Options } from '../support/options.js';
import type { Configurable } from '../support/registry.js';
import type { DescribedTermFilter, StreamFilter, TermFilter, Token, TokenFilter } from './token.js';

/** A part that reads options from the index settings. */
export type Configured<T = TokenFilter> = Configurable<T, AnalysisContext>;

/** The fields in which a new token differs from the one that it comes from. */
export type Change = Partial<Token>;

export function readMaxLength(options: Options): number {
  return options.integer('max_token_length', 255, 1, 1 << 20);
}

export function readCharacter(options: Options, key: string, fallback: string): string {
  const value = options.string(key, fallback);
  return value.length === 1 ? value : expected('one character', value, options.at(key));
}

/** Marks a term filter as fit for part of a word. */
export function normalizing(term: TermFilter): DescribedTermFilter {
  return { term, normalizes: true };
}

/**
 * A filter that turns each token into any number of tokens. Unless a change says otherwise, the first takes the
 * token's place and the others stack on it. A token that gives none leaves its position empty.
 */
export function expanding(expand: (token: Token) => Iterable<Change>): StreamFilter {
  return {
    stream(token, next) {
      let source: Token;
      let changes: Iterator<Change> | undefined;
      let owed = 0;
      return () => {
        for (;;) {
          const step = changes?.next();
          if (step && !step.done) {
            Object.assign(token, source).positionIncrement = owed;
            Object.assign(token, step.value);
            owed = 0;
            return true;
          }
          const more = next();
          token.positionIncrement += owed;
          owed = more ? token.positionIncrement : 0;
          if (!more) return false;
          changes = expand((source = { ...token }))[Symbol.iterator]();
        }
      };
    },
  };
}

/**
 * A filter that needs to look ahead. `rewrite` gets copies of all tokens of one text, and the state of the token at
 * the stream's end. It may change any of them.
 */
export function rewriting(rewrite: (tokens: Token[], end: Token) => Iterable<Token>): StreamFilter {
  return {
    stream(token, next) {
      const tokens: Token[] = [];
      while (next()) tokens.push({ ...token });
      const end = { ...token };
      const output = rewrite(tokens, end)[Symbol.iterator]();
      return () => {
        const { value = end, done } = output.next();
        Object.assign(token, value);
        return !done;
      };
    },
  };
}

/** A filter that edits each token in place. `start` runs once per text, and its result says whether a token stays. */
export function editing(start: () => (token: Token) => unknown): StreamFilter {
  return {
    stream(token, next) {
      const keeps = start();
      return () => {
        while (next()) if (keeps(token)) return true;
        return false;
      };
    },
  };
}

/** A token that takes nothing over from another. */
export function freshToken(term: string, startOffset: number, endOffset: number, type: string, step = 1): Token {
  return { term, positionIncrement: step, positionLength: 1, startOffset, endOffset, type, keyword: false };
}

/** The place after the code point at `at`. */
export function stepOver(text: string, at: number): number {
  return at + (text.codePointAt(at)! > 0xffff ? 2 : 1);
}

/** Whether a cut at `at` would part a surrogate pair. */
export function splitsPair(text: string, at: number): boolean {
  return text.codePointAt(at - 1)! > 0xffff;
}
