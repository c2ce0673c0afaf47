import type { Field } from '../../schema/field.js';
import type { Schema } from '../../schema/schema.js';
import { bm25 } from '../../similarity/bm25.js';
import { fail, nearest, show, type Path } from '../../support/errors.js';
import { getOwn, matchesGlob, type JsonObject } from '../../support/json.js';
import { configure } from '../../support/registry.js';

export type NumberKind = 'int' | 'long' | 'float' | 'double';
export type FieldKind = NumberKind | 'text' | 'string' | 'boolean' | 'date' | 'location' | 'random' | 'other';

/** What a schema file says of a field, or of a pattern of names, beyond its mapping. It is plain JSON. */
export interface Declaration {
  readonly name: string;
  readonly kind: FieldKind;
  readonly indexed: boolean;
  readonly stored: boolean;
  readonly docValues: boolean;
  readonly useDocValuesAsStored?: boolean;
  /** Absent over an index that has no schema file, where any field may hold several values. */
  readonly multiValued?: boolean;
  readonly required?: boolean;
  readonly default?: string;
  readonly sortMissing?: 'first' | 'last';
  /** A text field that sorts and facets by its whole values, which a subfield holds. */
  readonly sortable?: boolean;
  readonly autoGeneratePhraseQueries?: boolean;
  readonly enableGraphQueries?: boolean;
  readonly synonymQueryStyle?: string;
  /** The names of analyzers: for parts of words, and for queries in which edismax keeps stop words. */
  readonly multiTermAnalyzer?: string;
  readonly stopWordAnalyzer?: string;
  /** Why the field cannot be indexed. */
  readonly lacks?: string;
}

export interface CopyRule {
  readonly source: string;
  readonly dest: string;
  readonly maxChars?: number;
}

/** A schema file's part of `mappings._meta.solr`. */
export interface Declarations {
  /** Named fields, and then patterns from the longest down. The first that fits a name declares it. */
  readonly fields: readonly Declaration[];
  /** The copies that `copy_to` cannot express. */
  readonly copies: readonly CopyRule[];
}

export interface SolrField extends Declaration {
  /** The engine's field, with Solr's BM25. */
  readonly field: Field;
  /** The name of the engine's field whose values it is sorted and faceted by. */
  readonly column: string;
}

export const WHOLE_VALUES = 'whole';

const KINDS: Readonly<Record<string, FieldKind>> = {
  text: 'text',
  keyword: 'string',
  boolean: 'boolean',
  date: 'date',
  byte: 'int',
  short: 'int',
  integer: 'int',
  long: 'long',
  float: 'float',
  half_float: 'float',
  double: 'double',
  scaled_float: 'double',
  geo_point: 'location',
};

export function isNumber(kind: string): kind is NumberKind {
  return kind === 'int' || kind === 'long' || kind === 'float' || kind === 'double';
}

/** An index's fields as Solr sees them. */
export class SolrSchema {
  private readonly named: Map<string, Declaration>;
  private readonly patterns: readonly Declaration[];
  private readonly known = new WeakMap<Field, SolrField>();

  constructor(
    readonly schema: Schema,
    readonly declarations: Declarations | undefined,
    readonly idField: string,
  ) {
    const fields = declarations?.fields ?? [];
    this.patterns = fields.filter(({ name }) => name.includes('*'));
    this.named = new Map(fields.filter(({ name }) => !name.includes('*')).map((field) => [field.name, field]));
  }

  declaration(name: string): Declaration | undefined {
    if (this.declarations) {
      return this.named.get(name) ?? this.patterns.find((pattern) => matchesGlob(pattern.name, name));
    }
    const field = this.schema.fields.get(name);
    if (!field) return undefined;
    const { type, searchable: indexed, docValues } = field;
    return { name, kind: getOwn(KINDS, type) ?? 'other', indexed, docValues, stored: true };
  }

  find(name: string, path: Path): SolrField | undefined {
    const mapped = this.schema.fields.get(name);
    let found = mapped && this.known.get(mapped);
    if (found) return found;
    const declared = this.declaration(name);
    if (!declared) return undefined;
    if (declared.lacks) fail('unsupported', `The field ${show(name)} is not indexed. ${declared.lacks}`, path);
    const field = this.withSolrScores(mapped ?? this.unwritten(declared.name, name));
    found = { ...declared, name, field, column: declared.sortable ? `${name}.${WHOLE_VALUES}` : name };
    if (mapped) this.known.set(mapped, found);
    return found;
  }

  get(name: string, path: Path): SolrField {
    return this.find(name, path) ?? this.unknown(name, path);
  }

  unknown(name: string, path: Path): never {
    const remedy = name === '_text_' ? 'Name the default field in "df".' : nearest(name, this.schema.fields.keys());
    return fail('unknown_name', `The field ${show(name)} is undefined. ${remedy}`, path);
  }

  /** The names of the fields that fit a pattern, among those declared by name or written so far. */
  matching(pattern: string): string[] {
    return [...this.schema.fields.keys()].filter((name) => matchesGlob(pattern, name) && this.declaration(name));
  }

  /** A dynamic field that no document has used yet. Searching must leave the mappings as they were. */
  private unwritten(pattern: string, name: string): Field {
    const { schema } = this;
    const mark = schema.mark();
    try {
      return { ...(schema.addDynamic(schema.root, pattern, '') as Field), name };
    } finally {
      schema.undo(mark);
    }
  }

  private withSolrScores(field: Field): Field {
    const name = (field.mapping.similarity as string | undefined) ?? 'default';
    const defined = getOwn(this.schema.settings.object('similarity'), name) as JsonObject | undefined;
    const definition = defined ?? { type: name === 'default' ? 'BM25' : name };
    // A core's own similarities are Solr's already.
    if (this.declarations || !field.similarity || definition.type !== 'BM25') return field;
    return { ...field, similarity: configure(bm25, { ...definition, k1_plus_one: false }, [], undefined) };
  }
}
