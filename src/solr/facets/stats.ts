import { fail, type Path } from '../../support/errors.js';
import { doubleText } from '../../support/explanation.js';
import type { JsonObject } from '../../support/json.js';
import { expected, toNumber } from '../../support/options.js';
import { asSource } from '../functions/queries.js';
import { splitList, words } from '../scanner.js';
import { isNumber } from '../schema/fields.js';
import { keyValue } from '../schema/values.js';
import type { Buckets } from './buckets.js';
import { namedList } from './classic.js';
import { Summary } from './summary.js';

const USUAL = ['min', 'max', 'count', 'missing', 'sum', 'sumOfSquares', 'mean', 'stddev'];
const DISTINCT = ['distinctValues', 'countDistinct'];
const NUMERIC = /^(sum|sumOfSquares|mean|stddev|percentiles)$/;

export function readPercent(text: string, path: Path): number {
  const percent = toNumber(text);
  return percent >= 0 && percent <= 100 ? percent : expected('a percentage from 0 to 100', text, path);
}

/** The response's `stats`. */
export function fieldStatistics(buckets: Buckets): JsonObject {
  const { request, filters } = buckets;
  const path = ['stats.field'];
  request.params.allow('stats.', 'field calcdistinct');
  const entries = request.params.filled('stats.field').map((text) => {
    const parsing = request.open(text, path, '');
    const { local, type } = parsing;
    const source = type ? asSource(request, request.run(parsing), 0, path) : undefined;
    const of = source?.field ?? source ?? buckets.field(parsing.text, path);
    const summary = new Summary(filters.docs(words(local.all('ex'))), of);
    const isDate = of.kind === 'date';
    const numeric = isDate || isNumber(of.kind) || !('column' in of || of.kind === 'string');
    const shown = (key: string | number | undefined): unknown =>
      key === undefined ? null : keyValue(numeric && !isDate ? 'double' : of.kind, key);
    const percents = splitList(local.get('percentiles') ?? '').map((item) => readPercent(item, path));
    const statistics: Record<string, () => unknown> = {
      min: () => shown(summary.extreme(-1)),
      max: () => shown(summary.extreme(1)),
      count: () => summary.count,
      missing: () => summary.missing,
      distinctValues: () => summary.distinct().map((key) => keyValue(of.kind, key)),
      countDistinct: () => summary.distinct().length,
      cardinality: () => summary.distinct().length,
      sum: () => summary.sum(),
      sumOfSquares: () => summary.sum(2),
      mean: () =>
        isDate && !summary.count
          ? null
          : shown(isDate ? Math.trunc(summary.sum() / summary.count) : summary.sum() / summary.count),
      stddev: () => Math.sqrt(summary.variance()),
      percentiles: () =>
        namedList(
          request.params,
          summary.percentiles(percents).map((value, i) => [doubleText(percents[i]), value ?? null]),
        ),
    };
    const asked = Object.keys(statistics).filter((name) => local.get(name) !== undefined);
    const distinct = local.boolean('calcdistinct', request.params.forField(parsing.text).boolean('stats.calcdistinct'));
    const names =
      asked.length || local.get('calcdistinct') ? asked.filter((name) => local.get(name) !== 'false') : USUAL;
    if (percents.length && !numeric) fail('unsupported', 'Percentiles need numbers.', path);
    const kept = Object.keys(statistics).filter(
      (name) => (names.includes(name) || (distinct && DISTINCT.includes(name))) && (numeric || !NUMERIC.test(name)),
    );
    return [local.get('key') ?? parsing.text, Object.fromEntries(kept.map((name) => [name, statistics[name]()]))];
  });
  return { stats_fields: Object.fromEntries(entries) };
}
