import { END } from '../../segment/layout.js';
import type { Postings } from '../../segment/postings.js';
import { ceilingOf, collect, copyPostings, maxScoreOf, reachOf, sampleScores } from '../../segment/pruning.js';
import type { Formula } from '../../similarity/similarity.js';
import { PlainTermScorer } from './plain.js';
import type { Batch } from './scorer.js';

/** Skips the blocks whose impacts cannot reach the floor. */
export class TermScorer extends PlainTermScorer {
  private second: TermScorer | undefined = undefined;

  constructor(postings: Postings, norms: Uint8Array, formula: Formula | undefined) {
    super(postings, norms, formula);
    this.maxScore = !formula ? 0 : formula.monotonic ? maxScoreOf(postings, formula) : Infinity;
  }

  override ceiling(from: number, to: number): number {
    if (this.seek(from) >= to) return 0;
    return this.formula?.monotonic ? ceilingOf(this.postings, to, this.formula, this.maxScore) : this.maxScore;
  }

  override assured(count: number, flags: Uint8Array): number {
    if (!this.formula?.monotonic || this.cost < count) return 0;
    const scores = sampleScores(this.postings, this.formula, flags);
    if (scores.length < count) return 0;
    for (let i = 1; i < scores.length; i++) {
      const score = scores[i];
      let at = i;
      for (; at > 0 && scores[at - 1] < score; at--) scores[at] = scores[at - 1];
      scores[at] = score;
    }
    return scores[count - 1];
  }

  /** Another scorer of the same term, before its first document. */
  copy(): TermScorer {
    return new TermScorer(copyPostings(this.postings), this.norms, this.formula);
  }

  /** The one copy that goes along with this scorer, for looking up documents in a range that this one gathers. */
  twin(): TermScorer {
    return (this.second ??= this.copy());
  }

  override reach(from: number, _floor: number, room: number): number {
    return this.seek(from) === END ? END : reachOf(this.postings, room);
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    this.postings.seek(from);
    out.length = collect(this.postings, to, this.formula, floor, out);
  }

  override lookup(docs: Int32Array, count: number, out: Float64Array): void {
    const { postings, formula, norms } = this;
    for (let i = 0; i < count; i++) {
      const doc = docs[i];
      if (postings.doc > doc || postings.seek(doc) > doc) out[i] = NaN;
      else out[i] = formula ? formula.score(postings.freq(), norms[doc]) : 0;
    }
  }
}
