import type { Field } from '../schema/field.js';
import { postingsOf, type Leaf } from '../segment/searcher.js';
import type { TermStatistics } from '../similarity/similarity.js';
import { fail, type Path } from '../support/errors.js';
import { floatText, noMatch, reason } from '../support/explanation.js';
import type { QueryContext } from './context.js';
import type { Query, Weight } from './query.js';
import type { PhraseScorer, PhraseSlot } from './scorers/phrase-scorer.js';
import type { unionCursor } from './scorers/union-cursor.js';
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

/** For each slot, a number that it shares with the slots linked to it by a common term. */
function rivalGroups(slots: readonly Slot[]): number[] {
  let groups = slots.map((_, i) => i);
  const firstSlot = new Map<string, number>();
  for (const [i, { terms }] of slots.entries()) {
    for (const term of terms) {
      if (!firstSlot.has(term)) firstSlot.set(term, i);
      const [from, to] = [groups[i], groups[firstSlot.get(term)!]];
      if (from !== to) groups = groups.map((group) => (group === from ? to : group));
    }
  }
  return groups;
}

/**
 * Terms at given distances, within `slop` moves. With one slot it is Lucene's synonym query: its terms count as one,
 * and need no positions.
 */
export class PhraseQuery implements Query {
  constructor(
    readonly field: Field,
    readonly slots: readonly Slot[],
    readonly slop = 0,
  ) {}

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    const { field, slots, slop } = this;
    const found = slots.map(({ terms }) => terms.map((term) => context.searcher.findTerm(field.name, term)));
    let statistics: TermStatistics[] = [];
    for (const terms of found) for (const term of terms) if (term.docFreq) statistics.push(term);
    if (slots.length === 1 && statistics.length) {
      statistics = [
        statistics.reduce((a, b) => ({
          docFreq: Math.max(a.docFreq, b.docFreq),
          totalTermFreq: a.totalTermFreq + b.totalTermFreq,
        })),
      ];
    }
    const formula = scoring ? formulaFor(context, field, boost, statistics) : undefined;
    const groups = slop ? rivalGroups(slots) : undefined;
    const scorer = (leaf: Leaf): PhraseScorer | undefined => {
      const open: PhraseSlot[] = [];
      for (let i = 0; i < slots.length; i++) {
        // Only a plugin's analysis can put several terms at one position.
        const cursor =
          found[i].length > 1
            ? context.registry.hook<typeof unionCursor>('unionCursor', 'customAnalysis', [])(found[i], leaf)
            : postingsOf(found[i][0], leaf);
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
        if (phrase?.seek(doc) !== doc) return noMatch(slots.length > 1 ? 'no matching terms' : 'no matching term');
        if (!phrase.confirm()) return noMatch('no matching phrase');
        const freq = reason(phrase.freq, `${slots.length > 1 ? 'phrase' : 'term'}Freq=${floatText(phrase.freq)}`);
        return explainWeight(context, this, formula, { leaf, doc, freq });
      },
    };
  }

  toString(): string {
    const { field, slots, slop } = this;
    if (slots.length === 1)
      return `Synonym(${slots[0].terms
        .map((term) => `${field.name}:${term}`)
        .sort()
        .join(' ')})`;
    const words = slots.map(({ terms, offset }, i) => {
      const gap = Math.min(100, offset - (i ? slots[i - 1].offset : -1) - 1);
      return '? '.repeat(Math.max(0, gap)) + (terms.length > 1 ? `(${terms.join(' ')})` : terms[0]);
    });
    return `${field.name}:"${words.join(' ')}"${slop ? `~${slop}` : ''}`;
  }
}
