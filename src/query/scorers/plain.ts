// The scorers that go one document at a time. Each has a subclass that adds bounds and batches.
import { END } from '../../segment/layout.js';
import type { Postings } from '../../segment/postings.js';
import type { Formula } from '../../similarity/similarity.js';
import { Scorer } from './scorer.js';

/** Joins one term's postings, the field's lengths and a formula. With no formula every score is 0. */
export class PlainTermScorer extends Scorer {
  constructor(
    protected readonly postings: Postings,
    protected readonly norms: Uint8Array,
    protected readonly formula: Formula | undefined,
  ) {
    super();
    this.cost = postings.cost;
  }

  seek(target: number): number {
    return (this.doc = this.postings.seek(target));
  }

  score(): number {
    return this.formula ? this.formula.score(this.postings.freq(), this.norms[this.doc]) : 0;
  }
}

/**
 * Matches where at least `minimum` clauses do. The score is the best clause's plus `tie` times the others',
 * so a `tie` of 1 is their sum.
 */
export class PlainAnyScorer extends Scorer {
  constructor(
    readonly clauses: Scorer[],
    protected readonly tie: number,
    protected readonly minimum: number,
  ) {
    super();
    for (const clause of clauses) this.cost += clause.cost;
  }

  /** Sums of a few float32 values are exact in a double, so a bound and a score round alike whatever their order. */
  protected combine(best: number, sum: number): number {
    return Math.fround(this.tie === 1 || sum === Infinity ? sum : best + (sum - best) * this.tie);
  }

  seek(target: number): number {
    if (target <= this.doc) return this.doc;
    let least = END;
    for (const clause of this.clauses) least = Math.min(least, clause.seek(target));
    return (this.doc = least);
  }

  override confirm(): boolean {
    let needed = this.minimum;
    for (const clause of this.clauses) if (clause.matches(this.doc) && !--needed) return true;
    return false;
  }

  score(): number {
    let best = -Infinity;
    let sum = 0;
    for (const clause of this.clauses) {
      if (!clause.matches(this.doc)) continue;
      const score = clause.score();
      sum += score;
      best = Math.max(best, score);
    }
    return this.combine(best, sum);
  }
}

/** The first document from `target` on that all cursors have. They are moved to it. The cheapest should come first. */
export function leapfrog(cursors: readonly Pick<Scorer, 'seek'>[], target: number): number {
  for (let i = 0; i < cursors.length && target < END;) {
    const doc = cursors[i].seek(target);
    i = doc > target && i ? 0 : i + 1;
    target = doc;
  }
  return target;
}

export interface Clause {
  readonly scorer: Scorer;
  /** It must match. */
  readonly required: boolean;
  /** Its score is added. A clause that is neither required nor scoring must not match. */
  readonly scoring: boolean;
}

/** Matches where every required clause does and no excluded one. The score is the sum of the scoring clauses. */
export class PlainAllScorer extends Scorer {
  /** The required clauses' scorers, cheapest first. */
  protected readonly required: Scorer[];

  /** Takes over `clauses`: at least one required, then any excluded ones, then at most one optional. */
  constructor(protected readonly clauses: Clause[]) {
    super();
    clauses.sort((a, b) => (a.required && b.required ? a.scorer.cost - b.scorer.cost : 0));
    this.required = clauses.filter((clause) => clause.required).map((clause) => clause.scorer);
    this.cost = this.required[0].cost;
  }

  seek(target: number): number {
    return target <= this.doc ? this.doc : (this.doc = leapfrog(this.required, target));
  }

  override confirm(): boolean {
    for (const { scorer, required, scoring } of this.clauses) {
      if ((required || !scoring) && scorer.matches(this.doc) !== required) return false;
    }
    return true;
  }

  score(): number {
    let sum = 0;
    for (const { scorer, required, scoring } of this.clauses) {
      if (scoring && (required || scorer.matches(this.doc))) sum += scorer.score();
    }
    return Math.fround(sum);
  }
}
