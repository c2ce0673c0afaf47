import { fail, nearest, show } from '../support/errors.js';
import { expected, type Options } from '../support/options.js';

export interface MetricOptions {
  /** Whose definitions to follow. The default is `ranklib`. */
  convention?: 'ranklib' | 'trec_eval' | 'lightgbm';
  /** The least grade that MAP, MRR, precision, recall and F count as relevant. */
  relevantFrom?: number;
  /** The top of the grade scale, for ERR. The default is 4. */
  maxGrade?: number;
}

export const METRIC_OPTIONS = ['convention', 'relevantFrom', 'maxGrade'];

/** A query's value, from the grades of its ranking, best first. Only the first `cutoff` are read. */
export type QueryMetric = (ranked: ArrayLike<number>) => number;

export interface Metric {
  name: string;
  convention: NonNullable<MetricOptions['convention']>;
  /** Infinity for the whole ranking. */
  cutoff: number;
  gain(grade: number): number;
  /** Binds the metric to every grade that a query has, which fixes its ideal ranking. */
  forQuery(judged: ArrayLike<number>): QueryMetric;
}

const NAMES = ['ndcg', 'dcg', 'err', 'map', 'mrr', 'precision', 'recall', 'f'] as const;

/** The spellings of RankLib and trec_eval. */
const ALIASES: readonly (readonly [RegExp, (typeof NAMES)[number]])[] = [
  [/^ndcg_cut$/, 'ndcg'],
  [/^(ap|map_cut)$/, 'map'],
  [/^(rr|recip_rank)$/, 'mrr'],
  [/^p$/, 'precision'],
  [/^r$/, 'recall'],
  [/^f1$/, 'f'],
];

export const discount = (rank: number): number => 1 / Math.log2(rank + 2);

/** Negative grades mark spam in some collections, and count as 0. */
export function exponentialGain(grade: number): number {
  if (grade > 100) fail('invalid_option', `The grade ${grade} is too high for a gain of 2^grade. Scale grades down.`);
  return grade > 0 ? 2 ** grade - 1 : 0;
}

export function dcg(ranked: ArrayLike<number>, cutoff: number, gain: (grade: number) => number): number {
  let sum = 0;
  for (let i = 0; i < ranked.length && i < cutoff; i++) if (ranked[i] > 0) sum += gain(ranked[i]) * discount(i);
  return sum;
}

export function idealDcg(judged: ArrayLike<number>, cutoff: number, gain: (grade: number) => number): number {
  return dcg(Float64Array.from(judged).sort().reverse(), cutoff, gain);
}

/** A reader stops at each hit with a chance that grows with its grade. This is the mean of 1 / where they stop. */
export function expectedReciprocalRank(ranked: ArrayLike<number>, cutoff: number, maxGrade: number): number {
  let sum = 0;
  let reading = 1;
  for (let i = 0; i < ranked.length && i < cutoff; i++) {
    const stop = exponentialGain(ranked[i]) / 2 ** maxGrade;
    sum += (reading * stop) / (i + 1);
    reading *= 1 - stop;
  }
  return sum;
}

function parseName(text: unknown): [kind: (typeof NAMES)[number], cutoff: number] {
  const match = typeof text === 'string' && /^([a-z]\w*?)(?:[@._]([1-9]\d*))?$/.exec(text.trim().toLowerCase());
  if (!match) expected('a metric such as "ndcg@10"', text, ['metric']);
  const kind =
    NAMES.find((name) => name === match[1]) ??
    ALIASES.find(([pattern]) => pattern.test(match[1]))?.[1] ??
    fail('unknown_name', `Unknown metric ${show(match[1])}. ${nearest(match[1], NAMES)}`, ['metric']);
  return [kind, +(match[2] ?? Infinity)];
}

export function readMetric(text: unknown, options: Options): Metric {
  const [kind, cutoff] = parseName(text);
  const convention = options.choice('convention', ['ranklib', 'trec_eval', 'lightgbm'], 'ranklib');
  const least = { ranklib: Number.MIN_VALUE, trec_eval: 1, lightgbm: 0.5 + Number.EPSILON }[convention];
  const relevantFrom = options.number('relevantFrom', least, Number.MIN_VALUE);
  const maxGrade = options.number('maxGrade', 4, 0, 100);
  const gain = convention === 'trec_eval' ? (grade: number) => Math.max(grade, 0) : exponentialGain;
  const nothingRelevant = convention === 'lightgbm' ? 1 : 0;

  /** Sums `worth` over the relevant hits, given each one's rank and how many are found by then. */
  function sumRelevant(ranked: ArrayLike<number>, end: number, worth = (_rank: number, _found: number) => 1): number {
    let sum = 0;
    for (let i = 0, found = 0; i < ranked.length && i < end; i++) {
      if (ranked[i] >= relevantFrom) sum += worth(i + 1, ++found);
    }
    return sum;
  }

  function forQuery(judged: ArrayLike<number>): QueryMetric {
    const relevant = sumRelevant(judged, Infinity);
    const recall: QueryMetric = (ranked) => sumRelevant(ranked, cutoff) / (relevant || 1);
    const precision: QueryMetric = (ranked) => {
      const slots = convention === 'trec_eval' && cutoff < Infinity ? cutoff : Math.min(cutoff, ranked.length);
      return sumRelevant(ranked, cutoff) / (slots || 1);
    };
    switch (kind) {
      case 'ndcg': {
        const ideal = idealDcg(judged, cutoff, gain);
        return (ranked) => (ideal ? dcg(ranked, cutoff, gain) / ideal : nothingRelevant);
      }
      case 'dcg':
        return (ranked) => dcg(ranked, cutoff, gain);
      case 'err': {
        const over = Array.from(judged).find((grade) => grade > maxGrade);
        if (over) fail('invalid_option', `The grade ${over} is above ${maxGrade}. Raise maxGrade.`, ['maxGrade']);
        return (ranked) => expectedReciprocalRank(ranked, cutoff, maxGrade);
      }
      case 'map': {
        const divisor = convention === 'lightgbm' ? Math.min(relevant, cutoff) : relevant;
        return (ranked) =>
          relevant ? sumRelevant(ranked, cutoff, (rank, found) => found / rank) / divisor : nothingRelevant;
      }
      case 'mrr':
        return (ranked) => sumRelevant(ranked, cutoff, (rank, found) => (found === 1 ? 1 / rank : 0));
      case 'precision':
        return precision;
      case 'recall':
        return recall;
      case 'f':
        return (ranked) => 2 / (1 / precision(ranked) + 1 / recall(ranked));
    }
  }
  return { name: cutoff < Infinity ? `${kind}@${cutoff}` : kind, convention, cutoff, gain, forQuery };
}
