import { fingerprintParts, patternParts, simpleParts, stopParts, whitespaceParts } from '../../analysis/analyzers.js';
import { htmlStrip } from '../../analysis/char-filters/html-strip.js';
import { mapping } from '../../analysis/char-filters/mapping.js';
import { patternReplaceChars } from '../../analysis/char-filters/replace.js';
import { asciiFolding } from '../../analysis/filters/ascii-folding.js';
import { elision } from '../../analysis/filters/elision.js';
import { flattenGraph } from '../../analysis/filters/flatten-graph.js';
import { gramFilter, reverse } from '../../analysis/filters/grams.js';
import {
  cutAtApostrophe,
  foldDigits,
  foldWidth,
  greekLowerCase,
  irishLowerCase,
  turkishLowerCase,
  upperCase,
} from '../../analysis/filters/letters.js';
import { patternCapture, patternReplace } from '../../analysis/filters/patterns.js';
import { cjkBigram, commonGrams, shingle } from '../../analysis/filters/shingles.js';
import {
  dictionaryDecompounder,
  fingerprint,
  keywordRepeat,
  length,
  limit,
  trim,
  truncate,
  unique,
  withoutRepeats,
} from '../../analysis/filters/simple.js';
import { stackedSynonyms, synonymPaths, synonymsBy } from '../../analysis/filters/synonyms.js';
import { foldUnicode, unicodeNormalizer, unicodeNormalizerChars } from '../../analysis/filters/unicode.js';
import { wordDelimiterGraph } from '../../analysis/filters/word-delimiter.js';
import { keep, keywordMarker, snowball, stemmerOverride, stopUnlessLast } from '../../analysis/filters/words.js';
import { phonetic } from '../../analysis/phonetic/filter.js';
import { normalizing } from '../../analysis/streams.js';
import { classic, urlsAndEmails } from '../../analysis/tokenizers/grammars.js';
import { pathHierarchy } from '../../analysis/tokenizers/path-hierarchy.js';
import { byPattern } from '../../analysis/tokenizers/pattern.js';
import { charGroup, gramTokenizer, letter, lowerCaseLetter, whitespace } from '../../analysis/tokenizers/runs.js';
import { segmenter } from '../../analysis/tokenizers/segmenter.js';
import { hookPlugin, partPlugin } from '../analysis-plugin.js';
import { explainAnalysis } from '../explain-analysis.js';
import { definePlugin, type Plugin } from '../plugin.js';
import { analyze } from './essentials.js';
import { graphQueries } from './text-queries.js';

/** Removes HTML markup and decodes entities. */
export const htmlStripCharFilter: Plugin = /* @__PURE__ */ partPlugin('charFilters', 'html_strip', htmlStrip);

/** Unicode normalization of the text. */
export const icuNormalizerCharFilter: Plugin = /* @__PURE__ */ partPlugin(
  'charFilters',
  'icu_normalizer',
  unicodeNormalizerChars,
);

/** Replaces listed strings in the text. */
export const mappingCharFilter: Plugin = /* @__PURE__ */ partPlugin('charFilters', 'mapping', mapping);

/** Replaces each match of a pattern in the text. */
export const patternReplaceCharFilter: Plugin = /* @__PURE__ */ partPlugin(
  'charFilters',
  'pattern_replace',
  patternReplaceChars,
);

/** Splits at listed characters. */
export const charGroupTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'char_group', charGroup);

/** Lucene's first grammar for English text. */
export const classicTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'classic', classic);

/** The prefixes of each word. */
export const edgeNgramTokenizer: Plugin = /* @__PURE__ */ partPlugin(
  'tokenizers',
  'edge_ngram',
  /* @__PURE__ */ gramTokenizer(true),
);

/** Runs of letters. */
export const letterTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'letter', letter);

/** Runs of letters, in lower case. */
export const lowercaseTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'lowercase', lowerCaseLetter);

/** The substrings of each word. */
export const ngramTokenizer: Plugin = /* @__PURE__ */ partPlugin(
  'tokenizers',
  'ngram',
  /* @__PURE__ */ gramTokenizer(false),
);

/** A path and its ancestors. */
export const pathHierarchyTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'path_hierarchy', pathHierarchy);

/** Splits at a pattern, or takes its matches. */
export const patternTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'pattern', byPattern);

/** Chinese, Japanese and Thai words by `Intl.Segmenter`, whose dictionaries differ between runtimes. */
export const segmenterTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'segmenter', segmenter);

/** The standard tokenizer, with URLs and email addresses kept whole. */
export const uaxUrlEmailTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'uax_url_email', urlsAndEmails);

/** Splits at white space. */
export const whitespaceTokenizer: Plugin = /* @__PURE__ */ partPlugin('tokenizers', 'whitespace', whitespace);

/** Drops an apostrophe and all after it. */
export const apostropheFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'apostrophe', cutAtApostrophe);

/** `crème` becomes `creme`. */
export const asciifoldingFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'asciifolding', asciiFolding);

/** Pairs of Chinese, Japanese and Korean characters. */
export const cjkBigramFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'cjk_bigram', cjkBigram);

/** Evens out full-width and half-width forms. */
export const cjkWidthFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'cjk_width',
  /* @__PURE__ */ normalizing(foldWidth),
);

/** Joins common words to their neighbours. */
export const commonGramsFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'common_grams', commonGrams);

/** The digits of every script become 0 to 9. */
export const decimalDigitFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'decimal_digit',
  /* @__PURE__ */ normalizing(foldDigits),
);

