import type { Query } from '../query/query.js';
import type { SearchPlan } from '../search/plan.js';
import { fail, nearest, show, type Path } from '../support/errors.js';
import { getOwn, setOwn, type JsonObject } from '../support/json.js';
import { checkLimit } from '../support/limits.js';
import { Options, readObject, readOnlyEntry } from '../support/options.js';
import type { DocSet } from './doc-set.js';

/**
 * Computes one aggregation of the response from its documents. A bucket aggregation counts first, and gathers
 * documents for the aggregations under it only in the buckets that it keeps.
 */
export type Aggregator = (set: DocSet) => JsonObject;

/** Where in the request an aggregation stands. */
export interface Place {
  readonly plan: SearchPlan;
  readonly types: Readonly<Record<string, AggregationType>>;
  /** The nested path of the documents here, or ''. */
  readonly scope: string;
  readonly depth: number;
  /** What scores the root documents here. */
  readonly query: Query;
  /** How many buckets the response has so far, and how many results of aggregations. */
  readonly buckets: { count: number; results: number };
}

/** Named aggregations over the same documents. */
export type Aggregators = ReadonlyMap<string, NamedAggregator>;

export interface NamedAggregator {
  readonly type: string;
  readonly run: Aggregator;
  readonly children: Aggregators | undefined;
}

export interface AggregationType {
  /** Absent where the body is a query. */
  readonly options?: readonly string[];
  /** A bucket aggregation calls `children` once, with whatever is different for the aggregations under it. */
  create(options: Options, place: Place, children: (change?: Partial<Place>) => Aggregators): Aggregator;
}

export function readAggregators(body: unknown, path: Path, place: Place): Aggregators {
  const { types, depth } = place;
  const aggregators = new Map<string, NamedAggregator>();
  for (const [name, definition] of Object.entries(readObject(body, path))) {
    const at = [...path, name];
    if (definition === undefined) continue;
    checkLimit(place.plan.context.limits, 'queryDepth', depth, at);
    place.plan.context.countClauses(1, at);
    if (/[[\]>]/.test(name)) fail('invalid_option', 'The name of an aggregation cannot hold [, ] or >.', at);
    const { aggs, aggregations, meta, ...rest } = readObject(definition, at);
    if (aggs && aggregations) fail('invalid_option', 'Give only one of aggs and aggregations.', at);
    const [type, value] = readOnlyEntry(rest, at, 'type of aggregation');
    const own = [...at, type];
    const found =
      getOwn(types, type) ??
      fail('unknown_name', `${show(type)} is not among the aggregations. ${nearest(type, Object.keys(types))}`, own);
    const below = aggs ?? aggregations;
    let children: Aggregators | undefined;
    const childPath = [...at, aggs ? 'aggs' : 'aggregations'];
    const options = new Options(value, own, found.options ?? Object.keys(value ?? {}));
    const run = found.create(
      options,
      place,
      (change) => (children = readAggregators(below ?? {}, childPath, { ...place, depth: depth + 1, ...change })),
    );
    if (below && !children)
      fail('invalid_option', `"${type}" makes no buckets, so it takes no aggregations.`, childPath);
    const echo = meta ? { meta: readObject(meta, [...at, 'meta']) } : undefined;
    aggregators.set(name, { type, children, run: echo ? (set) => ({ ...echo, ...run(set) }) : run });
  }
  return aggregators;
}

/** Adds the result of each aggregation to `target`, under its name. */
export function runAggregators(place: Place, aggregators: Aggregators, set: DocSet, target: JsonObject): JsonObject {
  const { context } = place.plan;
  // Few buckets with many aggregations each cost as much as many with few, so 8 results count as one bucket.
  checkLimit(context.limits, 'buckets', (place.buckets.results += aggregators.size) >> 3, ['aggs']);
  context.checkTime();
  for (const [name, { run }] of aggregators) {
    setOwn(target, name, run(set));
    context.checkTime();
  }
  return target;
}

/** Counts buckets against the limit for the whole response. Call it before making them. */
export function addBuckets({ plan, buckets }: Place, count: number, path: Path): void {
  checkLimit(plan.context.limits, 'buckets', (buckets.count += count), path);
}

/** Buckets as a list, or as an object by their names. */
export function listBuckets(buckets: readonly JsonObject[], names: readonly string[] | false): JsonObject {
  return { buckets: names ? Object.fromEntries(buckets.map((bucket, i) => [names[i], bucket])) : buckets };
}
