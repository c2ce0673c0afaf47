import { BoolQuery, minimumShouldMatch } from '../../query/bool.js';
import { matchAll, matchNone } from '../../query/constant.js';
import { DisMaxQuery } from '../../query/dis-max.js';
import { BoostQuery, type Query } from '../../query/query.js';

/** Required, excluded, optional and filtering, as Lucene's notation marks them. */
export type Occur = '+' | '-' | '' | '#';
export type Clause = readonly [Occur, Query];

/** A bool query that keeps its clauses in the order written, which edismax compares and debug output shows. */
export class Clauses extends BoolQuery {
  constructor(
    readonly clauses: readonly Clause[],
    minimum = 0,
  ) {
    const [must, mustNot, should, filter] = ['+', '-', '', '#'].map((wanted) =>
      clauses.flatMap(([occur, query]) => (occur === wanted ? [query] : [])),
    );
    super({ must, mustNot, should, filter, minimum });
  }

  override toString(): string {
    const parts = this.clauses.map(([occur, query]) => occur + (query instanceof BoolQuery ? `(${query})` : query));
    return this.minimum ? `(${parts.join(' ')})~${this.minimum}` : parts.join(' ');
  }
}

export function joined(occur: Occur, queries: readonly Query[]): Clauses {
  return new Clauses(queries.map((query) => [occur, query]));
}

function isPureNegative(query: Query): query is Clauses {
  return query instanceof Clauses && query.clauses.length > 0 && query.mustNot.length === query.clauses.length;
}

/** A query that can run alone. One that only excludes matches everything else, and none at all matches nothing. */
export function runnable(query: Query | undefined): Query {
  if (!query) return matchNone('');
  return isPureNegative(query) ? new Clauses([...query.clauses, ['+', matchAll()]], query.minimum) : query;
}

/** The same for a filter, where a boost around the exclusions makes no difference. */
export function asFilter(query: Query | undefined): Query {
  return query instanceof BoostQuery ? asFilter(query.children[0]) : runnable(query);
}

/**
 * Applies `mm`. With `relax`, a word that fewer fields can search for than another, as a stop word in some of them,
 * does not count towards the total.
 */
export function withMinimum(query: Clauses, spec: string, relax = false): Clauses {
  let count = 0;
  let widest = 0;
  for (const clause of query.should) {
    const width = relax && clause instanceof DisMaxQuery ? clause.children.length : widest;
    if (width > widest) [widest, count] = [width, 0];
    if (width === widest) count++;
  }
  const minimum = Math.min(count, minimumShouldMatch(spec.trim(), count, ['mm']));
  return minimum ? new Clauses(query.clauses, minimum) : query;
}

/** The clauses, with those of optional bool queries lifted out and given their boosts. */
export function flattened(query: Clauses, boost = 1): Clause[] {
  return query.clauses.flatMap(([occur, clause]): Clause[] => {
    let factor = boost;
    for (; clause instanceof BoostQuery; clause = clause.children[0]) factor *= clause.boost;
    if (clause instanceof Clauses && !occur) return flattened(clause, factor);
    return [[occur, factor === 1 ? clause : new BoostQuery(clause, Math.fround(factor))]];
  });
}