/** Adds the listed words found inside compounds. */
export const dictionaryDecompounderFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'dictionary_decompounder',
  dictionaryDecompounder,
);

/** The prefixes of each term. */
export const edgeNgramFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'edge_ngram',
  /* @__PURE__ */ gramFilter(true),
);

/** `l'avion` becomes `avion`. */
export const elisionFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'elision', elision);

/** One token of the sorted, distinct terms. */
export const fingerprintFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'fingerprint', fingerprint);

/** Makes a token graph fit for indexing. */
export const flattenGraphFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'flatten_graph', flattenGraph);

/** Folds case, width and diacritics in every script. */
export const icuFoldingFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'icu_folding',
  /* @__PURE__ */ normalizing(foldUnicode),
);

/** Unicode normalization of each term. */
export const icuNormalizerFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'icu_normalizer',
  unicodeNormalizer,
);

/** Keeps only the listed words. */
export const keepFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'keep', keep);

/** Protects words from stemmers. */
export const keywordMarkerFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'keyword_marker', keywordMarker);

/** Each token twice, once protected from stemmers. */
export const keywordRepeatFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'keyword_repeat', keywordRepeat);

/** Drops terms that are too short or too long. */
export const lengthFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'length', length);

/** Keeps the first tokens. */
export const limitFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'limit', limit);

/** The substrings of each term. */
export const ngramFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'ngram',
  /* @__PURE__ */ gramFilter(false),
);

/** A token for each group that a pattern captures. */
export const patternCaptureFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'pattern_capture',
  patternCapture,
);

/** Replaces matches of a pattern in each term. */
export const patternReplaceFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'pattern_replace',
  patternReplace,
);

/** Soundex, Metaphone, Double Metaphone and Cologne codes. */
export const phoneticFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'phonetic', phonetic);

/** Drops repeats of a term at one position. */
export const removeDuplicatesFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'remove_duplicates',
  /* @__PURE__ */ withoutRepeats(true),
);

/** Writes each term backwards. */
export const reverseFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'reverse', reverse);

/** Runs of neighbouring words. */
export const shingleFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'shingle', shingle);

/** The Snowball stemmer of a language that is among the plugins. */
export const snowballFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'snowball', snowball);

/** Stems listed words by rule, and protects them from later stemmers. */
export const stemmerOverrideFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'stemmer_override',
  stemmerOverride,
);

/** Synonyms stacked on the original words, for indexing. */
export const synonymFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'synonym',
  /* @__PURE__ */ synonymsBy(stackedSynonyms, true),
  [graphQueries],
);

/** Synonyms as a graph, in which phrases of any length match exactly. */
export const synonymGraphFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'synonym_graph',
  /* @__PURE__ */ synonymsBy(synonymPaths),
  [graphQueries],
);

/** Drops white space around each term. */
export const trimFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'trim', /* @__PURE__ */ normalizing(trim));

/** Cuts long terms short. */
export const truncateFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'truncate', truncate);

/** Drops repeats of a term. */
export const uniqueFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'unique', unique);

/** Upper case. */
export const uppercaseFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'uppercase',
  /* @__PURE__ */ normalizing(upperCase),
);

/** `PowerShot-500` becomes `Power`, `Shot` and `500`. */
export const wordDelimiterGraphFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'word_delimiter_graph',
  wordDelimiterGraph,
  [graphQueries],
);

/** The sorted, distinct, folded words as one token. */
export const fingerprintAnalyzer: Plugin = /* @__PURE__ */ partPlugin('analyzers', 'fingerprint', fingerprintParts);

/** Splits at a pattern, in lower case. */
export const patternAnalyzer: Plugin = /* @__PURE__ */ partPlugin('analyzers', 'pattern', patternParts);

/** Runs of letters, in lower case. */
export const simpleAnalyzer: Plugin = /* @__PURE__ */ partPlugin('analyzers', 'simple', simpleParts);

/** Runs of letters, in lower case, without stop words. */
export const stopAnalyzer: Plugin = /* @__PURE__ */ partPlugin('analyzers', 'stop', stopParts);

/** Splits at white space. */
export const whitespaceAnalyzer: Plugin = /* @__PURE__ */ partPlugin('analyzers', 'whitespace', whitespaceParts);

/** The `lowercase` filter's `language: 'greek'`. */
export const greekLowercase: Plugin = /* @__PURE__ */ hookPlugin(
  'greekLowercase',
  /* @__PURE__ */ normalizing(greekLowerCase),
);

/** The `lowercase` filter's `language: 'irish'`. */
export const irishLowercase: Plugin = /* @__PURE__ */ hookPlugin(
  'irishLowercase',
  /* @__PURE__ */ normalizing(irishLowerCase),
);

/** The `stop` filter's `remove_trailing: false`. */
export const keepTrailing: Plugin = /* @__PURE__ */ hookPlugin('keepTrailing', stopUnlessLast);

/** The `lowercase` filter's `language: 'turkish'`. */
export const turkishLowercase: Plugin = /* @__PURE__ */ hookPlugin(
  'turkishLowercase',
  /* @__PURE__ */ normalizing(turkishLowerCase),
);

/** `index.analyze` with `explain: true`. */
export const analysisDetail: Plugin = /* @__PURE__ */ definePlugin({
  name: 'analysisDetail',
  version: 1,
  hooks: { explainAnalysis },
  requires: [analyze],
});
