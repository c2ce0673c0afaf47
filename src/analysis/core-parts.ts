import type { Options } from '../support/options.js';
import type { PluginIdentity } from '../support/registry.js';
import { ENGLISH_STOP_WORDS, keywordTokenizer, lowercaseFilter, stopFilter } from './basic-parts.js';
import { AnalysisCatalog, type AnalysisTables, type OpenCatalog } from './catalog.js';
import { standardTokenizer } from './standard-tokenizer.js';
import type { TokenFilter, Tokenizer } from './token.js';
import { MAX_TOKEN_LENGTH } from './word-scanner.js';

function readStandardTokenizer(options: Options): Tokenizer {
  return standardTokenizer(options.integer('max_token_length', MAX_TOKEN_LENGTH, 1, 1 << 20));
}

const openCatalog: OpenCatalog = (settings, registry) =>
  registry.record(() => new AnalysisCatalog(settings.values.analysis, settings, registry));

/** The catalog and its basic parts. Every language requires it, and the `customAnalysis` plugin completes it. */
export const coreAnalysis: AnalysisTables & PluginIdentity & { hooks: object } = {
  name: 'customAnalysis',
  version: 1,
  hooks: { catalog: openCatalog },
  tokenizers: {
    standard: { options: ['max_token_length'], create: readStandardTokenizer },
    keyword: { options: ['buffer_size'], create: () => keywordTokenizer },
  },
  tokenFilters: {
    lowercase: {
      options: ['language'],
      create(options, { catalog }) {
        if (!options.has('language')) return lowercaseFilter;
        const language = options.choice('language', ['greek', 'irish', 'turkish']);
        return catalog.registry.hook<TokenFilter>(
          `${language}Lowercase`,
          `${language}Lowercase`,
          options.at('language'),
        );
      },
    },
    stop: {
      options: ['stopwords', 'ignore_case', 'remove_trailing'],
      create(options, { catalog }) {
        const words = catalog.words(options, 'stopwords', '_english_');
        const filter = stopFilter(words, options.boolean('ignore_case', false));
        if (options.boolean('remove_trailing', true)) return filter;
        const path = options.at('remove_trailing');
        return catalog.registry.hook<(stop: typeof filter) => TokenFilter>(
          'keepTrailing',
          'keepTrailing',
          path,
        )(filter);
      },
    },
    stemmer: {
      options: ['language', 'name'],
      create(options, { catalog }) {
        const language = options.string('language', options.string('name', 'english')).toLowerCase();
        const term = catalog.parts.get('stemmers', language, options.at('language'));
        return { term, stems: language !== 'possessive_english' };
      },
    },
  },
  analyzers: {
    standard: {
      options: ['max_token_length', 'stopwords'],
      create(options, { catalog }) {
        const words = catalog.words(options, 'stopwords');
        const filters = words.length ? [lowercaseFilter, stopFilter(words)] : [lowercaseFilter];
        return { tokenizer: readStandardTokenizer(options), filters };
      },
    },
    keyword: { tokenizer: keywordTokenizer },
  },
  stopLists: { _english_: ENGLISH_STOP_WORDS },
};
