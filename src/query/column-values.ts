import type { Leaf } from '../segment/searcher.js';
import { distance, type Point } from '../support/geo.js';

/** How several values of one document become one. */
export const VALUE_MODES = ['min', 'max', 'sum', 'avg', 'median'] as const;
export type ValueMode = (typeof VALUE_MODES)[number];

/** A document's values, in an array that the caller may change. */
export type ValuesReader = (doc: number) => number[];

/** NaN if there are none. */
export function pickValue(values: number[], mode: ValueMode): number {
  const count = values.length;
  if (count < 2) return values[0] ?? NaN;
  values.sort((a, b) => a - b);
  if (mode === 'min' || mode === 'max') return values[mode === 'min' ? 0 : count - 1];
  if (mode === 'median') return (values[count >> 1] + values[(count - 1) >> 1]) / 2;
  return values.reduce((sum, value) => sum + value) / (mode === 'avg' ? count : 1);
}

/** What `read` makes of each of a document's values. A geo point takes a `step` of two numbers. */
export function valuesReader(
  { segment }: Leaf,
  field: string,
  read = (first: number, _second: number): number => first,
  step = 1,
): ValuesReader {
  const column = segment.columns.get(field);
  if (!column) return () => [];
  const { starts, values } = column;
  return (doc) => {
    const found: number[] = [];
    for (let at = starts[doc]; at < starts[doc + 1]; at += step) found.push(read(values[at], values[at + step - 1]));
    return found;
  };
}

/** The metres from `origin` to each of a document's points. */
export function distancesReader(leaf: Leaf, field: string, origin: Point, plane?: boolean): ValuesReader {
  return valuesReader(leaf, field, (lat, lon) => distance(origin, lat, lon, plane), 2);
}
