import { caseInsensitiveTerm, fuzzyWord, patternParsers } from '../../query/patterns/term-patterns.js';
import { stackedQuery } from '../../query/stacked-query.js';
import { graphQuery } from '../../query/text/graph-query.js';
import { parseMatchBoolPrefix, parseMatchPhrasePrefix } from '../../query/text/match-prefix.js';
import { parseMultiMatch } from '../../query/text/multi-match.js';
import { parseQueryString } from '../../query/text/query-string.js';
import { parseSimpleQueryString } from '../../query/text/simple-query-string.js';
import { definePlugin, type Plugin } from '../plugin.js';
import { spanQueries } from './proximity.js';

/** The queries `prefix`, `wildcard`, `regexp` and `fuzzy`; `fuzziness` in `match`; and `case_insensitive` in `term`. */
export const termPatterns: Plugin = /* @__PURE__ */ definePlugin({
  name: 'termPatterns',
  version: 1,
  queries: /* @__PURE__ */ patternParsers(),
  hooks: { fuzzyWord, caseInsensitiveTerm },
});

/** The queries `multi_match`, `match_phrase_prefix` and `match_bool_prefix`, and `fuzziness` in them and in `match`. */
export const matchQueries: Plugin = /* @__PURE__ */ definePlugin({
  name: 'matchQueries',
  version: 1,
  queries: {
    multi_match: parseMultiMatch,
    match_phrase_prefix: parseMatchPhrasePrefix,
    match_bool_prefix: parseMatchBoolPrefix,
  },
  hooks: { fuzzyWord, stackedQuery },
});

/** The query `query_string`, in Lucene's syntax. */
export const queryString: Plugin = /* @__PURE__ */ definePlugin({
  name: 'queryString',
  version: 1,
  requires: [matchQueries],
  queries: { query_string: parseQueryString },
});

/** The query `simple_query_string`, in which any text is valid. */
export const simpleQueryString: Plugin = /* @__PURE__ */ definePlugin({
  name: 'simpleQueryString',
  version: 1,
  requires: [matchQueries],
  queries: { simple_query_string: parseSimpleQueryString },
});

/** Searches text that analysis turns into several paths, as multi-word synonyms do. Such filters bring it along. */
export const graphQueries: Plugin = /* @__PURE__ */ definePlugin({
  name: 'graphQueries',
  version: 1,
  requires: [spanQueries],
  hooks: { graphQuery },
});
