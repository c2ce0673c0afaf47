import type { SegmentData } from '../segment/layout.js';
import { mergeSegments } from '../segment/merge.js';
import type { Segment } from '../segment/segment.js';
import { twinOf } from '../segment/twin.js';
import { checkSignal, fail, nearest, show } from '../support/errors.js';
import { cloneJson, isObject, matchesGlob, setOwn, type JsonObject } from '../support/json.js';
import { Options, readSignal } from '../support/options.js';
import { runAsync } from '../support/run-async.js';
import type { Steps } from '../support/steps.js';
import { encodeText } from '../support/utf8.js';
import type { Engine } from './engine.js';
import { describe, joinPieces, writeSnapshot } from './snapshot.js';

const SNAPSHOTS = { name: 'snapshots', version: 1 };
export const CHUNK_BYTES = 1 << 20;

function blank(value: unknown): unknown {
  return Array.isArray(value) ? value.map(blank) : isObject(value) ? {} : null;
}

/** What `keeps` wants of a value, or undefined for nothing. Items keep their places, by which inner hits find them. */
function pick(value: unknown, keeps: (path: string) => boolean, path = ''): unknown {
  if (path && keeps(path)) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => pick(item, keeps, path));
    return items.some(Boolean) ? items.map((item, i) => item ?? blank(value[i])) : undefined;
  }
  let kept: JsonObject | undefined;
  for (const [key, item] of Object.entries(isObject(value) ? value : {})) {
    const part = pick(item, keeps, path ? `${path}.${key}` : key);
    if (part !== undefined) setOwn((kept ??= {}), key, part);
  }
  return kept;
}

function* trimSources(segment: Segment, keeps: (path: string) => boolean): Steps<SegmentData> {
  const sourceStarts = new Uint32Array(segment.size + 1);
  const blocks: Uint8Array[] = [];
  for (let doc = 0; doc < segment.size; yield) {
    const block: Uint8Array[] = [];
    for (; doc < segment.size && block.length < 64; doc++) {
      const source = segment.source(doc);
      block.push(encodeText(source && JSON.stringify(pick(JSON.parse(source), keeps) ?? {})));
      sourceStarts[doc + 1] = sourceStarts[doc] + block.at(-1)!.length;
    }
    blocks.push(joinPieces(block));
  }
  return { ...segment.data, sources: joinPieces(blocks), sourceStarts };
}

/** Takes the index as it is now. The steps make its snapshot, whatever is written meanwhile. */
export function captureSnapshot(engine: Engine, options: Options): Steps<Uint8Array[]> {
  engine.settle();
  const { schema, idField } = engine;
  const description = describe(engine);
  const { plugins, states } = description;
  const definition = cloneJson(schema.definition);
  const frozen = engine.segments.map(twinOf);
  const source = options.get('source', true);
  const patterns = typeof source === 'boolean' || !schema.keepsSource ? undefined : options.strings('source');
  if (source === false) definition.mappings._source = { enabled: false };
  if (patterns) states[SNAPSHOTS.name] = 'partial';
  const names = [...schema.fields.keys(), ...schema.objects.keys()];
  const unknown = new Set(patterns?.filter((pattern) => !names.some((name) => matchesGlob(pattern, name))));
  const keeps = (path: string): boolean => {
    const fitting = patterns!.filter((pattern) => matchesGlob(pattern, path) || matchesGlob(`${pattern}.*`, path));
    for (const pattern of fitting) unknown.delete(pattern);
    return fitting.length > 0 || path === idField;
  };
  return (function* () {
    const segments: SegmentData[] = [];
    for (const steps of frozen) {
      let segment = yield* steps;
      if (segment.deleted.length) segment = yield* mergeSegments([segment], engine.machinery.Writer);
      let data = patterns ? yield* trimSources(segment, keeps) : segment.data;
      if (source === false)
        data = { ...data, sources: new Uint8Array(), sourceStarts: new Uint32Array(data.sourceStarts.length) };
      segments.push(data);
    }
    for (const name of frozen.length ? unknown : []) {
      fail('unknown_name', `No document has the field ${show(name)}. ${nearest(name, names)}`, ['source']);
    }
    return yield* writeSnapshot(
      { ...description, definition, plugins: patterns ? [...plugins, SNAPSHOTS] : plugins },
      segments,
    );
  })();
}

/** Copies of the bytes, `size` at a time. */
export function* inChunks(pieces: readonly Uint8Array[], size: number): Generator<Uint8Array> {
  let parts: Uint8Array[] = [];
  let room = size;
  for (let piece of pieces) {
    for (; piece.length >= room; room = size) {
      yield joinPieces([...parts, piece.subarray(0, room)]);
      parts = [];
      piece = piece.subarray(room);
    }
    parts.push(piece);
    room -= piece.length;
  }
  if (room < size) yield joinPieces(parts);
}

export function toChunks(engine: Engine, given: unknown): AsyncIterable<Uint8Array> {
  const options = new Options(given ?? {}, [], ['source', 'signal', 'chunkSize']);
  const size = options.integer('chunkSize', CHUNK_BYTES, 1);
  const signal = readSignal(options);
  const steps = captureSnapshot(engine, options);
  return (async function* () {
    for (const chunk of inChunks(await runAsync(steps, signal), size)) {
      checkSignal(signal);
      yield chunk;
    }
  })();
}
