import { END } from '../../segment/layout.js';
import { AnyScorer } from './any-scorer.js';
import { borrowBatch, releaseBatch, WINDOW, type Batch, type Scorer } from './scorer.js';
import { borrowTally, releaseTally } from './tally.js';
import { TermScorer } from './term-scorer.js';

const { fround } = Math;

/** Beside an essential term with this many times its documents, a clause is cheaper to gather than to allow for. */
const LIGHT = 8;

/** The floor for a clause whose documents can gain `gain`. It is a float32, so no sum under it rounds to above it. */
export function clauseFloor(floor: number, gain: number): number {
  const exact = floor - gain;
  const rounded = fround(exact);
  return rounded > exact ? fround(exact - Math.abs(exact) * 2 ** -23 - 2 ** -149) : rounded;
}

/**
 * Adds `more` to `out`. Where both have a document, `share` of the score in `more` counts.
 * It fills from the far end, so it needs no third batch.
 */
function mergeInto(out: Batch, more: Batch, share: 0 | 1): void {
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
    const score = i >= 0 && docs[i] === doc ? scores[i--] + (share && more.scores[j]) : more.scores[j];
    docs[--at] = doc;
    scores[at] = score;
  }
  // Each shared document has left a gap of one.
  for (i++; at < total; at++, i++) {
    docs[i] = docs[at];
    scores[i] = scores[at];
  }
  out.length = i;
}

/** Adds a clause's scores to the documents of `out` that could pass `floor` with `gain` more. */
function addScores(out: Batch, clause: Scorer, gain: number, floor: number, spare: Batch): void {
  out.prune(gain, floor);
  if (!out.length) return;
  clause.lookup(out.docs, out.length, spare.scores);
  for (let i = 0; i < out.length; i++) out.scores[i] += spare.scores[i] || 0;
}

/**
 * The sum of any matching clauses, by MaxScore. In each window, clauses whose ceilings together stay under the floor
 * cannot make a hit alone, so they are only looked up for the documents that the other, essential clauses match.
 * An essential term far more common than the rest is both: looked up for theirs, and skimmed for its own best.
 *
 *   floor 9    the: 1   of: 1   common: 8   rare: 12
 *              looked up        above 7     gathered
 */
export class SumScorer extends AnyScorer {
  /** As `divide` left them, most costly first: the clauses of each kind, and how many there are. */
  private readonly essential: Scorer[] = [];
  private readonly minor: Scorer[] = [];
  private essentials = 0;
  private minors = 0;
  /** The sum of the ceilings of each minor clause and those before it. */
  private readonly minorSums: number[] = [];
  /** The candidates of all essential clauses. */
  private essentialSum = 0;

  constructor(clauses: Scorer[]) {
    super(clauses, 1, 1);
  }

  /** Sorts the clauses into kinds for the documents from `from` up to `to`, or with END for the whole segment. */
  private divide(floor: number, from = 0, to = END): void {
    const { clauses, essential } = this;
    let essentials = 0;
    let minors = 0;
    let sum = 0;
    let cost = 0;
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i];
      if (to < END && clause.seek(from) >= to) continue;
      const stays = floor < 0 || (essentials > 0 && clause.cost * LIGHT < essential[0].cost);
      const more = stays ? Infinity : sum + (to < END ? clause.ceiling(from, to) : clause.maxScore);
      if (fround(more) > floor) {
        essential[essentials++] = clause;
        cost += clause.cost;
      } else {
        this.minor[minors] = clause;
        this.minorSums[minors++] = sum = more;
      }
    }
    this.essentials = essentials;
    this.minors = minors;
    this.essentialSum = cost;
  }

  /** How many candidates the clauses have that are essential throughout the segment. */
  essentialCost(floor: number): number {
    this.divide(floor);
    return this.essentialSum;
  }

  override skip(from: number, floor: number): number {
    this.divide(floor);
    let least = END;
    for (let i = 0; i < this.essentials; i++) least = Math.min(least, this.essential[i].seek(from));
    return least;
  }

  override reach(from: number, floor: number, room: number): number {
    this.divide(floor);
    let least = END;
    // The rarest go first, and leave what they do not need to the others.
    for (let left = this.essentials; left > 0 && least > from + WINDOW; left--) {
      const clause = this.essential[left - 1];
      const share = Math.min(clause.cost, (room / left) | 0);
      least = Math.min(least, clause.reach?.(from, -Infinity, share) ?? from);
      room -= share;
    }
    return least;
  }

  /** Fills `out` with the sums of the essential clauses from `first` on. */
  private gatherEssential(first: number, from: number, to: number, out: Batch, spare: Batch): void {
    const { essential, essentials } = this;
    if (to - from > WINDOW || essentials - first < 3) {
      essential[essentials - 1].gather(from, to, -Infinity, out);
      for (let i = essentials - 2; i >= first; i--) {
        essential[i].gather(from, to, -Infinity, spare);
        mergeInto(out, spare, 1);
      }
      return;
    }
    const tally = borrowTally();
    for (let i = first; i < essentials; i++) {
      essential[i].gather(from, to, -Infinity, out);
      tally.add(out, from);
    }
    tally.drain(from, to, out);
    releaseTally(tally);
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    // Past a window, the clauses stay divided as they were when `reach` counted their documents.
    if (to - from <= WINDOW) this.divide(floor, from, to);
    out.length = 0;
    if (!this.essentials) return;
    const heavy = this.essential[0];
    const gain = this.minors && this.minorSums[this.minors - 1];
    const spare = borrowBatch();
    if (this.essentials === 1) heavy.gather(from, to, clauseFloor(floor, gain), out);
    else if (floor > gain && heavy instanceof TermScorer && 2 * this.essentialSum < 3 * heavy.cost) {
      this.gatherEssential(1, from, to, out, spare);
      addScores(out, heavy.twin(), gain + heavy.maxScore, floor, spare);
      heavy.gather(from, to, floor - gain, spare);
      mergeInto(out, spare, 0);
    } else this.gatherEssential(0, from, to, out, spare);
    for (let i = this.minors - 1; i >= 0 && out.length; i--) {
      addScores(out, this.minor[i], this.minorSums[i], floor, spare);
    }
    releaseBatch(spare);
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
