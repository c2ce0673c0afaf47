import type { Model } from '../models/model.js';
import { fail, guarded, show } from '../support/errors.js';
import { expected, Options } from '../support/options.js';
import { compareTerms } from '../support/utf8.js';
import { checkTrainingSet, rowReader, type TrainingSet } from './data.js';
import { groupJudgments, idText, listOf, type JudgedQuery, type Judgment } from './judgments.js';
import { METRIC_OPTIONS, readMetric, type Metric, type MetricOptions } from './metrics.js';

export interface Evaluation {
  metric: string;
  /** Every query counts alike. */
  mean: number;
  /** By query id. */
  perQuery: Record<string, number>;
}

/** One hit of a run. Higher scores rank first. */
export interface RunEntry {
  queryId: string;
  docId: string;
  score: number;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

export function toEvaluation(metric: string, values: readonly (readonly [id: string, value: number])[]): Evaluation {
  return { metric, mean: mean(values.map(([, value]) => value)), perQuery: Object.fromEntries(values) };
}

/** Best first. Ties keep their order, except that trec_eval compares 32-bit scores and then ids, last first. */
export function ranked<Hit extends { score: number; docId?: string }>(hits: Hit[], trecEval: boolean): Hit[] {
  return hits.sort(
    trecEval
      ? (a, b) => Math.fround(b.score) - Math.fround(a.score) || compareTerms(b.docId ?? '', a.docId ?? '')
      : (a, b) => b.score - a.score || 0,
  );
}

/** How well a model, or any function from a row's features to a score, orders the rows of each query. */
export function evaluate(
  model: Model | ((features: number[]) => number),
  data: TrainingSet,
  metric = 'ndcg@10',
  options: MetricOptions = {},
): Evaluation {
  const measure = readMetric(metric, new Options(options, [], METRIC_OPTIONS));
  const width = checkTrainingSet(data);
  const plain = typeof model === 'function';
  if (!plain && typeof model?.scoreBatch !== 'function') expected('a model or a function', model, ['model']);
  if (!plain && data.features && !model.features && model.featureCount > width) {
    fail('invalid_option', `The model reads ${model.featureCount} features, but the set has ${width}.`, ['model']);
  }
  const read = plain ? rowReader(data, width, undefined) : rowReader(data, model.featureCount, model.features);
  const trecEval = measure.convention === 'trec_eval';
  const values = data.queries.map(({ id, rows, otherGrades = [] }) => {
    const inputs = rows.map(read);
    const scores = guarded(() => (plain ? inputs.map((row) => model(row)) : model.scoreBatch(inputs)));
    const hits = rows.map(({ grade, docId }, i) => {
      if (typeof scores[i] === 'number' && !Number.isNaN(scores[i])) return { grade, docId, score: scores[i] };
      return fail('invalid_value', `Row ${i + 1} of query ${show(id)} scores ${show(scores[i])}.`, ['model']);
    });
    const grades = ranked(hits, trecEval).map((hit) => hit.grade);
    return [id, measure.forQuery(trecEval ? grades.concat(otherGrades) : grades)(grades)] as const;
  });
  return toEvaluation(measure.name, values);
}

/** Unjudged documents count as not relevant. */
export function measureIds(metric: Metric, { grades }: JudgedQuery, ids: readonly string[]): number {
  return metric.forQuery([...grades.values()])(ids.map((id) => grades.get(id) ?? 0));
}

/** A run's hits by query, in the order given. */
export function groupRun(run: readonly RunEntry[]): Map<string, RunEntry[]> {
  const queries = new Map<string, Map<string, RunEntry>>();
  for (const [i, entry] of listOf(run, 'run').entries()) {
    const queryId = idText(entry.queryId, ['run', i, 'queryId']);
    const docId = idText(entry.docId, ['run', i, 'docId']);
    if (!Number.isFinite(entry.score)) expected('a number', entry.score, ['run', i, 'score']);
    const hits = queries.get(queryId) ?? new Map<string, RunEntry>();
    if (hits.has(docId)) fail('invalid_option', `Query ${show(queryId)} lists ${show(docId)} twice.`, ['run', i]);
    queries.set(queryId, hits.set(docId, { queryId, docId, score: entry.score }));
  }
  return new Map([...queries].map(([id, hits]) => [id, [...hits.values()]]));
}

/** Measures a run from any engine. Every judged query counts, with or without hits, as under `trec_eval -c`. */
export function evaluateRun(
  run: readonly RunEntry[],
  judgments: readonly Judgment[],
  metric = 'ndcg@10',
  options: MetricOptions = {},
): Evaluation {
  const measure = readMetric(metric, new Options(options, [], METRIC_OPTIONS));
  const hits = groupRun(run);
  const queries = groupJudgments(judgments);
  if (hits.size && !queries.some(({ id }) => hits.has(id))) {
    const examples = `${show(run[0].queryId)} and ${show(queries[0].id)}`;
    fail('invalid_option', `The run and the judgments share no query. Their ids look like ${examples}.`, ['run']);
  }
  const values = queries.map((query) => {
    const ids = ranked(hits.get(query.id) ?? [], measure.convention === 'trec_eval').map((hit) => hit.docId);
    return [query.id, measureIds(measure, query, ids)] as const;
  });
  return toEvaluation(measure.name, values);
}
