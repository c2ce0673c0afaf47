import type { PlacedToken } from '../analysis/analyzer.js';
import { PhraseQuery } from '../query/phrase-query.js';
import type { Query } from '../query/query.js';
import { TermQuery } from '../query/term-query.js';
import type { Field } from '../schema/field.js';
import type { Mark } from './fragments.js';

/** One leaf of a query: it picks the tokens that it matches from all those of its field. */
export interface Matcher {
  readonly field: Field;
  readonly pick: NonNullable<Query['pick']>;
}

/**
 * The tokens that take part in a phrase. As in Lucene's highlighter, gaps add to the slop, and a sloppy phrase takes
 * its words in any order.
 */
function phraseTokens({ slots, slop }: PhraseQuery, tokens: readonly PlacedToken[]): PlacedToken[] {
  const lists = slots.map(({ terms }) => tokens.filter((token) => terms.includes(token.term)));
  if (lists.length === 1) return lists[0];
  const width = slots.at(-1)!.offset - slots[0].offset + slop;
  const cursors = lists.map(() => 0);
  const position = (slot: number): number => lists[slot][cursors[slot]]?.position;
  const found: PlacedToken[] = [];
  for (;;) {
    if (!slop) for (let i = 1; i < lists.length; i++) while (position(i) <= position(i - 1)) cursors[i]++;
    const positions = lists.map((_, i) => position(i));
    const first = Math.min(...positions);
    if (Number.isNaN(first)) return found;
    if (Math.max(...positions) - first <= width) lists.forEach((list, i) => found.push(list[cursors[i]]));
    cursors[positions.indexOf(first)]++;
  }
}

/** The leaves of a query that point at words. Excluded clauses point at none. */
export function matchersOf(query: Query): Matcher[] {
  const field = query.field!;
  const accepting = (accepts: (term: string) => boolean): Matcher[] => [
    { field, pick: (tokensOf) => tokensOf(field).filter((token) => accepts(token.term)) },
  ];
  if (query instanceof TermQuery) return accepting((term) => term === query.term);
  if (query instanceof PhraseQuery) return [{ field, pick: (tokensOf) => phraseTokens(query, tokensOf(field)) }];
  if (query.accepts) return accepting((term) => query.accepts!(term));
  if (query.pick) return field ? [query as Matcher] : [];
  return query.children?.flatMap(matchersOf) ?? [];
}

/** The marks of each value, in order, from tokens whose offsets run on through the values. */
export function marksByValue(texts: readonly string[], tokens: readonly PlacedToken[]): Mark[][] {
  const marks = texts.map((): Mark[] => []);
  let index = 0;
  let base = 0;
  for (const token of [...new Set(tokens)].sort((a, b) => a.startOffset - b.startOffset || a.endOffset - b.endOffset)) {
    if (token.endOffset <= token.startOffset) continue;
    while (token.startOffset > base + texts[index].length) base += texts[index++].length + 1;
    marks[index].push({ start: token.startOffset - base, end: token.endOffset - base, term: token.term });
  }
  return marks;
}
