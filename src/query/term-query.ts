import type { Field } from '../schema/field.js';
import { postingsOf, type FoundTerm, type Leaf } from '../segment/searcher.js';
import type { Formula, TermStatistics } from '../similarity/similarity.js';
import { booleanSimilarity } from '../similarity/boolean.js';
import { noMatch, reason, type Reason } from '../support/explanation.js';
import type { QueryContext } from './context.js';
import type { Query, Weight } from './query.js';
import type { Scorer } from './scorers/scorer.js';

/** The field's formula for some terms. Undefined if there are none, as then nothing matches. */
export function formulaFor(
  context: QueryContext,
  field: Field,
  boost: number,
  terms: readonly TermStatistics[],
): Formula | undefined {
  if (!terms.length) return undefined;
  return (field.similarity ?? booleanSimilarity).formula(boost, context.searcher.fieldStatistics(field.name), terms);
}

export function normsOf(leaf: Leaf, field: Field): Uint8Array {
  return leaf.segment.terms.get(field.name)!.data.norms;
}

/** The node above a formula's explanation. With no formula, the query is a filter and scores 0. */
export function explainWeight(
  context: QueryContext,
  query: Query & { readonly field: Field },
  formula: Formula | undefined,
  match: { leaf: Leaf; doc: number; freq: Reason },
): Reason {
  const { leaf, doc, freq } = match;
  const score = formula?.explain(freq, normsOf(leaf, query.field)[doc]);
  const description = `weight(${query} in ${context.searcher.freshNumber(leaf, doc)}) [PerFieldSimilarity], result of:`;
  return reason(score?.value ?? 0, description, score ? [score] : [], 'sum');
}

class TermWeight implements Weight {
  readonly matchCount: Weight['matchCount'];
  private readonly found: FoundTerm;
  private readonly formula: Formula | undefined;

  constructor(
    private readonly query: TermQuery,
    private readonly context: QueryContext,
    boost: number,
    scoring: boolean,
  ) {
    const { field, term, statistics } = query;
    const found = (this.found = context.searcher.findTerm(field.name, term));
    this.formula = scoring && found.docFreq ? formulaFor(context, field, boost, [statistics ?? found]) : undefined;
    this.matchCount = { value: field.scope ? 0 : found.docFreq, exact: true };
  }

  scorer(leaf: Leaf): Scorer | undefined {
    const postings = postingsOf(this.found, leaf);
    return postings && new this.context.scorers.Term(postings, normsOf(leaf, this.query.field), this.formula);
  }

  explain(leaf: Leaf, doc: number): Reason {
    const postings = postingsOf(this.found, leaf);
    if (postings?.seek(doc) !== doc) return noMatch('no matching term');
    const freq = reason(postings.freq(), 'freq, occurrences of term within document');
    return explainWeight(this.context, this.query, this.formula, { leaf, doc, freq });
  }
}

/** One indexed term, scored by its field's similarity. */
export class TermQuery implements Query {
  constructor(
    readonly field: Field,
    readonly term: string,
    /** Counts to score by in place of the term's own, as when several terms are blended. */
    readonly statistics?: TermStatistics,
  ) {}

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    return new TermWeight(this, context, boost, scoring);
  }

  toString(): string {
    return `${this.field.name}:${this.term}`;
  }
}
