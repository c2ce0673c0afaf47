import { END } from '../../segment/layout.js';
import { Postings } from '../../segment/postings.js';
import { collect, copyPostings, maxScoreOf, reachOf } from '../../segment/pruning.js';
import type { Formula } from '../../similarity/similarity.js';
import { PhraseScorer, type PhraseSlot } from './phrase-scorer.js';
import type { Batch } from './scorer.js';

/** An exact phrase occurs no more often than any word of it, so the words' frequencies bound its score. */
export class BoundedPhraseScorer extends PhraseScorer {
  /** The words' postings, rarest first. Empty where they give no bound. */
  private readonly bounding: Postings[] = [];
  private scout: Postings | undefined;

  constructor(slots: readonly PhraseSlot[], slop: number, norms: Uint8Array, formula: Formula | undefined) {
    super(slots, slop, norms, formula);
    this.maxScore = !formula ? 0 : formula.monotonic ? formula.score(END, 1) : Infinity;
    if (slop || !formula?.monotonic || !this.cursors.every((cursor) => cursor instanceof Postings)) return;
    this.bounding = this.cursors;
    for (const postings of this.bounding) this.maxScore = Math.min(this.maxScore, maxScoreOf(postings, formula));
  }

  override assured(): number {
    return 0;
  }

  override reach(from: number, _floor: number, room: number): number {
    if (this.seek(from) === END) return END;
    return this.cursors[0] instanceof Postings ? reachOf(this.cursors[0], room) : from;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    const { bounding, formula, norms } = this;
    if (!bounding.length || floor <= 0) return super.gather(from, to, floor, out);
    out.length = 0;
    if (this.seek(from) >= to) return;
    // The rarest word's frequency rules out most documents before any other list is touched. Collecting moves its
    // cursor, so a second one follows for the positions.
    const { docs, scores } = out;
    const scout = (this.scout ??= copyPostings(bounding[0]));
    scout.seek(this.doc);
    const candidates = collect(scout, to, formula, floor, out);
    let length = 0;
    for (let c = 0; c < candidates; c++) {
      const doc = docs[c];
      let i = 1;
      while (
        i < bounding.length &&
        bounding[i].seek(doc) === doc &&
        formula!.score(bounding[i].freq(), norms[doc]) > floor
      )
        i++;
      if (i < bounding.length || !this.matches(doc)) continue;
      docs[length] = doc;
      if ((scores[length] = this.score()) > floor) length++;
    }
    out.length = length;
  }
}
