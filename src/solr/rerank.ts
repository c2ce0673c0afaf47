import { matchNone } from '../query/constant.js';
import type { RankedDoc } from '../search/plan.js';
import { byScore } from '../search/rank.js';
import { fail } from '../support/errors.js';
import { doubleText, reason, type Reason } from '../support/explanation.js';

import { scoresOf } from './ranking.js';
import type { Parsing } from './request.js';

/** What `rq` does to the top of a ranking. */
export interface Reranker {
  /** How many documents it reorders. */
  readonly window: number;
  /** Gives the same documents, best first, with their new scores. */
  rescore(docs: readonly RankedDoc[]): RankedDoc[];
  /** `first` explains the score that the document had before. */
  explain(doc: RankedDoc, first: Reason): Reason;
}

export function readWindow({ local }: Parsing): number {
  return Math.max(1, local.integer('reRankDocs', 200));
}

/** Reads `{!rerank reRankQuery=...}`. */
export function readRerank(parsing: Parsing): Reranker {
  const { request, local, path } = parsing;
  local.allow('', 'type reRankQuery reRankDocs reRankWeight reRankOperator v');
  const text = local.filled('reRankQuery')[0] ?? fail('invalid_option', '{!rerank} needs a reRankQuery.', path);
  const query = request.parse(text, path) ?? matchNone('');
  const weight = local.number('reRankWeight', 2);
  const operator = local.choice('reRankOperator', ['add', 'multiply', 'replace']);
  const combine = (first: number, second: number): number => {
    if (Number.isNaN(second)) return first;
    return Math.fround(
      operator === 'add' ? first + weight * second : (operator === 'replace' ? 1 : first) * weight * second,
    );
  };
  return {
    window: readWindow(parsing),
    rescore(docs) {
      const seconds = scoresOf(request, query, docs);
      return docs.map((doc, i) => ({ ...doc, score: combine(doc.score, seconds[i]) })).sort(byScore);
    },
    explain({ leaf, doc }, first) {
      const second = query.weight(request.context, 1, true).explain(leaf, doc);
      return reason(
        combine(first.value, second.matched ? second.value : NaN),
        `combined first and second pass score using ${operator} with weight ${doubleText(weight)}`,
        [
          reason(first.value, 'first pass score', [first]),
          second.matched ? reason(second.value, 'second pass score', [second]) : reason(0, 'no second pass score'),
        ],
      );
    },
  };
}
