import type { Leaf } from '../segment/searcher.js';
import { fail, type Path } from '../support/errors.js';
import { floatText, noMatch, type Reason } from '../support/explanation.js';
import type { QueryContext } from './context.js';
import { rootId } from './nested-docs.js';
import { counts } from './nested-scope.js';
import type { Query, Weight } from './query.js';
import { MappedScorer, type ScoreMap } from './scorers/mapped-scorer.js';

export const MAX_FLOAT = 3.4028234663852886e38;

/** How a query's scores are replaced, under one boost. */
export interface Mapping {
  readonly inner: Weight;
  /** Absent where scoring can fail, so that no document is scored which a filter beside the query rejects. */
  readonly maxScore?: number;
  /** Its values are rounded to float32 afterwards. */
  bind(leaf: Leaf): ScoreMap;
  explain(score: number, inner: Reason, leaf: Leaf, doc: number): Reason;
}

/** The matches of `query` with new scores, and without those under `minScore`. */
export function mappedQuery(
  query: Query,
  describe: () => string,
  mapping: (boost: number, context: QueryContext) => Mapping,
  minScore = -Infinity,
): Query {
  const drops = minScore > -Infinity;
  return {
    children: [query],
    toString: describe,
    weight(context, boost, scoring) {
      if (!scoring && !drops) return query.weight(context, boost, false);
      const { inner, maxScore, bind, explain } = mapping(boost, context);
      const round = (value: number): number => Math.min(MAX_FLOAT, Math.fround(value));
      return {
        matchCount: drops ? undefined : inner.matchCount,
        scorer(leaf) {
          const scorer = inner.scorer(leaf);
          if (!scorer) return undefined;
          const read = bind(leaf);
          const map: ScoreMap = (doc, score) => {
            const value = round(read(doc, score));
            return value < minScore ? NaN : value;
          };
          return new MappedScorer(scorer, map, drops, maxScore);
        },
        explain(leaf, doc) {
          const detail = inner.explain(leaf, doc);
          if (!detail.matched) return detail;
          const score = round(bind(leaf)(doc, detail.value));
          const mapped = explain(score, detail, leaf, doc);
          if (score >= minScore) return mapped;
          const numbers = `${floatText(minScore)} but got ${floatText(score)}`;
          return noMatch(`Score value is too low, expected at least ${numbers}`, [mapped]);
        },
      };
    },
  };
}

/** Refuses a score that is negative or NaN, unless the document cannot be a hit. */
export function badScore(leaf: Leaf, doc: number, scope: string, value: number, path: Path, remedy = ''): number {
  if (!counts(leaf, doc, scope)) return 0;
  const id = rootId(leaf, doc);
  return fail('invalid_value', `Document "${id}" scores ${value}, but a score must be 0 or more. ${remedy}`, path);
}
