import { END } from '../../segment/layout.js';
import { PlainAllScorer, type Clause } from './plain.js';
import { borrowBatch, releaseBatch, WINDOW, type Batch, type Scorer } from './scorer.js';
import { clauseFloor, SumScorer } from './sum-scorer.js';
import { TermScorer } from './term-scorer.js';

/** A scoring clause can skip by the floor, so it leads even where a filter has this many times fewer matches. */
const SKIPPING_GAIN = 8;
/** A lead with fewer candidates than this is not worth replacing. */
const OUTLINE_COST = 1000;
/** A flat sum rounds differently from a nested one, so its floor is lowered by this factor. */
const ROUNDING = 1 - 2 ** -20;

/** In each window, gathers from one clause and looks the survivors up in the others. */
export class AllScorer extends PlainAllScorer {
  /** In the current window: each clause's ceiling. */
  private readonly ceilings: number[] = [];
  /** The clause to gather from, or -1 for `outline`. */
  private lead = 0;
  /** See `shortcut`. Null if the clauses are not all terms. */
  private outline: SumScorer | null | undefined = undefined;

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

  /** The scoring terms as one sum on cursors of its own, if what that leaves essential is far less than `lead`. */
  private shortcut(lead: number, floor: number): SumScorer | undefined {
    const { cost } = this.clauses[lead].scorer;
    if (floor <= 0 || cost < OUTLINE_COST) return undefined;
    if (this.outline === undefined) {
      const leaves = this.clauses.flatMap(({ scorer, scoring }) =>
        scoring ? (scorer instanceof SumScorer ? scorer.clauses : scorer) : [],
      );
      const terms = leaves.length > 1 && leaves.every((leaf) => leaf instanceof TermScorer);
      this.outline = terms ? new SumScorer(leaves.map((leaf) => leaf.copy())) : null;
    }
    return this.outline && 2 * this.outline.essentialCost(floor * ROUNDING) < cost ? this.outline : undefined;
  }

  /** Chooses what to gather from, by the current `ceilings`. */
  private plan(floor: number): void {
    const lead = this.chooseLead(floor);
    this.lead = this.shortcut(lead, floor) ? -1 : lead;
  }

  private leadFloor(floor: number): number {
    if (this.lead < 0) return floor * ROUNDING;
    return this.clauses[this.lead].scoring ? clauseFloor(floor, this.gain(0, this.lead)) : -Infinity;
  }

  private get leader(): Scorer {
    return this.lead < 0 ? this.outline! : this.clauses[this.lead].scorer;
  }

  override reach(from: number, floor: number, room: number): number {
    if (this.maxScore === Infinity) return from;
    this.clauses.forEach(({ scorer, scoring }, i) => (this.ceilings[i] = scoring ? scorer.maxScore : 0));
    this.plan(floor);
    return this.leader.reach?.(from, this.leadFloor(floor), room) ?? from;
  }

  override gather(from: number, to: number, floor: number, out: Batch): void {
    // With no bound nothing can be skipped, and a function or script must not run, and fail, on what a filter rejects.
    if (this.maxScore === Infinity) return super.gather(from, to, floor, out);
    out.length = 0;
    // Past a window, the plan is the one that `reach` made.
    if (to - from <= WINDOW) {
      if (this.ceiling(from, to) <= floor) return;
      this.plan(floor);
    }
    const lead = this.lead;
    this.leader.gather(from, to, this.leadFloor(floor), out);
    if (lead < 0 || !this.clauses[lead].scoring) out.scores.fill(0, 0, out.length);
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
