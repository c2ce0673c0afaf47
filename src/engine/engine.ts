import { QueryContext } from '../query/context.js';
import { type ScorerKit } from '../query/scorers/kit.js';
import { DocumentWriter } from '../schema/document-writer.js';
import type { Schema } from '../schema/schema.js';
import { mergeSegments } from '../segment/merge.js';
import { Searcher } from '../segment/searcher.js';
import type { Segment } from '../segment/segment.js';
import { WriteBuffer, type Packers } from '../segment/write-buffer.js';
import { fail, SearchError, show, type Path } from '../support/errors.js';
import { isObject, type JsonObject } from '../support/json.js';
import { finish } from '../support/steps.js';
import { chooseMerge } from './merge-policy.js';
import type { PluginState } from './plugin.js';

/** The buffer is packed once a write leaves it this full, or else by the next search. */
const BUFFER_DOCS = 16_384;

/** The `machinery` hook: plain or faster parts, which give the same results. */
export interface Machinery extends Packers {
  readonly Searcher: typeof Searcher;
  readonly scorers: ScorerKit;
}

export function readId(value: unknown, path: Path): string {
  if ((typeof value === 'string' && value) || Number.isFinite(value)) return String(value);
  return fail('missing_id', `An id is a string or a number, but got ${show(value)}. Give one, or set idField.`, path);
}

/** Holds the documents of one index: its segments, and the writes that are not yet packed. */
export class Engine {
  readonly states = new Map<string, PluginState>();
  /** Oldest first. */
  segments: readonly Segment[] = [];
  private searcher = new Searcher([]);
  readonly machinery: Machinery;
  buffer: WriteBuffer;
  /** The buffer's live documents by id, and those of its documents that were deleted or replaced. */
  private buffered = new Map<string, number>();
  private dropped: number[] = [];
  /** Something was written or deleted since segments were last brought in order. */
  private changed = false;
  private writing = false;
  /** `addAsync` is merging in steps, so nothing else should. */
  merging = false;

  constructor(
    readonly schema: Schema,
    readonly idField: string,
  ) {
    this.machinery = schema.registry.given('machinery');
    this.buffer = new WriteBuffer(this.machinery);
  }

  get size(): number {
    return this.searcher.size + this.buffered.size;
  }

  setSegments(segments: readonly Segment[]): void {
    this.segments = segments;
    this.searcher = new this.machinery.Searcher(segments);
  }

  private refuseWhileWriting(): void {
    if (this.writing) fail('unsupported', 'An index cannot be searched or changed from inside one of its own writes.');
  }

  /** Writes one document of a batch to a buffer. `place` is its place in the batch. */
  write(writer: DocumentWriter, document: unknown, place: number): [id: string, doc: number] {
    if (!isObject(document)) fail('invalid_document', `A document is an object, but got ${show(document)}.`, [place]);
    const id = readId(document[this.idField], [place, this.idField]);
    try {
      return [id, writer.write(id, document)];
    } catch (error) {
      if (!(error instanceof SearchError)) throw error;
      const code = error.code === 'invalid_value' ? 'invalid_document' : error.code;
      const message = `Document ${show(id)} was refused, and its batch with it. ${error.message.replace(/ \(at [^()]*\)$/, '')}`;
      throw new SearchError(code, message, { path: [place, ...error.path] });
    }
  }

  /** Inserts or replaces all of the documents, or none. */
  add(documents: readonly unknown[]): void {
    this.refuseWhileWriting();
    const { buffer, schema } = this;
    const start = buffer.size;
    const mark = schema.mark();
    const writer = new DocumentWriter(schema, buffer);
    let written: [string, number][];
    this.writing = true;
    try {
      written = Array.from(documents, (document, place) => this.write(writer, document, place));
    } catch (error) {
      buffer.truncate(start);
      schema.undo(mark);
      throw error;
    } finally {
      this.writing = false;
    }
    for (const [id, doc] of written) {
      this.delete(id);
      this.buffered.set(id, doc);
    }
    this.changed = true;
    if (buffer.size >= BUFFER_DOCS) this.settle();
  }

  delete(id: string): boolean {
    this.refuseWhileWriting();
    const doc = this.buffered.get(id);
    if (doc !== undefined) {
      this.dropped.push(doc);
      return this.buffered.delete(id);
    }
    const found = this.segments.length ? this.searcher.findDocument(id) : undefined;
    if (!found) return false;
    found.leaf.segment.delete(found.doc);
    return (this.changed = true);
  }

  /** The document's JSON, which is empty with `_source` off, or undefined if there is no such document. */
  source(id: string): string | undefined {
    const doc = this.buffered.get(id);
    if (doc !== undefined) return this.buffer.source(doc);
    const found = this.searcher.findDocument(id);
    return found?.leaf.segment.source(found.doc);
  }

  get(id: string): JsonObject | undefined {
    if (!this.schema.keepsSource) {
      fail('unsupported', 'This index keeps no documents, as _source is off. To change one, add it again whole.');
    }
    const source = this.source(id);
    return source === undefined ? source : (JSON.parse(source) as JsonObject);
  }

  /** Packs the buffer, so that `segments` holds every document, and merges what is due. `sealed` is it packed. */
  settle(sealed?: Segment): void {
    this.refuseWhileWriting();
    if (!this.changed) return;
    const segments = this.segments.filter((segment) => segment.liveCount);
    if (this.buffered.size) {
      const segment = sealed ?? finish(this.buffer.seal());
      for (const doc of this.dropped) segment.delete(doc);
      segments.push(segment);
    }
    for (let run; !this.merging && (run = chooseMerge(segments));) {
      segments.splice(run[0], run[1] - run[0], finish(mergeSegments(segments.slice(...run), this.machinery.Writer)));
    }
    this.setSegments(segments);
    if (this.buffer.size) {
      this.buffer = new WriteBuffer(this.machinery);
      this.buffered = new Map();
      this.dropped = [];
    }
    this.changed = false;
  }

  /** A context for one request, in which every write so far is visible. */
  context(): QueryContext {
    this.settle();
    return new QueryContext(this.schema, this.searcher, this.states, this.machinery.scorers);
  }
}
