import { END } from '../../segment/layout.js';
import { PlainAnyScorer } from './plain.js';
import { borrowBatch, releaseBatch, type Batch, type Scorer } from './scorer.js';
import { borrowTally, releaseTally } from './tally.js';

const { fround } = Math;

/** Keeps its clauses most costly first, and tallies them window by window. */
export class AnyScorer extends PlainAnyScorer {
  constructor(clauses: Scorer[], tie: number, minimum: number) {
    super(clauses, tie, minimum);
    let best = 0;
    let sum = 0;
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i];
      sum += clause.maxScore;
      best = Math.max(best, clause.maxScore);
      let at = i;
      for (; at > 0 && clauses[at - 1].cost < clause.cost; at--) clauses[at] = clauses[at - 1];
      clauses[at] = clause;
    }
    this.maxScore = this.combine(best, sum);
  }

  override ceiling(from: number, to: number): number {
    let best = 0;
    let sum = 0;
    for (const clause of this.clauses) {
      const ceiling = clause.ceiling(from, to);
      sum += ceiling;
      best = Math.max(best, ceiling);
    }
    return this.combine(best, sum);
  }

  override assured(count: number, flags: Uint8Array): number {
    let best = 0;
    for (let i = this.clauses.length - 1; i >= 0; i--) {
      const clause = this.clauses[i];
      // A clause that cannot raise the result is asked for the impossible, which only tells whether it can be negative.
      const score = clause.assured(this.minimum === 1 && clause.maxScore > best ? count : END, flags);
      if (score < 0) return score;
      best = Math.max(best, score);
    }
    return best;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    out.length = 0;
    if (this.ceiling(from, to) <= floor) return;
    const [sums, bests, counts] = [borrowTally(), borrowTally(), borrowTally()];
    // With only the best clause counting, a clause's scores at or under the floor can never matter.
    const clauseFloor = this.tie === 0 && this.minimum === 1 ? floor : -Infinity;
    for (const clause of this.clauses) {
      if (clause.maxScore <= clauseFloor) continue;
      clause.gather(from, to, clauseFloor, out);
      sums.add(out, from);
      for (let i = 0; i < out.length; i++) {
        const slot = out.docs[i] - from;
        if (!counts.sums[slot]++ || out.scores[i] > bests.sums[slot]) bests.sums[slot] = out.scores[i];
      }
    }
    sums.drain(from, to, out);
    for (let i = 0; i < out.length; i++) {
      const slot = out.docs[i] - from;
      out.scores[i] = counts.sums[slot] < this.minimum ? -Infinity : this.combine(bests.sums[slot], out.scores[i]);
      counts.sums[slot] = bests.sums[slot] = 0;
    }
    out.prune(0, floor);
    for (const tally of [sums, bests, counts]) releaseTally(tally);
  }
}

/**
 * The sum of any matching clauses, by MaxScore. In each window, clauses whose ceilings together stay under the floor
 * cannot make a hit alone, so they are only looked up for the documents that the other, essential clauses match.
 *
 *   floor 9    the: 1   of: 1   rare: 8   rarer: 9
 *              looked up        gathered
 */
export class SumScorer extends AnyScorer {
  /** In the current window: the clauses of each kind, and the sum of the ceilings of each minor one and those before. */
  private readonly essential: Scorer[] = [];
  private readonly minor: Scorer[] = [];
  private readonly minorSums: number[] = [];

  constructor(clauses: Scorer[]) {
    super(clauses, 1, 1);
  }

  override skip(from: number, floor: number): number {
    let least = END;
    let sum = 0;
    for (const clause of this.clauses) {
      if (fround(sum + clause.maxScore) <= floor) sum += clause.maxScore;
      else least = Math.min(least, clause.seek(from));
    }
    return least;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    const { essential, minor, minorSums } = this;
    let essentials = 0;
    let minors = 0;
    let sum = 0;
    for (const clause of this.clauses) {
      if (clause.seek(from) >= to) continue;
      const more = floor < 0 ? Infinity : sum + clause.ceiling(from, to);
      if (fround(more) > floor) essential[essentials++] = clause;
      else {
        minor[minors] = clause;
        minorSums[minors++] = sum = more;
      }
    }
    out.length = 0;
    if (essentials === 1) essential[0].gather(from, to, floor - sum, out);
    else if (essentials) {
      const tally = borrowTally();
      for (let i = 0; i < essentials; i++) {
        essential[i].gather(from, to, -Infinity, out);
        tally.add(out, from);
      }
      tally.drain(from, to, out);
      releaseTally(tally);
    }
    if (!out.length) return;
    const found = borrowBatch();
    while (minors--) {
      out.prune(minorSums[minors], floor);
      if (!out.length) break;
      minor[minors].lookup(out.docs, out.length, found.scores);
      for (let i = 0; i < out.length; i++) out.scores[i] += found.scores[i] || 0;
    }
    releaseBatch(found);
    out.settle(floor);
  }

  override lookup(docs: Int32Array, count: number, out: Float64Array): void {
    const found = borrowBatch();
    this.clauses[0].lookup(docs, count, out);
    for (let c = 1; c < this.clauses.length; c++) {
      if (!count || this.clauses[c].seek(docs[0]) > docs[count - 1]) continue;
      this.clauses[c].lookup(docs, count, found.scores);
      for (let i = 0; i < count; i++) if (!Number.isNaN(found.scores[i])) out[i] = (out[i] || 0) + found.scores[i];
    }
    for (let i = 0; i < count; i++) out[i] = fround(out[i]);
    releaseBatch(found);
  }
}

/** The cheapest scorer for a disjunction. It takes over the array. Undefined if nothing can match. */
export function anyOf(clauses: Scorer[], tie = 1, minimum = 1): Scorer | undefined {
  if (clauses.length < minimum) return undefined;
  if (clauses.length === 1) return clauses[0];
  return tie === 1 && minimum === 1 ? new SumScorer(clauses) : new AnyScorer(clauses, tie, minimum);
}
