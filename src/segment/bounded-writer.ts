import { decodeLength } from '../similarity/norms.js';
import { CHAMPIONS, FREQ_CAP, SHORT_LIST, type TermLayout } from './layout.js';
import { TermsWriter } from './terms-writer.js';

/** Lists this short are scored outright instead of storing impacts. */
const NO_IMPACTS = 4;

/** Also stores what pruning.ts reads: impacts and champions. */
export class BoundedTermsWriter extends TermsWriter {
  /** By frequency, the least length byte seen with it. 255 where none was. */
  private readonly leastNorms: number[] = [];
  /** BM25 at its defaults orders documents by freq / (length + this). */
  private readonly lengthOffset: number;

  constructor(layout: TermLayout, norms: Uint8Array) {
    super(layout, norms);
    let total = 0;
    for (let doc = 0; doc < norms.length; doc++) total += decodeLength(norms[doc]);
    this.lengthOffset = total / norms.length / 3;
  }

  protected override header(count: number, total: number): void {
    const ranked = this.layout.freqs && count > SHORT_LIST;
    super.header(count, total, +ranked);
    if (ranked) this.champions(count);
  }

  protected override impacts(from: number, to: number): void {
    if (!from && to <= NO_IMPACTS) return super.impacts(from, to);
    const { docs, freqs, norms, leastNorms, bytes } = this;
    let top = 0;
    for (let i = from; i < to; i++) {
      const freq = Math.min(freqs[i], FREQ_CAP);
      while (top <= freq) leastNorms[top++] = 255;
      leastNorms[freq] = Math.min(leastNorms[freq], norms[docs[i]]);
    }
    const countAt = this.at++;
    for (let freq = top - 1, least = 256; freq > 0; freq--) {
      if (leastNorms[freq] >= least) continue;
      bytes[this.at++] = freq;
      bytes[this.at++] = least = leastNorms[freq];
    }
    bytes[countAt] = (this.at - countAt) >> 1;
  }

  /** Notes the documents likely to score best. Their scores give a search a threshold before it starts. */
  private champions(count: number): void {
    const { docs, freqs, norms, lengthOffset } = this;
    const merits: number[] = [];
    const places: number[] = [];
    for (let i = 0, least = -1; i < count; i++) {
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
    for (const i of places) {
      this.view.setInt32(this.at, (docs[i] << 8) | Math.min(freqs[i], FREQ_CAP), true);
      this.at += 4;
    }
  }
}
