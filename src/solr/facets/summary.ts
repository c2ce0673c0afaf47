import { keyReader, type Source } from '../functions/source.js';
import type { SolrField } from '../schema/fields.js';
import { compareKeys, keysReader, type Key } from '../schema/values.js';
import type { DocSet } from './buckets.js';

/** The values of a field or a function in some documents, and the statistics that both facet APIs take of them. */
export class Summary {
  /** Every value, repeats included. */
  readonly values: Key[] = [];
  /** How many documents have none. */
  missing = 0;

  constructor(set: DocSet, of: SolrField | Source) {
    for (const { leaf, docs } of set) {
      const read: (doc: number) => Key[] | Key | undefined =
        'column' in of ? keysReader(of, leaf) : keyReader(of, leaf);
      for (const doc of docs) {
        const found = read(doc) ?? [];
        if (!Array.isArray(found)) this.values.push(found);
        else if (found.length) for (const key of found) this.values.push(key);
        else this.missing++;
      }
    }
  }

  get count(): number {
    return this.values.length;
  }

  /** The least with -1, and the greatest with 1. */
  extreme(sign: number): Key | undefined {
    return this.values.reduce((best, key) => (sign * compareKeys(key, best) > 0 ? key : best), this.values[0]);
  }

  sum(power = 1): number {
    return this.values.reduce<number>((sum, key) => sum + (key as number) ** power, 0);
  }

  /** Of a sample. 0 for fewer than two values. */
  variance(): number {
    const mean = this.sum() / this.count;
    const squares = this.values.reduce<number>((sum, key) => sum + ((key as number) - mean) ** 2, 0);
    return this.count > 1 ? squares / (this.count - 1) : 0;
  }

  distinct(): Key[] {
    return [...new Set(this.values)].sort(compareKeys);
  }

  /** Exact, where Solr estimates: the value that so many percent of the values come before. */
  percentiles(percents: readonly number[]): number[] {
    const sorted = Float64Array.from(this.values as number[]).sort();
    return percents.map((percent) => sorted[Math.min(sorted.length - 1, Math.floor((percent / 100) * sorted.length))]);
  }
}
