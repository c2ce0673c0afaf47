import type { AnalyzerParts } from './analyzer.js';
import { lowercaseFilter, stopFilter } from './basic-parts.js';
import { foldToAscii } from './filters/ascii-folding.js';
import { fingerprint } from './filters/simple.js';
import { standardTokenizer } from './standard-tokenizer.js';
import { normalizing, type Configured } from './streams.js';
import { byPattern } from './tokenizers/pattern.js';
import { letters, whitespace } from './tokenizers/runs.js';

export const simpleParts: Configured<AnalyzerParts> = {
  options: [],
  create: () => ({ tokenizer: letters(), filters: [lowercaseFilter] }),
};

export const whitespaceParts: Configured<AnalyzerParts> = {
  options: [],
  create: (options, context) => ({ tokenizer: whitespace.create(options, context) }),
};

export const stopParts: Configured<AnalyzerParts> = {
  options: ['stopwords'],
  create: (options, { catalog }) => ({
    tokenizer: letters(),
    filters: [lowercaseFilter, stopFilter(catalog.words(options, 'stopwords', '_english_'))],
  }),
};

export const patternParts: Configured<AnalyzerParts> = {
  options: ['pattern', 'flags', 'lowercase', 'stopwords'],
  create: (options, context) => ({
    tokenizer: byPattern.create(options, context),
    filters: [
      ...(options.boolean('lowercase', true) ? [lowercaseFilter] : []),
      stopFilter(context.catalog.words(options, 'stopwords')),
    ],
  }),
};

export const fingerprintParts: Configured<AnalyzerParts> = {
  options: ['separator', 'max_output_size', 'stopwords'],
  create: (options, context) => ({
    tokenizer: standardTokenizer(),
    filters: [
      lowercaseFilter,
      normalizing(foldToAscii),
      stopFilter(context.catalog.words(options, 'stopwords')),
      fingerprint.create(options, context),
    ],
  }),
};
