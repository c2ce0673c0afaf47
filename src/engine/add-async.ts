import { DocumentWriter } from '../schema/document-writer.js';
import type { Field } from '../schema/field.js';
import { Schema, type ObjectField } from '../schema/schema.js';
import { NESTED } from '../segment/layout.js';
import { mergeSegments } from '../segment/merge.js';
import type { Segment } from '../segment/segment.js';
import { TermTable } from '../segment/term-table.js';
import { twinOf } from '../segment/twin.js';
import { WriteBuffer } from '../segment/write-buffer.js';
import { expected, Options, readSignal } from '../support/options.js';
import { inTurn, readProgress, runAsync } from '../support/run-async.js';
import { finish, STEP, type Steps } from '../support/steps.js';
import { TermBytes } from '../support/utf8.js';
import type { Engine } from './engine.js';
import { isIterable } from './index-methods.js';
import { chooseMerge } from './merge-policy.js';

// A batch is packed apart from the index, against a copy of its schema, and joins it in one step.
// So nothing of it shows early, and a refusal or an abort has nothing to undo.

/** A buffer is packed at about this many characters, which keeps each step of that short. */
const BUFFER_CHARACTERS = 1 << 22;
/** Other writes make new work without end, so catching up with them stops after this many segments or merges. */
const CATCH_UP = 16;

/** A copy of a schema that notes the fields that documents add. */
class DraftSchema extends Schema {
  private readonly added: [parent: string, key: string, value: unknown, node: ObjectField | Field][] = [];

  override addDynamic(parent: ObjectField, key: string, value: unknown): ObjectField | Field {
    const node = super.addDynamic(parent, key, value);
    this.added.push([parent.name, key, value, node]);
    return node;
  }

  /** Adds those fields to the original, or none if another write has since mapped one in another way. */
  applyTo(schema: Schema): boolean {
    const mark = schema.mark();
    const shape = ({ mapping }: ObjectField | Field): string => JSON.stringify({ ...mapping, properties: 0 });
    let fits = false;
    try {
      fits = this.added.every(([name, key, value, node]) => {
        const parent = schema.objects.get(name) ?? schema.root;
        return shape(parent.children.get(key) ?? schema.addDynamic(parent, key, value)) === shape(node);
      });
    } finally {
      if (!fits) schema.undo(mark);
    }
    return fits;
  }
}

interface Batch {
  readonly segments: Segment[];
  /** Not a Set, which holds the thread as it grows and as its strings are collected. */
  readonly ids: TermTable;
}

/** About how many characters a value has. It must have been written, which shows that it is not circular. */
function sizeOf(given: unknown): number {
  const { length, toJSON } = (given ?? 0) as { length?: number; toJSON?: unknown };
  if (typeof given === 'string' || ArrayBuffer.isView(given)) return 1 + (length ?? 0);
  const value: unknown = typeof toJSON === 'function' ? toJSON.call(given) : given;
  if (typeof value !== 'object' || !value) return 1;
  if (Array.isArray(value)) return value.reduce<number>((sum, item) => sum + sizeOf(item), 0);
  return Object.values(value).reduce<number>((sum, item) => sum + 32 + sizeOf(item), 0);
}

function* pack(engine: Engine, schema: Schema, documents: unknown[], report: (progress: object) => void): Steps<Batch> {
  const { length: total } = documents;
  const segments: Segment[] = [];
  const ids = new TermTable(total);
  const bytes = new TermBytes();
  /** By the number of an id: the segment of its last document, and the number there. */
  const addresses = new Int32Array(2 * total);
  const replaced: number[] = [];
  for (let done = 0; done < total;) {
    const buffer = new WriteBuffer(engine.machinery);
    const writer = new DocumentWriter(schema, buffer);
    for (let characters = 0; done < total && characters < BUFFER_CHARACTERS; yield) {
      const [id, doc] = engine.write(writer, documents[done], done);
      const known = ids.size;
      const at = 2 * ids.number(bytes.set(id));
      if (ids.size === known) replaced.push(addresses[at], addresses[at + 1]);
      addresses[at] = segments.length;
      addresses[at + 1] = doc;
      characters += 32 + sizeOf(documents[done++]);
      if (done % 256 === 0 || done === total) report({ done, total });
    }
    segments.push(yield* buffer.seal());
  }
  for (let at = 0; at < replaced.length; at += 2) yield segments[replaced[at]].delete(replaced[at + 1]);
  return { segments: segments.filter((segment) => segment.liveCount), ids };
}

