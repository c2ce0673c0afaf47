import type { Column } from '../../segment/layout.js';
import type { Segment } from '../../segment/segment.js';
import { bisect } from '../../support/arrays.js';
import { docSet, scanNumbers } from './doc-sets.js';
import type { Scorer } from './scorer.js';

/** A column's values in ascending order, and the document of each. Made when the column is first searched. */
interface SortedColumn {
  readonly values: Column['values'];
  readonly docs: Int32Array;
}

const sortedColumns = /* @__PURE__ */ new WeakMap<Column, SortedColumn>();

export function sortedColumn(column: Column): SortedColumn {
  let sorted = sortedColumns.get(column);
  if (sorted) return sorted;
  const values = column.values.toSorted();
  const docs = new Int32Array(values.length);
  const taken = new Int32Array(values.length);
  for (let doc = 0, at = 0; at < values.length; at++) {
    while (column.starts[doc + 1] <= at) doc++;
    const value = column.values[at];
    const first = bisect(values.length, (i) => values[i] < value);
    docs[first + taken[first]++] = doc;
  }
  sortedColumns.set(column, (sorted = { values, docs }));
  return sorted;
}

/** Past this share of a segment, testing documents as they come is cheaper than listing the matches first. */
const SCAN_SHARE = 1 / 16;

/** Like `scanNumbers`, but a few matches are found by binary search. */
export function numberSet(
  segment: Segment,
  field: string,
  intervals: readonly (readonly [number, number])[],
): Scorer | undefined {
  const column = segment.columns.get(field);
  if (!column) return undefined;
  const sorted = sortedColumn(column);
  const runs = intervals.map(([low, high]) => [
    bisect(sorted.docs.length, (i) => sorted.values[i] < low),
    bisect(sorted.docs.length, (i) => sorted.values[i] <= high),
  ]);
  const count = runs.reduce((sum, [from, to]) => sum + Math.max(0, to - from), 0);
  if (intervals.length > 1 || count <= segment.size * SCAN_SHARE) {
    return docSet(segment.size, count, (add) => {
      for (const [from, to] of runs) for (let i = from; i < to; i++) add(sorted.docs[i]);
    });
  }
  return scanNumbers(segment, field, intervals);
}
