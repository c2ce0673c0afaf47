import { markTerms, scanNumbers } from './doc-sets.js';
import { PhraseScorer } from './phrase-scorer.js';
import { PlainAllScorer, PlainAnyScorer, PlainTermScorer } from './plain.js';
import type { Scorer } from './scorer.js';

/** How the core's queries make their scorers. Every kit gives the same matches and scores. */
export interface ScorerKit {
  readonly Term: typeof PlainTermScorer;
  readonly All: typeof PlainAllScorer;
  readonly Phrase: typeof PhraseScorer;
  /** Takes over the array. Undefined if nothing can match. */
  any(clauses: Scorer[], tie: number, minimum: number): Scorer | undefined;
  readonly numbers: typeof scanNumbers;
  terms(...inputs: Parameters<typeof markTerms>): Scorer | undefined;
}

export const plainScorers: ScorerKit = {
  Term: PlainTermScorer,
  All: PlainAllScorer,
  Phrase: PhraseScorer,
  any: (clauses, tie, minimum) => (clauses.length < minimum ? undefined : new PlainAnyScorer(clauses, tie, minimum)),
  numbers: scanNumbers,
  terms: markTerms,
};
