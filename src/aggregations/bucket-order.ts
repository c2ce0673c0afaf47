import { fail, show } from '../support/errors.js';
import { doubleText } from '../support/explanation.js';
import { getOwn, type JsonObject } from '../support/json.js';
import { Options, readOnlyEntry } from '../support/options.js';
import { compareTerms } from '../support/utf8.js';
import { addBuckets, runAggregators, type Aggregators, type Place } from './aggregator.js';
import type { DocSet } from './doc-set.js';
import { split, type Bucket, type KeyOf } from './tally.js';
import { shown, type ValueSource } from './values.js';

type Compare = (a: Bucket, b: Bucket) => number;

const byKey: Compare = ({ key: a }, { key: b }) => (typeof a === 'string' ? compareTerms(a, b as string) : a - +b);
const byCount: Compare = (a, b) => a.count - b.count;

/** The first `count` items in order, without sorting them all. */
export function firstOf<T>(items: readonly T[], count: number, compare: (a: T, b: T) => number): T[] {
  let kept: T[] = [];
  let worst: T | undefined;
  const trim = (): T[] => kept.sort(compare).slice(0, count);
  for (const item of items) {
    if ((!worst || compare(item, worst) < 0) && kept.push(item) > 2 * count) worst = (kept = trim()).at(-1);
  }
  return trim();
}

/** Reads a path such as `avg_price`, `stats.max`, `cheap>avg_price` or `load[99.9]`. NaN stands for no value. */
function readMetricPath(text: string, children: Aggregators): (set: DocSet) => number | undefined {
  const names = text.split('>');
  const last = names.pop()!;
  const [, name = last, key] = /^(.+)\[(.+)]$/.exec(last) ?? /^(.+)\.(.+)$/.exec(last) ?? [];
  const steps = [...names, name];
  const type = names
    .reduce<Aggregators | undefined>((level, step) => level?.get(step)?.children, children)
    ?.get(name)?.type;
  return (set) => {
    if (!type) return undefined;
    const top = children.get(steps[0])!.run(set);
    const result = steps.slice(1).reduce((outer, step) => (getOwn(outer, step) ?? {}) as JsonObject, top);
    const { values, std_deviation_bounds: bounds } = result as Record<string, JsonObject | undefined>;
    const value =
      key === undefined
        ? (result.doc_count ?? result.value)
        : values
          ? values[doubleText(+key)]
          : (key.startsWith('std_') && bounds?.[key.slice(4)]) || getOwn(result, key);
    // The least of no values is above every number, and the greatest below.
    if (value === null) return getOwn({ min: Infinity, max: -Infinity }, key ?? type) ?? NaN;
    return typeof value === 'number' || value === 'NaN' ? +value : undefined;
  };
}

/** What terms and histograms share: buckets by key, put in the order that the request asks for. */
export class KeyedBuckets {
  private readonly criteria: { sign: number; compare?: Compare; metric?: (set: DocSet) => number | undefined }[];

  constructor(
    private readonly options: Options,
    private readonly place: Place,
    private readonly children: Aggregators,
    private readonly source: ValueSource,
    private readonly keyOf: KeyOf,
    defaultOrder: JsonObject[],
  ) {
    const path = options.at('order');
    this.criteria = (options.has('order') ? options.list('order') : defaultOrder).map((entry) => {
      const [name] = readOnlyEntry(entry, path, 'key to order by');
      const sign = new Options(entry, path, [name]).choice(name, ['asc', 'desc']) === 'asc' ? 1 : -1;
      const compare = getOwn({ _key: byKey, _count: byCount }, name);
      if (compare) return { sign, compare };
      const metric = readMetricPath(name, children);
      if (metric([]) === undefined) {
        fail('invalid_option', `${show(name)} is not _key, _count or a number from an aggregation below.`, path);
      }
      return { sign, metric };
    });
    // Nothing has run yet but those trials on no documents.
    place.buckets.count = 0;
  }

  /** The first `count` buckets. Ties go to the lesser key. */
  first(set: DocSet, buckets: readonly Bucket[], count: number): Bucket[] {
    let sets: DocSet[] | undefined;
    const compares = this.criteria.map(({ sign, compare, metric }): Compare => {
      if (compare) return (a, b) => sign * compare(a, b);
      const counted = this.place.buckets.count;
      const values = new Map<Bucket, number>();
      for (const [i, own] of (sets ??= split(set, this.source, this.keyOf, buckets)).entries()) {
        this.place.plan.context.checkTime();
        values.set(buckets[i], metric!(own)!);
        this.place.buckets.count = counted;
      }
      return (a, b) => {
        const [x, y] = [values.get(a)!, values.get(b)!];
        return sign * (x - y) || +Number.isNaN(x) - +Number.isNaN(y);
      };
    });
    return firstOf(buckets, count, (a, b) => {
      let order = 0;
      for (let i = 0; !order && i < compares.length; i++) order = compares[i](a, b);
      return order || byKey(a, b);
    });
  }

  render(set: DocSet, buckets: readonly Bucket[]): JsonObject[] {
    const { place, children, source } = this;
    addBuckets(place, buckets.length, this.options.path);
    const sets = children.size ? split(set, source, this.keyOf, buckets) : [];
    return buckets.map(({ key, count }, i) =>
      runAggregators(place, children, sets[i], { ...shown(source, 'key', key), doc_count: count }),
    );
  }
}
