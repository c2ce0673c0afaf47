/** The one token that a stream rewrites at each step. Copy it (`{ ...token }`) to keep it. */
export interface Token {
  term: string;
  /** 1 for the next word, 0 for an alternative to the last, more where words were removed. */
  positionIncrement: number;
  /** How many positions the token spans. Above 1 only in a graph, such as `wifi` beside `wi fi`. */
  positionLength: number;
  /** In UTF-16 code units. */
  startOffset: number;
  endOffset: number;
  type: string;
  /** Stemmers leave a keyword alone. */
  keyword: boolean;
}

/**
 * Moves the shared token to the next one and returns true, or returns false at the end and ever after.
 * At the end, `positionIncrement` counts the positions removed after the last token, and both offsets are the text's
 * length.
 */
export type TokenStream = () => boolean;

/** Starts a stream over `text` that writes into `token`. */
export type Tokenizer = (text: string, token: Token) => TokenStream;

/** Rewrites a term, or removes it with `null`. The result must depend on the term alone: it is cached. */
export type TermFilter = (term: string) => string | null;

/** A term filter with more said about it. */
export interface DescribedTermFilter {
  readonly term: TermFilter;
  /** It skips keyword tokens. */
  readonly stems?: boolean;
  /** It suits part of a word too, so prefix, fuzzy and wildcard queries apply it. */
  readonly normalizes?: boolean;
}

/** A filter that adds, splits or reorders tokens. It pulls from `next`, which writes into the same `token`. */
export interface StreamFilter {
  stream(token: Token, next: TokenStream): TokenStream;
  /** What it does to part of a word, if anything. */
  readonly normalize?: TermFilter;
  /** Its long tokens overlap without forming paths, as shingles do, so queries ignore their `positionLength`. */
  readonly noGraph?: boolean;
  /** @internal What runs in its place on the rules of a later synonym filter. */
  readonly inRules?: TermFilter;
}

export type TokenFilter = TermFilter | DescribedTermFilter | StreamFilter;

/** Rewrites text before it is tokenized. `correct` takes an offset in the new text to the old. */
export type CharFilter = (text: string) => { text: string; correct(offset: number): number };

export function newToken(): Token {
  return { term: '', positionIncrement: 0, positionLength: 1, startOffset: 0, endOffset: 0, type: '', keyword: false };
}

/** Resets `token` to a piece of `text`, as a tokenizer's next token. */
export function emitToken(token: Token, text: string, start: number, end: number, type = 'word'): true {
  token.term = text.slice(start, end);
  token.positionIncrement = token.positionLength = 1;
  token.startOffset = start;
  token.endOffset = end;
  token.type = type;
  token.keyword = false;
  return true;
}
