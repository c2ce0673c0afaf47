import { arabicParts } from '../analysis/languages/arabic.js';
import { cjkParts } from '../analysis/languages/cjk.js';
import { danishParts } from '../analysis/languages/danish.js';
import { dutchParts } from '../analysis/languages/dutch.js';
import { englishParts } from '../analysis/languages/english.js';
import { finnishParts } from '../analysis/languages/finnish.js';
import { frenchParts } from '../analysis/languages/french.js';
import { germanParts } from '../analysis/languages/german.js';
import { hindiParts } from '../analysis/languages/hindi.js';
import { hungarianParts } from '../analysis/languages/hungarian.js';
import { italianParts } from '../analysis/languages/italian.js';
import { norwegianParts } from '../analysis/languages/norwegian.js';
import { portugueseParts } from '../analysis/languages/portuguese.js';
import { romanianParts } from '../analysis/languages/romanian.js';
import { russianParts } from '../analysis/languages/russian.js';
import { spanishParts } from '../analysis/languages/spanish.js';
import { swedishParts } from '../analysis/languages/swedish.js';
import { turkishParts } from '../analysis/languages/turkish.js';
import type { Language, LanguageParts } from '../analysis/languages/language.js';
import type { Plugin } from './plugin.js';
import {
  apostropheFilter,
  cjkBigramFilter,
  cjkWidthFilter,
  decimalDigitFilter,
  elisionFilter,
  removeDuplicatesFilter,
  snowballFilter,
  turkishLowercase,
} from './plugins/analysis.js';

/** `requires` are the filters that go with the language. Each brings `customAnalysis` along. */
function language(parts: LanguageParts, ...requires: Plugin[]): Language {
  return { ...parts, version: 1, requires } as Language;
}

/** Normalization and light stemming. */
export const arabic: Language = /* @__PURE__ */ language(arabicParts, decimalDigitFilter);

/** Chinese, Japanese and Korean, as overlapping pairs of characters. */
export const cjk: Language = /* @__PURE__ */ language(cjkParts, cjkBigramFilter, cjkWidthFilter);

/** Snowball stemming. */
export const danish: Language = /* @__PURE__ */ language(danishParts, snowballFilter);

/** Snowball stemming. */
export const dutch: Language = /* @__PURE__ */ language(dutchParts, snowballFilter);

/** Possessives and Porter's stemmer. `ranksmith` has it built in. */
export const english: Language = /* @__PURE__ */ language(englishParts, snowballFilter);

/** Snowball stemming. */
export const finnish: Language = /* @__PURE__ */ language(finnishParts, snowballFilter);

/** Elision and light stemming. */
export const french: Language = /* @__PURE__ */ language(frenchParts, snowballFilter, elisionFilter);

/** Umlaut spellings and light stemming. */
export const german: Language = /* @__PURE__ */ language(germanParts, snowballFilter);

/** Normalization and light stemming. */
export const hindi: Language = /* @__PURE__ */ language(hindiParts, decimalDigitFilter);

/** Snowball stemming. */
export const hungarian: Language = /* @__PURE__ */ language(hungarianParts, snowballFilter, removeDuplicatesFilter);

/** Elision and light stemming. */
export const italian: Language = /* @__PURE__ */ language(italianParts, snowballFilter, elisionFilter);

/** Snowball stemming, for Bokmål. */
export const norwegian: Language = /* @__PURE__ */ language(norwegianParts, snowballFilter);

/** Light stemming. */
export const portuguese: Language = /* @__PURE__ */ language(portugueseParts, snowballFilter, removeDuplicatesFilter);

/** Snowball stemming. */
export const romanian: Language = /* @__PURE__ */ language(romanianParts, snowballFilter, removeDuplicatesFilter);

/** Snowball stemming. */
export const russian: Language = /* @__PURE__ */ language(russianParts, snowballFilter);

/** Light stemming. */
export const spanish: Language = /* @__PURE__ */ language(spanishParts, snowballFilter);

/** Snowball stemming. */
export const swedish: Language = /* @__PURE__ */ language(swedishParts, snowballFilter);

/** Dotted and dotless i, apostrophes and Snowball stemming. */
export const turkish: Language = /* @__PURE__ */ language(
  turkishParts,
  snowballFilter,
  apostropheFilter,
  removeDuplicatesFilter,
  turkishLowercase,
);
