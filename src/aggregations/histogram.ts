import { addToDate, DAY, fromLocal, readZone, roundDate, type DateUnit } from '../support/dates.js';
import { fail } from '../support/errors.js';
import { doubleText } from '../support/explanation.js';
import { checkLimit } from '../support/limits.js';
import { expected, Options } from '../support/options.js';
import { listBuckets, type AggregationType } from './aggregator.js';
import { KeyedBuckets } from './bucket-order.js';
import { tally, type KeyOf } from './tally.js';
import { readSource, SOURCE_OPTIONS, type Key, type ValueKind } from './values.js';

/** Divides the number line into buckets, each known by its least value. */
interface Grid {
  round(value: number): number;
  /** So far below a bucket's key lies the bucket before it, however short that is. */
  readonly step: number;
  readonly offset: number;
}

function numberGrid(options: Options): Grid {
  const width = options.number('interval', undefined, Number.MIN_VALUE);
  const offset = options.number('offset', 0);
  return { step: width / 2, offset, round: (value) => Math.floor((value - offset) / width) * width + offset };
}

const CALENDAR_UNITS: Readonly<Record<DateUnit, string>> = {
  y: 'year',
  q: 'quarter',
  M: 'month',
  w: 'week',
  d: 'day',
  h: 'hour',
  m: 'minute',
  s: 'second',
};

function readDuration(options: Options, key: string): number {
  const value = options.get(key, 0);
  const parts = /^([-+]?\d{1,12})(ms|[smhd])$/.exec(typeof value === 'number' ? `${value}ms` : options.string(key));
  if (!parts) expected('a time such as "90m"', value, options.at(key));
  return parts[2] === 'ms' ? +parts[1] : addToDate(0, +parts[1], parts[2] as DateUnit);
}

function dateGrid(options: Options): Grid {
  const zone = readZone(options.string('time_zone', ''), options.at('time_zone'));
  const offset = readDuration(options, 'offset');
  const key = 'calendar_interval';
  if (options.has(key) === options.has('fixed_interval')) {
    fail('invalid_option', `Give one of ${key} and fixed_interval.`, options.path);
  }
  let floor: (time: number) => number;
  if (options.has(key)) {
    const name = options.string(key);
    const unit =
      (Object.keys(CALENDAR_UNITS) as DateUnit[]).find((one) => name === `1${one}` || name === CALENDAR_UNITS[one]) ??
      expected('a unit such as "month" or "1d"', name, options.at(key));

    floor = (time) => roundDate(time, unit, zone);
  } else {
    const width = readDuration(options, 'fixed_interval');
    if (!(width > 0 && width < 1e6 * DAY)) expected('a time above 0', width, options.at('fixed_interval'));
    floor = (time) => {
      const start = fromLocal(Math.floor((time + zone(time)) / width) * width, zone, zone(time));
      return start > time ? floor(start - width) : start;
    };
  }
  return { step: 1, offset, round: (time) => floor(time - offset) + offset };
}

function histogram(kind: ValueKind, readGrid: (options: Options) => Grid, own: string[]): AggregationType {
  return {
    options: [...SOURCE_OPTIONS, ...own, 'offset', 'min_doc_count', 'extended_bounds', 'hard_bounds', 'order', 'keyed'],
    create(options, place, children) {
      const { context } = place.plan;
      const source = readSource(context, options, kind);
      const { round, step, offset } = readGrid(options);
      const dated = kind === 'date';
      const least = options.integer('min_doc_count', 0);
      const keyed = options.boolean('keyed', false);
      const readBounds = (key: string): (number | undefined)[] => {
        const bounds = new Options(options.object(key), options.at(key), ['min', 'max']);
        const [min, max] = ['min', 'max'].map((end) =>
          bounds.has(end) ? +source.parse(bounds.get(end), bounds.at(end)) : undefined,
        );
        if (min! > max!) fail('invalid_option', '"min" must not be above "max".', bounds.path);
        // The bounds of a date histogram name buckets as they would be with no offset.
        return [min, max].map((end) => (dated && end !== undefined ? round(end + offset) : end));
      };
      const [from = Infinity, to = -Infinity] = readBounds('extended_bounds');
      const [low = -Infinity, high = Infinity] = readBounds('hard_bounds');
      // In a time zone, rounding is slow.
      const roundKey = (value: Key): number => (context.checkTime(), round(+value));
      const keyOf: KeyOf = Object.assign(roundKey, { rounds: true });
      const inBounds = (key: number): boolean =>
        dated ? key >= low - offset && key < high - offset : key - offset >= low && key - offset <= high;
      const keyedBuckets = new KeyedBuckets(options, place, children(), source, keyOf, []);
      return (set) => {
        const buckets = tally(set, source, keyOf).filter(({ key, count }) => count >= least && inBounds(+key));
        if (!least) {
          const known = new Set(buckets.map(({ key }) => +key));
          let first = from < Infinity ? round(from) : from;
          let last = to > -Infinity ? round(to) : to;
          for (const key of known) [first, last] = [Math.min(first, key), Math.max(last, key)];
          for (let key = last; key >= first; key = round(key - step)) {
            context.checkTime();
            checkLimit(context.limits, 'buckets', buckets.length, options.path);
            if (!known.delete(key)) buckets.push({ key, count: 0 });
          }
        }
        const sorted = keyedBuckets.first(set, buckets, Infinity);
        const names = keyed && sorted.map(({ key }) => (source.format ?? doubleText)(+key));
        return listBuckets(keyedBuckets.render(set, sorted), names);
      };
    },
  };
}

export function histogramTypes(): Record<string, AggregationType> {
  return {
    histogram: histogram('number', numberGrid, ['interval']),
    date_histogram: histogram('date', dateGrid, ['calendar_interval', 'fixed_interval']),
  };
}
