import { badValue } from '../../schema/field.js';
import type { Column } from '../../segment/layout.js';
import { END } from '../../segment/layout.js';
import type { Leaf } from '../../segment/searcher.js';
import type { Terms } from '../../segment/terms.js';
import { fail, type Path } from '../../support/errors.js';
import { doubleText, floatText, shortestFloat } from '../../support/explanation.js';
import { toNumber } from '../../support/options.js';
import { compareTerms } from '../../support/utf8.js';
import { dateText, readDate, type Clock } from '../dates.js';
import { isNumber, type FieldKind, type SolrField } from './fields.js';

/** A value as the index holds it: a term, or a number, which dates and booleans are too. */
export type Key = string | number;

export function compareKeys(a: Key, b: Key): number {
  return typeof a === 'number' ? a - (b as number) : compareTerms(a, b as string);
}

/** Reads a value that a query or a document gives as text. */
export function readKey(
  { name, kind }: { name: string; kind: FieldKind },
  text: string,
  clock: Clock,
  path: Path,
): Key {
  if (kind === 'date') return readDate(text, clock, path);
  if (kind === 'boolean') return +/^[1tT]/.test(text);
  if (!isNumber(kind)) return text;
  const whole = kind === 'int' || kind === 'long';
  const value = whole ? (/^[-+]?\d+$/.test(text) ? +text : NaN) : toNumber(text.replace(/(?<=[\d.])[fd]$/i, ''));
  const rounded = kind === 'float' ? Math.fround(value) : value;
  const fits = kind === 'int' ? (value | 0) === value : Math.abs(rounded) < (whole ? 2 ** 63 : Infinity);
  return fits ? rounded : badValue(name, `a number of the type ${kind}`, text, path);
}

/** A value as Solr's JSON has it. */
export function keyValue(kind: string, key: Key): string | number | boolean {
  if (typeof key === 'string') return key;
  if (kind === 'boolean') return !!key;
  if (!Number.isFinite(key)) return String(key);
  return kind === 'date' ? dateText(key) : kind === 'float' ? shortestFloat(key) : key;
}

/** A value as Java prints it. */
export function keyText(kind: string, key: Key): string {
  if (typeof key === 'string') return key;
  return kind === 'float' ? floatText(key) : kind === 'double' ? doubleText(key) : String(keyValue(kind, key));
}

const uninverted = /* @__PURE__ */ new WeakMap<Terms, Column>();

/** Each document's term ordinals, worked out from the postings. */
function uninvert(terms: Terms): Column {
  let column = uninverted.get(terms);
  if (column) return column;
  const { termCounts } = terms.data;
  const starts = new Uint32Array(termCounts.length + 1);
  for (let doc = 0; doc < termCounts.length; doc++) starts[doc + 1] = starts[doc] + termCounts[doc];
  const values = new Uint32Array(starts.at(-1)!);
  const next = starts.slice();
  for (let ordinal = 0; ordinal < terms.size; ordinal++) {
    for (const postings = terms.postings(ordinal); postings.next() < END;) values[next[postings.doc]++] = ordinal;
  }
  uninverted.set(terms, (column = { starts, values }));
  return column;
}

/** Refuses a field whose values have no order. `use` completes "cannot be used for". */
export function requireKeys(field: SolrField, use: string, path: Path): SolrField {
  const { name, kind, indexed, docValues } = field;
  const plain = kind !== 'location' && kind !== 'random' && kind !== 'other';
  if (plain && (indexed || docValues)) return field;
  const why = plain ? 'Make it indexed, or give it docValues.' : 'Its values have no order.';
  return fail('unsupported', `The field "${name}" cannot be used for ${use}. ${why}`, path);
}

/** A field's values in one segment: numbers, or ordinals of `terms`. They ascend within each document. */
export function columnOf({ column: name, kind }: SolrField, { segment }: Leaf): { column?: Column; terms?: Terms } {
  const terms = kind === 'text' || kind === 'string' ? segment.terms.get(name) : undefined;
  return { column: segment.columns.get(name) ?? (terms && uninvert(terms)), terms };
}

/** Reads each document's values, least first. Those of a text field are its terms. */
export function keysReader(field: SolrField, leaf: Leaf): (doc: number) => Key[] {
  const { column, terms } = columnOf(field, leaf);
  if (!column) return () => [];
  const { starts, values } = column;
  const decoded = new Map<number, string>();
  const term = (ordinal: number): string =>
    decoded.get(ordinal) ?? decoded.set(ordinal, terms!.term(ordinal)).get(ordinal)!;
  return (doc) => {
    const keys: Key[] = [];
    for (let at = starts[doc]; at < starts[doc + 1]; at++) keys.push(terms ? term(values[at]) : values[at]);
    return keys;
  };
}
