import { reason } from '../support/explanation.js';
import type { Similarity } from './similarity.js';

/** A match is worth its query's boost. */
export const booleanSimilarity: Similarity = {
  formula: (boost) => ({
    monotonic: true,
    score: () => boost,
    explain: () =>
      reason(boost, 'score(BooleanWeight), computed from:', [reason(boost, 'boost, query boost')], 'product'),
  }),
};
