import { DocumentWriter } from '../schema/document-writer.js';
import type { Field } from '../schema/field.js';
import { Schema, type ObjectField } from '../schema/schema.js';
import { NESTED } from '../segment/layout.js';
import { mergeSegments } from '../segment/merge.js';
import { Segment } from '../segment/segment.js';
import { WriteBuffer } from '../segment/write-buffer.js';
import { Options, readSignal } from '../support/options.js';
import { inTurn, readProgress, runAsync } from '../support/run-async.js';
import { finish, type Steps } from '../support/steps.js';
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
  /** By id, the place of its last document in the batch. */
  readonly places: Map<string, number>;
}

function* pack(engine: Engine, schema: Schema, documents: unknown[], report: (progress: object) => void): Steps<Batch> {
  const { length: total } = documents;
  const segments: Segment[] = [];
  const places = new Map<string, number>();
  /** By place: the segment and the number there. */
  const addresses = new Int32Array(2 * total);
  const replaced: number[] = [];
  for (let done = 0; done < total;) {
    const buffer = new WriteBuffer(engine.machinery);
    const writer = new DocumentWriter(schema, buffer);
    for (let characters = 0; done < total && characters < BUFFER_CHARACTERS; yield) {
      const [id, doc] = engine.write(writer, documents[done], done);
      if (places.has(id)) replaced.push(places.get(id)!);
      places.set(id, done);
      addresses.set([segments.length, doc], 2 * done);
      for (const value of Object.values(documents[done++]!)) characters += 32 + (+(value as string)?.length || 0);
      if (done % 256 === 0 || done === total) report({ done, total });
    }
    segments.push(new Segment(yield* buffer.seal()));
  }
  for (const place of replaced) yield segments[addresses[2 * place]].delete(addresses[2 * place + 1]);
  return { segments: segments.filter((segment) => segment.liveCount), places };
}

/** The documents of a segment that have one of the ids, found from the smaller side. */
function* withIds(segment: Segment, ids: ReadonlyMap<string, unknown>): Steps<number[]> {
  const docs: number[] = [];
  const bytes = new TermBytes();
  if (ids.size < segment.size) for (const id of ids.keys()) yield void docs.push(segment.find(bytes.set(id)));
  else
    for (let doc = 0; doc < segment.size; doc++, yield)
      if (!segment.flags[doc] && ids.has(segment.id(doc))) docs.push(doc);
  return docs.filter((doc) => doc >= 0);
}

/** Puts the batch in, unless another write has mapped one of its new fields in another way. */
function* insert(engine: Engine, documents: unknown[], report: (progress: object) => void): Steps<boolean> {
  const { schema } = engine;
  const draft = new DraftSchema(schema.definition, schema.registry, schema.limits);
  const { segments, places } = yield* pack(engine, draft, documents, report);
  const replaced = new Map<Segment, number[]>();
  engine.merging = true;
  for (let round = 0; ; round++) {
    engine.settle();
    const unseen = engine.segments.filter((segment) => !replaced.has(segment));
    if (!unseen.length) break;
    for (const segment of unseen) {
      const steps = withIds(segment, places);
      replaced.set(segment, round < CATCH_UP ? yield* steps : finish(steps));
    }
  }
  if (!draft.applyTo(schema)) return false;
  for (const segment of engine.segments)
    for (const doc of replaced.get(segment)!) if (!segment.flags[doc]) segment.delete(doc);
  engine.setSegments([...engine.segments.filter((segment) => segment.liveCount), ...segments]);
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
    const merged = new Segment(step.value);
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
