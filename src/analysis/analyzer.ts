import { newToken, type CharFilter, type Token, type TokenFilter, type Tokenizer, type TokenStream } from './token.js';

/** The three stages of an analyzer. */
export interface AnalyzerParts {
  readonly charFilters?: readonly CharFilter[];
  readonly tokenizer: Tokenizer;
  readonly filters?: readonly TokenFilter[];
}

/** A token with its absolute position. */
export interface PlacedToken extends Token {
  position: number;
}

/** Turns text into tokens. */
export abstract class Analyzer {
  /** Every filter works on one term alone, so indexing may run them once per distinct word. */
  abstract readonly perTerm: boolean;
  /** The longest token, if the text goes straight to the standard tokenizer and ASCII may take its fast path. Else 0. */
  abstract readonly asciiLength: number;
  /** Its long tokens overlap without forming paths, so queries ignore their `positionLength`. */
  readonly noGraph?: boolean;

  abstract stream(text: string, token: Token): TokenStream;

  /** The tokenizer's stream, with offsets into the original text. */
  abstract rawStream(text: string, token: Token): TokenStream;

  /** What the filters make of one word. Only for an analyzer that is `perTerm`. */
  abstract filterTerm(word: string): string | null;

  /** Prepares part of a word for a prefix, wildcard or fuzzy query: case and accents are folded, nothing is stemmed. */
  abstract normalize(text: string): string;

  /** All tokens of a text or of a field's values. Offsets run on through the values, with one unit between them. */
  tokens(texts: string | readonly string[], positionGap = 0): PlacedToken[] {
    const tokens: PlacedToken[] = [];
    const token = newToken();
    let position = -1;
    let offset = 0;
    for (const text of typeof texts === 'string' ? [texts] : texts) {
      for (const next = this.stream(text, token); next();) {
        tokens.push({
          term: token.term,
          positionIncrement: token.positionIncrement,
          positionLength: token.positionLength,
          startOffset: token.startOffset + offset,
          endOffset: token.endOffset + offset,
          type: token.type,
          keyword: token.keyword,
          position: (position += token.positionIncrement),
        });
      }
      position += token.positionIncrement + positionGap;
      offset += text.length + 1;
    }
    return tokens;
  }
}
