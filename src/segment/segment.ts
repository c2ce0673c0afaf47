import { inRanges, type Steps } from '../support/steps.js';
import { decodeText, type Bytes } from '../support/utf8.js';
import { DELETED, END, ID_FIELD, NESTED, type Column, type SegmentData } from './layout.js';
import { Terms } from './terms.js';

/** Packed documents, numbered from 0 in the order written. Nothing changes but which of them are deleted. */
export class Segment {
  /** All documents, deleted and nested ones included. */
  readonly size: number;
  /** NESTED and DELETED by document. Scorers ignore both; whoever collects hits keeps only documents with 0. */
  readonly flags: Uint8Array;
  readonly deleted: number[] = [];
  readonly terms = new Map<string, Terms>();
  /** Numbers by field; or, for a keyword field, ordinals into its `terms`. */
  readonly columns: Map<string, Column>;
  private readonly ids: Terms;

  private constructor(readonly data: SegmentData) {
    this.size = data.flags.length;
    this.flags = data.flags;
    this.columns = new Map(data.columns);
    for (const [field, terms] of data.terms) {
      this.terms.set(field, new Terms(terms, this));
      if (terms.ordinals) this.columns.set(field, terms.ordinals);
    }
    this.ids = this.terms.get(ID_FIELD)!;
  }

  static *open(data: SegmentData): Steps<Segment> {
    const segment = new Segment(data);
    for (const terms of segment.terms.values()) {
      yield* inRanges(segment.size, (from, to) => {
        while (from < to) terms.count(from++, 1);
      });
    }
    return segment;
  }

  /** How many documents have flags of 0. Those, and no others, count as having an id. */
  get liveCount(): number {
    return this.ids.docCount;
  }

  /** The live document with this id, or -1. */
  find(id: Bytes): number {
    const ordinal = this.ids.find(id);
    if (ordinal < 0) return -1;
    const postings = this.ids.postings(ordinal);
    while (postings.next() < END) if (!this.flags[postings.doc]) return postings.doc;
    return -1;
  }

  id(doc: number): string {
    const { starts, values } = this.ids.data.ordinals!;
    // Without nested documents each has one id, and a read of memory is saved.
    return this.ids.term(values[values.length < this.size ? starts[doc] : doc]);
  }

  /** The document's JSON. Empty for a nested document, or with `_source` off. */
  source(doc: number): string {
    return decodeText(this.data.sources.subarray(this.data.sourceStarts[doc], this.data.sourceStarts[doc + 1]));
  }

  /** Deletes a live root document, with those nested in it. */
  delete(doc: number): void {
    do {
      this.flags[doc] |= DELETED;
      this.deleted.push(doc);
      for (const terms of this.terms.values()) terms.count(doc, -1);
    } while (this.flags[++doc] & NESTED);
  }
}
