import type { Field } from '../schema/field.js';
import type { PositionCursor } from '../segment/postings.js';
import type { FoundTerm, Leaf } from '../segment/searcher.js';
import type { TermStatistics } from '../similarity/similarity.js';
import { PhraseQuery, type Slot } from './phrase-query.js';
import { unionCursor } from './scorers/union-cursor.js';

/** A phrase in which any of several terms may stand at a position. */
class MultiPhraseQuery extends PhraseQuery {
  protected override cursor(terms: readonly FoundTerm[], leaf: Leaf): PositionCursor | undefined {
    return unionCursor(terms, leaf);
  }

  /** Slots are rivals if a chain of common terms links them. */
  protected override rivalGroups(): number[] {
    let groups = this.slots.map((_, i) => i);
    const firstSlot = new Map<string, number>();
    for (const [i, { terms }] of this.slots.entries()) {
      for (const term of terms) {
        if (!firstSlot.has(term)) firstSlot.set(term, i);
        const [from, to] = [groups[i], groups[firstSlot.get(term)!]];
        if (from !== to) groups = groups.map((group) => (group === from ? to : group));
      }
    }
    return groups;
  }
}

/** The terms of one slot, counted as one. They need no positions. */
class SynonymQuery extends MultiPhraseQuery {
  protected override readonly wording = ['no matching term', 'termFreq'] as const;

  protected override blend(terms: TermStatistics[]): TermStatistics[] {
    if (!terms.length) return terms;
    return [
      terms.reduce((a, b) => ({
        docFreq: Math.max(a.docFreq, b.docFreq),
        totalTermFreq: a.totalTermFreq + b.totalTermFreq,
      })),
    ];
  }

  override toString(): string {
    const terms = this.slots[0].terms.map((term) => `${this.field.name}:${term}`);
    return `Synonym(${terms.sort().join(' ')})`;
  }
}

/** The `stackedQuery` hook: a phrase, or one position, whose slots may hold several terms. */
export function stackedQuery(field: Field, slots: readonly Slot[], slop?: number): PhraseQuery {
  return slots.length > 1 ? new MultiPhraseQuery(field, slots, slop) : new SynonymQuery(field, slots);
}
