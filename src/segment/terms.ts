import type { FieldStatistics, TermStatistics } from '../similarity/similarity.js';
import { compareBytes, decodeTerm, type Bytes } from '../support/utf8.js';
import { DELETED, END, SHORT_LIST, type TermsData } from './layout.js';
import { Postings } from './postings.js';

interface LiveCounts {
  docFreq: number;
  totalTermFreq: number;
  /** How much of the segment's list of deletes is already taken off. */
  seen: number;
}

/** The deletes of a segment, in the order made, and as flags by document. */
interface Deletions {
  readonly deleted: readonly number[];
  readonly flags: Uint8Array;
}

/** One field's dictionary and postings in one segment. Its statistics count live documents only, once opened. */
export class Terms implements FieldStatistics {
  docCount = 0;
  sumTotalTermFreq = 0;
  sumDocFreq = 0;
  /** The number of terms. A term is known by its ordinal: its place in byte order. */
  readonly size: number;
  /** Kept here for hashed-searcher.ts. */
  slots: Int32Array | undefined = undefined;
  lookups = 0;
  private readonly view: DataView;
  private readonly probe: Postings;
  private readonly liveCounts = new Map<number, LiveCounts>();

  constructor(
    readonly data: TermsData,
    private readonly deletions: Deletions,
  ) {
    this.size = data.postingStarts.length;
    this.view = new DataView(data.postings.buffer, data.postings.byteOffset, data.postings.length);
    this.probe = this.cursor();
  }

  /** Adds a document to the statistics, or takes it off with -1. */
  count(doc: number, sign: number): void {
    const terms = this.data.termCounts[doc];
    if (!terms) return;
    this.docCount += sign;
    this.sumDocFreq += sign * terms;
    this.sumTotalTermFreq += sign * this.data.tokenCounts[doc];
  }

  /** The term's ordinal; or, if it is absent, the complement (`~`) of the ordinal of the first term after it. */
  find({ bytes, length }: Bytes): number {
    const { pool, termStarts } = this.data;
    let low = 0;
    for (let high = this.size; low < high;) {
      const middle = (low + high) >>> 1;
      const order = compareBytes(pool, termStarts[middle], termStarts[middle + 1], bytes, 0, length);
      if (!order) return middle;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }

  term(ordinal: number): string {
    return decodeTerm(this.data.pool, this.data.termStarts[ordinal], this.data.termStarts[ordinal + 1]);
  }

  private cursor(): Postings {
    return new Postings(this.view, this.data.norms);
  }

  /** A cursor that visits deleted documents too. `reuse` must come from this same object. */
  postings(ordinal: number, reuse = this.cursor()): Postings {
    return reuse.open(this.data.postingStarts[ordinal]);
  }

  /** The term's counts over live documents. Only deletes made since the last call are probed. */
  statistics(ordinal: number): TermStatistics {
    const postings = this.postings(ordinal, this.probe);
    const { deleted, flags } = this.deletions;
    const known = deleted.length ? this.liveCounts.get(ordinal) : undefined;
    const counts = known ?? { docFreq: postings.cost, totalTermFreq: postings.totalFreq, seen: 0 };
    const unseen = deleted.length - counts.seen;
    if (!unseen) return counts;
    if (unseen * 8 > postings.cost) {
      counts.docFreq = counts.totalTermFreq = 0;
      while (postings.next() < END) {
        if (flags[postings.doc] & DELETED) continue;
        counts.docFreq++;
        counts.totalTermFreq += postings.freq();
      }
    } else {
      for (const doc of Int32Array.from(deleted.slice(counts.seen)).sort()) {
        if (postings.seek(doc) !== doc) continue;
        counts.docFreq--;
        counts.totalTermFreq -= postings.freq();
      }
    }
    counts.seen = deleted.length;
    if (postings.cost > SHORT_LIST) this.liveCounts.set(ordinal, counts);
    return counts;
  }
}
