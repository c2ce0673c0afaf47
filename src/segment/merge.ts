import type { Steps } from '../support/steps.js';
import { compareBytes } from '../support/utf8.js';
import { DELETED, END, type Column, type SegmentData, type TermsData } from './layout.js';
import type { Postings } from './postings.js';
import type { Segment } from './segment.js';
import { STEP, type TermsWriter } from './terms-writer.js';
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

/** Writes the least term that any cursor is on, and moves those cursors on. Returns the work done, or 0 at the end. */
function mergeTerm(cursors: readonly TermCursor[], writer: TermsWriter): number {
  let least: TermCursor[] = [];
  for (const cursor of cursors) {
    if (cursor.ordinal === cursor.terms.size) continue;
    const order = least.length ? compareCursors(cursor, least[0]) : 0;
    if (order < 0) least = [cursor];
    else if (!order) least.push(cursor);
  }
  if (!least.length) return 0;
  const { pool, termStarts, layout } = least[0].terms.data;
  const ordinal = least[0].ordinal;
  let count = 0;
  let positionCount = 0;
  for (const cursor of least) {
    const postings = cursor.terms.postings(cursor.ordinal++, cursor.postings);
    writer.reserve(count + postings.cost, layout.positions ? positionCount + postings.totalFreq : 0);
    const { docs, freqs, positions } = writer;
    while (postings.next() < END) {
      if ((docs[count] = cursor.numbers[postings.doc]) < 0) continue;
      if (layout.positions) postings.positions(positions, positionCount);
      positionCount += freqs[count++] = postings.freq();
    }
  }
  if (count) writer.add(pool, termStarts[ordinal], termStarts[ordinal + 1], count);
  return positionCount + 8;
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
    for (let doc = 0; doc < segment.size; doc++) if (numbers[doc] >= 0) norms[numbers[doc]] = terms.data.norms[doc];
  }
  const writer = new Writer(cursors[0].terms.data.layout, norms);
  writer.expect((cursors.reduce((sum, { terms }) => sum + terms.data.postings.length, 0) * 1.25) >>> 0);
  for (let work = 0, done; (done = mergeTerm(cursors, writer));) {
    if ((work += done) < STEP) continue;
    work = 0;
    yield;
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
    for (let doc = 0; doc < segment.size; doc++) {
      if (numbers[doc] < 0) continue;
      const from = runs ? runs.starts[doc] : 0;
      const to = runs ? runs.starts[doc + 1] : 0;
      starts[numbers[doc] + 1] = starts[numbers[doc]] + to - from;
      if (piece?.[2] === from && to - piece[1] < 1 << 20) piece[2] = to;
      else if (runs) pieces.push((piece = [runs.values, from, to]));
    }
    yield;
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
export function* mergeSegments(segments: readonly Segment[], Writer: typeof TermsWriter): Steps<SegmentData> {
  const flags: number[] = [];
  const termFields = new Set<string>();
  const columnFields = new Set<string>();
  const sources: Source[] = [];
  for (const segment of segments) {
    const numbers = new Int32Array(segment.size);
    segment.flags.forEach((flag, doc) => (numbers[doc] = flag & DELETED ? -1 : flags.push(flag) - 1));
    for (const [field, { docCount }] of segment.terms) if (docCount) termFields.add(field);
    for (const [field] of segment.data.columns) columnFields.add(field);
    sources.push({ segment, numbers });
    yield;
  }
  const size = flags.length;
  const terms: [string, TermsData][] = [];
  for (const field of termFields) terms.push([field, yield* mergeTerms(sources, field, size, Writer)]);
  const columns: [string, Column][] = [];
  for (const field of columnFields) {
    columns.push([field, yield* mergeRuns(sources, size, (segment) => segment.columns.get(field))]);
  }
  const stored = yield* mergeRuns(sources, size, ({ data }) => ({ starts: data.sourceStarts, values: data.sources }));
  return { flags: new Uint8Array(flags), sources: stored.values, sourceStarts: stored.starts, terms, columns };
}
