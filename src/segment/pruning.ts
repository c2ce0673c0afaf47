// Reads what a postings list stores about its best scores. A list packed without bounds gives Infinity for them.
import type { Formula } from '../similarity/similarity.js';
import { BLOCK_BITS, CHAMPIONS, END, FREQ_CAP, SHORT_LIST } from './layout.js';
import { Postings, unpack } from './postings.js';

/** Another cursor over the same term, before its first document. */
export function copyPostings(postings: Postings): Postings {
  return new Postings(postings.view, postings.norms).open(postings.termAt);
}

function impactCeiling(view: DataView, at: number, formula: Formula): number {
  let left = view.getUint8(at++);
  let best = left ? 0 : Infinity;
  for (; left > 0; left--, at += 2) {
    const freq = view.getUint8(at);
    const score = formula.score(freq < FREQ_CAP ? freq : END, view.getUint8(at + 1));
    if (score > best) best = score;
  }
  return best;
}

/** No document with a lower frequency than this scores above `floor`. END if none does at all. */
function leastFreq(view: DataView, at: number, formula: Formula, floor: number): number {
  let least = 1;
  for (let pair = at + 2 * view.getUint8(at) - 1; pair > at; pair -= 2) {
    const freq = view.getUint8(pair);
    if (formula.score(freq < FREQ_CAP ? freq : END, view.getUint8(pair + 1)) > floor) return least;
    least = freq + 1;
  }
  return least > 1 ? END : 1;
}

/** No document of the list scores above this under a monotonic formula. */
export function maxScoreOf(postings: Postings, formula: Formula): number {
  const { view, tableAt, blockCount } = postings;
  const bound = impactCeiling(view, tableAt + (blockCount > 1 ? 8 * blockCount : 3), formula);
  return bound < Infinity || postings.cost > SHORT_LIST ? bound : Math.max(...sampleScores(postings, formula));
}

/** The same from the current document up to `to`, given the list's `maxScore`. */
export function ceilingOf(postings: Postings, to: number, formula: Formula, maxScore: number): number {
  const { view, blockCount, block: first } = postings;
  // Over many blocks, the best of them is near the best of all and not worth finding.
  if (blockCount === 1 || (first + 8 < blockCount && postings.blockLast(first + 8) < to)) return maxScore;
  let best = 0;
  for (let block = first; block < blockCount; block++) {
    best = Math.max(best, impactCeiling(view, postings.blockAt(block) + 3, formula));
    if (postings.blockLast(block) >= to - 1) break;
  }
  return best;
}

/** A lower bound on the score of each of a few distinct, well-scoring documents whose flags are 0. Moves nothing. */
export function sampleScores(postings: Postings, formula: Formula, flags?: Uint8Array): number[] {
  const { view, norms, championsAt, tableAt, cost } = postings;
  const scores: number[] = [];
  if (championsAt) {
    for (let i = 0; i < CHAMPIONS; i++) {
      const word = view.getInt32(championsAt + 4 * i, true);
      if (!flags?.[word >>> 8]) scores.push(formula.score(word & 255, norms[word >>> 8]));
    }
  } else if (cost <= SHORT_LIST) {
    const header = view.getInt32(tableAt, true);
    const docsAt = tableAt + 4 + 2 * (header >>> 24);
    const extrasAt = docsAt + ((cost * (header & 255) + 7) >> 3);
    for (let i = 0, extras = 0; i < cost; i++) {
      const doc = unpack(view, docsAt, i, header & 255);
      const total = unpack(view, extrasAt, i, (header >> 8) & 255);
      if (!flags?.[doc]) scores.push(formula.score(total - extras + 1, norms[doc]));
      extras = total;
    }
  }
  return scores;
}

/**
 * Lists the documents from the current one up to `to` that score above `floor`, moves past them, and returns their
 * number. With no formula every score is 0.
 */
export function collect(
  postings: Postings,
  to: number,
  formula: Formula | undefined,
  floor: number,
  out: { docs: Int32Array; scores: Float64Array },
): number {
  const { view, norms } = postings;
  const { docs, scores } = out;
  let length = 0;
  while (postings.doc < to) {
    const { base, count, docsAt, docBits, extrasAt, extraBits } = postings;
    const least = floor > 0 && formula?.monotonic ? leastFreq(view, postings.headerAt + 3, formula, floor) : 1;
    let index = postings.index;
    if (least === END) {
      postings.seek(Math.min(to, postings.last + 1));
      continue;
    }
    const end = postings.last < to ? count : (postings.seek(to), postings.index);
    for (let extras = postings.extrasBefore(index); index < end; index++) {
      const freq = 1 - extras + (extras = unpack(view, extrasAt, index, extraBits));
      if (freq < least) continue;
      const doc = base + unpack(view, docsAt, index, docBits);
      const score = formula ? formula.score(freq, norms[doc]) : 0;
      docs[length] = doc;
      scores[length] = score;
      length += +(score > floor);
    }
    if (end < count) break;
    postings.seek(postings.last + 1);
  }
  return length;
}

/** A document before which, from the current one, the list has at most `room` documents. */
export function reachOf(postings: Postings, room: number): number {
  if (postings.cost <= room) return END;
  const last = postings.block + ((room + postings.index) >> BLOCK_BITS) - 1;
  if (last < postings.block) return postings.doc;
  return last + 1 >= postings.blockCount ? END : postings.blockLast(last) + 1;
}
