import { BoolQuery } from '../query/bool.js';
import type { Query } from '../query/query.js';
import { byTimeOfWriting } from '../query/walk.js';
import { END } from '../segment/layout.js';
import type { RankedDoc, Ranking, SearchPlan } from './plan.js';

export function byScore(a: RankedDoc, b: RankedDoc): number {
  return b.score - a.score || byTimeOfWriting(a, b);
}

/** The query whose matches are the hits. */
export function hitQuery({ query, postFilter }: SearchPlan): Query {
  return postFilter ? new BoolQuery({ must: [query], filter: [postFilter] }) : query;
}

/** Ranks by scoring every match. */
export function rankAll(plan: SearchPlan): Ranking {
  const { context, depth, minScore } = plan;
  const weight = hitQuery(plan).weight(context, 1, depth > 0 || minScore > -Infinity);
  let docs: RankedDoc[] = [];
  let total = 0;
  let worst = -Infinity;
  const trim = (): RankedDoc[] => docs.sort(byScore).slice(0, depth);
  for (const leaf of context.searcher.leaves) {
    const scorer = weight.scorer(leaf);
    for (let doc = -1; scorer && (doc = scorer.advance(doc + 1)) < END;) {
      const score = leaf.segment.flags[doc] ? NaN : scorer.score();
      if (!(score >= minScore)) continue;
      if (total++ % 1024 === 0) context.checkTime();
      if (score > worst && docs.push({ leaf, doc, score }) > 2 * depth)
        worst = (docs = trim()).at(-1)?.score ?? Infinity;
    }
  }
  return { docs: trim(), total };
}
