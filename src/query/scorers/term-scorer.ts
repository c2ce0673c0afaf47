import type { Postings } from '../../segment/postings.js';
import type { Formula } from '../../similarity/similarity.js';
import { Scorer, type Batch } from './scorer.js';

/** Joins one term's postings, the field's lengths and a formula. With no formula every score is 0. */
export class TermScorer extends Scorer {
  constructor(
    private readonly postings: Postings,
    private readonly norms: Uint8Array,
    private readonly formula: Formula | undefined,
  ) {
    super();
    this.cost = postings.cost;
    this.maxScore = !formula ? 0 : formula.monotonic ? postings.maxScore(formula) : Infinity;
  }

  seek(target: number): number {
    return (this.doc = this.postings.seek(target));
  }

  score(): number {
    return this.formula ? this.formula.score(this.postings.freq(), this.norms[this.doc]) : 0;
  }

  override ceiling(from: number, to: number): number {
    if (this.seek(from) >= to) return 0;
    return this.formula?.monotonic ? this.postings.ceiling(to, this.formula, this.maxScore) : this.maxScore;
  }

  override assured(count: number, flags: Uint8Array): number {
    if (!this.formula?.monotonic || this.cost < count) return 0;
    const scores = this.postings.sampleScores(this.formula, flags, []);
    if (scores.length < count) return 0;
    for (let i = 1; i < scores.length; i++) {
      const score = scores[i];
      let at = i;
      for (; at > 0 && scores[at - 1] < score; at--) scores[at] = scores[at - 1];
      scores[at] = score;
    }
    return scores[count - 1];
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    this.postings.seek(from);
    out.length = this.postings.collect(to, this.formula, floor, out.docs, out.scores, 0);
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
