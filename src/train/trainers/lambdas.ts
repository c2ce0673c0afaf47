import { discount, idealDcg, type Metric } from '../metrics.js';
import { range } from '../random.js';
import { sortByScore, type Matrix } from './problem.js';

/** Writes one query's gradients and hessians, from the scores so far. */
export type Objective = (q: number, scores: Float64Array, gradients: Float64Array, hessians: Float64Array) => void;

export function squaredError({ starts, grades, weights }: Matrix): Objective {
  return (q, scores, gradients, hessians) => {
    for (let row = starts[q]; row < starts[q + 1]; row++) {
      gradients[row] = weights[q] * (grades[row] - scores[row]);
      hessians[row] = weights[q];
    }
  };
}

/**
 * LambdaRank: a logistic loss on each pair of unequal grades, weighted by the NDCG that swapping the two would change.
 * A pair counts if either is in the top `truncation`. Two dampers follow LightGBM's: a pair's weight is divided by its
 * gap in score, and a query's total pull is cut to its logarithm, so that long lists do not drown short ones.
 */
export function lambdaRank(matrix: Matrix, metric: Metric, truncation: number): Objective {
  const { starts, grades, weights } = matrix;
  const order = range(matrix.rowCount);
  const gains = new Float64Array(matrix.rowCount);
  const varies = new Uint8Array(matrix.queryCount);
  let longest = 0;
  for (let q = 0; q < matrix.queryCount; q++) {
    const ideal = idealDcg(grades.subarray(starts[q], starts[q + 1]), truncation, metric.gain) || 1;
    for (let row = starts[q]; row < starts[q + 1]; row++) {
      gains[row] = metric.gain(grades[row]) / ideal;
      if (gains[row] !== gains[starts[q]]) varies[q] = 1;
    }
    longest = Math.max(longest, starts[q + 1] - starts[q]);
  }
  const discounts = new Float64Array(longest).map((_, rank) => discount(rank));
  // By rank. With `odds`, the exponential is taken once for each row and not for each pair.
  const [gain, score, odds, pull, curvature] = Array.from({ length: 5 }, () => new Float64Array(longest));

  return (q, scores, gradients, hessians) => {
    if (!varies[q]) return;
    const start = starts[q];
    const count = starts[q + 1] - start;
    sortByScore(order, start, start + count, scores);
    for (let i = 0; i < count; i++) {
      gain[i] = gains[order[start + i]];
      score[i] = scores[order[start + i]];
      odds[i] = Math.exp(Math.max(score[i] - score[0], -700));
      pull[i] = curvature[i] = 0;
    }
    const allTied = score[0] === score[count - 1];
    let total = 0;
    for (let i = 0; i < count && i < truncation; i++) {
      for (let j = i + 1; j < count; j++) {
        const gap = gain[i] - gain[j];
        if (gap === 0) continue;
        const change = (gap * (discounts[i] - discounts[j])) / (allTied ? 1 : 0.01 + score[i] - score[j]);
        const wrong = (gap > 0 ? odds[j] : odds[i]) / (odds[i] + odds[j]);
        const lambda = change * wrong;
        const size = Math.abs(lambda);
        pull[i] += lambda;
        pull[j] -= lambda;
        curvature[i] += size * (1 - wrong);
        curvature[j] += size * (1 - wrong);
        total += 2 * size;
      }
    }
    const scale = weights[q] * (total > 0 ? Math.log2(1 + total) / total : 1);
    for (let i = 0; i < count; i++) {
      gradients[order[start + i]] = scale * pull[i];
      hessians[order[start + i]] = scale * curvature[i];
    }
  };
}
