import { matchingDocs } from '../../aggregations/doc-set.js';
import { BoolQuery } from '../../query/bool.js';
import { matchAll } from '../../query/constant.js';
import type { Query } from '../../query/query.js';
import { fail, show, type Path } from '../../support/errors.js';
import { isObject, setOwn, type JsonObject } from '../../support/json.js';
import { expected, Options, readObject, readOnlyEntry } from '../../support/options.js';
import { parseLooseJson } from '../loose-json.js';
import { asFilter } from '../query/clauses.js';
import { words } from '../scanner.js';
import type { SolrField } from '../schema/fields.js';
import { compareKeys, keyText, keyValue, readKey, type Key } from '../schema/values.js';
import { sizeOf, type Buckets, type DocSet } from './buckets.js';
import { readStatistic } from './json-statistics.js';
import { between, readRanges, requireNumbers, type Test } from './ranges.js';

/** The documents of a bucket, and how to find them again among others, for a facet that drops some filters. */
interface Domain {
  readonly set: DocSet;
  readonly narrow: (set: DocSet) => DocSet;
}

interface Facet {
  (domain: Domain): unknown;
  readonly isStatistic?: boolean;
  /** It drops filters, and so can have documents where its bucket has none. */
  readonly widens?: boolean;
}

const COMMON = ['type', 'facet', 'domain', 'excludeTags'];
/** These choose how Solr computes the same result. */
const TUNING = ['method', 'refine', 'overrequest', 'overrefine', 'cacheDf', 'perSeg'];

const within = (domain: Domain, narrow: Domain['narrow'], set = narrow(domain.set)): Domain => ({
  set,
  narrow: (all) => narrow(domain.narrow(all)),
});

/** The JSON Facet API. */
class JsonFacets {
  constructor(private readonly buckets: Buckets) {}

  readAll(json: unknown, path: Path): Map<string, Facet> {
    const entries = Object.entries(readObject(json, path));
    return new Map(
      entries.map(([name, body]) => [name, this.buckets.request.nested(path, () => this.read(body, [...path, name]))]),
    );
  }

  /** A bucket's count and facets. An empty bucket shows only its count. */
  bucket(facets: ReadonlyMap<string, Facet>, domain: Domain, statisticsOnly = false): JsonObject {
    const result: JsonObject = { count: sizeOf(domain.set) };
    for (const [name, facet] of facets) {
      if (!result.count && !facet.widens && !statisticsOnly) continue;
      const value = statisticsOnly && !facet.isStatistic ? undefined : facet(domain);
      if (value !== undefined) setOwn(result, name, value);
    }
    return result;
  }

  private read(given: unknown, path: Path): Facet {
    const statistic = isObject(given) && given.type === 'func' ? given.func : given;
    if (typeof statistic === 'string') {
      const compute = readStatistic(this.buckets, statistic, path);
      return Object.assign(({ set }: Domain) => compute(set), { isStatistic: true });
    }
    let body = readObject(given, path);
    if (body.type === undefined) {
      const [type, inner] = readOnlyEntry(body, path, 'facet type');
      body =
        typeof inner === 'string'
          ? { type, [type === 'query' ? 'q' : 'field']: inner }
          : { type, ...readObject(inner, path) };
    }
    const type = new Options({ type: body.type }, path, ['type']).choice('type', ['terms', 'field', 'query', 'range']);
    const facets = this.readAll(body.facet ?? {}, [...path, 'facet']);
    const facet =
      type === 'query'
        ? this.query(body, facets, path)
        : type === 'range'
          ? this.range(body, facets, path)
          : this.terms(body, facets, path);
    const options = new Options(body.domain ?? {}, [...path, 'domain'], ['excludeTags', 'filter', 'query']);
    const tags = words([
      ...options.strings('excludeTags'),
      ...new Options({ tags: body.excludeTags }, path, ['tags']).strings('tags'),
    ]);
    const [filter, query] = ['filter', 'query'].map((key) => this.queries(options, key));
    const { filters } = this.buckets;
    const narrow = filter && this.buckets.matching(filter);
    const run = (domain: Domain): unknown => {
      if (query) {
        const set = matchingDocs(this.buckets.request.context, query);
        domain = { set, narrow: () => set };
      } else if (tags.length && filters.docs(tags) !== filters.docs())
        domain = { ...domain, set: domain.narrow(filters.docs(tags)) };
      // As in Solr, a facet within this one that drops some filters drops the domain's own too.
      return facet(narrow ? { ...domain, set: narrow(domain.set) } : domain);
    };
    return Object.assign(run, {
      widens: !!query || tags.length > 0 || [...facets.values()].some((inner) => inner.widens),
    });
  }

