import { END } from '../../segment/layout.js';
import { AnyScorer } from './any-scorer.js';
import { borrowBatch, releaseBatch, WINDOW, type Batch, type Scorer } from './scorer.js';
import { borrowTally, releaseTally } from './tally.js';

const { fround } = Math;

/** Adds `more` to `out`, summing where both have a document. It fills from the far end, so it needs no spare room. */
function mergeInto(out: Batch, more: Batch): void {
  const { docs, scores } = out;
  const total = out.length + more.length;
  let i = out.length - 1;
  let at = total;
  for (let j = more.length - 1; j >= 0; j--) {
    const doc = more.docs[j];
    for (; i >= 0 && docs[i] > doc; i--) {
      docs[--at] = docs[i];
      scores[at] = scores[i];
    }
    const score = i >= 0 && docs[i] === doc ? scores[i--] + more.scores[j] : more.scores[j];
    docs[--at] = doc;
    scores[at] = score;
  }
  // Each shared document has left a gap of one.
  if (++i < at) {
    docs.copyWithin(i, at, total);
    scores.copyWithin(i, at, total);
  }
  out.length = total - at + i;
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
  private reachFloor = -Infinity;

  constructor(clauses: Scorer[]) {
    super(clauses, 1, 1);
  }

  /** How many candidates the clauses have that are essential throughout the segment. */
  essentialCost(floor: number): number {
    let cost = 0;
    for (let i = this.split(floor); i--; ) cost += this.essential[i].cost;
    return cost;
  }

  /** Finds the clauses that are essential throughout the segment, and returns their number. */
  private split(floor: number): number {
    let count = 0;
    let sum = 0;
    for (const clause of this.clauses) {
      if (fround(sum + clause.maxScore) <= floor) sum += clause.maxScore;
      else this.essential[count++] = clause;
    }
    return count;
  }

  override skip(from: number, floor: number): number {
    let least = END;
    for (let i = this.split(floor); i--; ) least = Math.min(least, this.essential[i].seek(from));
    return least;
  }

  override reach(from: number, floor: number, room: number): number {
    let least = END;
    // The rarest go first, and leave what they do not need to the others.
    for (let left = this.split((this.reachFloor = floor)); left > 0 && least > from + WINDOW; left--) {
      const clause = this.essential[left - 1];
      const share = Math.min(clause.cost, (room / left) | 0);
      least = Math.min(least, clause.reach?.(from, -Infinity, share) ?? from);
      room -= share;
    }
    return least;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    const { essential, minor, minorSums } = this;
    // Past a window, the clauses must divide as they did when `reach` counted their documents.
    const wide = to - from > WINDOW;
    const bar = wide ? this.reachFloor : floor;
    let essentials = 0;
    let minors = 0;
    let sum = 0;
    for (const clause of this.clauses) {
      if (!wide && clause.seek(from) >= to) continue;
      const more = bar < 0 ? Infinity : sum + (wide ? clause.maxScore : clause.ceiling(from, to));
      if (fround(more) > bar) essential[essentials++] = clause;
      else {
        minor[minors] = clause;
        minorSums[minors++] = sum = more;
      }
    }
    out.length = 0;
    if (essentials === 1) essential[0].gather(from, to, floor - sum, out);
    else if (wide) {
      const more = borrowBatch();
      while (essentials--) {
        essential[essentials].gather(from, to, -Infinity, more);
        mergeInto(out, more);
      }
      releaseBatch(more);
    } else if (essentials) {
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
