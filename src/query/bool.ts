import type { Leaf } from '../segment/searcher.js';
import type { Path } from '../support/errors.js';
import { noMatch, reason, type Reason } from '../support/explanation.js';
import { expected, Options } from '../support/options.js';
import { matchAll, matchNone } from './constant.js';
import type { QueryContext, QueryParser } from './context.js';
import { boosted, BoostQuery, scoreOf, type Query, type Weight } from './query.js';
import type { Clause } from './scorers/plain.js';
import type { Scorer } from './scorers/scorer.js';
import { TermQuery } from './term-query.js';

export interface BoolClauses {
  readonly must?: readonly Query[];
  readonly mustNot?: readonly Query[];
  readonly should?: readonly Query[];
  readonly filter?: readonly Query[];
  /** How many of `should` must match. With no `must` or `filter`, one always must. */
  readonly minimum?: number;
}

export function scorersOf(weights: readonly Weight[], leaf: Leaf): Scorer[] {
  const scorers: Scorer[] = [];
  for (const weight of weights) {
    const scorer = weight.scorer(leaf);
    if (scorer) scorers.push(scorer);
  }
  return scorers;
}

/** A union has at least as many matches as its largest part. */
export function unionCount(weights: readonly Weight[]): Weight['matchCount'] {
  return { value: weights.reduce((most, weight) => Math.max(most, weight.matchCount?.value ?? 0), 0), exact: false };
}

/** Joins repeats of one term into one clause with their boosts summed, as Lucene does. */
function mergeRepeats(queries: readonly Query[]): readonly Query[] {
  if (queries.length < 2) return queries;
  const merged: Query[] = [];
  const terms: (TermQuery | undefined)[] = [];
  const boostOf = (query: Query): number => (query instanceof BoostQuery ? query.boost : 1);
  for (const query of queries) {
    const inner = query instanceof BoostQuery ? query.children[0] : query;
    const term = inner instanceof TermQuery && !inner.statistics ? inner : undefined;
    const at = term ? terms.findIndex((other) => other?.term === term.term && other.field === term.field) : -1;
    if (at >= 0) merged[at] = boosted(inner, boostOf(merged[at]) + boostOf(query));
    else terms[merged.push(query) - 1] = term;
  }
  return merged;
}

class BoolWeight implements Weight {
  readonly matchCount: Weight['matchCount'];
  private readonly must: Weight[];
  private readonly mustNot: Weight[];
  private readonly should: Weight[];
  private readonly filter: Weight[];

  constructor(
    private readonly query: BoolQuery,
    private readonly context: QueryContext,
    boost: number,
    scoring: boolean,
  ) {
    this.must = query.must.map((clause) => clause.weight(context, boost, scoring));
    this.mustNot = query.mustNot.map((clause) => clause.weight(context, 1, false));
    this.should = query.should.map((clause) => clause.weight(context, boost, scoring));
    this.filter = query.filter.map((clause) => clause.weight(context, 1, false));
    this.matchCount = query.isUnion ? unionCount(this.should) : undefined;
  }

  scorer(leaf: Leaf): Scorer | undefined {
    const clauses: Clause[] = [];
    for (const weights of [this.must, this.filter]) {
      for (const weight of weights) {
        const scorer = weight.scorer(leaf);
        if (!scorer) return undefined;
        clauses.push({ scorer, required: true, scoring: weights === this.must });
      }
    }
    const minimum = this.query.minimum;
    const any = this.context.scorers.any(scorersOf(this.should, leaf), 1, minimum || 1);
    const anyRequired = minimum > 0 || !clauses.length;
    if (anyRequired) {
      if (!any) return undefined;
      clauses.push({ scorer: any, required: true, scoring: true });
    }
    for (const scorer of scorersOf(this.mustNot, leaf)) clauses.push({ scorer, required: false, scoring: false });
    if (any && !anyRequired) clauses.push({ scorer: any, required: false, scoring: true });
    return clauses.length === 1 && clauses[0].scoring ? clauses[0].scorer : new this.context.scorers.All(clauses);
  }

  explain(leaf: Leaf, doc: number): Reason {
    const details: Reason[] = [];
    let optional = 0;
    for (const kind of ['must', 'mustNot', 'should', 'filter'] as const) {
      for (const [i, weight] of this[kind].entries()) {
        const detail = weight.explain(leaf, doc);
        const clause = this.query[kind][i];
        if (!detail.matched) {
          if (kind === 'must' || kind === 'filter')
            details.push(noMatch(`no match on required clause (${clause})`, [detail]));
        } else if (kind === 'mustNot') details.push(noMatch(`match on prohibited clause (${clause})`, [detail]));
        else if (kind === 'filter') {
          const filter = reason(1, String(clause));
          details.push(reason(0, 'match on required clause, product of:', [reason(0, '# clause'), filter], 'product'));
        } else {
          details.push(detail);
          if (kind === 'should') optional++;
        }
      }
    }
    const minimum = this.query.minimum;
    if (details.some((detail) => !detail.matched)) {
      return noMatch('Failure to meet condition(s) of required/prohibited clause(s)', details);
    }
    if (!details.length) return noMatch('No matching clauses');
    if (optional < minimum) {
      return noMatch(`Failure to match minimum number of optional clauses: ${minimum}, matched: ${optional}`, details);
    }
    return reason(scoreOf(this, leaf, doc), 'sum of:', details, 'sum');
  }
}

