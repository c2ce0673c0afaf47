import { END } from '../../segment/layout.js';

/** The most documents that one call of `gather` or `lookup` handles. */
export const WINDOW = 4096;

/** Documents in ascending order, with their scores. */
export class Batch {
  // Room for two windows, so that one batch can be merged into another in place.
  readonly docs = new Int32Array(2 * WINDOW);
  readonly scores = new Float64Array(2 * WINDOW);
  length = 0;

  /** Keeps the documents that could score above `floor` if they gained `gain`. */
  prune(gain: number, floor: number): void {
    const { docs, scores, length } = this;
    let kept = 0;
    for (let i = 0; i < length; i++) {
      docs[kept] = docs[i];
      kept += +(Math.fround((scores[kept] = scores[i]) + gain) > floor);
    }
    this.length = kept;
  }

  /** Rounds the sums to float32, and keeps those above `floor`. */
  settle(floor: number): void {
    for (let i = 0; i < this.length; i++) this.scores[i] = Math.fround(this.scores[i]);
    if (floor > -Infinity) this.prune(0, floor);
  }
}

const spareBatches: Batch[] = [];

/** A batch to use and then hand to `releaseBatch`. One that a throw leaves behind is simply collected. */
export function borrowBatch(): Batch {
  return spareBatches.pop() ?? new Batch();
}

export function releaseBatch(batch: Batch): void {
  spareBatches.push(batch);
}

/**
 * A forward cursor over one query's matches in one segment. Every method moves it forward only: no call may name a
 * document before one that an earlier call named or, for `gather`, before its `to`. Deleted and nested documents are
 * visited like any other. Scores are float32 values, never NaN.
 *
 * A subclass needs `seek` and `score`, and `confirm` if its candidates can be false. The rest is for speed.
 */
export abstract class Scorer {
  /** What `seek` last returned: -1 before the first call, and END for ever once exhausted. */
  doc = -1;
  /** About how many candidates it has. */
  cost = 0;
  /** At least 0, and no match scores above it. Too high only costs time; too low loses hits silently. */
  maxScore = Infinity;

  /** Moves to the first candidate at or after `target`, and stays if it is already there. Every match is a candidate. */
  abstract seek(target: number): number;

  /** Whether the current candidate matches. It may be asked more than once. */
  confirm(): boolean {
    return true;
  }

  /** The score of the current candidate, once confirmed. */
  abstract score(): number;

  /** Moves to the first match at or after `target`. */
  advance(target: number): number {
    let doc = this.seek(target);
    while (doc < END && !this.confirm()) doc = this.seek(doc + 1);
    return doc;
  }

  matches(doc: number): boolean {
    return this.seek(doc) === doc && this.confirm();
  }

  /** Like `maxScore`, for documents from `from` up to `to`. */
  ceiling(from: number, to: number): number {
    return this.seek(from) < to ? this.maxScore : 0;
  }

  /** A document from `from` on, or END, such that no match between the two scores above `floor`. */
  skip(from: number, floor: number): number {
    return this.maxScore > floor ? this.seek(from) : END;
  }

  /**
   * A score that at least `count` matches with flags of 0 reach, found without moving. 0 promises only that no score
   * is negative, and -Infinity nothing.
   */
  assured(_count: number, _flags: Uint8Array): number {
    return -Infinity;
  }

  /**
   * Where matches are sparse: how far the next `gather` from `from`, with this floor or a higher one, may go and still
   * handle at most `room` documents.
   */
  reach?(from: number, floor: number, room: number): number;

  /** Fills `out` with the matches from `from` up to `to` that score above `floor`. `to` is within a WINDOW or `reach`. */
  gather(from: number, to: number, floor: number, out: Batch): void {
    let length = 0;
    for (let doc = this.seek(from); doc < to; doc = this.seek(doc + 1)) {
      if (!this.confirm()) continue;
      out.docs[length] = doc;
      if ((out.scores[length] = this.score()) > floor) length++;
    }
    out.length = length;
  }

  /** Writes the score of each of `count` ascending documents, at most a WINDOW of them, or NaN where it is no match. */
  lookup(docs: Int32Array, count: number, out: Float64Array): void {
    for (let i = 0; i < count; i++) out[i] = this.matches(docs[i]) ? this.score() : NaN;
  }
}
