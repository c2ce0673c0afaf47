import { decodeLength } from '../similarity/norms.js';
import { BLOCK, CHAMPIONS, FREQ_CAP, SHORT_LIST, type TermLayout } from './layout.js';
import { TermsWriter } from './terms-writer.js';

/** Lists this short are scored outright instead of storing impacts. */
const NO_IMPACTS = 4;

/** Also stores what pruning.ts reads: impacts and champions. */
export class BoundedTermsWriter extends TermsWriter {
  /** By frequency, up to `top`, the least length byte noted with it. 255 where none was. */
  private readonly leastNorms: number[] = [];
  private top = 0;
  /** The term's champions so far, best first: their merits, and their places in the list. */
  private merits: number[] = [];
  private places: number[] = [];
  /** BM25 at its defaults orders documents by freq / (length + this). */
  private readonly lengthOffset: number;

  constructor(layout: TermLayout, norms: Uint8Array) {
    super(layout, norms);
    // It only guides a guess, so a sample will do.
    const stride = 1 + (norms.length >> 12);
    let total = 0;
    for (let doc = 0; doc < norms.length; doc += stride) total += decodeLength(norms[doc]);
    this.lengthOffset = (total * stride) / norms.length / 3;
  }

  protected override survey(from: number, to: number): void {
    if (this.count > BLOCK) this.noteImpacts(from, to);
    if (this.count > SHORT_LIST && this.layout.freqs) this.noteChampions(from, to);
    super.survey(from, to);
  }

  protected override header(): void {
    const { docs, freqs, places } = this;
    super.header(+(places.length > 0));
    if (!places.length) return;
    for (const i of places) {
      this.view.setInt32(this.at, (docs[i] << 8) | Math.min(freqs[i], FREQ_CAP), true);
      this.at += 4;
    }
    this.merits = [];
    this.places = [];
  }

  protected override impacts(from: number, to: number): void {
    if (!from && to <= NO_IMPACTS) return super.impacts(from, to);
    this.noteImpacts(from, to);
    const { leastNorms, bytes } = this;
    const countAt = this.at++;
    for (let freq = this.top - 1, least = 256; freq > 0; freq--) {
      if (leastNorms[freq] >= least) continue;
      bytes[this.at++] = freq;
      bytes[this.at++] = least = leastNorms[freq];
    }
    bytes[countAt] = (this.at - countAt) >> 1;
    this.top = 0;
  }

  private noteImpacts(from: number, to: number): void {
    const { docs, freqs, norms, leastNorms } = this;
    let top = this.top;
    for (let i = from; i < to; i++) {
      const freq = Math.min(freqs[i], FREQ_CAP);
      while (top <= freq) leastNorms[top++] = 255;
      leastNorms[freq] = Math.min(leastNorms[freq], norms[docs[i]]);
    }
    this.top = top;
  }

  /** Notes the documents likely to score best. Their scores give a search a threshold before it starts. */
  private noteChampions(from: number, to: number): void {
    const { docs, freqs, norms, lengthOffset, merits, places } = this;
    for (let i = from, least = from ? merits[CHAMPIONS - 1] : -1; i < to; i++) {
      const merit = freqs[i] / (decodeLength(norms[docs[i]]) + lengthOffset);
      if (merit <= least) continue;
      let at = Math.min(merits.length, CHAMPIONS - 1);
      for (; at > 0 && merits[at - 1] < merit; at--) {
        merits[at] = merits[at - 1];
        places[at] = places[at - 1];
      }
      merits[at] = merit;
      places[at] = i;
      if (merits.length === CHAMPIONS) least = merits[CHAMPIONS - 1];
    }
  }
}
