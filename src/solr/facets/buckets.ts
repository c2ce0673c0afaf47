import { matchingDocs, queryTest, select, sizeOf, type DocSet } from '../../aggregations/doc-set.js';
import { split, tally, type Bucket } from '../../aggregations/tally.js';
import type { ValueSource } from '../../aggregations/values.js';
import { matchAll } from '../../query/constant.js';
import type { Query } from '../../query/query.js';
import type { Path } from '../../support/errors.js';
import { checkLimit } from '../../support/limits.js';
import type { Filters } from '../filters.js';
import type { SolrRequest } from '../request.js';
import type { SolrField } from '../schema/fields.js';
import { columnOf, keysReader, requireKeys, type Key } from '../schema/values.js';

/** Divides the documents of one request's facets, by way of the engine's aggregations. */
export class Buckets {
  private made = 0;
  private everything: DocSet | undefined;

  constructor(
    readonly request: SolrRequest,
    readonly filters: Pick<Filters, 'docs'>,
  ) {}

  /** Counts buckets that will be shown against the limit. */
  count(buckets: number, path: Path): void {
    this.request.context.checkTime();
    checkLimit(this.request.context.limits, 'buckets', (this.made += buckets), path);
  }

  all(): DocSet {
    return (this.everything ??= matchingDocs(this.request.context, matchAll()));
  }

  field(name: string, path: Path): SolrField {
    return requireKeys(this.request.schema.get(name, path), 'facets and statistics', path);
  }

  /** Undefined for a field that has no column, as a text field has none. */
  private source({ column }: SolrField): ValueSource | undefined {
    const field = this.request.context.schema.field(column);
    return field?.docValues ? ({ name: column, field } as ValueSource) : undefined;
  }

  /** How many of the documents have each value. With `zeros`, the values of all other documents are listed too. */
  tally(set: DocSet, field: SolrField, zeros = false): Bucket[] {
    const source = this.source(field);
    const counts = new Map<Key, number>(zeros ? this.tally(this.all(), field).map(({ key }) => [key, 0]) : []);
    if (source) for (const { key, count } of tally(set, source)) counts.set(key, count);
    for (const { leaf, docs } of source ? [] : set) {
      const { column, terms } = columnOf(field, leaf);
      if (!column) continue;
      const { starts, values } = column;
      const own = new Map<number, number>();
      for (const doc of docs) {
        for (let at = starts[doc]; at < starts[doc + 1]; at++) {
          if (at === starts[doc] || values[at] !== values[at - 1]) own.set(values[at], (own.get(values[at]) ?? 0) + 1);
        }
      }
      for (const [value, count] of own) {
        const key = terms ? terms.term(value) : value;
        counts.set(key, (counts.get(key) ?? 0) + count);
      }
    }
    return Array.from(counts, ([key, count]) => ({ key, count }));
  }

  /** The documents of each of some buckets. */
  split(set: DocSet, field: SolrField, buckets: readonly Bucket[]): DocSet[] {
    const source = this.source(field);
    if (source) return split(set, source, (key) => key, buckets);
    const lists = new Map(buckets.map(({ key }) => [key, set.map((): number[] => [])]));
    set.forEach(({ leaf, docs }, part) => {
      const read = keysReader(field, leaf);
      for (const doc of docs) for (const key of new Set(read(doc))) lists.get(key)?.[part].push(doc);
    });
    return [...lists.values()].map((parts) =>
      parts.map((docs, i) => ({ leaf: set[i].leaf, docs: Int32Array.from(docs) })),
    );
  }

  /** The documents with a value, or with `present` false those with none. */
  having(set: DocSet, field: SolrField, present: boolean): DocSet {
    return select(set, (leaf) => {
      const starts = columnOf(field, leaf).column?.starts;
      return (doc) => (!!starts && starts[doc] < starts[doc + 1]) === present;
    });
  }

  /** The documents with a number that passes a test. */
  where(set: DocSet, field: SolrField, passes: (value: number) => boolean): DocSet {
    return select(set, (leaf) => {
      const { starts, values } = columnOf(field, leaf).column ?? {};
      return (doc) => {
        for (let at = starts?.[doc] ?? 0; starts && at < starts[doc + 1]; at++) if (passes(values![at])) return true;
        return false;
      };
    });
  }

  /** Prepares a query, to narrow any number of sets by it. */
  matching(query: Query): (set: DocSet) => DocSet {
    const test = queryTest(this.request.context, query);
    return (set) => select(set, test);
  }
}

export { sizeOf, type Bucket, type DocSet };
