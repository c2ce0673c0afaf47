// Ways to combine the spans of one document. Every list is in order of starts.
import { bisect } from '../../support/arrays.js';

/** The positions from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** What separates its parts, which `slop` and `max_gaps` limit. */
  readonly gaps: number;
  /** The spans that it was made of. Absent on a word. */
  readonly parts?: () => readonly Span[];
}

export type SpanLists = readonly (readonly Span[])[];

/** How many positions a span of the `list`th list fills in a larger one. */
export type Filling = (span: Span, list: number) => number;

export const lengthOf = (span: Span): number => span.end - span.start;

export function join(parts: readonly Span[], filling: Filling = lengthOf): Span {
  const { start } = parts[0];
  const { end } = parts.at(-1)!;
  return {
    start,
    end,
    gaps: parts.reduce((gaps, part, i) => gaps - filling(part, i), end - start),
    parts: () => parts,
  };
}

/** Each span of the first list, followed by the earliest of every other list that comes after the one before. */
export function inOrder(lists: SpanLists, filling?: Filling): Span[] {
  const found: Span[] = [];
  const places = lists.map(() => 0);
  for (const first of lists[0]) {
    const parts = [first];
    for (let i = 1; i < lists.length; i++) {
      while (lists[i][places[i]]?.start < parts[i - 1].end) places[i]++;
      if (!(parts[i] = lists[i][places[i]])) return found;
    }
    found.push(join(parts, filling));
  }
  return found;
}

/**
 * Every window that holds one span of each list, as the leftmost span is replaced again and again by its successor.
 * Of two that start together the shorter goes first, or with `tie` -1 the longer. Equal ones go in the order of a
 * binary heap, as in Lucene, since scores count the windows.
 */
export function inAnyOrder(lists: SpanLists, tie: 1 | -1, filling: Filling = lengthOf): Span[] {
  const found: Span[] = [];
  if (lists.some((list) => !list.length)) return found;
  /** By list, how many windows there were when each of its spans was replaced. */
  const replaced = lists.map((): number[] => []);
  const current = (list: number): Span => lists[list][replaced[list].length];
  const heap = lists.map((_, i) => i);
  const isBefore = (i: number, j: number): boolean =>
    i < heap.length &&
    (current(heap[i]).start - current(heap[j]).start || tie * (current(heap[i]).end - current(heap[j]).end)) < 0;
  const swap = (i: number, j: number): unknown => ([heap[i], heap[j]] = [heap[j], heap[i]]);
  let end = 0;
  let filled = 0;
  const enter = (list: number): void => {
    end = Math.max(end, current(list).end);
    filled += filling(current(list), list);
  };
  for (let list = 0; list < lists.length; list++) {
    enter(list);
    for (let i = list; i && isBefore(i, (i - 1) >> 1); i = (i - 1) >> 1) swap(i, (i - 1) >> 1);
  }
  for (;;) {
    const [top] = heap;
    const { start } = current(top);
    const parts = (): Span[] =>
      replaced.map((times, list) => lists[list][bisect(times.length, (i) => times[i] < time)]);
    const time = found.push({ start, end, gaps: end - start - filled, parts });
    filled -= filling(current(top), top);
    if (replaced[top].push(time) === lists[top].length) return found;
    enter(top);
    for (let i = 0, child; isBefore((child = 2 * i + 1 + +isBefore(2 * i + 2, 2 * i + 1)), i); i = child)
      swap(i, child);
  }
}

export function merged(lists: SpanLists): Span[] {
  return lists.flat().sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The spans that hold no other. */
export function minimal(spans: readonly Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans) {
    while (kept.length && kept.at(-1)!.end >= span.end) kept.pop();
    if (kept.at(-1)?.start !== span.start) kept.push(span);
  }
  return kept;
}

export type Relation = (span: Span, other: Span) => boolean;

/**
 * Holds each span of the first list against the first of the second that `isPassed` does not rule out for good.
 * It is kept if there is one and `meets` says so, or with `negated` if not.
 */
export function related([spans, others]: SpanLists, isPassed: Relation, meets: Relation, negated: boolean): Span[] {
  let at = 0;
  return spans.filter((span) => {
    while (at < others.length && isPassed(span, others[at])) at++;
    return negated !== (at < others.length && meets(span, others[at]));
  });
}
