import { borrowBatch, releaseBatch, WINDOW, type Batch } from '../query/scorers/scorer.js';
import { END } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import type { RankedDoc, Ranking, SearchPlan } from './plan.js';
import { byScore, hitQuery } from './rank.js';

export { byScore, hitQuery };

/** Windows start this small and double, so that a floor is found before many documents are scored. */
const FIRST_WINDOW = 256;
/** Where matches are sparse, a window stretches to hold about this many, and then the floor is raised. */
const SPARSE_ROOM = 1024;

/** A float32 a little under `score`, for a floor that lets `score` itself through. */
function justUnder(score: number): number {
  return Math.fround(score - Math.abs(score) * 3e-7 - 1e-37);
}

/** The best documents so far, in a heap with the worst on top. They must arrive in the order written. */
class TopScores {
  /** How many documents were offered. */
  count = 0;
  /** A document must score above this to get in. */
  worst = -Infinity;
  private readonly heap: RankedDoc[] = [];

  constructor(private readonly capacity: number) {
    if (!capacity) this.worst = Infinity;
  }

  offer(leaf: Leaf, { docs, scores, length }: Batch, minScore: number): void {
    const flags = leaf.segment.flags;
    for (let i = 0; i < length; i++) {
      if (flags[docs[i]] || scores[i] < minScore) continue;
      this.count++;
      if (scores[i] > this.worst) this.insert({ leaf, doc: docs[i], score: scores[i] });
    }
  }

  private insert(entry: RankedDoc): void {
    const heap = this.heap;
    let at = heap.length;
    if (at < this.capacity) {
      for (; at > 0 && entry.score <= heap[(at - 1) >> 1].score; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
      heap[at] = entry;
    } else this.replaceWorst(entry, heap.length);
    if (heap.length === this.capacity) this.worst = heap[0].score;
  }

  private replaceWorst(entry: RankedDoc, size: number): void {
    const heap = this.heap;
    let at = 0;
    for (let child; (child = 2 * at + 1) < size; at = child) {
      if (child + 1 < size && byScore(heap[child + 1], heap[child]) > 0) child++;
      if (byScore(heap[child], entry) < 0) break;
      heap[at] = heap[child];
    }
    heap[at] = entry;
  }

  /** Best first. This ends the heap. */
  sorted(): RankedDoc[] {
    const heap = this.heap;
    for (let size = heap.length - 1; size > 0; size--) {
      const last = heap[size];
      heap[size] = heap[0];
      this.replaceWorst(last, size);
    }
    return heap;
  }
}

/** Ranks by score. Once enough matches are counted, it skips whatever cannot beat the worst document kept. */
export function rankByScore(plan: SearchPlan): Ranking {
  const { context, depth, minScore, countLimit } = plan;
  const weight = hitQuery(plan).weight(context, 1, depth > 0 || minScore > -Infinity);
  const known = minScore === -Infinity ? weight.matchCount : undefined;
  const counted = known !== undefined && (known.exact || known.value > countLimit);
  const top = new TopScores(depth);
  const batch = borrowBatch();
  // No hit scores at or under this.
  let assured = justUnder(minScore) || -Infinity;
  let window = FIRST_WINDOW;
  for (const leaf of context.searcher.leaves) {
    const scorer = weight.scorer(leaf);
    if (!scorer) continue;
    const { size, flags } = leaf.segment;
    const seed = depth && scorer.maxScore > top.worst ? scorer.assured(depth, flags) : 0;
    if (seed > 0) [assured, window] = [Math.max(assured, justUnder(seed)), WINDOW];
    for (let from = 0; from < size;) {
      const floor = counted || top.count > countLimit ? Math.max(top.worst, assured) : -Infinity;
      if (floor === Infinity || (from = scorer.skip(from, floor)) === END) break;
      context.checkTime();
      const reach = scorer.reach?.(from, floor, Math.min(window, SPARSE_ROOM)) ?? 0;
      const to = Math.min(size, reach > from + WINDOW ? reach : from + window);
      scorer.gather(from, to, floor, batch);
      top.offer(leaf, batch, minScore);
      window = Math.min(WINDOW, 2 * window);
      from = to;
    }
  }
  releaseBatch(batch);
  return { docs: top.sorted(), total: counted ? known.value : top.count };
}
