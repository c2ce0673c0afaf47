import type { Engine } from '../engine/engine.js';
import { ObjectField, type Schema } from '../schema/schema.js';
import type { Segment } from '../segment/segment.js';
import { show } from '../support/errors.js';
import { isObject, type JsonObject } from '../support/json.js';
import type { Obstacles } from './obstacles.js';

/** An id, and the document's JSON on one line. */
export type Outgoing = readonly [id: string, source: string];

/** The names that a cluster keeps for itself at the top of a document, alone or before a dot. */
export const RESERVED =
  /^_(id|index|source|routing|version|seq_no|primary_term|doc_count|feature|field_names|ignored|nested_path|data_stream_timestamp)(\.|$)/;
const NAMED = 5;

/** The live documents of one moment, in the order written. Later writes to the index do not show here. */
export class Documents implements Iterable<Outgoing> {
  readonly total: number;
  /** The ids stand under `_id`, which becomes the cluster's own. */
  readonly idMoves: boolean;
  private readonly segments: (readonly [Segment, flags: Uint8Array])[];

  constructor(engine: Engine) {
    engine.settle();
    this.total = engine.size;
    this.idMoves = engine.idField === '_id';
    this.segments = engine.segments.map((segment) => [segment, segment.flags.slice()]);
  }

  *[Symbol.iterator](): Iterator<Outgoing> {
    for (const [segment, flags] of this.segments) {
      for (let doc = 0; doc < flags.length; doc++) {
        if (flags[doc]) continue;
        const source = segment.source(doc);
        yield [segment.id(doc), this.idMoves ? JSON.stringify({ ...JSON.parse(source), _id: undefined }) : source];
      }
    }
  }
}

/** The short form stores a value that does not fit its field. This finds those for which a cluster rejects the document. */
function misfit(parent: ObjectField, key: string, value: unknown): string | undefined {
  if (value === null) return undefined;
  const dot = key.indexOf('.');
  if (dot > 0) return misfit(parent, key.slice(0, dot), { [key.slice(dot + 1)]: value });
  const node = parent.children.get(key);
  const first = <T>(items: readonly T[], test: (item: T) => string | undefined) => items.map(test).find(Boolean);
  if (Array.isArray(value)) return first(value, (item) => misfit(parent, key, item));
  if (node instanceof ObjectField) {
    if (isObject(value)) return first(Object.entries(value), (entry) => misfit(node, ...entry));
  } else if (node && !isObject(value) && (node.type !== 'boolean' || /^(true|false|)$/.test(String(value)))) {
    return undefined;
  }
  return `has a value that does not fit the field ${show(parent.pathTo(key))}`;
}

/** What keeps a document from being sent at all: a cluster would refuse its whole batch, or take it for something else. */
export function unsendable([id, source]: Outgoing): string | undefined {
  if (id.length > 170 && new TextEncoder().encode(id).length > 512) return 'has an id of more than 512 bytes';
  if (/\p{Cs}/u.test(id)) return 'has an id with half of a surrogate pair';
  const key = source.includes('"_') && Object.keys(JSON.parse(source) as JsonObject).find((own) => RESERVED.test(own));
  return key ? `has the key ${show(key)}, which a cluster keeps for itself` : undefined;
}

function fault(schema: Schema, document: Outgoing): string | undefined {
  const found = unsendable(document);
  if (found || !schema.listedFields) return found;
  return Object.entries(JSON.parse(document[1]) as JsonObject)
    .map((entry) => misfit(schema.root, ...entry))
    .find(Boolean);
}

/** Names the documents that a cluster is known to reject. */
export function checkDocuments(documents: Documents, schema: Schema, obstacles: Obstacles): void {
  let count = 0;
  for (const document of documents) {
    const found = fault(schema, document);
    if (found && count++ < NAMED) {
      const text = `The document ${show(document[0])} ${found}. Change it, or pass "onReject" to move the rest.`;
      obstacles.add(text, ['documents', document[0]]);
    }
  }
  if (count > NAMED) obstacles.add(`${count - NAMED} more documents have such faults.`, ['documents']);
}
