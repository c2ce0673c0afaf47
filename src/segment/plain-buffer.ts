import type { Analyzer } from '../analysis/analyzer.js';
import { newToken } from '../analysis/token.js';
import { encodeLength } from '../similarity/norms.js';
import type { Steps } from '../support/steps.js';
import { compareTerms, TermBytes } from '../support/utf8.js';
import type { TermLayout, TermsData } from './layout.js';
import { checkLength, checkMove, type TermsBuffer } from './terms-buffer.js';
import type { TermsWriter } from './terms-writer.js';

/** Inverts as it goes, in a third of the code of log-buffer.ts, and in more time and memory. */
export class PlainTermsBuffer implements TermsBuffer {
  /** By term: the document and the position of each of its tokens in turn. */
  private readonly places = new Map<string, number[]>();
  /** By document. */
  private readonly lengths: number[] = [];
  private readonly bytes = new TermBytes();
  /** In the last document: the position reached, and that of the last token. */
  private position = -1;
  private last = -1;

  constructor(private readonly layout: TermLayout) {}

  private move(doc: number, by: number): void {
    if (doc >= this.lengths.length) {
      this.position = this.last = -1;
      this.lengths[doc] = by = 0;
    }
    checkMove(this.position, by);
    this.position += by;
  }

  addTerm(doc: number, term: string, skipped = 0): void {
    this.move(doc, skipped);
    let places = this.places.get(term);
    if (!places) {
      checkLength(this.bytes.set(term));
      this.places.set(term, (places = []));
    }
    // Stacked tokens count as one. Without frequencies, so do all those of a term.
    this.lengths[doc] += +(this.layout.freqs ? this.position >= this.last : places.at(-2) !== doc);
    places.push(doc, (this.last = ++this.position));
  }

  addText(doc: number, text: string, analyzer: Analyzer, gap: number): boolean {
    const token = newToken();
    let found = false;
    this.move(doc, gap);
    for (const next = analyzer.stream(text, token); next(); found = true) {
      this.addTerm(doc, token.term, token.positionIncrement - 1);
    }
    this.move(doc, token.positionIncrement);
    return found;
  }

  truncate(doc: number): number {
    this.lengths.splice(doc);
    for (const [term, places] of this.places) {
      while (places.at(-2)! >= doc) places.length -= 2;
      if (!places.length) this.places.delete(term);
    }
    return this.places.size;
  }

  *seal(size: number, Writer: typeof TermsWriter): Steps<TermsData> {
    const { layout } = this;
    const norms = new Uint8Array(size).map((_, doc) => (layout.norms ? encodeLength(this.lengths[doc] ?? 0) : 1));
    const writer = new Writer(layout, norms);
    for (const term of [...this.places.keys()].sort(compareTerms)) {
      const places = this.places.get(term)!;
      writer.reserve(places.length, places.length);
      let count = 0;
      for (let i = 0; i < places.length; i += 2) {
        writer.positions[i >> 1] = places[i + 1];
        if (i && places[i] === places[i - 2]) writer.freqs[count - 1] += +layout.freqs;
        else {
          writer.docs[count] = places[i];
          writer.freqs[count++] = 1;
        }
      }
      const { bytes, length } = this.bytes.set(term);
      for (writer.begin(bytes, 0, length, count); writer.proceed();) yield;
    }
    return yield* writer.finish();
  }
}
