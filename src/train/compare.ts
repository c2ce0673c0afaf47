import { fail, show } from '../support/errors.js';
import { getOwn, isObject } from '../support/json.js';
import { expected, Options } from '../support/options.js';
import { mean, type Evaluation } from './evaluate.js';
import { readSeed } from './random.js';
import { randomizationTest, tCritical, tTail } from './statistics.js';

export interface Comparison {
  metric: string;
  before: number;
  after: number;
  /** The mean of `after - before`. */
  change: number;
  /** The 95% confidence interval of the change, by Student's t. */
  interval: [low: number, high: number];
  /** Two-sided: how often rankers that are equally good would differ this much. */
  pValue: number;
  wins: number;
  losses: number;
  ties: number;
  /** The largest gain first, and the largest loss last. */
  queries: { id: string; before: number; after: number; change: number }[];
}

/** Pairs two evaluations of the same queries. The default test is the paired t-test. */
export function compare(
  before: Evaluation,
  after: Evaluation,
  settings: { test?: 't' | 'randomization'; seed?: number } = {},
): Comparison {
  const options = new Options(settings, [], ['test', 'seed']);
  const random = readSeed(options);
  for (const [name, side] of Object.entries({ before, after })) {
    const values = isObject(side?.perQuery) ? Object.values(side.perQuery) : [];
    if (!values.length || !values.every(Number.isFinite)) expected('an evaluation', side, [name]);
  }
  if (before.metric !== after.metric) {
    fail('invalid_option', `One side measures ${before.metric} and the other ${after.metric}. Use one metric.`);
  }
  const queries = Object.keys({ ...before.perQuery, ...after.perQuery }).map((id) => {
    const [a, b] = [before, after].map(
      (side) => getOwn(side.perQuery, id) ?? fail('invalid_option', `Only one side has the query ${show(id)}.`),
    );
    return { id, before: a, after: b, change: Math.abs(b - a) < 1e-12 ? 0 : b - a };
  });
  const changes = queries.map((query) => query.change);
  const change = mean(changes);
  const degrees = changes.length - 1;
  const error = Math.sqrt(mean(changes.map((value) => (value - change) ** 2)) / degrees);
  const margin = degrees ? tCritical(0.05, degrees) * error : Infinity;
  const byT = options.choice('test', ['t', 'randomization'], 't') === 't';
  const count = (sign: number): number => changes.filter((value) => Math.sign(value) === sign).length;
  return {
    metric: before.metric,
    before: mean(queries.map((query) => query.before)),
    after: mean(queries.map((query) => query.after)),
    change,
    interval: [change - margin, change + margin],
    pValue: !byT ? randomizationTest(changes, random) : change && degrees ? tTail(change / error, degrees) : 1,
    wins: count(1),
    losses: count(-1),
    ties: count(0),
    queries: queries.sort((a, b) => b.change - a.change),
  };
}
