// Finding one's way among nested documents. They follow their root document, depth first:
//
//   doc     0     1         2               3         4
//   scope   ''    comments  comments.votes  comments  ''
import { NESTED_PATH_FIELD } from '../schema/field.js';
import { END, NESTED } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import type { Segment } from '../segment/segment.js';
import { isObject, setOwn, type JsonObject } from '../support/json.js';

const scopeTables = /* @__PURE__ */ new WeakMap<Segment, string[]>();

/** Each document's nested path, or '' for a root. */
export function scopesOf({ segment }: Leaf): readonly string[] {
  let scopes = scopeTables.get(segment);
  if (scopes) return scopes;
  scopeTables.set(segment, (scopes = Array<string>(segment.size).fill('')));
  const terms = segment.terms.get(NESTED_PATH_FIELD);
  for (let ordinal = 0; terms && ordinal < terms.size; ordinal++) {
    const path = terms.term(ordinal);
    for (const postings = terms.postings(ordinal); postings.next() < END;) scopes[postings.doc] = path;
  }
  return scopes;
}

export function scopeOf(leaf: Leaf, doc: number): string {
  return leaf.segment.flags[doc] ? scopesOf(leaf)[doc] : '';
}

/** Whether `path` lies strictly inside `scope`. */
export function isInside(path: string | undefined, scope: string): boolean {
  return !!path && (!scope || (path[scope.length] === '.' && path.startsWith(scope)));
}

/** The document of `scope` that is or holds `doc`. That scope must be the document's own or one around it. */
export function parentOf(leaf: Leaf, doc: number, scope = ''): number {
  return scopesOf(leaf).lastIndexOf(scope, doc);
}

/** The first document after `doc` that is not nested in it. */
export function endOf(leaf: Leaf, doc: number): number {
  const scopes = scopesOf(leaf);
  let end = doc + 1;
  while (isInside(scopes[end], scopes[doc])) end++;
  return end;
}

/** The documents of `path` at any depth within `doc`. */
export function childrenOf(leaf: Leaf, doc: number, path: string): number[] {
  const scopes = scopesOf(leaf);
  const children: number[] = [];
  for (let end = endOf(leaf, doc); ++doc < end;) if (scopes[doc] === path) children.push(doc);
  return children;
}

/** A hit's `_nested`: the way from the root document to a nested object. */
export interface NestedIdentity {
  field: string;
  offset: number;
  _nested?: NestedIdentity;
}

/** The objects at `field` within a source, as the document writer meets them. */
function objectsAt(value: unknown, field: string): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item) => objectsAt(item, field));
  if (!isObject(value)) return [];
  if (!field) return [value];
  return Object.entries(value).flatMap(([key, item]) => {
    if (key === field || isInside(field, key)) return objectsAt(item, field.slice(key.length + 1));
    if (!isInside(key, field)) return [];
    const object = {};
    setOwn(object, key.slice(field.length + 1), item);
    return [object];
  });
}

export interface DocumentSource {
  /** A copy of the document or the nested object. Undefined with `_source` off. */
  readonly source: JsonObject | undefined;
  /** The nested path, or ''. */
  readonly scope: string;
  readonly identity?: NestedIdentity;
}

/** The source of any document, root or nested. */
export function sourceOf(leaf: Leaf, doc: number): DocumentSource {
  const scope = scopeOf(leaf, doc);
  if (!scope) return { source: JSON.parse(leaf.segment.source(doc) || '0') || undefined, scope };
  const scopes = scopesOf(leaf);
  let parent = doc;
  let offset = 0;
  while (!isInside(scope, scopes[--parent])) offset += +(scopes[parent] === scope);
  const outer = sourceOf(leaf, parent);
  const field = scope.slice(outer.scope ? outer.scope.length + 1 : 0);
  const extend = (identity?: NestedIdentity): NestedIdentity =>
    identity ? { ...identity, _nested: extend(identity._nested) } : { field, offset };
  return { source: objectsAt(outer.source, field)[offset] as JsonObject, scope, identity: extend(outer.identity) };
}

/** The id of the root document that is or holds `doc`. */
export function rootId({ segment }: Leaf, doc: number): string {
  while (segment.flags[doc] & NESTED) doc--;
  return segment.id(doc);
}
