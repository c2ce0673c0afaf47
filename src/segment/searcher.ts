import type { FieldStatistics, TermStatistics } from '../similarity/similarity.js';
import { TermBytes } from '../support/utf8.js';
import type { Postings } from './postings.js';
import type { Segment } from './segment.js';
import type { Terms } from './terms.js';

/** A segment in its place among those searched. */
export interface Leaf {
  readonly segment: Segment;
  readonly index: number;
  /** Added to the segment's document numbers, it gives numbers that order the whole index by time of writing. */
  readonly base: number;
}

export interface FoundTerm extends TermStatistics {
  readonly field: string;
  /** By leaf; negative where no live document has the term. */
  readonly ordinals: readonly number[];
}

/** The segments of an index, read as one. */
export class Searcher {
  readonly leaves: readonly Leaf[];
  private readonly bytes = new TermBytes();

  constructor(segments: readonly Segment[]) {
    let end = 0;
    this.leaves = segments.map((segment, index) => ({ segment, index, base: (end += segment.size) - segment.size }));
  }

  /** The number of live root documents. */
  get size(): number {
    return this.leaves.reduce((sum, { segment }) => sum + segment.liveCount, 0);
  }

  fieldStatistics(field: string): FieldStatistics {
    const sums = { docCount: 0, sumTotalTermFreq: 0, sumDocFreq: 0 };
    for (const { segment } of this.leaves) {
      const terms = segment.terms.get(field);
      if (!terms) continue;
      sums.docCount += terms.docCount;
      sums.sumTotalTermFreq += terms.sumTotalTermFreq;
      sums.sumDocFreq += terms.sumDocFreq;
    }
    return sums;
  }

  /** The term's ordinal, or any negative number. */
  protected locate(terms: Terms, term: TermBytes): number {
    return terms.find(term);
  }

  findTerm(field: string, term: string): FoundTerm {
    const bytes = this.bytes.set(term);
    const ordinals: number[] = [];
    let docFreq = 0;
    let totalTermFreq = 0;
    for (const { segment } of this.leaves) {
      const terms = segment.terms.get(field);
      const ordinal = terms ? this.locate(terms, bytes) : -1;
      const counts = ordinal < 0 ? undefined : terms!.statistics(ordinal);
      ordinals.push(counts?.docFreq ? ordinal : -1);
      if (!counts) continue;
      docFreq += counts.docFreq;
      totalTermFreq += counts.totalTermFreq;
    }
    return { docFreq, totalTermFreq, field, ordinals };
  }

  /** The live document with this id. */
  findDocument(id: string): { leaf: Leaf; doc: number } | undefined {
    const bytes = this.bytes.set(id);
    for (const leaf of this.leaves) {
      const doc = leaf.segment.find(bytes);
      if (doc >= 0) return { leaf, doc };
    }
    return undefined;
  }

  /** The number that a document would have in a fresh index of the live documents. Shown to users; never stored. */
  freshNumber(leaf: Leaf, doc: number): number {
    let number = leaf.base + doc;
    for (let i = 0; i < leaf.index; i++) number -= this.leaves[i].segment.deleted.length;
    for (const deleted of leaf.segment.deleted) if (deleted < doc) number--;
    return number;
  }
}

export function postingsOf(term: FoundTerm, leaf: Leaf): Postings | undefined {
  const ordinal = term.ordinals[leaf.index];
  return ordinal < 0 ? undefined : leaf.segment.terms.get(term.field)!.postings(ordinal);
}
