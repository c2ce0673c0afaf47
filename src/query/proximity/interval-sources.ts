// Minimal intervals, rewritten as Lucene rewrites them. The rewrites change hits and scores, so they are no tuning:
// an `any_of` keeps only its shortest intervals, and is therefore lifted above whatever could need the longer ones.
import type { Field } from '../../schema/field.js';
import { wordSource, type Source } from './proximity-query.js';
import {
  inAnyOrder,
  inOrder,
  join,
  lengthOf,
  merged,
  minimal,
  related,
  type Filling,
  type Relation,
  type Span,
} from './span-lists.js';

export interface Intervals extends Source {
  readonly kind: string;
  /** Equal only for sources that give the same intervals. */
  readonly key: string;
  readonly children: readonly Intervals[];
  /** The length up to which an interval scores in full. */
  readonly extent: number;
  /** How many words it names, repeats included. */
  readonly size: number;
  /** The sources whose union it is, if it can be taken apart. */
  readonly choices?: () => readonly Intervals[];
}

/** Refuses a source that would name too many words. */
export type SizeCheck = (size: number) => void;

const sum = (sources: readonly Intervals[], key: 'extent' | 'size'): number =>
  sources.reduce((total, source) => total + source[key], 0);

/** Any of some terms. With no field it matches nothing. */
export function words(field?: Field, terms: readonly string[] = [], text = 'no_match'): Intervals {
  const key = JSON.stringify([field?.name, text, terms]);
  return { ...wordSource(text, field, terms), kind: '', key, children: [], extent: +!!field, size: 1 };
}

/** By default it needs every child, and spans all of them. */
function node(
  kind: string,
  children: readonly Intervals[],
  combine: Source['combine'],
  rest?: Partial<Intervals>,
): Intervals {
  return {
    kind,
    key: `${kind}(${children.map((child) => child.key)})`,
    text: `${kind}(${children.map((child) => child.text)})`,
    children,
    combine,
    needs: children.length,
    extent: sum(children, 'extent'),
    size: sum(children, 'size'),
    ...rest,
  };
}

const choicesOf = (source: Intervals): readonly Intervals[] => source.choices?.() ?? [source];

const flatten = (kind: string, sources: readonly Intervals[]): Intervals[] =>
  sources.flatMap((source) => (source.kind === kind ? source.children : source));

export function anyOf(sources: readonly Intervals[]): Intervals {
  const byKey = new Map(flatten('or', sources).map((source) => [source.key, source]));
  const children = [...byKey.keys()].sort().map((key) => byKey.get(key)!);
  if (children.length < 2) return children[0] ?? words();
  const extent = Math.min(...children.map((child) => child.extent));
  return node('or', children, (lists) => minimal(merged(lists)), { needs: 0, extent, choices: () => children });
}

/** `make` of each way to pick a choice from every source. Choices of one word stay together: none hides another. */
function combinations(
  check: SizeCheck,
  sources: readonly Intervals[],
  make: (picked: Intervals[]) => Intervals,
): Intervals[] {
  let picks: Intervals[][] = [[]];
  let size = 0;
  for (const source of sources) {
    const all = choicesOf(source);
    const short = all.filter((choice) => choice.extent === 1);
    const choices = [...(short.length ? [anyOf(short)] : []), ...all.filter((choice) => choice.extent !== 1)];
    check((size = size * choices.length + picks.length * sum(choices, 'size')));
    picks = picks.flatMap((picked) => choices.map((choice) => [...picked, choice]));
  }
  return picks.map(make);
}

/** Changes each interval by itself, and so can be taken apart where its source can. */
export function wrapped(
  kind: string,
  source: Intervals,
  change = (span: Span) => span,
  extent = source.extent,
): Intervals {
  return node(kind, [source], ([spans]) => spans.map(change), {
    extent,
    choices: () =>
      choicesOf(source).map((choice) => wrapped(kind, choice, change, choice.extent + extent - source.extent)),
  });
}

/** Widened at the start over the positions of dropped words. */
export function after(gap: number, source: Intervals): Intervals {
  const widen = (span: Span): Span => ({ ...span, start: Math.max(0, span.start - gap), parts: () => [span] });
  return gap ? wrapped(`EXTEND/${gap}`, source, widen, source.extent + gap) : source;
}

/** `count` intervals of one source in a row, so that a word asked for twice must occur twice. */
function repeated(source: Intervals, count: number): Intervals {
  if (count === 1) return source;
  // Lucene subtracts the wrong way round here, which only shows on intervals of several words.
  const filling: Filling = (span) => 2 - lengthOf(span);
  return node(`REPEAT/${count}`, [source], ([spans]) =>
    spans.slice(count - 1).map((_, i) => join(spans.slice(i, i + count), filling)),
  );
}

