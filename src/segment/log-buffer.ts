import type { Analyzer } from '../analysis/analyzer.js';
import { newToken } from '../analysis/token.js';
import { encodeLength } from '../similarity/norms.js';
import { grow } from '../support/arrays.js';
import { inRanges, STEP, type Steps } from '../support/steps.js';
import { TermBytes } from '../support/utf8.js';
import type { TermLayout, TermsData } from './layout.js';
import { TermTable } from './term-table.js';
import { checkLength, checkMove, type TermsBuffer } from './terms-buffer.js';
import type { TermsWriter } from './terms-writer.js';

/**
 * One field's tokens, in the order written. Adding appends one integer per token and undoing truncates,
 * so all the work of inverting waits for `seal`.
 */
export class LogBuffer implements TermsBuffer {
  private readonly encoded = new TermBytes();
  /** A term's number, at the next position; or -2 - n, which moves the position by n. */
  protected log = new Int32Array(16);
  protected length = 0;
  /** For each document with the field: its number, and where its entries start. */
  private readonly docs: number[] = [];
  private readonly starts: number[] = [];
  /** The last position used in the last document. */
  protected position = -1;
  private readonly terms = new TermTable();

  constructor(private readonly layout: TermLayout) {}

  private begin(doc: number, gap: number): void {
    if (this.docs.length && this.docs[this.docs.length - 1] === doc) return this.move(gap);
    this.docs.push(doc);
    this.starts.push(this.length);
    this.position = -1;
  }

  protected push(entry: number): void {
    (this.log = grow(this.log, this.length + 1))[this.length++] = entry;
    this.position += entry < 0 ? -2 - entry : 1;
  }

  protected move(by: number): void {
    checkMove(this.position, by);
    if (by) this.push(-2 - by);
  }

  protected intern(term: string): number {
    return this.terms.number(checkLength(this.encoded.set(term)));
  }

  addTerm(doc: number, term: string): void {
    const entry = this.intern(term);
    this.begin(doc, 0);
    this.push(entry);
  }

  addText(doc: number, text: string, analyzer: Analyzer, gap: number): boolean {
    this.begin(doc, gap);
    const start = this.length;
    this.addTokens(text, analyzer);
    for (let i = start; i < this.length; i++) if (this.log[i] >= 0) return true;
    return false;
  }

  protected addTokens(text: string, analyzer: Analyzer): void {
    const token = newToken();
    for (const next = analyzer.stream(text, token); next(); this.push(this.intern(token.term))) {
      this.move(token.positionIncrement - 1);
    }
    this.move(token.positionIncrement);
  }

  truncate(doc: number): number {
    while (this.docs.at(-1)! >= doc) {
      this.docs.pop();
      this.length = this.starts.pop()!;
    }
    return this.docs.length;
  }

  /**
   * Counting sort, for entries `from` to `to` of `docs`: files each token's document and position under its term.
   * `next` holds each term's next free place. `lengths` gets the number of tokens that are not stacked on another.
   */
  private scatter(from: number, to: number, next: Int32Array, places: Int32Array, lengths: Int32Array): void {
    const { log, docs, starts } = this;
    for (let d = from; d < to; d++) {
      const doc = docs[d];
      const end = d + 1 < starts.length ? starts[d + 1] : this.length;
      let length = 0;
      for (let i = starts[d], position = -1, last = -1; i < end; i++) {
        const entry = log[i];
        if (entry < 0) {
          position += -2 - entry;
          continue;
        }
        const place = 2 * next[entry]++;
        places[place] = doc;
        places[place + 1] = ++position;
        if (position > last) length++;
        last = position;
      }
      lengths[doc] = length;
    }
  }

  /** Hands the writer one term's tokens, grouped by document, and returns the number of documents. */
  private group(writer: TermsWriter, places: Int32Array, from: number, to: number): number {
    writer.reserve(to - from, to - from);
    const { docs, freqs, positions } = writer;
    const step = +this.layout.freqs;
    let count = 0;
    for (let i = from, last = -1; i < to; i++) {
      const doc = places[2 * i];
      positions[i - from] = places[2 * i + 1];
      if (doc === last) freqs[count - 1] += step;
      else {
        docs[count] = last = doc;
        freqs[count++] = 1;
      }
    }
    return count;
  }

  *seal(size: number, Writer: typeof TermsWriter): Steps<TermsData> {
    const { layout, docs } = this;
    const order = yield* this.terms.sorted();
    const next = new Int32Array(order.length);
    yield* inRanges(this.length, (from, to) => countTerms(this.log, from, to, next), 8 * STEP);
    let total = 0;
    yield* inRanges(order.length, (from, to) => {
      for (let i = from; i < to; i++) next[order[i]] = (total += next[order[i]]) - next[order[i]];
    });
    const places = new Int32Array(2 * total);
    const lengths = new Int32Array(size);
    const docsPerStep = Math.ceil((4 * STEP * docs.length) / (this.length + 1));
    yield* inRanges(docs.length, (from, to) => this.scatter(from, to, next, places, lengths), docsPerStep);
    if (layout.norms && !layout.freqs) countDistinct(Array.from(order), next, places, lengths);
    const norms = new Uint8Array(size).fill(1);
    yield* inRanges(layout.norms ? size : 0, (from, to) => {
      for (let doc = from; doc < to; doc++) norms[doc] = encodeLength(lengths[doc]);
    });

    const writer = new Writer(layout, norms);
    writer.expect(4 * total + 8 * order.length);
    for (let i = 0, from = 0; i < order.length; i++) {
      const to = next[order[i]];
      if (to === from) continue;
      for (this.terms.begin(writer, order[i], this.group(writer, places, from, to)); writer.proceed();) yield;
      from = to;
    }
    return yield* writer.finish();
  }
}

function countTerms(log: Int32Array, from: number, to: number, counts: Int32Array): void {
  for (let i = from; i < to; i++) if (log[i] >= 0) counts[log[i]]++;
}

/** Without frequencies, a field's length is its number of distinct terms. */
function countDistinct(order: number[], ends: Int32Array, places: Int32Array, lengths: Int32Array): void {
  lengths.fill(0);
  let at = 0;
  for (const term of order) {
    for (let last = -1; at < ends[term]; last = places[2 * at++])
      if (places[2 * at] !== last) lengths[places[2 * at]]++;
  }
}
