import type { DateReading, Field } from '../schema/field.js';
import type { Column } from '../segment/layout.js';
import type { Segment } from '../segment/segment.js';
import { bisect } from '../support/arrays.js';
import { fail, type Path } from '../support/errors.js';
import { Options, readOnlyEntry } from '../support/options.js';
import { TermBytes } from '../support/utf8.js';
import { filterQuery, unmapped } from './constant.js';
import type { QueryContext, QueryParser } from './context.js';
import { existsQuery } from './exists.js';
import type { Query } from './query.js';
import { docSet, ScanScorer, termsSet } from './scorers/doc-sets.js';
import type { Scorer } from './scorers/scorer.js';

/** A column's values in ascending order, and the document of each. Made when the column is first searched. */
interface SortedColumn {
  readonly values: Column['values'];
  readonly docs: Int32Array;
}

const sortedColumns = /* @__PURE__ */ new WeakMap<Column, SortedColumn>();

export function sortedColumn(column: Column): SortedColumn {
  let sorted = sortedColumns.get(column);
  if (sorted) return sorted;
  const values = column.values.toSorted();
  const docs = new Int32Array(values.length);
  const taken = new Int32Array(values.length);
  for (let doc = 0, at = 0; at < values.length; at++) {
    while (column.starts[doc + 1] <= at) doc++;
    const value = column.values[at];
    const first = bisect(values.length, (i) => values[i] < value);
    docs[first + taken[first]++] = doc;
  }
  sortedColumns.set(column, (sorted = { values, docs }));
  return sorted;
}

/** Past this share of a segment, testing documents as they come is cheaper than listing the matches first. */
const SCAN_SHARE = 1 / 16;

/** The documents with a value in any of the intervals, which include both ends. */
export function numberSet(
  segment: Segment,
  field: string,
  intervals: readonly (readonly [number, number])[],
): Scorer | undefined {
  const column = segment.columns.get(field);
  if (!column) return undefined;
  const sorted = sortedColumn(column);
  const runs = intervals.map(([low, high]) => [
    bisect(sorted.docs.length, (i) => sorted.values[i] < low),
    bisect(sorted.docs.length, (i) => sorted.values[i] <= high),
  ]);
  const count = runs.reduce((sum, [from, to]) => sum + Math.max(0, to - from), 0);
  if (intervals.length > 1 || count <= segment.size * SCAN_SHARE) {
    return docSet(segment.size, count, (add) => {
      for (const [from, to] of runs) for (let i = from; i < to; i++) add(sorted.docs[i]);
    });
  }
  const { starts, values } = column;
  const [low, high] = intervals[0];
  return new ScanScorer(segment.size, (doc) => {
    for (let at = starts[doc]; at < starts[doc + 1]; at++) if (values[at] >= low) return values[at] <= high;
    return false;
  });
}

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
  if (from === undefined && to === undefined) return existsQuery(context, name);
  if (field.toNumber) {
    const read = (value: unknown, included: boolean, direction: number): number => {
      if (value === undefined) return -direction * Infinity;
      const reading: DateReading = { now: context.now, format, timeZone, roundUp: included === direction < 0 };
      const number = field.toNumber!(value, path, reading);
      return included ? number : nextDouble(number, direction);
    };
    const interval = [read(from, includeFrom, 1), read(to, includeTo, -1)] as const;
    const describe = (): string =>
      `${name}:${includeFrom ? '[' : '{'}${from ?? '*'} TO ${to ?? '*'}${includeTo ? ']' : '}'}`;
    return filterQuery(describe, ({ segment }) => numberSet(segment, name, [interval]));
  }
  if (!field.toTerm) fail('unsupported', `The ${field.type} field "${name}" has no order to take a range of.`, path);
  const [low, high] = [from, to].map((value) => (value === undefined ? value : field.toTerm!(value, path)));
  return filterQuery(
    () => `${name}:${includeFrom ? '[' : '{'}${low ?? '*'} TO ${high ?? '*'}${includeTo ? ']' : '}'}`,
    ({ segment }) => {
      const terms = segment.terms.get(name);
      if (!terms) return undefined;
      const place = (term: string, after: boolean): number => {
        const ordinal = terms.find(new TermBytes().set(term));
        return ordinal < 0 ? ~ordinal : ordinal + +after;
      };
      const first = low === undefined ? 0 : place(low, !includeFrom);
      const end = high === undefined ? terms.size : place(high, includeTo);
      return termsSet(
        terms,
        Array.from({ length: end - first }, (_, i) => first + i),
      );
    },
  );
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
