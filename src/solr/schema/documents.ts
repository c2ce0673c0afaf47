import { badValue } from '../../schema/field.js';
import { UTC } from '../../support/dates.js';
import { fail, show, type Path } from '../../support/errors.js';
import { isObject, matchesGlob, toArray, type JsonObject } from '../../support/json.js';
import { dateText, type Clock } from '../dates.js';
import { isNumber, type Declaration, type SolrSchema } from './fields.js';
import { keyValue, readKey } from './values.js';

/** One value in the form in which Solr would return it. */
function storedValue(field: Declaration, name: string, value: unknown, clock: Clock, path: Path): unknown {
  const { kind } = field;
  if (value instanceof Date && !Number.isNaN(+value)) value = dateText(+value);
  if (isObject(value)) {
    fail('unsupported', `"${name}" holds an object. Child documents and atomic updates are not supported.`, path);
  }
  if (!['string', 'number', 'boolean'].includes(typeof value)) badValue(name, 'text or a number', value, path);
  if (kind === 'other') return value;
  if (typeof value === 'number' && (kind === 'int' || kind === 'long')) value = Math.trunc(value);
  // Solr's stock update chain reads dates that lack a time or a zone.
  const partial = kind === 'date' && /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::[\d.]+)?))?$/.exec(String(value));
  const text = partial ? `${partial[1]}T${partial[2] ?? '00:00'}Z` : String(value);
  const key = readKey({ name, kind }, isNumber(kind) ? text.trim() : text, clock, path);
  if (kind === 'long' && !Number.isSafeInteger(key) && name !== '_version_') {
    badValue(name, 'whole numbers up to 2^53 (declare longer ones as strings)', value, path);
  }
  return keyValue(kind, key);
}

/** Applies a schema file's defaults, copies and checks to a document. `place` is its place in the batch. */
function prepare(schema: SolrSchema, document: unknown, place: number, clock: Clock, skips: boolean): JsonObject {
  if (!isObject(document)) fail('invalid_document', `A document is an object, but got ${show(document)}.`, [place]);
  const { fields, copies } = schema.declarations!;
  const lists = new Map<string, unknown[]>();
  const put = (name: string, values: readonly unknown[]): unknown =>
    values.length && lists.set(name, [...(lists.get(name) ?? []), ...values]);
  for (const [name, value] of Object.entries(document)) {
    const values = toArray(value).filter((item) => item !== null && item !== undefined);
    put(name, values);
    for (const { source, dest, maxChars } of copies) {
      if (!matchesGlob(source, name)) continue;
      const [before, after = ''] = source.split('*');
      put(
        dest.replace('*', () => name.slice(before.length, name.length - after.length)),
        values.map((item) => (maxChars && typeof item === 'string' ? item.slice(0, maxChars) : item)),
      );
    }
  }
  for (const field of fields) {
    if (lists.has(field.name)) continue;
    if (field.default !== undefined) put(field.name, [field.default]);
    else if (field.required) fail('invalid_document', `The field "${field.name}" is required.`, [place, field.name]);
  }
  const entries = [...lists].map(([name, values]) => {
    const path = [place, name];
    const field = schema.declaration(name) ?? schema.unknown(name, path);
    if (field.lacks && !skips) {
      fail('unsupported', `"${name}" cannot be indexed. ${field.lacks} To only store it, set skipUnsupported.`, path);
    }
    if (values.length > 1 && !field.multiValued) {
      fail('invalid_document', `"${name}" has ${values.length} values. Give one, or declare it multiValued.`, path);
    }
    const stored = values.map((value) => storedValue(field, name, value, clock, path));
    return [name, field.multiValued ? stored : stored[0]];
  });
  return Object.fromEntries(entries) as JsonObject;
}

/** The documents to hand to the engine. `skips` lets in values of fields that cannot be indexed. */
export function prepareDocuments(schema: SolrSchema, given: unknown, skips: boolean): unknown[] {
  const many = typeof given === 'object' && given !== null && Symbol.iterator in given;
  const documents = many ? [...(given as Iterable<unknown>)] : [given];
  const clock = { now: Date.now(), zone: UTC };
  return schema.declarations ? documents.map((item, place) => prepare(schema, item, place, clock, skips)) : documents;
}
