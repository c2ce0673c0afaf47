import type { UintArray } from '../support/arrays.js';

// A segment is these arrays and nothing else, so a snapshot is a copy of them.
//
// One term in `postings`:
//   varint docFreq << 1 | has champions, varint totalTermFreq - docFreq
//   champions   optional: CHAMPIONS words of doc << 8 | min(freq, 255)
//   skip table  if there are several blocks: per block its last doc and its offset from the table, a word each,
//               and then the impacts of the whole list
//   blocks      of BLOCK documents: three bit widths, impacts, then packed docs, extras and positions
//
// docs       distance from the block's base, which is one past the block before
// extras     running total of freq - 1, which gives both a frequency and where its positions start
// impacts    a count, then (freq, length byte) pairs, one of which is at least as good as each document. They bound
//            the score under any average length. A count of 0 means that no bound is known.
//
// Every value has a fixed place, so a cursor reads it where it lies and never decodes a block.

export const BLOCK_BITS = 7;
export const BLOCK = 128;
export const CHAMPIONS = 16;
export const SHORT_LIST = 32;
/** The frequency byte that stands for this many or more. */
export const FREQ_CAP = 255;
/** A champion's word has 24 bits for the document. */
export const MAX_SEGMENT_DOCS = 0x1000000;
/** The document number of an exhausted cursor: above every real one, and still a small integer to the engine. */
export const END = 0x3fffffff;

/** Bits of `SegmentData.flags`. A document with neither is a possible hit. */
export const NESTED = 1;
export const DELETED = 2;

/** What is kept of a field's terms. */
export interface TermLayout {
  readonly freqs: boolean;
  readonly positions: boolean;
  readonly norms: boolean;
  /** Also keep each document's terms as a column of dictionary ordinals. */
  readonly ordinals: boolean;
}

/** Document d's values are `values[starts[d]]` up to `values[starts[d + 1]]`. */
export interface Column {
  readonly starts: Uint32Array;
  readonly values: Float64Array | Float32Array | Uint32Array;
}

export interface TermsData {
  readonly layout: TermLayout;
  /** The terms in UTF-8, sorted. Term t is `pool[termStarts[t]]` up to `pool[termStarts[t + 1]]`. */
  readonly pool: Uint8Array;
  readonly termStarts: Uint32Array;
  readonly postings: Uint8Array;
  readonly postingStarts: Uint32Array;
  /** By document: the length byte (1 without norms), and the exact counts that a delete takes off the statistics. */
  readonly norms: Uint8Array;
  readonly tokenCounts: UintArray;
  readonly termCounts: UintArray;
  readonly ordinals?: Column;
}

export interface SegmentData {
  /** One per document. Nested documents follow their root document, depth first. */
  readonly flags: Uint8Array;
  /** Each document's JSON in UTF-8. */
  readonly sources: Uint8Array;
  readonly sourceStarts: Uint32Array;
  readonly terms: readonly (readonly [field: string, data: TermsData])[];
  readonly columns: readonly (readonly [field: string, column: Column])[];
}

export const ID_FIELD = '_id';
export const ID_LAYOUT: TermLayout = { freqs: false, positions: false, norms: false, ordinals: true };
