import { ID_FIELD, ID_LAYOUT, NESTED } from '../segment/layout.js';
import type { WriteBuffer } from '../segment/write-buffer.js';
import { fail, nearest, SearchError, show } from '../support/errors.js';
import { isObject, type JsonObject } from '../support/json.js';
import { checkLimit } from '../support/limits.js';
import { MARKER_LAYOUT, NESTED_PATH_FIELD, type Field } from './field.js';
import { ObjectField, type Schema } from './schema.js';

/** A value as its JSON would read back, so that what is indexed is what is stored. */
function plain(value: unknown): unknown {
  if (typeof value !== 'object') return typeof value === 'function' || typeof value === 'symbol' ? undefined : value;
  if (ArrayBuffer.isView(value)) return Array.from(value as Float32Array);
  const { toJSON } = (value ?? {}) as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** Whether JSON would garble something in the value. It also refuses what is too deep, and so what is circular. */
function needsCare(schema: Schema, value: object, depth: number): boolean {
  // An array and the object in it are one level of a mapping.
  checkLimit(schema.limits, 'documentDepth', depth >> 1);
  let found = false;
  for (let item of Array.isArray(value) ? (value as unknown[]) : Object.values(value)) {
    if (typeof item === 'object' && item?.toJSON && !(item instanceof Date)) item = plain(item);
    if (typeof item === 'bigint' || item instanceof Map || item instanceof Set) {
      fail('invalid_document', 'JSON cannot hold a BigInt, Map or Set. Use a string, object or array.');
    }
    if (typeof item !== 'object' || !item || item instanceof Date) continue;
    if (ArrayBuffer.isView(item) || needsCare(schema, item, depth + 1)) found = true;
  }
  return found;
}

/** Walks documents along the schema into a write buffer. After a throw, the caller must undo both. */
export class DocumentWriter {
  /** The number of the root document, and of the open document of each nested path. */
  private root = 0;
  private readonly nested = new Map<string, number>();

  constructor(
    private readonly schema: Schema,
    private readonly buffer: WriteBuffer,
  ) {}

  /** Returns the document's number in the buffer. */
  write(id: string, document: JsonObject): number {
    const { schema, buffer } = this;
    const data = plain(document);
    if (!isObject(data)) fail('invalid_document', `A document is an object, but its JSON is ${show(data)}.`);
    const replacer = needsCare(schema, data, 1) ? (_: string, value: unknown) => plain(value) : undefined;
    this.root = buffer.addDocument(0, schema.keepsSource ? JSON.stringify(document, replacer) : '');
    buffer.terms(ID_FIELD, ID_LAYOUT).addTerm(this.root, id);
    if (this.nested.size) this.nested.clear();
    if (schema.root.enabled) this.object(schema.root, data);
    return this.root;
  }

  private object(node: ObjectField, value: JsonObject): void {
    if (node.nested) {
      const doc = this.buffer.addDocument(NESTED, '');
      this.nested.set(node.name, doc);
      this.buffer.terms(NESTED_PATH_FIELD, MARKER_LAYOUT).addTerm(doc, node.name);
    }
    for (const key of Object.keys(value)) {
      // A document's own `_id` is stored, but that name is taken in the index.
      if (key !== ID_FIELD || node.name) this.entry(node, key, value[key], false);
    }
    if (node.nested) this.nested.delete(node.name);
  }

  private entry(parent: ObjectField, key: string, given: unknown, copied: boolean): void {
    const value = plain(given);
    if (value === undefined) return;
    let node = parent.children.get(key);
    try {
      const dot = node ? -1 : key.indexOf('.');
      if (dot > 0) {
        const head = key.slice(0, dot);
        const rest = key.slice(dot + 1);
        const object = parent.children.get(head) ?? this.map(parent, head, {});
        if (!object) return;
        if (!(object instanceof ObjectField)) fail('invalid_value', `"${object.name}" is not an object.`);
        if (object.nested && !copied) this.object(object, { [rest]: value });
        else if (object.enabled) this.entry(object, rest, value, copied);
      } else if (Array.isArray(value) && (node instanceof ObjectField || !node?.isOneValue?.(value))) {
        for (const item of value) this.entry(parent, key, item ?? null, copied);
      } else if ((node ??= value === null ? undefined : this.map(parent, key, value)) instanceof ObjectField) {
        if (value === null || !node.enabled) return;
        if (!isObject(value))
          fail('invalid_value', `The field "${node.name}" takes an object, but got ${show(value)}.`);
        this.object(node, value);
      } else if (node) this.leaf(node, value, copied);
    } catch (error) {
      if (!(error instanceof SearchError)) throw error;
      const name = parent.pathTo(key);
      const listed = this.schema.listedFields;
      if (listed && !Object.hasOwn(listed, name) && !Object.hasOwn(listed, error.path.join('.'))) return;
      throw error.path.length ? error : new SearchError(error.code, error.message, { path: [name] });
    }
  }

  private map(parent: ObjectField, key: string, value: unknown): ObjectField | Field | undefined {
    if (parent.dynamic === 'strict') {
      fail(
        'invalid_document',
        `The mapping is strict, and has no field ${show(key)}. ${nearest(key, parent.children.keys())}`,
      );
    }
    return parent.dynamic === 'true' ? this.schema.addDynamic(parent, key, value) : undefined;
  }

  private leaf(field: Field, value: unknown, copied: boolean): void {
    const doc = field.scope ? this.nested.get(field.scope) : this.root;
    if (doc === undefined)
      fail('invalid_document', `copy_to cannot reach into the nested "${field.scope}". Copy outwards.`);
    try {
      const stored = value ?? field.nullValue;
      if (stored !== null) field.write(stored, this.buffer, doc);
    } catch (error) {
      if (!field.ignoreMalformed || isObject(value) || !(error instanceof SearchError)) throw error;
    }
    for (const subfield of field.subfields) this.leaf(subfield, value, true);
    if (!copied) for (const target of field.copyTo) this.entry(this.schema.root, target, value, true);
  }
}
