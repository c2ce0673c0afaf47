import type { SortedDoc, SortKey, SortValue } from '../search/ordered.js';
import { fail, show } from '../support/errors.js';
import type { OrderKey } from './ranking.js';

const PATH = ['cursorMark'];

/** The sort values that a mark stands for. `*` starts from the top. */
export function readCursor(
  mark: string,
  order: readonly OrderKey[] | undefined,
  idField: string,
  start: number,
): SortValue[] | undefined {
  if (start || !order?.some(({ name }) => name === idField)) {
    fail('invalid_option', `A cursor needs a sort that includes "${idField}", and no "start".`, PATH);
  }
  if (mark === '*') return undefined;
  let values: unknown;
  try {
    values = JSON.parse(decodeURIComponent(atob(mark.replaceAll('-', '+').replaceAll('_', '/'))));
  } catch {
    // Refused below.
  }
  if (Array.isArray(values) && values.length === order.length) return order.map((key, i) => key.read(values[i], PATH));
  return fail('invalid_option', `${show(mark)} is no mark for this sort. Pass * or the last nextCursorMark.`, PATH);
}

/** A mark that can stand in a URL as it is. */
export function writeCursor({ values }: SortedDoc, order: readonly SortKey[]): string {
  const json = JSON.stringify(values.map((value, i) => order[i].show(value)));
  return btoa(encodeURIComponent(json)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
