import { expected } from '../support/options.js';
import {
  newToken,
  type CharFilter,
  type DescribedTermFilter,
  type StreamFilter,
  type TermFilter,
  type Token,
  type TokenFilter,
  type Tokenizer,
  type TokenStream,
} from './token.js';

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

function applyTermFilter(filter: TermFilter, term: string): string | null {
  const result = filter(term);
  return result === null || typeof result === 'string' ? result : expected('a filter to give text or null', result, []);
}

/** Removed tokens leave their positions empty, so phrases still see the gap. */
function termStream(filter: DescribedTermFilter, token: Token, next: TokenStream): TokenStream {
  return () => {
    for (let skipped = 0; ; skipped = token.positionIncrement) {
      const more = next();
      token.positionIncrement += skipped;
      if (!more) return false;
      const term = filter.stems && token.keyword ? token.term : applyTermFilter(filter.term, token.term);
      if (term === null) continue;
      token.term = term;
      return true;
    }
  };
}

/** Turns text into tokens: char filters, then the tokenizer, then token filters. */
export class Analyzer implements AnalyzerParts {
  readonly charFilters: readonly CharFilter[];
  readonly tokenizer: Tokenizer;
  readonly filters: readonly (DescribedTermFilter | StreamFilter)[];
  /** Every filter works on one term alone, so indexing may run them once per distinct word. */
  readonly perTerm: boolean;
  /** The longest token, if the text goes straight to the standard tokenizer and ASCII may take its fast path. Else 0. */
  readonly asciiLength: number;

  constructor({ charFilters = [], tokenizer, filters = [] }: AnalyzerParts) {
    this.charFilters = charFilters;
    this.tokenizer = tokenizer;
    this.filters = filters.map((filter) => (typeof filter === 'function' ? { term: filter } : filter));
    this.perTerm = this.filters.every((filter) => 'term' in filter);
    const { standardLength = 0 } = tokenizer as { standardLength?: number };
    this.asciiLength = this.perTerm && !charFilters.length ? standardLength : 0;
  }

  /** The tokenizer's stream, with offsets into the original text. */
  rawStream(text: string, token: Token): TokenStream {
    const length = text.length;
    const corrections: ((offset: number) => number)[] = [];
    for (const charFilter of this.charFilters) {
      const result = charFilter(text);
      text = result.text;
      corrections.unshift((offset) => result.correct(offset));
    }
    const next = this.tokenizer(text, token);
    return () => {
      if (!next()) {
        token.positionIncrement = 0;
        token.startOffset = token.endOffset = length;
        return false;
      }
      for (const correct of corrections) {
        token.startOffset = correct(token.startOffset);
        token.endOffset = correct(token.endOffset);
      }
      return true;
    };
  }

  stream(text: string, token: Token): TokenStream {
    let next = this.rawStream(text, token);
    for (const filter of this.filters)
      next = 'term' in filter ? termStream(filter, token, next) : filter.stream(token, next);
    return next;
  }

  /** What the filters make of one word. Only for an analyzer that is `perTerm`. */
  filterTerm(word: string): string | null {
    let term: string | null = word;
    for (let i = 0; term !== null && i < this.filters.length; i++) {
      term = applyTermFilter((this.filters[i] as DescribedTermFilter).term, term);
    }
    return term;
  }

  /** Prepares part of a word for a prefix, wildcard or fuzzy query: case and accents are folded, nothing is stemmed. */
  normalize(text: string): string {
    for (const charFilter of this.charFilters) if ('normalizes' in charFilter) text = charFilter(text).text;
    for (const filter of this.filters) {
      const normalize = 'term' in filter ? filter.normalizes && filter.term : filter.normalize;
      if (normalize) text = normalize(text) ?? text;
    }
    return text;
  }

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
