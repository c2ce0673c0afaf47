import type { ModelData } from '../../models/data.js';
import type { Options } from '../../support/options.js';
import type { Steps } from '../../support/steps.js';
import { rowReader, type TrainingSet } from '../data.js';
import type { Metric, QueryMetric } from '../metrics.js';
import { range, shuffle, type Random } from '../random.js';

/** A training set in flat arrays. Query q has the rows from `starts[q]` up to `starts[q + 1]`. */
export interface Matrix {
  rowCount: number;
  queryCount: number;
  starts: Int32Array;
  grades: Float64Array;
  /** By query, with a mean of 1. */
  weights: Float64Array;
  /** By feature and then by row, in 32 bits as an index computes them. */
  columns: Float32Array[];
}

export interface Problem {
  training: Matrix;
  validation?: Matrix;
  names?: readonly string[];
  metric: Metric;
  options: Options;
  random: Random;
  /** Adds a point to the learning curve, from each row's score. Gives the value that decides which model is best. */
  record(total: number, scores: Float64Array, validationScores?: Float64Array): number;
}

export interface Trainer {
  /** Its options, beside those that every trainer has. */
  options: readonly string[];
  /** The model, and how many points of the curve lead to it. */
  fit(problem: Problem): Steps<[model: ModelData, iterations: number]>;
}

/**
 * Rows are shuffled within each query. Judgment files are often sorted by grade, and ties keep their order, so a model
 * that tells nothing apart would otherwise look perfect to early stopping and to coordinate ascent.
 */
export function* toMatrix(
  data: TrainingSet,
  width: number,
  names: readonly string[] | undefined,
  random: Random,
): Steps<Matrix> {
  const read = rowReader(data, width, names);
  const queries = data.queries.filter((query) => query.rows.length);
  const starts = new Int32Array(queries.length + 1);
  for (const [q, { rows }] of queries.entries()) starts[q + 1] = starts[q] + rows.length;
  const rowCount = starts[queries.length];
  const grades = new Float64Array(rowCount);
  const columns = Array.from({ length: width }, () => new Float32Array(rowCount));
  for (const [q, { rows }] of queries.entries()) {
    let at = starts[q];
    for (const row of shuffle([...rows], random)) {
      const values = read(row);
      for (let f = 0; f < width; f++) columns[f][at] = values[f] ?? NaN;
      grades[at++] = row.grade;
    }
    if (q % 64 === 0) yield;
  }
  const total = queries.reduce((sum, { weight = 1 }) => sum + weight, 0);
  const weights = Float64Array.from(queries, ({ weight = 1 }) => (weight * queries.length) / total);
  return { rowCount, queryCount: queries.length, starts, grades, weights, columns };
}

export function rowWeights({ rowCount, starts, weights }: Matrix): Float64Array {
  const result = new Float64Array(rowCount);
  for (const [q, weight] of weights.entries()) result.fill(weight, starts[q], starts[q + 1]);
  return result;
}

/**
 * Sorts a stretch of row numbers by falling score, then by row. The last order is nearly right for the next scores, so
 * insertion is fastest; when it proves otherwise, the general sort takes over.
 */
export function sortByScore(order: Int32Array, start: number, end: number, scores: Float64Array): void {
  let budget = 48 * (end - start);
  for (let i = start + 1; i < end; i++) {
    const row = order[i];
    const score = scores[row];
    let j = i;
    for (; j > start; j--) {
      const above = order[j - 1];
      if (scores[above] > score || (scores[above] === score && above < row)) break;
      order[j] = above;
    }
    order[j] = row;
    if ((budget -= i - j) < 0) return void order.subarray(start, end).sort((a, b) => scores[b] - scores[a] || a - b);
  }
}

/** A function from each row's score to the metric's mean over the queries, by their weights. */
export function meanMetric(matrix: Matrix, metric: Metric): (scores: Float64Array) => number {
  const { starts, grades, weights, queryCount } = matrix;
  const order = range(matrix.rowCount);
  const ranked = new Float64Array(matrix.rowCount);
  const changing: { q: number; measure: QueryMetric; view: Float64Array }[] = [];
  let fixed = 0;
  for (let q = 0; q < queryCount; q++) {
    const own = grades.subarray(starts[q], starts[q + 1]);
    const measure = metric.forQuery(own);
    if (own.every((grade) => grade === own[0])) fixed += weights[q] * measure(own);
    else changing.push({ q, measure, view: ranked.subarray(starts[q], starts[q + 1]) });
  }
  return (scores) => {
    let sum = fixed;
    for (const { q, measure, view } of changing) {
      sortByScore(order, starts[q], starts[q + 1], scores);
      const end = Math.min(starts[q + 1], starts[q] + metric.cutoff);
      for (let i = starts[q]; i < end; i++) ranked[i] = grades[order[i]];
      sum += weights[q] * measure(view);
    }
    return sum / queryCount;
  };
}
