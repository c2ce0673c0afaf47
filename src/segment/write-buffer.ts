import { copyOf, grow } from '../support/arrays.js';
import { fail } from '../support/errors.js';
import type { Steps } from '../support/steps.js';
import { decodeText, encodeInto } from '../support/utf8.js';
import { MAX_SEGMENT_DOCS, type Column, type TermLayout, type TermsData } from './layout.js';
import { Segment } from './segment.js';
import type { TermsBuffer } from './terms-buffer.js';
import type { TermsWriter } from './terms-writer.js';

/** The classes that invert and pack text: plain ones, or faster. */
export interface Packers {
  readonly Buffer: new (layout: TermLayout) => TermsBuffer;
  readonly Writer: typeof TermsWriter;
}

/** `sorted` keeps each document's numbers in ascending order. The others keep them as written, `vector` as float32. */
export type ColumnKind = 'sorted' | 'written' | 'vector';

interface ColumnBuffer {
  readonly kind: ColumnKind;
  readonly docs: number[];
  readonly values: number[];
}

function sealColumn({ kind, docs, values }: ColumnBuffer, size: number): Column {
  const starts = new Uint32Array(size + 1);
  const packed = kind === 'vector' ? new Float32Array(values) : new Float64Array(values);
  for (let doc = 0, at = 0; doc < size; doc++) {
    while (at < docs.length && docs[at] === doc) at++;
    starts[doc + 1] = at;
    if (kind === 'sorted' && at - starts[doc] > 1) packed.subarray(starts[doc], at).sort();
  }
  return { starts, values: packed };
}

/** Documents that are written but not yet packed. Each field must get its documents in ascending order. */
export class WriteBuffer {
  private readonly flags: number[] = [];
  private sources = new Uint8Array(64);
  private readonly sourceStarts = [0];
  private readonly termBuffers = new Map<string, TermsBuffer>();
  private readonly columns = new Map<string, ColumnBuffer>();

  constructor(private readonly packers: Packers) {}

  get size(): number {
    return this.flags.length;
  }

  /** Starts a document and returns its number. */
  addDocument(flags: number, source: string): number {
    const start = this.sourceStarts[this.size];
    const room = start + 3 * source.length;
    if (this.size >= MAX_SEGMENT_DOCS || room >= 2 ** 31) {
      fail('limit_exceeded', `One batch holds at most ${MAX_SEGMENT_DOCS} documents and 2 GB. Add fewer at a time.`);
    }
    this.sources = grow(this.sources, room);
    this.sourceStarts.push(source ? start + encodeInto(source, this.sources.subarray(start, room)).written : start);
    return this.flags.push(flags) - 1;
  }

  source(doc: number): string {
    return decodeText(this.sources.subarray(this.sourceStarts[doc], this.sourceStarts[doc + 1]));
  }

  terms(field: string, layout: TermLayout): TermsBuffer {
    let buffer = this.termBuffers.get(field);
    if (!buffer) this.termBuffers.set(field, (buffer = new this.packers.Buffer(layout)));
    return buffer;
  }

  addNumber(field: string, kind: ColumnKind, doc: number, value: number): void {
    let column = this.columns.get(field);
    if (!column) this.columns.set(field, (column = { kind, docs: [], values: [] }));
    column.docs.push(doc);
    column.values.push(value);
  }

  /** Forgets documents from `size` on, and any field that only they had, since it may come back as another type. */
  truncate(size: number): void {
    this.flags.length = size;
    this.sourceStarts.length = size + 1;
    for (const [field, buffer] of this.termBuffers) if (!buffer.truncate(size)) this.termBuffers.delete(field);
    for (const [field, { docs, values }] of this.columns) {
      values.length = docs.length = docs.findLastIndex((doc) => doc < size) + 1;
      if (!docs.length) this.columns.delete(field);
    }
  }

  /** Packs the documents. The buffer is left as it was. */
  *seal(): Steps<Segment> {
    const size = this.size;
    const terms: [string, TermsData][] = [];
    for (const [field, buffer] of this.termBuffers) terms.push([field, yield* buffer.seal(size, this.packers.Writer)]);
    const columns: [string, Column][] = [];
    for (const [field, column] of this.columns) {
      columns.push([field, sealColumn(column, size)]);
      yield;
    }
    return yield* Segment.open({
      flags: new Uint8Array(this.flags),
      sources: yield* copyOf(this.sources, this.sourceStarts[size]),
      sourceStarts: new Uint32Array(this.sourceStarts),
      terms,
      columns,
    });
  }
}