  /** All of the queries under a key, which are text or `{ param: name }`. */
  private queries(options: Options, key: string): Query | undefined {
    const { request } = this.buckets;
    const path = options.at(key);
    const texts = options
      .list(key)
      .flatMap((item) =>
        typeof item === 'string' ? item : request.params.all(new Options(item, path, ['param']).string('param')),
      );
    return texts.length
      ? new BoolQuery({ filter: texts.map((text) => asFilter(request.parse(text, path))) })
      : undefined;
  }

  private query(body: JsonObject, facets: Map<string, Facet>, path: Path): Facet {
    const options = new Options(body, path, [...COMMON, 'q', 'query']);
    const narrow = this.buckets.matching(this.queries(options, options.has('q') ? 'q' : 'query') ?? matchAll());
    return (domain) => this.bucket(facets, within(domain, narrow));
  }

  private terms(body: JsonObject, facets: Map<string, Facet>, path: Path): Facet {
    const { buckets } = this;
    const own = ['field', 'offset', 'limit', 'mincount', 'sort', 'missing', 'numBuckets', 'allBuckets', 'prefix'];
    const options = new Options(body, path, [...COMMON, ...TUNING, ...own]);
    const field = buckets.field(options.string('field'), options.at('field'));
    const [offset, limit, minCount] = [
      options.integer('offset', 0),
      options.integer('limit', 10, -1),
      options.integer('mincount', 1),
    ];
    const prefix = options.string('prefix', '');
    const isText = field.kind === 'string' || field.kind === 'text' || field.kind === 'boolean';
    if (!isText && (prefix || !minCount))
      fail('unsupported', 'A number field takes no prefix, and no mincount of 0.', path);
    const sort = options.get('sort', 'count');
    const [by, direction = by === 'index' ? 'asc' : 'desc'] = isObject(sort)
      ? readOnlyEntry(sort, options.at('sort'), 'key')
      : String(sort).trim().split(/\s+/);
    const statistic = facets.get(by);
    if (by !== 'count' && by !== 'index' && !statistic?.isStatistic)
      expected('count, index or the name of a statistic', by, options.at('sort'));
    const sign =
      direction === 'asc' ? 1 : direction === 'desc' ? -1 : expected('asc or desc', direction, options.at('sort'));
    return (domain) => {
      const found = buckets
        .tally(domain.set, field, !minCount)
        .filter(({ key }) => keyText(field.kind, key).startsWith(prefix));
      const enough = found.filter(({ count }) => count >= minCount);
      const domains = (listed: typeof found): Domain[] =>
        buckets
          .split(domain.set, field, listed)
          .map((set, i) => within(domain, (all) => buckets.split(all, field, [listed[i]])[0], set));
      const values =
        statistic?.isStatistic && domains(enough).map((inner) => [statistic(inner)].flat()[0] as Key | undefined);
      const ranked = enough.map((bucket, i) => ({
        ...bucket,
        value: values ? values[i] : by === 'count' ? bucket.count : bucket.key,
      }));
      const compare = (a: Key | undefined, b: Key | undefined): number =>
        a === undefined || b === undefined ? +(a !== undefined) - +(b !== undefined) : compareKeys(a, b);
      const top = ranked
        .sort((a, b) => sign * compare(a.value, b.value) || compareKeys(a.key, b.key))
        .slice(offset, limit < 0 ? undefined : offset + limit);
      buckets.count(top.length, path);
      const inner = facets.size ? domains(top) : undefined;
      const result: JsonObject = {};
      if (options.boolean('numBuckets', false)) result.numBuckets = found.length;
      if (options.boolean('allBuckets', false)) {
        // A document counts once in each of its buckets.
        const set = buckets.split(domain.set, field, found).flat();
        result.allBuckets = this.bucket(facets, { ...domain, set }, true);
      }
      result.buckets = top.map(({ key, count }, i) => ({
        val: keyValue(field.kind, key),
        ...(inner ? this.bucket(facets, inner[i]) : { count }),
      }));
      if (options.boolean('missing', false))
        result.missing = this.bucket(
          facets,
          within(domain, (set) => buckets.having(set, field, false)),
        );
      return result;
    };
  }

