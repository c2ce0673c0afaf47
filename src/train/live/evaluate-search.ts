import { Options } from '../../support/options.js';
import { measureIds, toEvaluation, type Evaluation, type RunEntry } from '../evaluate.js';
import { groupJudgments, type Judgment, type ReadJudgment } from '../judgments.js';
import { METRIC_OPTIONS, readMetric, type MetricOptions } from '../metrics.js';
import { findMissing, paramsOf, readRanker, type Ranker, type Searchable } from './ranker.js';

export interface SearchEvaluation extends Evaluation {
  /** The hits, with scores that count down to 1, so that any tool that reads the run keeps their order. */
  run: RunEntry[];
  /** Hits that have no judgment, and so counted as not relevant. Judge these next. */
  unjudged: { queryId: string; docId: string }[];
  /** Judgments whose document the index lacks. They still count in the ideal ranking. */
  missing: ReadJudgment[];
}

/** How deep a metric with no cutoff looks, as in TREC. */
const DEPTH = 1000;

/** Runs each judged query on the index, and measures its hits against all of the query's judgments. */
export function evaluateSearch(
  index: Searchable,
  ranker: Ranker,
  judgments: readonly Judgment[],
  metric = 'ndcg@10',
  settings: MetricOptions & { params?: Record<string, unknown> } = {},
): SearchEvaluation {
  const options = new Options(settings, [], [...METRIC_OPTIONS, 'params']);
  const measure = readMetric(metric, options);
  const rank = readRanker(index, ranker, measure.cutoff < Infinity ? measure.cutoff : DEPTH, ['ranker']);
  const queries = groupJudgments(judgments);
  const missing = findMissing(index, queries);
  const run: RunEntry[] = [];
  const unjudged: SearchEvaluation['unjudged'] = [];
  const values = queries.map((query) => {
    const { id: queryId, grades } = query;
    const { ids } = rank(paramsOf(query, options.object('params')), queryId);
    for (const [i, docId] of ids.entries()) {
      run.push({ queryId, docId, score: ids.length - i });
      if (i < measure.cutoff && !grades.has(docId)) unjudged.push({ queryId, docId });
    }
    return [queryId, measureIds(measure, query, ids)] as const;
  });
  return { ...toEvaluation(measure.name, values), run, unjudged, missing };
}
