import { sortedColumn } from '../query/scorers/number-set.js';
import { borrowBatch, releaseBatch, WINDOW, type Batch } from '../query/scorers/scorer.js';
import type { Weight } from '../query/query.js';
import { byTimeOfWriting, forEachMatch } from '../query/walk.js';
import type { Leaf } from '../segment/searcher.js';
import { bisect } from '../support/arrays.js';
import type { Path } from '../support/errors.js';
import { expected, toNumber } from '../support/options.js';
import { compareTerms } from '../support/utf8.js';
import type { RankedDoc, Ranking, SearchPlan } from './plan.js';
import { hitQuery } from './rank.js';

/** Where values are text, a missing one is an infinity. */
export type SortValue = number | string;

/** One key's values in one segment. */
export interface SortReader {
  /** A number, never NaN, that orders the segment's documents as their values do. */
  rank(doc: number, score: number): number;
  /** The value, where it is not the rank itself. */
  value?(doc: number, score: number): SortValue;
  /** The rank that a value has, or would have, in this segment. */
  rankOf?(value: SortValue): number;
}

export interface SortKey {
  /** 1 for ascending, -1 for descending. */
  readonly sign: number;
  readonly needsScore?: boolean;
  /** Its readers must get documents in ascending order. */
  readonly forward?: boolean;
  /** A numeric column whose best value in each document is the key's, with missing values last. */
  readonly column?: string;
  bind(leaf: Leaf): SortReader;
  /** The value as a hit's `sort` shows it. */
  show(value: SortValue): unknown;
  /** The reverse of `show`. */
  read(shown: unknown, path: Path): SortValue;
}

export interface SortedDoc extends RankedDoc {
  readonly values: readonly SortValue[];
  readonly group?: SortValue;
}

/** What `rankInOrder` reads from a plan, besides what every ranking does. */
export interface OrderedPlan extends SearchPlan {
  /** Absent for the order of scores. */
  order?: readonly SortKey[];
  /** Only documents whose values sort after these are ranked. */
  after?: readonly SortValue[];
  /** Only the best document of each value of this key is ranked. */
  groupBy?: SortKey;
  /** Scored documents that stand in for the query's matches. */
  candidates?: readonly RankedDoc[];
}

export function readSortNumber(shown: unknown, path: Path): number {
  const value = shown === 'Infinity' || shown === '-Infinity' ? +shown : toNumber(shown);
  return Number.isNaN(value) ? expected('a number', shown, path) : value;
}

function compareValues(a: SortValue, b: SortValue): number {
  if (a === b) return 0;
  if (typeof a === 'number') return typeof b === 'number' ? a - b : a;
  return typeof b === 'number' ? -b : compareTerms(a, b);
}

/**
 * Fills `batch` with a segment's matches among the documents with the best values of a key's column, and says whether
 * they are enough to hold the segment's best `depth`. It looks at a few times as many as it expects to need.
 */
function gatherBest(weight: Weight, leaf: Leaf, { column, sign }: SortKey, depth: number, batch: Batch): boolean {
  const { size, flags, columns } = leaf.segment;
  const scorer = weight.scorer(leaf);
  const data = columns.get(column!);
  const wanted = scorer ? Math.ceil((4 * depth * size) / scorer.cost) : size;
  if (!data || !(wanted < data.values.length / 16)) return false;
  const { docs, values } = sortedColumn(data);
  const edge = values.at(sign * wanted)!;
  const cut = bisect(docs.length, (i) => (sign > 0 ? values[i] <= edge : values[i] < edge));
  const best = sign > 0 ? docs.subarray(0, cut) : docs.subarray(cut);
  if (best.length > WINDOW) return false;
  batch.length = 0;
  best.toSorted().forEach((doc, i, all) => {
    if (doc === all[i - 1] || flags[doc] || !scorer!.matches(doc)) return;
    batch.docs[batch.length] = doc;
    batch.scores[batch.length++] = scorer!.score();
  });
  return batch.length >= depth;
}

export const BY_SCORE: SortKey = {
  sign: -1,
  needsScore: true,
  bind: () => ({ rank: (_, score) => score }),
  show: Number,
  read: (shown, path) => Math.fround(readSortNumber(shown, path)),
};

