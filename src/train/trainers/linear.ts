import type { Steps } from '../../support/steps.js';
import { range, shuffle } from '../random.js';
import { meanMetric, rowWeights, type Matrix, type Problem, type Trainer } from './problem.js';
import { addScaled, dot, multiply, project, scaleFeatures, solve } from './scaled.js';

/** Minimizes the squared error plus `l2` times the squared weights. The intercept is free, so rows are centred. */
function* ridge(
  matrix: Matrix,
  columns: Float32Array[],
  l2: number,
  tolerance: number,
): Steps<[weights: Float64Array, bias: number]> {
  const importance = rowWeights(matrix);
  const total = importance.reduce((sum, weight) => sum + weight);
  const meanOf = (byRow: Float64Array): number => dot(importance, byRow) / total;
  const projectCentred = (byRow: Float64Array): Float64Array => {
    const mean = meanOf(byRow);
    return project(
      columns,
      byRow.map((value, row) => importance[row] * (value - mean)),
    );
  };
  const apply = (vector: Float64Array): Float64Array =>
    addScaled(projectCentred(multiply(columns, vector)), l2, vector);
  const weights = yield* solve(apply, projectCentred(matrix.grades), tolerance);
  return [weights, meanOf(matrix.grades) - meanOf(multiply(columns, weights))];
}

export function* fitRidge(problem: Problem): ReturnType<Trainer['fit']> {
  const l2 = problem.options.number('l2', 1, 0);
  const scaled = yield* scaleFeatures(problem);
  const [weights, bias] = yield* ridge(problem.training, scaled.columns, l2, 1e-7);
  scaled.record(1, weights);
  return [scaled.toModel('Linear Regression', weights, bias), 1];
}

/**
 * Sums over the pairs of unequal grade whose scores are less than 1 apart in the right direction. Each adds its
 * shortfall, `margin` less its gap in `values`, to the better row and takes it from the worse. The queries count alike,
 * however many pairs they have. Gives the sums by row, and the mean squared shortfall.
 */
function pairSums(
  matrix: Matrix,
): (scores: Float64Array, values: Float64Array, margin: number) => [Float64Array, number] {
  const { starts, grades, weights, queryCount, rowCount } = matrix;
  const order = range(rowCount);
  /** For each place in `order`, the first place of its query that has a lower grade. */
  const firstWorse = new Int32Array(rowCount);
  const shares = new Float64Array(queryCount);
  for (let q = 0; q < queryCount; q++) {
    const end = starts[q + 1];
    order.subarray(starts[q], end).sort((a, b) => grades[b] - grades[a] || a - b);
    let pairs = 0;
    for (let i = end - 1; i >= starts[q]; i--) {
      firstWorse[i] = i + 1 < end && grades[order[i + 1]] === grades[order[i]] ? firstWorse[i + 1] : i + 1;
      pairs += end - firstWorse[i];
    }
    shares[q] = weights[q] / (pairs || 1) / queryCount;
  }
  return (scores, values, margin) => {
    const sums = new Float64Array(rowCount);
    let loss = 0;
    for (let q = 0; q < queryCount; q++) {
      for (let i = starts[q], end = starts[q + 1]; i < end; i++) {
        const better = order[i];
        for (let j = firstWorse[i]; j < end; j++) {
          const worse = order[j];
          if (scores[better] - scores[worse] >= 1) continue;
          const shortfall = margin - values[better] + values[worse];
          sums[better] += shares[q] * shortfall;
          sums[worse] -= shares[q] * shortfall;
          loss += shares[q] * shortfall * shortfall;
        }
      }
    }
    return [sums, loss];
  };
}

