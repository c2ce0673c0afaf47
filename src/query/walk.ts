import { END } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import type { QueryContext } from './context.js';
import type { Weight } from './query.js';
import { borrowBatch, releaseBatch, WINDOW, type Batch } from './scorers/scorer.js';

/** Hands `visit` every live root document that matches, in the order written. It must not keep the batch. */
export function forEachMatch(context: QueryContext, weight: Weight, visit: (leaf: Leaf, batch: Batch) => void): void {
  const batch = borrowBatch();
  const { docs, scores } = batch;
  for (const leaf of context.searcher.leaves) {
    const scorer = weight.scorer(leaf);
    const { size, flags, liveCount } = leaf.segment;
    if (!scorer) continue;
    for (let from = 0; from < size && (from = scorer.skip(from, -Infinity)) < END;) {
      context.checkTime();
      const to = Math.min(size, Math.max(from + WINDOW, scorer.reach?.(from, -Infinity, WINDOW) ?? 0));
      scorer.gather(from, to, -Infinity, batch);
      from = to;
      if (liveCount < size) {
        let kept = 0;
        for (let i = 0; i < batch.length; i++) {
          scores[kept] = scores[i];
          if (!flags[(docs[kept] = docs[i])]) kept++;
        }
        batch.length = kept;
      }
      if (batch.length) visit(leaf, batch);
    }
  }
  releaseBatch(batch);
}

export function countMatches(context: QueryContext, weight: Weight): number {
  if (weight.matchCount?.exact) return weight.matchCount.value;
  let count = 0;
  forEachMatch(context, weight, (_, batch) => (count += batch.length));
  return count;
}

export interface DocAddress {
  readonly leaf: Leaf;
  readonly doc: number;
}

export function byTimeOfWriting(a: DocAddress, b: DocAddress): number {
  return a.leaf.base + a.doc - b.leaf.base - b.doc;
}

/** The score of each of some distinct documents, in their given order; NaN where one does not match. */
export function scoreDocuments(context: QueryContext, weight: Weight, addresses: readonly DocAddress[]): number[] {
  const order = addresses.map((_, i) => i).sort((a, b) => byTimeOfWriting(addresses[a], addresses[b]));
  const result = addresses.map(() => NaN);
  const batch = borrowBatch();
  for (let at = 0; at < order.length;) {
    const leaf = addresses[order[at]].leaf;
    const scorer = weight.scorer(leaf);
    while (at < order.length && addresses[order[at]].leaf === leaf) {
      context.checkTime();
      let count = 0;
      for (; count < WINDOW && at < order.length && addresses[order[at]].leaf === leaf; at++) {
        batch.docs[count++] = addresses[order[at]].doc;
      }
      if (!scorer) continue;
      scorer.lookup(batch.docs, count, batch.scores);
      for (let i = 0; i < count; i++) result[order[at - count + i]] = batch.scores[i];
    }
  }
  releaseBatch(batch);
  return result;
}
