import { fail, nearest, show, type Path } from '../../support/errors.js';
import { getOwn } from '../../support/json.js';
import { FunctionReader } from '../functions/reader.js';
import { Scanner } from '../scanner.js';
import { keyValue } from '../schema/values.js';
import { sizeOf, type Buckets, type DocSet } from './buckets.js';
import { readPercent } from './stats.js';
import { Summary } from './summary.js';

type Statistic = (summary: Summary, kind: string, percents: number[]) => unknown;

const extreme =
  (sign: number): Statistic =>
  (summary, kind) => {
    const key = summary.extreme(sign);
    return key === undefined ? key : keyValue(kind === 'float' ? 'double' : kind, key);
  };

function statistics(): Record<string, Statistic> {
  return {
    min: extreme(-1),
    max: extreme(1),
    unique: (summary) => summary.distinct().length,
    hll: (summary) => summary.distinct().length,
    countvals: (summary) => summary.count,
    missing: (summary) => summary.missing,
    sum: (summary) => summary.sum(),
    sumsq: (summary) => summary.sum(2),
    avg: (summary) => summary.sum() / summary.count || 0,
    variance: (summary) => summary.variance(),
    stddev: (summary) => Math.sqrt(summary.variance()),
    percentile(summary, _, percents) {
      const values = summary.count ? summary.percentiles(percents) : [];
      return values.length > 1 ? values : values[0];
    },
  };
}

/** Reads a statistic such as `avg(price)`. Its value is undefined where there is none to show. */
export function readStatistic(buckets: Buckets, text: string, path: Path): (set: DocSet) => unknown {
  const { request } = buckets;
  const scanner = new Scanner(text, path);
  const name = scanner.take(/\w+/y) ?? '';
  if (name === 'count') return sizeOf;
  const statistic =
    getOwn(statistics(), name) ??
    fail(
      'unsupported',
      `The statistic ${show(name)} is unknown or unsupported. ${nearest(name, Object.keys(statistics()))}`,
      path,
    );
  scanner.expect('(');
  const reader = new FunctionReader(request, request.params, scanner);
  const plain = scanner.take(/[\p{L}_][-\p{L}\p{N}_.]*(?=\s*[,)])/uy);
  const of = plain ? buckets.field(plain, path) : reader.one();
  scanner.accept(',');
  const percents: number[] = [];
  while (name === 'percentile' && (reader.more() || !percents.length)) percents.push(readPercent(reader.text(), path));
  scanner.expect(')');
  if (scanner.peek()) scanner.expected('the end');
  if ((of.kind === 'string' || of.kind === 'text') && !/^(min|max|unique|hll|countvals|missing)$/.test(name)) {
    fail('unsupported', `${name}() needs numbers.`, path);
  }
  return (set) => statistic(new Summary(set, of), plain ? of.kind : 'double', percents);
}
