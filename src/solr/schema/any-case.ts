import { lowercaseFilter } from '../../analysis/basic-parts.js';
import { stackedSynonyms, synonymPaths, synonymsBy } from '../../analysis/filters/synonyms.js';
import type { Token } from '../../analysis/token.js';
import { definePlugin, type Plugin } from '../../engine/plugin.js';

/** Looks rules up in lower case, and leaves the words that pass through as they were. */
function inAnyCase(arrange: typeof synonymPaths): typeof synonymPaths {
  return function* (root, tokens) {
    const written = new Map<Token, string>(tokens.map((token) => [token, token.term]));
    for (const token of tokens) token.term = lowercaseFilter.term(token.term)!;
    for (const token of arrange(root, tokens)) yield { ...token, term: written.get(token) ?? token.term };
  };
}

/** The analysis that only Solr has. Pass it to `loadIndex` for a snapshot of a core that uses it. */
export const solrAnalysis: Plugin = /* @__PURE__ */ definePlugin({
  name: 'solrAnalysis',
  version: 1,
  tokenFilters: {
    any_case_synonym: /* @__PURE__ */ synonymsBy(/* @__PURE__ */ inAnyCase(stackedSynonyms), true),
    any_case_synonym_graph: /* @__PURE__ */ synonymsBy(/* @__PURE__ */ inAnyCase(synonymPaths)),
  },
});
