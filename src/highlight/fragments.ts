import { bisect } from '../support/arrays.js';

/** A matched range of one value, in UTF-16 code units. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly term: string;
}

/** A piece of one value, with the marks that start in it. */
export interface Passage {
  readonly text: string;
  readonly start: number;
  end: number;
  readonly marks: Mark[];
}

/** After a sentence's last mark, closers and spaces. A full stop ends none before a small letter or a digit. */
const SENTENCE_END = /(?:[!?。！？][!?.。！？"'\p{Pe}\p{Pf}]*\s*|\.["'\p{Pe}\p{Pf}]*\s+(?![\s\p{Ll}\d])|\u2029)/gu;
/** A word, a run of spaces, or any other character. Unspaced scripts break every so often. */
const WORD = /[\p{L}\p{N}]\p{M}*(?:[-_'.]?[\p{L}\p{N}]\p{M}*){0,40}|\s+|[^]/gu;

/** Finds the breaks around an offset: the last one before it, and the first one after it. */
function breaks(text: string, pattern: RegExp): [before: (at: number) => number, after: (at: number) => number] {
  const matches = text.matchAll(pattern);
  const ends = [0];
  const place = (at: number): number => {
    while (ends.at(-1)! <= at && ends.at(-1)! < text.length) {
      const match = matches.next().value;
      ends.push(match ? match.index + match[0].length : text.length);
    }
    return bisect(ends.length, (i) => ends[i] <= at);
  };
  return [(at) => ends[place(at - 1) - 1] ?? 0, (at) => ends[place(at)] ?? text.length];
}

/** The start of a text, up to the first word break after `size`. */
export function opening(text: string, size: number): Passage {
  return { text, start: 0, end: breaks(text, WORD)[1](size), marks: [] };
}

/**
 * Cuts the passages around a value's marks as OpenSearch's unified highlighter does: whole sentences while they fit
 * `size`, and a longer sentence at word breaks. A size of 0 gives single sentences. No mark is ever cut in two.
 */
export function cutPassages(text: string, marks: readonly Mark[], size: number, byWord: boolean): Passage[] {
  const [wordBefore, wordAfter] = breaks(text, WORD);
  const [before, after] = breaks(text, byWord ? WORD : SENTENCE_END);
  const passages: Passage[] = [];
  // The end of the sentences that the last passage was cut from.
  let windowEnd = 0;
  let passage: Passage | undefined;
  for (const mark of marks) {
    if (!passage || mark.start >= passage.end) {
      const at = mark.start + 1;
      let start = passage?.end ?? 0;
      if (at >= windowEnd) {
        start = Math.max(start, before(at));
        windowEnd = after(mark.start);
        while (!byWord && windowEnd < text.length && after(windowEnd) - start <= size) windowEnd = after(windowEnd);
      }
      let end = windowEnd;
      if (size && end - start > size) {
        start = Math.max(start, wordBefore(at - size));
        end = Math.min(end, wordAfter(Math.max(at, start + size)));
      }
      passages.push((passage = { text, start, end, marks: [] }));
    }
    passage.marks.push(mark);
    passage.end = Math.max(passage.end, mark.end);
  }
  return passages;
}

/** A typical sentence's length, by which passages are scored as if they were documents. */
const PIVOT = 87;

export function countTerms(marks: readonly Mark[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { term } of marks) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

/** Lucene's passage score: BM25 within the field, favouring early passages. `offset` is where its value starts. */
export function scorePassage(passage: Passage, offset: number, length: number, totals: Map<string, number>): number {
  const norm = 1.2 * (0.25 + (0.75 * (passage.end - passage.start)) / PIVOT);
  let score = 0;
  for (const [term, freq] of countTerms(passage.marks)) {
    score += (freq / (freq + norm)) * Math.log(1 + (1.5 + length / PIVOT) / (totals.get(term)! + 0.5));
  }
  return score * (1 + 1 / Math.log(PIVOT + offset + passage.start));
}

/** Joins overlapping marks, which must be in order of their starts. */
export function mergeMarks(marks: readonly Mark[]): { start: number; end: number }[] {
  const ranges: { start: number; end: number }[] = [];
  for (const { start, end } of marks) {
    const last = ranges.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else ranges.push({ start, end });
  }
  return ranges;
}

const ENTITIES: Readonly<Record<string, string>> = {
  '"': 'quot',
  '&': 'amp',
  '<': 'lt',
  '>': 'gt',
  "'": '#x27',
  '/': '#x2F',
};

export function formatPassage(passage: Passage, preTag: string, postTag: string, escape: boolean): string {
  let at = passage.start;
  const upTo = (end: number): string => {
    const piece = passage.text.slice(at, (at = end));
    return escape ? piece.replace(/["&<>'/]/g, (character) => `&${ENTITIES[character]};`) : piece;
  };
  const marked = mergeMarks(passage.marks).map(({ start, end }) => upTo(start) + preTag + upTo(end) + postTag);
  return marked.join('') + upTo(passage.end);
}
