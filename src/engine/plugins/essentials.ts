import { coreAnalysis } from '../../analysis/core-parts.js';
import { parseConstantScore, parseMatchNone } from '../../query/constant.js';
import { parseExists } from '../../query/exists.js';
import { AllScorer } from '../../query/scorers/all-scorer.js';
import { anyOf } from '../../query/scorers/sum-scorer.js';
import { BoundedPhraseScorer } from '../../query/scorers/bounded-phrase-scorer.js';
import { termsSet } from '../../query/scorers/doc-sets.js';
import { numberSet } from '../../query/scorers/number-set.js';
import { TermScorer } from '../../query/scorers/term-scorer.js';
import { parseShortMatch } from '../../query/short-match.js';
import { stackedQuery } from '../../query/stacked-query.js';
import { parseIds, parseTerms } from '../../query/terms.js';
import { readDynamicTemplates } from '../../schema/dynamic-templates.js';
import { timeoutPart } from '../../search/timeout.js';
import { rankByScore } from '../../search/top-scores.js';
import { BoundedTermsWriter } from '../../segment/bounded-writer.js';
import { HashedTermsBuffer } from '../../segment/hashed-buffer.js';
import { HashedSearcher } from '../../segment/hashed-searcher.js';
import { adaptSimilarity } from '../../similarity/custom.js';
import { guarded } from '../../support/errors.js';
import { analyze as analyzeText } from '../analyze.js';
import type { Machinery } from '../engine.js';
import { definePlugin, type Plugin } from '../plugin.js';

const machinery: Machinery = {
  Buffer: HashedTermsBuffer,
  Writer: BoundedTermsWriter,
  Searcher: HashedSearcher,
  scorers: {
    Term: TermScorer,
    All: AllScorer,
    Phrase: BoundedPhraseScorer,
    any: anyOf,
    numbers: numberSet,
    terms: termsSet,
  },
};

/** Faster indexing, and searches that skip what cannot reach the top. No result changes. */
export const speed: Plugin = /* @__PURE__ */ definePlugin({
  name: 'speed',
  version: 1,
  hooks: { machinery, rankByScore },
  queries: { match: parseShortMatch },
});

/** `settings.analysis`, normalizers, and every analyzer but the standard one. Languages and analysis parts need it. */
export const customAnalysis: Plugin = /* @__PURE__ */ definePlugin({
  name: 'customAnalysis',
  version: 1,
  hooks: { stackedQuery },
  requires: [coreAnalysis],
});

/** `index.analyze`. */
export const analyze: Plugin = /* @__PURE__ */ definePlugin({
  name: 'analyze',
  version: 1,
  requires: [customAnalysis],
  attach: ({ schema }) => ({ analyze: (request: unknown) => guarded(() => analyzeText(schema, request)) }),
});

/** The queries `terms`, `ids`, `exists`, `constant_score` and `match_none`. */
export const filterQueries: Plugin = /* @__PURE__ */ definePlugin({
  name: 'filterQueries',
  version: 1,
  queries: {
    terms: parseTerms,
    ids: parseIds,
    exists: parseExists,
    constant_score: parseConstantScore,
    match_none: parseMatchNone,
  },
});

/** The mappings' `dynamic_templates`. */
export const dynamicTemplates: Plugin = /* @__PURE__ */ definePlugin({
  name: 'dynamicTemplates',
  version: 1,
  hooks: { dynamic_templates: readDynamicTemplates },
});

/** Lets plugins of your own supply `similarities`. */
export const customSimilarities: Plugin = /* @__PURE__ */ definePlugin({
  name: 'customSimilarities',
  version: 1,
  hooks: { adaptSimilarity },
});

/** The request's `timeout`. */
export const timeout: Plugin = /* @__PURE__ */ definePlugin({
  name: 'timeout',
  version: 1,
  requestParts: { timeout: timeoutPart },
});
