import { type PositionCursor } from '../../segment/postings.js';
import type { Formula } from '../../similarity/similarity.js';
import { grow } from '../../support/arrays.js';
import { leapfrog } from './plain.js';
import { Scorer } from './scorer.js';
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
  protected readonly cursors: PositionCursor[];

  constructor(
    private readonly slots: readonly PhraseSlot[],
    private readonly slop: number,
    protected readonly norms: Uint8Array,
    protected readonly formula: Formula | undefined,
  ) {
    super();
    this.cursors = slots.map((slot) => slot.cursor).sort((a, b) => a.cost - b.cost);
    this.cost = this.cursors[0].cost;
  }

  seek(target: number): number {
    return target <= this.doc ? this.doc : (this.doc = leapfrog(this.cursors, target));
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
}
