import { Scorer, type Batch } from './scorer.js';

/** A match's new float32 score, or NaN to drop it. Documents come in ascending order, some more than once. */
export type ScoreMap = (doc: number, score: number) => number;

/** Another scorer's matches, with new scores. `drops` says whether `map` can give NaN. */
export class MappedScorer extends Scorer {
  constructor(
    private readonly inner: Scorer,
    private readonly map: ScoreMap,
    private readonly drops: boolean,
    maxScore = Infinity,
  ) {
    super();
    this.cost = inner.cost;
    this.maxScore = maxScore;
  }

  seek(target: number): number {
    return (this.doc = this.inner.seek(target));
  }

  override confirm(): boolean {
    return this.inner.confirm() && !(this.drops && Number.isNaN(this.score()));
  }

  score(): number {
    return this.map(this.doc, this.inner.score());
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    const { docs, scores } = out;
    this.inner.gather(from, to, -Infinity, out);
    for (let i = 0; i < out.length; i++) scores[i] = this.map(docs[i], scores[i]);
    out.prune(0, floor);
  }

  override lookup(docs: Int32Array, count: number, out: Float64Array): void {
    this.inner.lookup(docs, count, out);
    for (let i = 0; i < count; i++) if (!Number.isNaN(out[i])) out[i] = this.map(docs[i], out[i]);
  }
}
