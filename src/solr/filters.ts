import { matchingDocs, type DocSet } from '../aggregations/doc-set.js';
import { BoolQuery } from '../query/bool.js';
import { filterQuery, matchAll } from '../query/constant.js';
import type { Query } from '../query/query.js';
import { ListScorer } from '../query/scorers/doc-sets.js';
import type { DocAddress } from '../query/walk.js';
import { readCollapse, type Collapse } from './collapse.js';
import { asFilter } from './query/clauses.js';
import type { SolrRequest } from './request.js';
import { words } from './scanner.js';

/** Matches some given documents. */
export function documentsQuery(label: string, docs: readonly DocAddress[]): Query {
  const lists: number[][] = [];
  for (const { leaf, doc } of docs) (lists[leaf.index] ??= []).push(doc);
  const sorted = lists.map((list) => Int32Array.from(list).sort());
  return filterQuery(
    () => label,
    ({ index }) => sorted[index] && new ListScorer(sorted[index]),
  );
}

/** The main query and the filters of a request, any of which a facet can leave out by its tags. */
export class Filters {
  readonly filters: { readonly tags: readonly string[]; readonly query: Query }[] = [];
  private readonly collapses: { readonly tags: readonly string[]; readonly collapse: Collapse }[] = [];
  private readonly queries = new Map<string, Query>();
  private readonly sets = new Map<Query, DocSet>();

  /** `elevated` are documents that collapsing keeps. */
  constructor(
    private readonly request: SolrRequest,
    private readonly main: { readonly tags: readonly string[]; readonly query: Query },
    private readonly elevated: readonly DocAddress[],
  ) {
    for (const text of request.params.filled('fq')) {
      const parsing = request.open(text, ['fq']);
      const tags = words(parsing.local.all('tag'));
      if (parsing.type === 'collapse') this.collapses.push({ tags, collapse: readCollapse(parsing) });
      else {
        const query = request.run(parsing);
        if (query) this.filters.push({ tags, query: asFilter(query) });
      }
    }
  }

  get collapse(): Collapse | undefined {
    return this.collapses[0]?.collapse;
  }

  /** Scores as `main` does, and matches what passes the filters. It does not collapse. */
  filtered(main = this.main.query, excluded: readonly string[] = []): Query {
    const filter = this.filters
      .filter(({ tags }) => !tags.some((tag) => excluded.includes(tag)))
      .map(({ query }) => query);
    return filter.length ? new BoolQuery({ must: [main], filter }) : main;
  }

  /** The query for the results, without the parts that have one of some tags. */
  query(given: readonly string[] = []): Query {
    const parts = [this.main, ...this.filters, ...this.collapses];
    const excluded = given.filter((tag) => parts.some(({ tags }) => tags.includes(tag)));
    const key = excluded.join();
    let query = this.queries.get(key);
    if (query) return query;
    const dropped = ({ tags }: { tags: readonly string[] }): boolean => tags.some((tag) => excluded.includes(tag));
    query = this.filtered(dropped(this.main) ? matchAll() : this.main.query, excluded);
    for (const { collapse } of this.collapses.filter((item) => !dropped(item))) {
      query = new BoolQuery({
        must: [query],
        filter: [documentsQuery('collapse', collapse.heads(query, this.elevated))],
      });
    }
    this.queries.set(key, query);
    return query;
  }

  docs(excluded: readonly string[] = []): DocSet {
    const query = this.query(excluded);
    return this.sets.get(query) ?? this.sets.set(query, matchingDocs(this.request.context, query)).get(query)!;
  }
}