  /** One of `ranges`: `{ from, to }`, or `{ range: "[0,10)" }`. */
  private listedRange(field: SolrField, item: unknown, path: Path): { val: unknown; holds: Test } {
    const options = new Options(item, path, ['range', 'from', 'to', 'inclusive_from', 'inclusive_to']);
    const [from, to] = ['from', 'to'].map((key) => String(options.get(key, '*')));
    const text = options.string(
      'range',
      `${options.boolean('inclusive_from', true) ? '[' : '('}${from},${to}${options.boolean('inclusive_to', false) ? ']' : ')'}`,
    );
    const parts =
      /^([[(])([^,]+),([^,]+)([\])])$/.exec(text.trim()) ??
      fail('syntax_error', `Expected a range such as "[0,10)", but got ${show(text)}.`, path);
    const ends = [parts[2].trim(), parts[3].trim()].map((end, i) =>
      end === '*' ? (i ? Infinity : -Infinity) : (readKey(field, end, this.buckets.request.clock, path) as number),
    );

    return {
      val: text,
      holds: between(ends[0], ends[1], parts[1] === '[', parts[4] === ']'),
    };
  }

  private range(body: JsonObject, facets: Map<string, Facet>, path: Path): Facet {
    const { buckets } = this;
    const listed = body.ranges !== undefined;
    const own = listed ? ['ranges'] : ['start', 'end', 'gap', 'hardend', 'include', 'other'];
    const options = new Options(body, path, [...COMMON, 'field', 'mincount', ...own]);
    const field = buckets.field(options.string('field'), options.at('field'));
    requireNumbers(field, path);
    const [include, other] = ['include', 'other'].map((key) => words(options.strings(key)));
    const text = (key: string): string => String(options.get(key));
    const ranges = listed
      ? undefined
      : readRanges(
          buckets,
          field,
          {
            start: text('start'),
            end: text('end'),
            gap: text('gap'),
            hardEnd: options.boolean('hardend', false),
            exactEdge: true,
            include,
            other,
          },
          path,
        );
    const steps =
      ranges?.steps.map(({ low, holds }) => ({ val: keyValue(field.kind, low), holds })) ??
      options.list('ranges').map((item, i) => this.listedRange(field, item, [...options.at('ranges'), i]));
    const minCount = options.integer('mincount', 0);
    return (domain) => {
      const bucket = (holds: Test): JsonObject =>
        this.bucket(
          facets,
          within(domain, (set) => buckets.where(set, field, holds)),
        );
      buckets.count(steps.length, path);
      return {
        buckets: steps
          .map(({ val, holds }): JsonObject => ({ val, ...bucket(holds) }))
          .filter(({ count }) => (count as number) >= minCount),
        ...Object.fromEntries(ranges?.others.map(([name, holds]) => [name, bucket(holds)]) ?? []),
      };
    };
  }
}

/** The response's `facets`, if the request has `json.facet` or `json.facet.<name>`. */
export function jsonFacets(buckets: Buckets): JsonObject | undefined {
  const { params, context } = buckets.request;
  const names = params.names().filter((name) => /^json\.facet(\.|$)/.test(name));
  const entries = names.flatMap((name) =>
    params.filled(name).flatMap((text): [string, unknown][] => {
      const json = /^\s*\w+\(/.test(text) ? text : parseLooseJson(text, context.limits, [name]);
      return name === 'json.facet'
        ? Object.entries(readObject(json, [name]))
        : [[name.slice('json.facet.'.length), json]];
    }),
  );
  if (!names.length) return undefined;
  const reader = new JsonFacets(buckets);
  return reader.bucket(reader.readAll(Object.fromEntries(entries), ['json.facet']), {
    set: buckets.filters.docs(),
    narrow: (set) => set,
  });
}