/** Holds its clauses as given, so that `minimum` can still be set. They are simplified when it is weighted. */
export class BoolQuery implements Query, Required<BoolClauses> {
  readonly must: readonly Query[];
  readonly mustNot: readonly Query[];
  readonly should: readonly Query[];
  readonly filter: readonly Query[];
  readonly minimum: number;

  constructor({ must = [], mustNot = [], should = [], filter = [], minimum = 0 }: BoolClauses) {
    this.must = must;
    this.mustNot = mustNot;
    this.should = should;
    this.filter = filter;
    this.minimum = minimum;
  }

  get children(): readonly Query[] {
    return [...this.must, ...this.should, ...this.filter];
  }

  /** Whether it is nothing but "any of these". */
  get isUnion(): boolean {
    return this.minimum <= 1 && this.must.length + this.mustNot.length + this.filter.length === 0;
  }

  /** The `should` clauses, with those of unions among them lifted out so that all can be pruned together. */
  private flatShould(out: Query[]): Query[] {
    for (const clause of this.should) {
      if (clause instanceof BoolQuery && clause.isUnion) clause.flatShould(out);
      else out.push(clause);
    }
    return out;
  }

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    const { mustNot, filter, minimum } = this;
    const must = mergeRepeats(this.must);
    const should = minimum > 1 ? this.should : mergeRepeats(this.flatShould([]));
    if (must.length + should.length === 1 && !mustNot.length && !filter.length && minimum <= should.length) {
      return (must[0] ?? should[0]).weight(context, boost, scoring);
    }
    return new BoolWeight(new BoolQuery({ must, mustNot, should, filter, minimum }), context, boost, scoring);
  }

  toString(): string {
    const text = [this.must, this.mustNot, this.should, this.filter]
      .flatMap((clauses, i) =>
        clauses.map((clause) => ['+', '-', '', '#'][i] + (clause instanceof BoolQuery ? `(${clause})` : clause)),
      )
      .join(' ');
    return this.minimum ? `(${text})~${this.minimum}` : text;
  }
}

/** How many of `count` optional clauses a `minimum_should_match` asks for: `2`, `-1`, `75%`, or `2<-25% 9<-3`. */
export function minimumShouldMatch(spec: unknown, count: number, path: Path): number {
  const rules =
    typeof spec === 'object'
      ? ['']
      : String(spec)
          .split('<')
          .map((part) => part.trim())
          .join('<')
          .split(/\s+/);
  let result = count;
  let open = true;
  for (const rule of rules) {
    const parts = /^(?:(\d+)<)?([-+]?\d+)(%?)$/.exec(rule);
    if (!parts || (rules.length > 1 && !parts[1])) expected('a count such as 2, -1, "75%" or "3<90%"', spec, path);
    open &&= !(count <= +parts[1]);
    const amount = parts[3] ? Math.fround(count * +parts[2] * Math.fround(0.01)) : +parts[2];
    if (open) result = Math.max(0, Math.trunc(amount) + (amount < 0 ? count : 0));
  }
  return result;
}

/** Applies the `minimum_should_match` among `options`, if there is one and the query is a bool. */
export function withMinimumShouldMatch(query: Query, options: Options): Query {
  const key = 'minimum_should_match';
  if (!options.has(key)) return query;
  const minimum = minimumShouldMatch(
    options.get(key),
    query instanceof BoolQuery ? query.should.length : 0,
    options.at(key),
  );
  return query instanceof BoolQuery && minimum ? new BoolQuery({ ...query, minimum }) : query;
}

const BOOL_OPTIONS = [
  'must',
  'must_not',
  'should',
  'filter',
  'minimum_should_match',
  'adjust_pure_negative',
  'boost',
  '_name',
];

export const parseBool: QueryParser = (body, context, path) => {
  const options = new Options(body, path, BOOL_OPTIONS);
  const must = context.parseList(options, 'must');
  const mustNot = context.parseList(options, 'must_not');
  const should = context.parseList(options, 'should');
  const filter = context.parseList(options, 'filter');
  if (!must.length && !should.length && !filter.length) {
    if (!mustNot.length) return context.finish(matchAll(), options);
    filter.push(options.boolean('adjust_pure_negative', true) ? matchAll() : matchNone('pure negative BooleanQuery'));
  }
  return context.finish(withMinimumShouldMatch(new BoolQuery({ must, mustNot, should, filter }), options), options);
};