/** Ranks by sort keys, with `search_after` and `collapse`. Most documents cost one comparison of the first key's rank. */
export function rankInOrder(plan: OrderedPlan): Ranking {
  const { context, depth, minScore, countLimit, after, groupBy, candidates } = plan;
  const keys = plan.order ?? [BY_SCORE];
  const { sign, column } = keys[0];
  const tracked = plan.request.boolean('track_scores', false);
  const scoring = tracked || keys.some((key) => key.needsScore);
  // Values often rise with the time of writing, and then going backwards finds the best first.
  const backwards = sign < 0 && !keys.some((key) => key.forward);
  const compare = (a: readonly SortValue[], b: readonly SortValue[]): number => {
    for (let i = 0; i < keys.length; i++) {
      const order = compareValues(a[i], b[i]);
      if (order) return order * keys[i].sign;
    }
    return 0;
  };
  let docs: SortedDoc[] = [];
  /** Present once `depth` documents are known that beat all after it. */
  let worst: SortedDoc | undefined;
  let total = 0;
  let maxScore = -Infinity;
  const trim = (): void => {
    const groups = new Set<SortValue | undefined>();
    docs.sort((a, b) => compare(a.values, b.values) || byTimeOfWriting(a, b));
    docs = docs.filter(({ group }) => !groupBy || groups.size < groups.add(group).size).slice(0, depth);
    worst = docs[depth - 1];
  };

  let bound: Leaf | undefined;
  let readers: SortReader[];
  let groupReader: SortReader | undefined;
  const offer = (leaf: Leaf, batch: { docs: ArrayLike<number>; scores: ArrayLike<number>; length: number }): void => {
    if (bound !== leaf) [bound, readers, groupReader] = [leaf, keys.map((key) => key.bind(leaf)), groupBy?.bind(leaf)];
    const { rank, rankOf = Number } = readers[0];
    const floor = after ? sign * rankOf(after[0]) : -Infinity;
    let ceiling = worst ? sign * rankOf(worst.values[0]) : Infinity;
    for (let i = 0, length = batch.length; i < length; i++) {
      const at = backwards ? length - 1 - i : i;
      const doc = batch.docs[at];
      const score = batch.scores[at];
      if (score < minScore) continue;
      total++;
      if (score > maxScore) maxScore = score;
      const first = sign * rank(doc, score);
      if (first > ceiling || first < floor || !depth) continue;
      const later = worst && leaf.base + doc > worst.leaf.base + worst.doc;
      if (later && first === ceiling && keys.length === 1 && !readers[0].value) continue;
      const valueOf = (reader: SortReader): SortValue => (reader.value ?? reader.rank)(doc, score);
      const values = readers.map(valueOf);
      if (after && compare(values, after) <= 0) continue;
      if (worst && (compare(values, worst.values) || +later!) > 0) continue;
      const group = groupReader && valueOf(groupReader);
      if (docs.push({ leaf, doc, score: scoring ? score : NaN, values, group }) <= 2 * depth) continue;
      trim();
      if (worst) ceiling = sign * rankOf(worst.values[0]);
    }
  };

  if (candidates) {
    for (const { leaf, doc, score } of candidates.toSorted(byTimeOfWriting)) {
      offer(leaf, { docs: [doc], scores: [score], length: 1 });
    }
  } else {
    const weight = hitQuery(plan).weight(context, 1, scoring || minScore > -Infinity);
    const { value = 0, exact = false } = (minScore === -Infinity && weight.matchCount) || {};
    const counted = exact || value > countLimit;
    const batch = borrowBatch();
    const scorer: Weight['scorer'] = (leaf) => {
      const narrows =
        column && !after && !groupBy && !tracked && minScore === -Infinity && (counted || total > countLimit);
      if (!narrows || !gatherBest(weight, leaf, keys[0], depth, batch)) return weight.scorer(leaf);
      return void offer(leaf, batch);
    };
    forEachMatch(context, { scorer } as Weight, offer);
    releaseBatch(batch);
    if (counted) total = value;
  }
  trim();
  return { docs, total, maxScore: plan.order && (tracked && docs.length ? maxScore : NaN) };
}
