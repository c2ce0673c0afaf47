import type { Segment } from '../segment/segment.js';

/**
 * A merge joins four segments of like size, so each document is rewritten about log base 4 of the size times. Up to
 * this many documents it joins two: a small segment costs a search almost as much as a large one, and little to rewrite.
 */
const SMALL = 16_384;
/** Merges stop short of what a segment's numbers and offsets can hold. */
const MAX_DOCS = 1 << 23;
const MAX_BYTES = 1 << 30;

function bytesOf({ data }: Segment): number {
  return data.terms.reduce((sum, [, terms]) => sum + terms.postings.length, data.sources.length);
}

/** The run of segments to rewrite as one next, if any. Only neighbours merge, which keeps the order of writing. */
export function chooseMerge(segments: readonly Segment[]): [from: number, to: number] | undefined {
  let chosen: [number, number] | undefined;
  for (let i = segments.length - 1, newer = 0, bytes = 0; i >= 0; i--) {
    const live = segments[i].size - segments[i].deleted.length;
    if (newer + live > MAX_DOCS || (bytes += bytesOf(segments[i])) > MAX_BYTES) break;
    const factor = newer + live > SMALL ? 4 : 2;
    if (segments.length - i >= factor && newer >= (factor - 1) * live) chosen = [i, segments.length];
    newer += live;
  }
  if (chosen) return chosen;
  const wasteful = segments.findIndex((segment) => 3 * segment.deleted.length > segment.size);
  return wasteful < 0 ? undefined : [wasteful, wasteful + 1];
}