/** The documents of a segment that have one of the ids, found from the smaller side. */
function* withIds(segment: Segment, ids: TermTable): Steps<number[]> {
  const docs: number[] = [];
  const bytes = new TermBytes();
  for (let i = 0; i < Math.min(ids.size, segment.size); i++, yield) {
    if (ids.size < segment.size) {
      const doc = segment.find(ids.bytesOf(i));
      if (doc >= 0) docs.push(doc);
    } else if (!segment.flags[i] && ids.has(bytes.set(segment.id(i)))) docs.push(i);
  }
  return docs;
}

function without(segment: Segment, docs: readonly number[]): Segment {
  for (const doc of docs) if (!segment.flags[doc]) segment.delete(doc);
  return segment;
}

/** Prepares the one short step that gives a segment without the ids. Many deletes are made early, in a twin. */
function* planRemoval(segment: Segment, ids: TermTable): Steps<() => Segment> {
  const docs = yield* withIds(segment, ids);
  if (docs.length * segment.terms.size < STEP) return () => without(segment, docs);
  const seen = segment.deleted.length;
  const twin = yield* twinOf(segment);
  for (const doc of docs) if (!twin.flags[doc]) yield twin.delete(doc);
  return () => without(twin, segment.deleted.slice(seen));
}

/** `engine.settle`, with the buffer packed in steps unless another write or a search comes between them. */
function* settle(engine: Engine): Steps<void> {
  const { buffer } = engine;
  const { size } = buffer;
  const steps = buffer.seal();
  let step;
  while (size && engine.buffer === buffer && buffer.size === size && !(step = steps.next()).done) yield;
  engine.settle(step?.done ? step.value : undefined);
}

/** Puts the batch in, unless another write has mapped one of its new fields in another way. */
function* insert(engine: Engine, documents: unknown[], report: (progress: object) => void): Steps<boolean> {
  const { schema } = engine;
  const draft = new DraftSchema(schema.definition, schema.registry, schema.limits);
  const { segments, ids } = yield* pack(engine, draft, documents, report);
  const removals = new Map<Segment, () => Segment>();
  engine.merging = true;
  for (let round = 0; ; round++) {
    if (round < CATCH_UP) yield* settle(engine);
    else engine.settle();
    const unseen = engine.segments.filter((segment) => !removals.has(segment));
    if (!unseen.length) break;
    for (const segment of unseen) {
      const steps = planRemoval(segment, ids);
      removals.set(segment, round < CATCH_UP ? yield* steps : finish(steps));
    }
  }
  if (!draft.applyTo(schema)) return false;
  const older = engine.segments.map((segment) => removals.get(segment)!());
  engine.setSegments([...older.filter((segment) => segment.liveCount), ...segments]);
  return true;
}

/** Does the merges that the next search would otherwise wait for. It may stop after any step. */
function* mergeDue(engine: Engine, signal?: AbortSignal): Steps<void> {
  const bytes = new TermBytes();
  for (let round = 0, run; round < CATCH_UP && (run = chooseMerge(engine.segments)); round++) {
    const old = engine.segments.slice(...run);
    const seen = old.map((segment) => segment.deleted.length);
    const steps = mergeSegments(old, engine.machinery.Writer);
    let step;
    do {
      yield;
      if (signal?.aborted || old.some((segment) => !segment.liveCount || !engine.segments.includes(segment))) return;
    } while (!(step = steps.next()).done);
    const merged = step.value;
    old.forEach((segment, i) => {
      for (const doc of segment.deleted.slice(seen[i])) {
        const copy = segment.flags[doc] & NESTED ? -1 : merged.find(bytes.set(segment.id(doc)));
        if (copy >= 0) merged.delete(copy);
      }
    });
    engine.setSegments(
      engine.segments.flatMap((segment) => (segment === old[0] ? merged : old.includes(segment) ? [] : segment)),
    );
  }
}

export function addAsyncTo(engine: Engine): (documents: unknown, options: unknown) => Promise<void> {
  const queues = new Map<Engine, unknown>();
  return async (given, settings) => {
    const options = new Options(settings ?? {}, [], ['signal', 'onProgress']);
    const signal = readSignal(options);
    const report = readProgress(options);
    if (Symbol.asyncIterator in Object(given) && !isIterable(given)) expected('a list, and not a stream', given, []);
    // The caller may reuse an array at once. Any other iterable may be slow, and is read in steps.
    const documents = Array.isArray(given) ? given.slice() : isIterable(given) ? [] : [given];
    function* steps(): Steps<void> {
      if (isIterable(given) && !Array.isArray(given)) for (const document of given) yield void documents.push(document);
      while (!(yield* insert(engine, documents, report)));
    }
    return inTurn(queues, engine, async () => {
      try {
        await runAsync(steps(), signal);
        // The batch is in, so an abort now only cuts the merging short.
        await runAsync(mergeDue(engine, signal));
      } finally {
        engine.merging = false;
      }
    });
  };
}
