import { END } from '../../segment/layout.js';
import { Postings, type PositionCursor } from '../../segment/postings.js';
import type { Formula } from '../../similarity/similarity.js';
import { grow } from '../../support/arrays.js';
import { Scorer, type Batch } from './scorer.js';
import { sloppyFrequency, type PhraseWord } from './sloppy-phrase.js';

export interface PhraseSlot extends PhraseWord {
  readonly cursor: PositionCursor;
}

/** Every slot's positions in the document being confirmed. Nothing else runs while they are in use. */
let positions: Int32Array | undefined;

function exactFrequency(slots: readonly PhraseSlot[], places: Int32Array): number {
  const lead = slots[0];
  let freq = 0;
  for (; lead.at < lead.end; lead.at++) {
    const start = places[lead.at] - lead.offset;
    let i = 1;
    for (; i < slots.length; i++) {
      const slot = slots[i];
      while (slot.at < slot.end && places[slot.at] < start + slot.offset) slot.at++;
      if (slot.at === slot.end) return freq;
      if (places[slot.at] !== start + slot.offset) break;
    }
    if (i === slots.length) freq++;
  }
  return freq;
}

/** Candidates hold every word, and are confirmed by their positions. One slot alone scores by its own frequency. */
export class PhraseScorer extends Scorer {
  /** The phrase's frequency in `countedDoc`. */
  freq = 0;
  private countedDoc = -1;
  /** Rarest first. */
  private readonly cursors: PositionCursor[];
  /** Where an exact phrase can be bounded by its words: their postings, rarest first. */
  private readonly bounding: Postings[] = [];
  private scout: Postings | undefined;

  constructor(
    private readonly slots: readonly PhraseSlot[],
    private readonly slop: number,
    private readonly norms: Uint8Array,
    private readonly formula: Formula | undefined,
  ) {
    super();
    this.cursors = slots.map((slot) => slot.cursor).sort((a, b) => a.cost - b.cost);
    this.cost = this.cursors[0].cost;
    this.maxScore = !formula ? 0 : formula.monotonic ? formula.score(END, 1) : Infinity;
    if (slop || !formula?.monotonic || !this.cursors.every((cursor) => cursor instanceof Postings)) return;
    // An exact phrase occurs no more often than any word of it.
    this.bounding = this.cursors;
    for (const postings of this.bounding) this.maxScore = Math.min(this.maxScore, postings.maxScore(formula));
  }

  seek(target: number): number {
    if (target <= this.doc) return this.doc;
    const cursors = this.cursors;
    for (let i = 0; i < cursors.length && target < END;) {
      const doc = cursors[i].seek(target);
      i = doc > target && i ? 0 : i + 1;
      target = doc;
    }
    return (this.doc = target);
  }

  override confirm(): boolean {
    if (this.countedDoc !== this.doc) this.freq = this.count();
    this.countedDoc = this.doc;
    return this.freq > 0;
  }

  private count(): number {
    const slots = this.slots;
    if (slots.length === 1) return slots[0].cursor.freq();
    let end = 0;
    for (const slot of slots) {
      slot.at = end;
      slot.end = end += slot.cursor.freq();
      slot.cursor.positions((positions = grow(positions ?? new Int32Array(64), end)), slot.at);
    }
    return this.slop ? sloppyFrequency(slots, positions!, this.slop) : exactFrequency(slots, positions!);
  }

  score(): number {
    return this.formula ? this.formula.score(this.freq, this.norms[this.doc]) : 0;
  }

  override assured(): number {
    return 0;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    const { bounding, formula, norms } = this;
    if (!bounding.length || floor <= 0) return super.gather(from, to, floor, out);
    out.length = 0;
    if (this.seek(from) >= to) return;
    // The rarest word's frequency rules out most documents before any other list is touched. Collecting moves its
    // cursor, so a second one follows for the positions.
    const { docs, scores } = out;
    const scout = (this.scout ??= bounding[0].copy());
    scout.seek(this.doc);
    const candidates = scout.collect(to, formula, floor, docs, scores, 0);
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
