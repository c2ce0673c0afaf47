import type { Column } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import { bisect } from '../support/arrays.js';
import type { DocSet } from './doc-set.js';
import { columnOf, type Key, type ValueSource } from './values.js';

/** A column as ordinals of its distinct values, which ascend within each document. */
interface Dictionary {
  readonly ordinals: Column['values'];
  /** By ordinal. Terms are decoded when first met. */
  readonly keys: Key[];
  /** Scratch by ordinal, all 0 between uses. The last one stands for a document with no value. */
  readonly slots: Int32Array;
}

const dictionaries = /* @__PURE__ */ new WeakMap<Column, Dictionary>();

function dictionaryOf({ segment }: Leaf, name: string, column: Column): Dictionary {
  let dictionary = dictionaries.get(column);
  if (dictionary) return dictionary;
  const terms = segment.terms.get(name);
  let ordinals = column.values;
  let keys: Key[];
  if (terms?.data.ordinals) keys = Array.from({ length: terms.size });
  else {
    const distinct = ordinals.toSorted().filter((value, i, all) => value !== all[i - 1]);
    ordinals = new Uint32Array(ordinals.map((value) => bisect(distinct.length, (i) => distinct[i] < value)));
    keys = [...distinct];
  }
  dictionaries.set(column, (dictionary = { ordinals, keys, slots: new Int32Array(keys.length + 1) }));
  return dictionary;
}

/** The key of the bucket that a value falls in, if any. The values of one bucket must be neighbours. */
export type KeyOf = ((value: Key) => Key | undefined) & {
  /** Every number has a bucket, so the numbers between two of one bucket need not be asked about. */
  readonly rounds?: boolean;
};

/**
 * Counts each document once in every bucket that one of its values falls in. No value is looked at twice in a segment.
 * `placeOf` gives a key's place in `counts`, or -1 for none. With `sets`, each bucket's documents are gathered too.
 */
function distribute(
  set: DocSet,
  source: ValueSource,
  keyOf: KeyOf,
  placeOf: (key: Key) => number,
  counts: number[],
  sets?: DocSet[number][][],
): void {
  for (const { leaf, docs } of set) {
    const column = columnOf(source, leaf);
    const { starts } = column;
    const { ordinals, keys, slots } = dictionaryOf(leaf, source.name, column);
    const none = keys.length;
    const dense = docs.length * 32 > none;
    const touched: number[] = [];
    const lists: number[][] = [];
    const resolve = (ordinal: number): number => {
      const value =
        ordinal < none ? (keys[ordinal] ??= leaf.segment.terms.get(source.name)!.term(ordinal)) : source.missing;
      const key = value === undefined ? value : keyOf(value);
      const slot = (slots[ordinal] = key === undefined ? 1 : placeOf(key) + 2);
      if (!dense) touched.push(ordinal);
      else if (keyOf.rounds) {
        let last = ordinal;
        for (let stride = 1; stride;) {
          if (last + stride < none && keyOf(keys[last + stride]) === key) [last, stride] = [last + stride, stride * 2];
          else stride >>= 1;
        }
        slots.fill(slot, ordinal, last + 1);
      }
      return slot;
    };
    try {
      for (let i = 0; i < docs.length; i++) {
        const doc = docs[i];
        const end = starts[doc + 1];
        let at = starts[doc];
        let last = -1;
        do {
          const ordinal = at < end ? ordinals[at] : none;
          const bucket = (slots[ordinal] || resolve(ordinal)) - 2;
          if (bucket < 0 || bucket === last) continue;
          counts[(last = bucket)]++;
          if (sets) (lists[bucket] ??= []).push(doc);
        } while (++at < end);
      }
    } finally {
      if (dense) slots.fill(0);
      for (const ordinal of touched) slots[ordinal] = 0;
    }
    lists.forEach((list, bucket) => sets![bucket].push({ leaf, docs: new Int32Array(list) }));
  }
}

export interface Bucket {
  readonly key: Key;
  readonly count: number;
}

/** The buckets that hold any of the documents. */
export function tally(set: DocSet, source: ValueSource, keyOf: KeyOf = (value) => value): Bucket[] {
  const places = new Map<Key, number>();
  const counts: number[] = [];
  const placeOf = (key: Key): number => {
    let place = places.get(key);
    if (place === undefined) places.set(key, (place = counts.push(0) - 1));
    return place;
  };
  distribute(set, source, keyOf, placeOf, counts);
  return [...places.keys()].map((key, place) => ({ key, count: counts[place] }));
}

/** The documents of each of some buckets. */
export function split(set: DocSet, source: ValueSource, keyOf: KeyOf, buckets: readonly Bucket[]): DocSet[] {
  const places = new Map(buckets.map(({ key }, place) => [key, place]));
  const sets = buckets.map(() => []);
  const counts = buckets.map(() => 0);
  distribute(set, source, keyOf, (key) => places.get(key) ?? -1, counts, sets);
  return sets;
}
