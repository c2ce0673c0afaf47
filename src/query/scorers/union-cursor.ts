import { END } from '../../segment/layout.js';
import type { PositionCursor } from '../../segment/postings.js';
import { postingsOf, type FoundTerm, type Leaf } from '../../segment/searcher.js';

/** Several terms read as one. */
class UnionCursor implements PositionCursor {
  doc = -1;
  readonly cost: number;

  constructor(private readonly cursors: readonly PositionCursor[]) {
    this.cost = cursors.reduce((sum, cursor) => sum + cursor.cost, 0);
  }

  seek(target: number): number {
    if (target <= this.doc) return this.doc;
    this.doc = END;
    for (const cursor of this.cursors) this.doc = Math.min(this.doc, cursor.seek(target));
    return this.doc;
  }

  freq(): number {
    return this.cursors.reduce((sum, cursor) => (cursor.doc === this.doc ? sum + cursor.freq() : sum), 0);
  }

  positions(out: Int32Array, at: number): void {
    let end = at;
    for (const cursor of this.cursors) {
      if (cursor.doc !== this.doc) continue;
      cursor.positions(out, end);
      end += cursor.freq();
    }
    out.subarray(at, end).sort();
  }
}

/** A cursor over any of the terms, or undefined if the segment has none of them. */
export function unionCursor(terms: readonly FoundTerm[], leaf: Leaf): PositionCursor | undefined {
  if (terms.length === 1) return postingsOf(terms[0], leaf);
  const cursors = terms.flatMap((term) => postingsOf(term, leaf) ?? []);
  return cursors.length > 1 ? new UnionCursor(cursors) : cursors[0];
}