/** A pairwise support vector machine with the squared hinge loss, solved in the primal by Newton's method. */
export function* fitRankSvm(problem: Problem): ReturnType<Trainer['fit']> {
  const l2 = problem.options.number('l2', 0.01, 1e-9);
  const total = problem.options.integer('iterations', 20, 1);
  const scaled = yield* scaleFeatures(problem);
  const { columns } = scaled;
  const overPairs = pairSums(problem.training);
  const at = (weights: Float64Array) => {
    const scores = multiply(columns, weights);
    const [pulls, loss] = overPairs(scores, scores, 1);
    return { weights, scores, pulls, cost: loss + l2 * dot(weights, weights) };
  };
  let point = at(new Float64Array(columns.length));
  let done = 0;
  for (let settled = false; !settled && done < total; done++) {
    const { weights, scores, pulls, cost } = point;
    const curvature = (vector: Float64Array): Float64Array => {
      const [sums] = overPairs(scores, multiply(columns, vector), 0);
      return project(columns, sums).map((sum, feature) => l2 * vector[feature] - sum);
    };
    const step = yield* solve(curvature, addScaled(project(columns, pulls), -l2, weights), 1e-2);
    for (let length = 1; length > 1e-6 && point.cost >= cost; length /= 2) {
      const next = at(addScaled(weights.slice(), length, step));
      if (next.cost < cost) point = next;
    }
    settled = cost - point.cost <= 1e-7 * cost;
    scaled.record(total, point.weights);
    yield;
  }
  return [scaled.toModel('RankSVM', point.weights), done];
}

/** Changes to try on one weight, as shares of the sum of all weights' sizes. */
const MOVES = [0.005, 0.02, 0.08, 0.3, 1.2];
/** A pass over all features that gains less than this ends a climb. */
const TOLERANCE = 1e-3;

/**
 * Raises the metric itself, one weight at a time. The first climb starts from a ridge regression, and each restart
 * from that with noise. With a validation set, the pass that does best on it is kept.
 */
export function* fitCoordinateAscent(problem: Problem): ReturnType<Trainer['fit']> {
  const { options, training, random } = problem;
  const passes = options.integer('iterations', 10, 1);
  const restarts = options.integer('restarts', 1);
  const scaled = yield* scaleFeatures(problem);
  const { columns } = scaled;
  const measure = meanMetric(training, problem.metric);
  const [start] = yield* ridge(training, columns, training.rowCount / 10, 1e-3);
  // Steps are in standard deviations, so that they suit features of any scale.
  const spreads = columns.map((column) => {
    const mean = column.reduce((sum, value) => sum + value, 0) / column.length;
    return Math.sqrt(column.reduce((sum, value) => sum + (value - mean) ** 2, 0) / column.length);
  });
  const features = range(columns.length).filter((feature) => spreads[feature] > 0);
  const trial = new Float64Array(training.rowCount);
  let best = { value: -Infinity, weights: start, iterations: 0 };
  let done = 0;
  for (let climb = 0; climb <= restarts; climb++) {
    let weights = start.map((weight) => (climb ? weight * 2 * random() : weight));
    for (let pass = 0, gained = Infinity; pass < passes && gained >= TOLERANCE; pass++) {
      const size = weights.reduce((sum, weight, feature) => sum + Math.abs(weight) * spreads[feature], 0) || 1;
      weights = weights.map((weight) => weight / size);
      const scores = multiply(columns, weights);
      const before = measure(scores);
      let value = before;
      for (const feature of shuffle(features, random)) {
        const sizes = MOVES.map((move) => move / spreads[feature]);
        let chosen = 0;
        for (const move of [-weights[feature], ...sizes, ...sizes.map((step) => -step)]) {
          trial.set(scores);
          const reached = measure(addScaled(trial, move, columns[feature]));
          if (reached > value + 1e-9) [value, chosen] = [reached, move];
          yield;
        }
        weights[feature] += chosen;
        addScaled(scores, chosen, columns[feature]);
      }
      gained = value - before;
      const judged = scaled.record(passes * (restarts + 1), weights);
      done++;
      if (judged > best.value) best = { value: judged, weights, iterations: done };
    }
  }
  return [scaled.toModel('Coordinate Ascent', best.weights), best.iterations];
}