function sequence(check: SizeCheck, kind: string, sources: readonly Intervals[]): Intervals {
  const groups = new Map<unknown, Intervals[]>();
  let run = 0;
  flatten(kind, sources).forEach((source, i, all) => {
    const key = kind === 'ORDERED' ? (run += +(source.key !== all[i - 1]?.key)) : source.key;
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(source);
  });
  const make = (children: Intervals[]): Intervals => {
    const filling: Filling = (span, i) => lengthOf(span) - (children[i].kind.startsWith('REPEAT') ? span.gaps : 0);
    return node(
      kind,
      children,
      (lists) => minimal(kind === 'ORDERED' ? inOrder(lists, filling) : inAnyOrder(lists, -1, filling)),
      { choices: () => combinations(check, children, make) },
    );
  };
  const children = [...groups.values()].map((group) => repeated(group[0], group.length));
  return children.length > 1 ? make(children) : children[0];
}

export const MODES = ['ordered', 'unordered', 'unordered_no_overlap'] as const;

/** A `maxGaps` of -1 allows any. */
export function allOf(
  check: SizeCheck,
  sources: readonly Intervals[],
  mode: (typeof MODES)[number],
  maxGaps: number,
): Intervals {
  if (sources.length < 2) return sources[0] ?? words();
  if (mode === 'ordered' && !maxGaps) {
    const block = (picked: Intervals[]): Intervals =>
      node('BLOCK', flatten('BLOCK', picked), (lists) => inOrder(lists).filter((span) => !span.gaps));
    return anyOf(combinations(check, sources, block));
  }
  const limit = (source: Intervals): Intervals =>
    maxGaps < 0
      ? source
      : anyOf(
          choicesOf(source).map((choice) =>
            node(`MAXGAPS/${maxGaps}`, [choice], ([spans]) => spans.filter((span) => span.gaps <= maxGaps)),
          ),
        );
  if (mode !== 'unordered_no_overlap') return limit(sequence(check, mode.toUpperCase(), sources));
  return sources.reduce((a, b) => {
    check(2 * (a.size + b.size));
    return limit(anyOf([sequence(check, 'ORDERED', [a, b]), sequence(check, 'ORDERED', [b, a])]));
  });
}

const startsAndEndsBefore: Relation = (a, b) => b.start < a.start && b.end < a.end;
const endsBefore: Relation = (a, b) => b.end < a.end;
const liesBefore: Relation = (a, b) => b.end <= a.start;
const startsBeforeEnd: Relation = (a, b) => b.start < a.end;
const startsNoLater: Relation = (a, b) => b.start <= a.start;

/** For `related`, and then which of the source (0) and the filter (1) is taken apart first. */
export const FILTERS: Readonly<Record<string, [isPassed: Relation, meets: Relation, split?: 0 | 1]>> = {
  containing: [startsAndEndsBefore, (a, b) => a.start <= b.start && a.end >= b.end, 0],
  not_containing: [startsAndEndsBefore, startsBeforeEnd, 0],
  contained_by: [endsBefore, startsNoLater, 1],
  not_contained_by: [endsBefore, startsNoLater, 1],
  overlapping: [liesBefore, startsBeforeEnd],
  not_overlapping: [liesBefore, startsBeforeEnd],
  // As in Lucene, the first word counts as before an interval that starts with it.
  before: [(a, b) => Math.max(1, b.start) < a.end, () => true],
  after: [() => false, liesBefore],
};

export function filtered(check: SizeCheck, kind: string, both: readonly Intervals[]): Intervals {
  const [isPassed, meets, split] = FILTERS[kind];
  const negated = kind.startsWith('not');
  const apart = (pair: readonly Intervals[]): Intervals[] =>
    split === undefined
      ? combinations(check, pair, make)
      : combinations(check, [pair[split]], ([choice]) => make(pair.with(split, choice)));
  const make = (pair: readonly Intervals[]): Intervals =>
    node(kind.toUpperCase(), pair, (lists) => related(lists, isPassed, meets, negated), {
      needs: negated ? 1 : 2,
      extent: pair[0].extent,
      choices: kind === 'overlapping' || (split !== undefined && !negated) ? () => apart(pair) : undefined,
    });
  if (split === undefined) return make(both);
  const choices = apart(both);
  check(sum(choices, 'size'));
  return anyOf(choices);
}
