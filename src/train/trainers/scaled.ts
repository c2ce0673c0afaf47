import type { ModelData, Normalizer } from '../../models/data.js';
import type { Steps } from '../../support/steps.js';
import type { Matrix, Problem } from './problem.js';

/** The features as a linear model sees them: missing values as 0, and then normalized. */
export interface Scaled {
  /** A constant feature's column is all zeros, so its weight stays 0. */
  columns: Float32Array[];
  /** Adds a point to the learning curve. */
  record(total: number, weights: Float64Array): number;
  toModel(ranker: string, weights: Float64Array, bias?: number): ModelData;
}

function describe(column: Float32Array): { min: number; max: number; mean: number; deviation: number } {
  let [min, max, sum, squares] = [Infinity, -Infinity, 0, 0];
  for (let row = 0; row < column.length; row++) {
    const value = column[row] || 0;
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
  }
  const mean = sum / column.length;
  for (let row = 0; row < column.length; row++) squares += ((column[row] || 0) - mean) ** 2;
  return { min, max, mean, deviation: Math.sqrt(squares / column.length) };
}

export function* scaleFeatures(problem: Problem): Steps<Scaled> {
  const { training, validation, options } = problem;
  const method = options.choice('normalize', ['standard', 'min_max', 'none'], 'standard');
  const normalizers: Normalizer[] = [];
  const columns: Float32Array[] = [];
  const validationColumns: Float32Array[] = [];
  for (const [feature, column] of training.columns.entries()) {
    const { min, max, mean, deviation } = describe(column);
    const scaling = { standard: [mean, deviation], min_max: [min, max - min], none: [0, 1] }[method];
    const [offset, divisor] = scaling.map(Math.fround);
    const varies = max > min && divisor > 0 && Number.isFinite(Math.fround(max - min));
    if (varies && method !== 'none') normalizers.push({ feature, offset, divisor });
    const scale = (matrix: Matrix): Float32Array =>
      matrix.columns[feature].map((value) => (varies ? ((value || 0) - offset) / divisor : 0));
    columns.push(scale(training));
    if (validation) validationColumns.push(scale(validation));
    yield;
  }
  return {
    columns,
    record: (total, weights) =>
      problem.record(total, multiply(columns, weights), validation && multiply(validationColumns, weights)),
    toModel: (ranker, weights, bias = 0) => ({
      kind: 'linear',
      ranker,
      weights: Array.from(weights, Math.fround),
      bias: Math.fround(bias),
      normalizers,
      missingAsZero: true,
      precision: 'float32',
    }),
  };
}

export function dot(a: ArrayLike<number>, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Adds `factor` times `values` to `sums`. */
export function addScaled(sums: Float64Array, factor: number, values: ArrayLike<number>): Float64Array {
  if (factor) for (let i = 0; i < sums.length; i++) sums[i] += factor * values[i];
  return sums;
}

/** Each row's score. */
export function multiply(columns: readonly Float32Array[], weights: Float64Array): Float64Array {
  const scores = new Float64Array(columns[0].length);
  for (const [feature, column] of columns.entries()) addScaled(scores, weights[feature], column);
  return scores;
}

/** For each feature, its values times `byRow`, summed. */
export function project(columns: readonly Float32Array[], byRow: Float64Array): Float64Array {
  return Float64Array.from(columns, (column) => dot(column, byRow));
}

/** Solves A x = `target` by conjugate gradients, where `apply` multiplies by a symmetric positive A. */
export function* solve(
  apply: (vector: Float64Array) => Float64Array,
  target: Float64Array,
  tolerance: number,
): Steps<Float64Array> {
  const solution = new Float64Array(target.length);
  const residual = target.slice();
  let direction: Float64Array = target.slice();
  let size = dot(residual, residual);
  const enough = size * tolerance ** 2;
  for (let step = 0; step < 20 + 5 * target.length && size > enough; step++) {
    const image = apply(direction);
    const length = size / dot(direction, image);
    if (!(length > 0 && length < Infinity)) break;
    addScaled(solution, length, direction);
    addScaled(residual, -length, image);
    const next = dot(residual, residual);
    direction = addScaled(residual.slice(), next / size, direction);
    size = next;
    yield;
  }
  return solution;
}
