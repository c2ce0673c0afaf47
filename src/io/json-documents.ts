import { failAtLine } from '../support/decode-text.js';
import { show } from '../support/errors.js';
import { getOwn, isObject, setOwn, type JsonObject } from '../support/json.js';
import type { JsonValue } from '../support/json-values.js';

const ACTIONS = ['index', 'create', 'update', 'delete'];

function asDocument(value: unknown, line: number, what = 'a document'): JsonObject {
  return isObject(value) ? value : failAtLine(line, `Expected ${what} as a JSON object, but got ${show(value)}.`);
}

/** An `_id` from outside the document goes in its id field, or stays `_id` if that field says something else. */
function withId(document: JsonObject, id: unknown, idField: string): JsonObject {
  const own = getOwn(document, idField);
  if (id === undefined || id === null) return document;
  if (own === undefined) return { [idField]: id, ...document };
  return typeof own !== 'object' && String(own) === String(id as string) ? document : { _id: id, ...document };
}

/** The list inside a search response of OpenSearch or Solr, or inside an object that holds nothing else. */
function unwrap(value: unknown): unknown {
  if (!isObject(value)) return value;
  const inner = Object.values(value);
  const lists = [
    isObject(value.hits) && value.hits.hits,
    isObject(value.response) && value.response.docs,
    inner.length === 1 && inner[0],
  ];
  return lists.find((list) => Array.isArray(list) && list.every(isObject)) ?? value;
}

export function jsonDocuments(values: readonly JsonValue[], idField: string, mayUnwrap: boolean): JsonObject[] {
  return values.flatMap(({ value, line }) => {
    const list = mayUnwrap && values.length === 1 ? unwrap(value) : value;
    const documents = Array.isArray(list)
      ? list.map((item, i) => asDocument(item, line, `item ${i + 1} of the array`))
      : [asDocument(list, line)];
    return documents.map((hit) =>
      isObject(hit._source) && '_id' in hit ? withId(hit._source, hit._id, idField) : hit,
    );
  });
}

function readAction(value: unknown): [name: string, target: JsonObject] | undefined {
  const [entry, other] = isObject(value) ? Object.entries(value) : [];
  return entry && !other && ACTIONS.includes(entry[0]) && isObject(entry[1]) ? [entry[0], entry[1]] : undefined;
}

export const isBulk = (values: readonly JsonValue[]): boolean => readAction(values[0]?.value) !== undefined;

/** The JavaScript client takes a bulk request as one array. Its items stand for the lines. */
export function spreadBulk(values: readonly JsonValue[]): readonly JsonValue[] {
  const [{ value: list, line }] = values;
  return values.length === 1 && Array.isArray(list) && readAction(list[0])
    ? list.map((value) => ({ value, line }))
    : values;
}

function merge(document: JsonObject, changes: JsonObject): void {
  const pending = [[document, changes]];
  for (const [target, source] of pending) {
    for (const [key, value] of Object.entries(source)) {
      const old = getOwn(target, key);
      if (isObject(old) && isObject(value)) pending.push([old, value]);
      else setOwn(target, key, value);
    }
  }
}

/** What an empty index would hold after the bulk request. */
export function bulkDocuments(values: readonly JsonValue[], idField: string): JsonObject[] {
  const documents = new Map<unknown, JsonObject>();
  for (let i = 0; i < values.length; i++) {
    const { value, line } = values[i];
    const [action, { _id: id, _index: index }] =
      readAction(value) ?? failAtLine(line, 'Expected a bulk action such as {"index":{}} before each document.');
    if ([id, index].some((part) => part && typeof part === 'object')) failAtLine(line, '_id and _index must be text.');
    const key = id === undefined || id === null ? i : JSON.stringify([index, String(id as string)]);
    if (action === 'delete') {
      documents.delete(key);
      continue;
    }
    const next = values[++i] ?? failAtLine(line, `No document follows this ${action}. The file may be cut short.`);
    const body = asDocument(next.value, next.line);
    if (readAction(body)) failAtLine(next.line, `Expected the document for the ${action} above, but got an action.`);
    const old = documents.get(key);
    if (action === 'create' && old) failAtLine(line, `The id ${show(id)} is created twice. Use index to replace it.`);
    if (action !== 'update') documents.set(key, withId(body, id, idField));
    else if (old) merge(old, asDocument(body.doc, next.line, '"doc", since scripts are not run,'));
    else {
      const upsert = body.doc_as_upsert === true ? body.doc : body.upsert;
      if (!isObject(upsert)) failAtLine(line, `No line above adds ${show(id)}. Use index.update for it.`);
      documents.set(key, withId(upsert, id, idField));
    }
  }
  return [...documents.values()];
}
