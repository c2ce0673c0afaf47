import { parentOf } from '../query/nested-docs.js';
import { inScope } from '../query/nested-scope.js';
import { forEachMatch } from '../query/walk.js';
import type { RankedDoc } from '../search/plan.js';
import { subSearch } from '../search/sub-search.js';
import type { AggregationType } from './aggregator.js';

/** A page of each bucket's documents. A nested document has the score of its root. */
export const topHits: AggregationType = {
  create({ values, path }, { plan, query, scope }) {
    const { context } = plan;
    const page = inScope(context, scope, () => subSearch(plan, values, path, query));
    /** By leaf and document. */
    let scores: Float32Array[] | undefined;
    return (set) => {
      if (!scores) {
        scores = [];
        forEachMatch(context, query.weight(context, 1, true), (leaf, batch) => {
          const own = (scores![leaf.index] ??= new Float32Array(leaf.segment.size));
          for (let i = 0; i < batch.length; i++) own[batch.docs[i]] = batch.scores[i];
        });
      }
      const ranked: RankedDoc[] = [];
      for (const { leaf, docs } of set) {
        for (const doc of docs)
          ranked.push({ leaf, doc, score: scores[leaf.index][scope ? parentOf(leaf, doc) : doc] });
      }
      return { hits: page(ranked) };
    };
  },
};
