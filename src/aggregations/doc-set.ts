import type { QueryContext } from '../query/context.js';
import type { Query } from '../query/query.js';
import { forEachMatch } from '../query/walk.js';
import { END } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import { grow } from '../support/arrays.js';

/** Live documents in the order written, as one ascending list for each segment that has any. */
export type DocSet = readonly { readonly leaf: Leaf; readonly docs: Int32Array }[];

export function sizeOf(set: DocSet): number {
  return set.reduce((sum, { docs }) => sum + docs.length, 0);
}

/** The root documents that match a query with at least `minScore`. */
export function matchingDocs(context: QueryContext, query: Query, minScore = -Infinity): DocSet {
  const parts: { leaf: Leaf; docs: Int32Array; length: number }[] = [];
  const scoring = minScore > -Infinity;
  forEachMatch(context, query.weight(context, 1, scoring), (leaf, { docs, scores, length }) => {
    if (parts.at(-1)?.leaf !== leaf) parts.push({ leaf, docs: new Int32Array(length), length: 0 });
    const part = parts.at(-1)!;
    const kept = scoring ? docs.subarray(0, length).filter((_, i) => scores[i] >= minScore) : docs.subarray(0, length);
    (part.docs = grow(part.docs, part.length + length)).set(kept, part.length);
    part.length += kept.length;
  });
  return parts.map(({ leaf, docs, length }) => ({ leaf, docs: docs.subarray(0, length) }));
}

/** Makes a test for the documents of one segment, which it will be asked about in ascending order. */
export type DocTest = (leaf: Leaf) => (doc: number) => unknown;

export function select(set: DocSet, test: DocTest): DocSet {
  return set.map(({ leaf, docs }) => {
    const passes = test(leaf);
    const kept = new Int32Array(docs.length);
    let length = 0;
    for (let i = 0; i < docs.length; i++) if (passes(docs[i])) kept[length++] = docs[i];
    return { leaf, docs: kept.subarray(0, length) };
  });
}

/** Probes a query for the first bucket. If there are more, its matches in the segment are listed once for all. */
export function queryTest(context: QueryContext, query: Query): DocTest {
  const weight = query.weight(context, 1, false);
  const masks: (Uint8Array | null)[] = [];
  return (leaf) => {
    const known = masks[leaf.index];
    const scorer = known ? undefined : weight.scorer(leaf);
    if (known === undefined) {
      masks[leaf.index] = null;
      return (doc) => scorer?.matches(doc);
    }
    const mask = (masks[leaf.index] ??= new Uint8Array(leaf.segment.size));
    for (let doc = -1; scorer && (doc = scorer.advance(doc + 1)) < END;) mask[doc] = 1;
    return (doc) => mask[doc];
  };
}
