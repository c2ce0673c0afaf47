import { patternReplaceChars } from '../../analysis/char-filters/replace.js';
import { asciiFolding } from '../../analysis/filters/ascii-folding.js';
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
import { elision, keep, keywordMarker, stemmerOverride, stopUnlessLast } from '../../analysis/filters/words.js';
import { normalizing } from '../../analysis/streams.js';
import { hookPlugin, partPlugin } from '../analysis-plugin.js';
import { type Plugin } from '../plugin.js';

/** Replaces each match of a pattern in the text. */
export const patternReplaceCharFilter: Plugin = /* @__PURE__ */ partPlugin(
  'charFilters',
  'pattern_replace',
  patternReplaceChars,
);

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

/** The prefixes of each term. */
export const edgeNgramFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'edge_ngram',
  /* @__PURE__ */ gramFilter(true),
);

/** `l'avion` becomes `avion`. */
export const elisionFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'elision', elision);

/** Keeps only the listed words. */
export const keepFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'keep', keep);

/** Protects words from stemmers. */
export const keywordMarkerFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'keyword_marker', keywordMarker);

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

/** Writes each term backwards. */
export const reverseFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'reverse', reverse);

/** Runs of neighbouring words. */
export const shingleFilter: Plugin = /* @__PURE__ */ partPlugin('tokenFilters', 'shingle', shingle);

/** Stems listed words by rule, and protects them from later stemmers. */
export const stemmerOverrideFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'stemmer_override',
  stemmerOverride,
);

/** Upper case. */
export const uppercaseFilter: Plugin = /* @__PURE__ */ partPlugin(
  'tokenFilters',
  'uppercase',
  /* @__PURE__ */ normalizing(upperCase),
);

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

/** The `lowercase` filter's `language: 'turkish'`. */
export const turkishLowercase: Plugin = /* @__PURE__ */ hookPlugin(
  'turkishLowercase',
  /* @__PURE__ */ normalizing(turkishLowerCase),
);

/** The `stop` filter's `remove_trailing: false`. */
export const keepTrailing: Plugin = /* @__PURE__ */ hookPlugin('keepTrailing', stopUnlessLast);
