import type { DateReading, Field } from '../schema/field.js';
import { fail, type Path } from '../support/errors.js';
import { Options, readOnlyEntry } from '../support/options.js';
import { compareTerms, TermBytes } from '../support/utf8.js';
import { filterQuery, unmapped } from './constant.js';
import type { QueryContext, QueryParser } from './context.js';
import type { Query } from './query.js';

/** The nearest double above (`direction` 1) or below (-1). */
function nextDouble(value: number, direction: number): number {
  if (!value) return direction * Number.MIN_VALUE;
  const double = Float64Array.of(value);
  new BigInt64Array(double.buffer)[0] += BigInt(direction * Math.sign(value));
  return double[0];
}

/** An absent end is open. */
export interface Bounds {
  readonly from?: unknown;
  readonly to?: unknown;
  readonly includeFrom: boolean;
  readonly includeTo: boolean;
  readonly format?: string;
  readonly timeZone?: string;
}

export function rangeQuery(context: QueryContext, field: Field, bounds: Bounds, path: Path): Query {
  const { from, to, includeFrom, includeTo, format, timeZone } = bounds;
  const name = field.name;
  const describe = (): string =>
    `${name}:${includeFrom ? '[' : '{'}${from ?? '*'} TO ${to ?? '*'}${includeTo ? ']' : '}'}`;
  if (field.toNumber) {
    const read = (value: unknown, included: boolean, direction: number): number => {
      if (value === undefined) return -direction * Infinity;
      const reading: DateReading = { now: context.now, format, timeZone, roundUp: included === direction < 0 };
      const number = field.toNumber!(value, path, reading);
      return included ? number : nextDouble(number, direction);
    };
    const interval = [read(from, includeFrom, 1), read(to, includeTo, -1)] as const;
    return filterQuery(describe, ({ segment }) => context.scorers.numbers(segment, name, [interval]));
  }
  if (!field.toTerm) fail('unsupported', `The ${field.type} field "${name}" has no order to take a range of.`, path);
  const [low, high] = [from, to].map((value) => (value === undefined ? value : field.toTerm!(value, path)));
  const query = filterQuery(describe, ({ segment }) => {
    const terms = segment.terms.get(name);
    if (!terms) return undefined;
    const place = (term: string, after: boolean): number => {
      const ordinal = terms.find(new TermBytes().set(term));
      return ordinal < 0 ? ~ordinal : ordinal + +after;
    };
    const first = low === undefined ? 0 : place(low, !includeFrom);
    const end = high === undefined ? terms.size : place(high, includeTo);
    return context.scorers.terms(
      terms,
      Array.from({ length: end - first }, (_, i) => first + i),
    );
  });
  const accepts = (term: string): boolean =>
    (low === undefined || compareTerms(term, low) >= +!includeFrom) &&
    (high === undefined || compareTerms(high, term) >= +!includeTo);
  return Object.assign(query, { field, accepts });
}

const RANGE_OPTIONS = [
  'gt',
  'gte',
  'lt',
  'lte',
  'from',
  'to',
  'include_lower',
  'include_upper',
  'format',
  'time_zone',
  'boost',
  '_name',
];

export const parseRange: QueryParser = (body, context, path) => {
  const [name, value] = readOnlyEntry(body, path, 'field');
  const options = new Options(value, [...path, name], RANGE_OPTIONS);
  const end = (keys: string[], flag: string): [value: unknown, included: boolean] => {
    const given = keys.filter((key) => options.has(key));
    if (given.length > 1) fail('invalid_option', `Give only one of ${given.join(' and ')}.`, options.at(given[1]));
    return [options.values[given[0]], options.boolean(flag, given[0] !== keys[0])];
  };
  const [from, includeFrom] = end(['gt', 'gte', 'from'], 'include_lower');
  const [to, includeTo] = end(['lt', 'lte', 'to'], 'include_upper');
  const format = options.string('format', '') || undefined;
  const timeZone = options.string('time_zone', '') || undefined;
  const field = context.field(name, options.path);
  const bounds = { from, to, includeFrom, includeTo, format, timeZone };
  return context.finish(field ? rangeQuery(context, field, bounds, options.path) : unmapped(name), options);
};
