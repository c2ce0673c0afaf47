import type { PlacedToken } from '../analysis/analyzer.js';
import type { Field } from '../schema/field.js';
import type { Leaf } from '../segment/searcher.js';
import { floatText, type Reason } from '../support/explanation.js';
import { constantScore } from './constant.js';
import type { QueryContext } from './context.js';
import type { Scorer } from './scorers/scorer.js';

/** A node of the query tree. It holds what was asked, and nothing of any segment. */
export interface Query {
  /**
   * Binds the query to the index's statistics. `boost` is the product of the boosts above it. If `scoring` is false,
   * scores are asked for but ignored: make them cheap, and never throw for one.
   */
  weight(context: QueryContext, boost: number, scoring: boolean): Weight;
  /** In Lucene's notation, as explanations show it. */
  toString(): string;
  /** The queries within it whose matches count towards its own, for whoever walks the tree. Never excluded ones. */
  readonly children?: readonly Query[];
  /** For highlighting, a query on the words of `field` has `accepts`, or `pick` if their positions matter. */
  readonly field?: Field;
  accepts?(term: string): boolean;
  pick?(tokensOf: (field: Field) => readonly PlacedToken[]): readonly PlacedToken[];
}

export interface Weight {
  /** A new cursor, or undefined if nothing in the segment can match. */
  scorer(leaf: Leaf): Scorer | undefined;
  /** Its `matched` and `value` agree with the scorer. */
  explain(leaf: Leaf, doc: number): Reason;
  /** At least so many live root documents match, or exactly so many, where that is known without a search. */
  readonly matchCount?: { readonly value: number; readonly exact: boolean };
}

/** The score of a matching document, for an explanation whose value must round exactly as the search does. */
export function scoreOf(weight: Weight, leaf: Leaf, doc: number): number {
  const scorer = weight.scorer(leaf);
  return scorer?.matches(doc) ? scorer.score() : 0;
}

export class BoostQuery implements Query {
  readonly children: readonly [Query];

  constructor(
    query: Query,
    readonly boost: number,
  ) {
    this.children = [query];
  }

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    // As in Lucene, a boost of 0 also silences a query whose score does not heed boosts.
    return (this.boost ? this.children[0] : constantScore(this.children[0])).weight(
      context,
      Math.fround(boost * this.boost),
      scoring,
    );
  }

  toString(): string {
    return `(${this.children[0]})^${floatText(this.boost)}`;
  }
}

export function boosted(query: Query, boost: number): Query {
  return boost === 1 ? query : new BoostQuery(query, Math.fround(boost));
}
