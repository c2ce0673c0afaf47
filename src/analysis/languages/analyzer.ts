import type { AnalyzerParts } from '../analyzer.js';
import { stopFilter } from '../basic-parts.js';
import { standardTokenizer } from '../standard-tokenizer.js';
import { editing, type Configured } from '../streams.js';
import type { TermFilter, TokenFilter } from '../token.js';

/** Gives the filters of an analyzer. `stemming` makes a stemmer spare the `kept` words of `stem_exclusion`. */
type Chain = (stop: TermFilter, stemming: (stem: TermFilter) => TermFilter, kept: Set<string>) => TokenFilter[];

/** The standard tokenizer and a language's filters, with the options `stopwords` and `stem_exclusion`. */
export function languageAnalyzer(stopWords: string, chain: Chain): Configured<AnalyzerParts> {
  return {
    options: ['stopwords', 'stem_exclusion'],
    create(options, { catalog }) {
      const stop = stopFilter(options.has('stopwords') ? catalog.words(options, 'stopwords') : stopWords.split(' '));
      const kept = new Set(catalog.words(options, 'stem_exclusion'));
      const filters = chain(stop, (stem) => (term) => (kept.has(term) ? term : stem(term)), kept);
      return { tokenizer: standardTokenizer(), filters };
    },
  };
}

/** Marks the kept words, for a chain that respells them before its stemmer. It costs the per-word fast path. */
export function keywordsOf(kept: Set<string>): TokenFilter[] {
  return kept.size ? [editing(() => (token) => ((token.keyword = kept.has(token.term)), true))] : [];
}
