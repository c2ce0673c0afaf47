import { caseInsensitiveTerm, fuzzyWord, patternParsers } from '../../query/patterns/term-patterns.js';
import { definePlugin, type Plugin } from '../plugin.js';

/** The queries `prefix`, `wildcard`, `regexp` and `fuzzy`; `fuzziness` in `match`; and `case_insensitive` in `term`. */
export const termPatterns: Plugin = /* @__PURE__ */ definePlugin({
  name: 'termPatterns',
  version: 1,
  queries: /* @__PURE__ */ patternParsers(),
  hooks: { fuzzyWord, caseInsensitiveTerm },
});
