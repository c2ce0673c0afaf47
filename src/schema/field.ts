import type { Analyzer } from '../analysis/analyzer.js';
import type { Catalog } from '../analysis/catalog.js';
import type { TermLayout } from '../segment/layout.js';
import type { WriteBuffer } from '../segment/write-buffer.js';
import type { Similarity } from '../similarity/similarity.js';
import { fail, show, type Path } from '../support/errors.js';
import type { JsonObject } from '../support/json.js';
import type { Options } from '../support/options.js';
import type { Configurable } from '../support/registry.js';

/** How a query wants a date read. */
export interface DateReading {
  /** Fill what is left out, or round date math, with the last instant instead of the first. */
  readonly roundUp?: boolean;
  readonly format?: string;
  readonly timeZone?: string;
  readonly now: number;
}

/** What a field type decides: how a value is stored, and how a query's value is read to meet it. */
export interface FieldBehaviour {
  /** Stores one value, never null. Throws `invalid_value` before it has stored anything. */
  write(value: unknown, buffer: WriteBuffer, doc: number): void;
  /** Whether an array is one value, as a vector is, and not a list of values. */
  isOneValue?(array: readonly unknown[]): boolean;
  /** Present if the field has terms. */
  readonly layout?: TermLayout;
  /** Present on text fields. A keyword field with a normalizer has `searchAnalyzer` alone. */
  readonly analyzer?: Analyzer;
  readonly searchAnalyzer?: Analyzer;
  readonly quoteAnalyzer?: Analyzer;
  readonly positionGap?: number;
  /** Absent where a match scores a constant. */
  readonly similarity?: Similarity;
  /** The term that stands for a query's value. */
  toTerm?(value: unknown, path: Path): string;
  /** Present if the field's column holds single numbers: the one that stands for a query's value. */
  toNumber?(value: unknown, path: Path, reading?: DateReading): number;
}

export interface Field extends FieldBehaviour {
  /** The full dotted name. */
  readonly name: string;
  readonly type: string;
  /** The path of the nearest nested object around it, or '' for none. */
  readonly scope: string;
  /** The name under which its values stand in the source. For a multi-field, that is its parent's. */
  readonly sourcePath: string;
  readonly mapping: Readonly<JsonObject>;
  /** Queries may use it. */
  readonly searchable: boolean;
  /** Sorting, aggregations and scripts may read its column. */
  readonly docValues: boolean;
  readonly nullValue: unknown;
  readonly ignoreMalformed: boolean;
  readonly subfields: Field[];
  readonly copyTo: readonly string[];
}

export interface FieldContext {
  readonly name: string;
  readonly catalog: Catalog;
  /** The similarity that the mapping's `similarity` option names, or the index's default. */
  similarity(options: Options): Similarity;
}

/** The schema itself acts on `index`, `doc_values`, `null_value` and `ignore_malformed` for types that list them. */
export type FieldType = Configurable<FieldBehaviour, FieldContext>;

export interface SchemaTables {
  readonly fieldTypes?: Readonly<Record<string, FieldType>>;
}

/** The keyword field that names each nested document's path. */
export const NESTED_PATH_FIELD = '_nested_path';
export const MARKER_LAYOUT: TermLayout = { freqs: false, positions: false, norms: false, ordinals: false };

/** The field that marks documents whose text in `field` gave no token, so that `exists` still finds them. */
export function emptyMarkerField(field: string): string {
  return `.${field}`;
}

export function badValue(field: string, wanted: string, value: unknown, path?: Path): never {
  return fail('invalid_value', `The field "${field}" takes ${wanted}, but got ${show(value)}.`, path);
}

/** Refuses a field whose column cannot be read. `use` completes "cannot be used for". */
export function requireDocValues(field: Field, use: string, path: Path): Field {
  if (field.docValues) return field;
  const remedy = field.analyzer ? 'Use a keyword subfield.' : 'Map it with doc_values on.';
  return fail('unsupported', `The ${field.type} field "${field.name}" cannot be used for ${use}. ${remedy}`, path);
}
