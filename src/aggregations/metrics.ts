import { doubleText } from '../support/explanation.js';
import type { JsonObject } from '../support/json.js';
import { expected, toNumber, type Options } from '../support/options.js';
import type { AggregationType } from './aggregator.js';
import type { DocSet } from './doc-set.js';
import { tally } from './tally.js';
import { numbersOf, readSource, shown, SOURCE_OPTIONS, type ValueKind, type ValueSource } from './values.js';

/** A sum that carries its rounding error forward, so that it stays accurate over many values. */
function sumOf(numbers: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < numbers.length; i++) {
    const term = numbers[i] - lost;
    const next = sum + term;
    lost = next - sum - term || 0;
    sum = next;
  }
  return sum;
}

function statsOf(numbers: Float64Array): Record<'min' | 'max' | 'avg', number | null> & { sum: number } {
  const count = numbers.length;
  const sum = sumOf(numbers);
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < count; i++) {
    if (numbers[i] < min) min = numbers[i];
    if (numbers[i] > max) max = numbers[i];
  }
  return count ? { min, max, avg: sum / count, sum } : { min: null, max: null, avg: null, sum };
}

function showStats(numbers: Float64Array, source: ValueSource): JsonObject {
  const stats = statsOf(numbers);
  const texts = numbers.length ? Object.entries(stats).map(([name, value]) => shown(source, name, value)) : [];
  return Object.assign({ count: numbers.length }, stats, ...texts);
}

function extendedStats(numbers: Float64Array, source: ValueSource, sigma: number): JsonObject {
  const count = numbers.length;
  const mean = sumOf(numbers) / count;
  const spread = sumOf(numbers.map((value) => (value - mean) ** 2));
  // One value has no sampling variance, which OpenSearch writes as text.
  const show = (value: number): unknown => (count ? (Number.isNaN(value) ? 'NaN' : value) : null);
  const result = showStats(numbers, source);
  const bounds: JsonObject = {};
  result.sum_of_squares = show(sumOf(numbers.map((value) => value * value)));
  for (const kind of ['', '_population', '_sampling']) {
    const variance = count < 2 && kind === '_sampling' ? NaN : spread / (count - +(kind === '_sampling'));
    const deviation = Math.sqrt(variance);
    result[`variance${kind}`] = show(variance);
    result[`std_deviation${kind}`] = show(deviation);
    bounds[`upper${kind}`] = show(mean + sigma * deviation);
    bounds[`lower${kind}`] = show(mean - sigma * deviation);
  }
  return { ...result, std_deviation_bounds: bounds };
}

type Metric = (source: ValueSource, options: Options) => (set: DocSet) => JsonObject;

const percentiles: Metric = (source, options) => {
  const keyed = options.boolean('keyed', true);
  const given = options.has('percents') ? options.list('percents') : [1, 5, 25, 50, 75, 95, 99];
  const percents = Float64Array.from(given, toNumber).sort();
  if (!percents.length || !percents.every((percent) => percent >= 0 && percent <= 100)) {
    expected('percents from 0 to 100', given, options.at('percents'));
  }
  return (set) => {
    const sorted = numbersOf(set, source).sort();
    const entries = Array.from(percents, (key) => {
      // Each value stands at the middle of its share, as in a t-digest that has merged none.
      const place = Math.max(0, (key / 100) * sorted.length - 0.5);
      const below = sorted[Math.floor(place)];
      const value = sorted.length ? below + (place % 1) * ((sorted[Math.ceil(place)] ?? below) - below) : null;
      return keyed ? shown(source, doubleText(key), value) : { key, ...shown(source, 'value', value) };
    });
    return { values: keyed ? Object.assign({}, ...entries) : entries };
  };
};

export function metricTypes(): Record<string, AggregationType> {
  const metric = (create: Metric, own: string[] = [], kind: ValueKind = 'number'): AggregationType => ({
    options: [...SOURCE_OPTIONS, ...own],
    create: (options, { plan }) => create(readSource(plan.context, options, kind), options),
  });
  const single = (name: 'min' | 'max' | 'avg' | 'sum'): AggregationType =>
    metric((source) => (set) => shown(source, 'value', statsOf(numbersOf(set, source))[name]));
  return {
    min: single('min'),
    max: single('max'),
    avg: single('avg'),
    sum: single('sum'),
    stats: metric((source) => (set) => showStats(numbersOf(set, source), source)),
    extended_stats: metric(
      (source, options) => {
        const sigma = options.number('sigma', 2, 0);
        return (set) => extendedStats(numbersOf(set, source), source, sigma);
      },
      ['sigma'],
    ),
    percentiles: metric(percentiles, ['percents', 'keyed']),
    value_count: metric((source) => (set) => ({ value: numbersOf(set, source).length }), [], 'any'),
    cardinality: metric(
      (source, options) => {
        // The count is exact, which meets any threshold.
        options.integer('precision_threshold', 0);
        return (set) => ({ value: tally(set, source).length });
      },
      ['precision_threshold'],
      'any',
    ),
  };
}
