import { expected } from '../support/options.js';
import { Analyzer, type AnalyzerParts } from './analyzer.js';
import type {
  CharFilter,
  DescribedTermFilter,
  StreamFilter,
  TermFilter,
  Token,
  Tokenizer,
  TokenStream,
} from './token.js';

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
export class Pipeline extends Analyzer implements AnalyzerParts {
  readonly charFilters: readonly CharFilter[];
  readonly tokenizer: Tokenizer;
  readonly filters: readonly (DescribedTermFilter | StreamFilter)[];
  readonly perTerm: boolean;
  readonly asciiLength: number;
  override readonly noGraph: boolean;

  constructor({ charFilters = [], tokenizer, filters = [] }: AnalyzerParts) {
    super();
    this.charFilters = charFilters;
    this.tokenizer = tokenizer;
    this.filters = filters.map((filter) => (typeof filter === 'function' ? { term: filter } : filter));
    this.perTerm = this.filters.every((filter) => 'term' in filter);
    this.noGraph = this.filters.some((filter) => 'stream' in filter && filter.noGraph);
    const { standardLength = 0 } = tokenizer as { standardLength?: number };
    this.asciiLength = this.perTerm && !charFilters.length ? standardLength : 0;
  }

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

  filterTerm(word: string): string | null {
    let term: string | null = word;
    for (let i = 0; term !== null && i < this.filters.length; i++) {
      term = applyTermFilter((this.filters[i] as DescribedTermFilter).term, term);
    }
    return term;
  }

  normalize(text: string): string {
    for (const charFilter of this.charFilters) if ('normalizes' in charFilter) text = charFilter(text).text;
    for (const filter of this.filters) {
      const normalize = 'term' in filter ? filter.normalizes && filter.term : filter.normalize;
      if (normalize) text = normalize(text) ?? text;
    }
    return text;
  }
}
