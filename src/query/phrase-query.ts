import type { Field } from '../schema/field.js';
import type { PositionCursor } from '../segment/postings.js';
import { postingsOf, type FoundTerm, type Leaf } from '../segment/searcher.js';
import type { TermStatistics } from '../similarity/similarity.js';
import { fail, type Path } from '../support/errors.js';
import { floatText, noMatch, reason } from '../support/explanation.js';
import type { QueryContext } from './context.js';
import type { Query, Weight } from './query.js';
import type { PhraseScorer, PhraseSlot } from './scorers/phrase-scorer.js';
import { explainWeight, formulaFor, normsOf } from './term-query.js';

/** The terms that may stand at one position of a phrase. */
export interface Slot {
  readonly terms: string[];
  readonly offset: number;
}

export function requirePositions(field: Field, path: Path): void {
  if (field.layout?.positions) return;
  fail(
    'field_has_no_positions',
    `This query needs word positions, and "${field.name}" has none. ` +
      'Map it as text with index_options "positions" and reindex, or use match.',
    path,
  );
}

/** Terms at given distances, within `slop` moves. Each slot has one term: stacked-query.ts takes more. */
export class PhraseQuery implements Query {
  /** An explanation's words for a document without the terms, and for the frequency. */
  protected readonly wording: readonly [absent: string, freq: string] = ['no matching terms', 'phraseFreq'];

  constructor(
    readonly field: Field,
    readonly slots: readonly Slot[],
    readonly slop = 0,
  ) {}

  /** The counts to score by, from those of the terms that some document has. */
  protected blend(terms: TermStatistics[]): TermStatistics[] {
    return terms;
  }

  protected cursor(terms: readonly FoundTerm[], leaf: Leaf): PositionCursor | undefined {
    return postingsOf(terms[0], leaf);
  }

  /** For each slot, a value that it shares with those that could take the same occurrence. */
  protected rivalGroups(): readonly unknown[] {
    return this.slots.map(({ terms }) => terms[0]);
  }

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    const { field, slots, slop } = this;
    const found = slots.map(({ terms }) => terms.map((term) => context.searcher.findTerm(field.name, term)));
    const statistics: TermStatistics[] = [];
    for (const terms of found) for (const term of terms) if (term.docFreq) statistics.push(term);
    const formula = scoring ? formulaFor(context, field, boost, this.blend(statistics)) : undefined;
    const groups = slop ? this.rivalGroups() : undefined;
    const scorer = (leaf: Leaf): PhraseScorer | undefined => {
      const open: PhraseSlot[] = [];
      for (let i = 0; i < slots.length; i++) {
        const cursor = this.cursor(found[i], leaf);
        if (!cursor) return undefined;
        open.push({ cursor, offset: slots[i].offset, rivals: undefined, at: 0, end: 0 });
      }
      groups?.forEach((group, i) => {
        const rivals = open.filter((_, j) => groups[j] === group);
        if (rivals.length > 1) open[i].rivals = rivals;
      });
      return new context.scorers.Phrase(open, slop, normsOf(leaf, field), formula);
    };
    return {
      scorer,
      explain: (leaf, doc) => {
        const phrase = scorer(leaf);
        if (phrase?.seek(doc) !== doc) return noMatch(this.wording[0]);
        if (!phrase.confirm()) return noMatch('no matching phrase');
        const freq = reason(phrase.freq, `${this.wording[1]}=${floatText(phrase.freq)}`);
        return explainWeight(context, this, formula, { leaf, doc, freq });
      },
    };
  }

  toString(): string {
    const { field, slots, slop } = this;
    const words = slots.map(({ terms, offset }, i) => {
      const gap = Math.min(100, offset - (i ? slots[i - 1].offset : -1) - 1);
      return '? '.repeat(Math.max(0, gap)) + (terms.length > 1 ? `(${terms.join(' ')})` : terms[0]);
    });
    return `${field.name}:"${words.join(' ')}"${slop ? `~${slop}` : ''}`;
  }
}
