import { END } from '../../segment/layout.js';
import { PlainAllScorer, type Clause } from './plain.js';
import { borrowBatch, releaseBatch, type Batch } from './scorer.js';

/** A scoring clause can skip by the floor, so it leads even where a filter has this many times fewer matches. */
const SKIPPING_GAIN = 8;

/** In each window, gathers from one clause and looks the survivors up in the others. */
export class AllScorer extends PlainAllScorer {
  /** In the current window: each clause's ceiling. */
  private readonly ceilings: number[] = [];

  constructor(clauses: Clause[]) {
    super(clauses);
    this.maxScore = Math.fround(
      clauses.reduce((sum, { scorer, scoring }) => (scoring ? sum + scorer.maxScore : sum), 0),
    );
  }

  override ceiling(from: number, to: number): number {
    let sum = 0;
    for (let i = 0; i < this.clauses.length; i++) {
      const { scorer, scoring } = this.clauses[i];
      sum += this.ceilings[i] = scoring ? scorer.ceiling(from, to) : 0;
    }
    return Math.fround(sum);
  }

  override skip(from: number, floor: number): number {
    return this.maxScore > floor ? this.required[0].seek(from) : END;
  }

  /** The sum of the ceilings from clause `first` on, leaving out `lead`. */
  private gain(first: number, lead: number): number {
    let sum = 0;
    for (let i = first; i < this.clauses.length; i++) if (i !== lead) sum += this.ceilings[i];
    return sum;
  }

  /** The cheapest clause that every hit must match. The optional one is such once the others cannot pass the floor. */
  private chooseLead(floor: number): number {
    let lead = 0;
    let least = Infinity;
    for (let i = 0; i < this.clauses.length; i++) {
      const { scorer, required, scoring } = this.clauses[i];
      const cost = scoring && floor > 0 ? scorer.cost / SKIPPING_GAIN : scorer.cost;
      if (cost < least && (required || (scoring && Math.fround(this.gain(0, i)) <= floor))) [lead, least] = [i, cost];
    }
    return lead;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    // With no bound nothing can be skipped, and a function or script must not run, and fail, on what a filter rejects.
    if (this.maxScore === Infinity) return super.gather(from, to, floor, out);
    out.length = 0;
    if (this.ceiling(from, to) <= floor) return;
    const lead = this.chooseLead(floor);
    const leader = this.clauses[lead];
    leader.scorer.gather(from, to, leader.scoring ? floor - this.gain(0, lead) : -Infinity, out);
    if (!leader.scoring) out.scores.fill(0, 0, out.length);
    const found = borrowBatch();
    const { docs, scores } = out;
    for (let c = 0; c < this.clauses.length && out.length; c++) {
      if (c === lead) continue;
      const { scorer, required, scoring } = this.clauses[c];
      if (floor > -Infinity) out.prune(this.gain(c, lead), floor);
      scorer.lookup(docs, out.length, found.scores);
      let kept = 0;
      for (let i = 0; i < out.length; i++) {
        const matched = !Number.isNaN(found.scores[i]);
        docs[kept] = docs[i];
        scores[kept] = scoring && matched ? scores[i] + found.scores[i] : scores[i];
        if (matched ? required || scoring : !required) kept++;
      }
      out.length = kept;
    }
    releaseBatch(found);
    out.settle(floor);
  }
}
