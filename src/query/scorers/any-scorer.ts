import { END } from '../../segment/layout.js';
import { PlainAnyScorer } from './plain.js';
import { type Batch, type Scorer } from './scorer.js';
import { borrowTally, releaseTally } from './tally.js';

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

  override skip(from: number, floor: number): number {
    if (this.tie || this.minimum > 1) return super.skip(from, floor);
    let least = END;
    for (const clause of this.clauses) least = Math.min(least, clause.skip(from, floor));
    return least;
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
