import { inRanges, SLIGHT, STEP, type Steps } from '../support/steps.js';
import { compareBytes } from '../support/utf8.js';
import { DELETED, END, type Column, type TermsData } from './layout.js';
import type { Postings } from './postings.js';
import { Segment } from './segment.js';
import type { TermsWriter } from './terms-writer.js';
import type { Terms } from './terms.js';

/** A segment with the new number of each of its documents, -1 for a deleted one. */
interface Source {
  readonly segment: Segment;
  readonly numbers: Int32Array;
}

interface TermCursor {
  readonly terms: Terms;
  readonly numbers: Int32Array;
  readonly postings: Postings;
  ordinal: number;
}

function compareCursors(a: TermCursor, b: TermCursor): number {
  const x = a.terms.data;
  const y = b.terms.data;
  const [i, j] = [a.ordinal, b.ordinal];
  return compareBytes(x.pool, x.termStarts[i], x.termStarts[i + 1], y.pool, y.termStarts[j], y.termStarts[j + 1]);
}

/** The cursors that are on the least term. None at the end. */
function leastCursors(cursors: readonly TermCursor[]): TermCursor[] {
  let least: TermCursor[] = [];
  for (const cursor of cursors) {
    if (cursor.ordinal === cursor.terms.size) continue;
    const order = least.length ? compareCursors(cursor, least[0]) : 0;
    if (order < 0) least = [cursor];
    else if (!order) least.push(cursor);
  }
  return least;
}

/** How much of a term the writer's input arrays hold. */
interface Filled {
  docs: number;
  positions: number;
}

/** Hands the writer a cursor's next live postings, a step's worth at most. Returns whether more may follow. */
function copyPostings({ terms, postings, numbers }: TermCursor, writer: TermsWriter, filled: Filled): boolean {
  const { docs, freqs, positions } = writer;
  for (let left = STEP; left--;) {
    if (postings.next() === END) return false;
    if ((docs[filled.docs] = numbers[postings.doc]) < 0) continue;
    if (terms.data.layout.positions) postings.positions(positions, filled.positions);
    filled.positions += freqs[filled.docs++] = postings.freq();
  }
  return true;
}

function* mergeTerms(
  sources: readonly Source[],
  field: string,
  size: number,
  Writer: typeof TermsWriter,
): Steps<TermsData> {
  const cursors: TermCursor[] = [];
  const norms = new Uint8Array(size);
  for (const { segment, numbers } of sources) {
    const terms = segment.terms.get(field);
    if (!terms?.size) continue;
    cursors.push({ terms, numbers, postings: terms.postings(0), ordinal: 0 });
    yield* inRanges(segment.size, (from, to) => {
      for (let doc = from; doc < to; doc++) if (numbers[doc] >= 0) norms[numbers[doc]] = terms.data.norms[doc];
    });
  }
  const { layout } = cursors[0].terms.data;
  const writer = new Writer(layout, norms);
  writer.expect((cursors.reduce((sum, { terms }) => sum + terms.data.postings.length, 0) * 1.25) >>> 0);
  for (let least; (least = leastCursors(cursors)).length;) {
    const { ordinal, terms } = least[0];
    const { pool, termStarts } = terms.data;
    const filled = { docs: 0, positions: 0 };
    for (const cursor of least) {
      const { cost, totalFreq } = cursor.terms.postings(cursor.ordinal++, cursor.postings);
      writer.reserve(filled.docs + cost, layout.positions ? filled.positions + totalFreq : 0);
      while (copyPostings(cursor, writer, filled)) yield;
      if (cost > SLIGHT) yield;
    }
    // The writer pauses as it needs. A term with no live document gives it no occasion.
    if (!filled.docs) yield;
    else for (writer.begin(pool, termStarts[ordinal], termStarts[ordinal + 1], filled.docs); writer.proceed();) yield;
  }
  return yield* writer.finish();
}

interface Ragged<T> {
  readonly starts: Uint32Array;
  readonly values: T;
}

/** Joins per-document runs of values. Neighbouring live documents are copied in one piece. */
function* mergeRuns<T extends Column['values'] | Uint8Array>(
  sources: readonly Source[],
  size: number,
  runsOf: (segment: Segment) => Ragged<T> | undefined,
): Steps<Ragged<T>> {
  const starts = new Uint32Array(size + 1);
  const pieces: [values: T, from: number, to: number][] = [];
  for (const { segment, numbers } of sources) {
    const runs = runsOf(segment);
    let piece: (typeof pieces)[number] | undefined;
    yield* inRanges(segment.size, (first, end) => {
      for (let doc = first; doc < end; doc++) {
        if (numbers[doc] < 0) continue;
        const from = runs ? runs.starts[doc] : 0;
        const to = runs ? runs.starts[doc + 1] : 0;
        starts[numbers[doc] + 1] = starts[numbers[doc]] + to - from;
        if (piece?.[2] === from && to - piece[1] < 64 * STEP) piece[2] = to;
        else if (runs) pieces.push((piece = [runs.values, from, to]));
      }
    });
  }
  const values = new (pieces[0][0].constructor as new (length: number) => T)(starts[size]);
  let at = 0;
  for (const [source, from, to] of pieces) {
    values.set(source.subarray(from, to), at);
    at += to - from;
    yield;
  }
  return { starts, values };
}

/** Packs the live documents of neighbouring segments as one, in the same order. Each must have a live document. */
export function* mergeSegments(segments: readonly Segment[], Writer: typeof TermsWriter): Steps<Segment> {
  // Between steps, more documents may be deleted.
  const room = new Uint8Array(segments.reduce((sum, segment) => sum + segment.size, 0));
  let size = 0;
  const termFields = new Set<string>();
  const columnFields = new Set<string>();
  const sources: Source[] = [];
  for (const segment of segments) {
    const numbers = new Int32Array(segment.size);
    yield* inRanges(segment.size, (from, to) => {
      for (let doc = from; doc < to; doc++) {
        if (segment.flags[doc] & DELETED) numbers[doc] = -1;
        else room[(numbers[doc] = size++)] = segment.flags[doc];
      }
    });
    for (const [field, { docCount }] of segment.terms) if (docCount) termFields.add(field);
    for (const [field] of segment.data.columns) columnFields.add(field);
    sources.push({ segment, numbers });
  }
  const terms: [string, TermsData][] = [];
  for (const field of termFields) terms.push([field, yield* mergeTerms(sources, field, size, Writer)]);
  const columns: [string, Column][] = [];
  for (const field of columnFields) {
    columns.push([field, yield* mergeRuns(sources, size, (segment) => segment.columns.get(field))]);
  }
  const stored = yield* mergeRuns(sources, size, ({ data }) => ({ starts: data.sourceStarts, values: data.sources }));
  const flags = room.slice(0, size);
  return yield* Segment.open({ flags, sources: stored.values, sourceStarts: stored.starts, terms, columns });
}
