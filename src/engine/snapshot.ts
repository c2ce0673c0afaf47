import type { SegmentData } from '../segment/layout.js';
import { mergeSegments } from '../segment/merge.js';
import { Segment } from '../segment/segment.js';
import { bytesOf, isBytes, type NumberArray } from '../support/arrays.js';
import { fail } from '../support/errors.js';
import { setOwn, type JsonObject } from '../support/json.js';
import type { Limits } from '../support/limits.js';
import { expected } from '../support/options.js';
import type { PluginIdentity } from '../support/registry.js';
import { finish, type Steps } from '../support/steps.js';
import { decodeText, encodeText } from '../support/utf8.js';
import type { Engine } from './engine.js';

// docs/snapshots.md describes the format.
const MAGIC = 0x4d534b52;
const FORMAT_VERSION = 1;
const ARRAY_TYPES = [Uint8Array, Uint16Array, Uint32Array, Float32Array, Float64Array];
/** Copying and summing pause after this many bytes. */
const STEP_BYTES = 1 << 18;

/** All that an index is, but for its segments. */
export interface Description {
  readonly definition: JsonObject;
  readonly idField: string;
  readonly limits: Limits;
  readonly plugins: readonly PluginIdentity[];
  readonly states: JsonObject;
}

interface Header extends Description {
  /** The arrays that follow the header, in order. */
  readonly arrays: readonly (readonly [type: number, length: number, checksum: number])[];
  /** The JSON of the segments, with `{ "array": n }` in place of each array. */
  readonly segments: string;
}

export interface Snapshot {
  readonly header: Description;
  readonly segments: readonly Segment[];
}

/** Each round is reversible, so a change within any one word always shows. */
function mix(words: Int32Array, sum: number): number {
  sum |= 0;
  for (let i = 0; i < words.length; i++) {
    sum = (sum + Math.imul(words[i], 0x85ebca77)) | 0;
    sum = Math.imul((sum << 13) | (sum >>> 19), 0x9e3779b1);
  }
  return sum;
}

function* checksum(bytes: Uint8Array): Steps<number> {
  if (bytes.byteOffset % 4) bytes = bytes.slice();
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
  let sum = 1;
  for (let at = 0; at < words.length; yield) sum = mix(words.subarray(at, (at += STEP_BYTES / 4)), sum);
  return mix(new Int32Array(bytes.subarray(4 * words.length)), sum);
}

function damaged(what: string): never {
  return fail('invalid_snapshot', `This is not a whole Ranksmith snapshot: ${what}. Save or download it again.`);
}

export function describe({ schema: { definition, registry, limits }, idField, states: kept }: Engine): Description {
  const plugins = new Set(registry.used);
  const states: JsonObject = {};
  for (const [name, state] of kept) {
    if (setOwn(states, name, state.save()) !== undefined) plugins.add(registry.plugins.get(name)!);
  }
  return {
    definition,
    idField,
    limits,
    plugins: Array.from(plugins, ({ name, version }) => ({ name, version })),
    states,
  };
}

/** The snapshot, in pieces that share memory with the segments. */
export function* writeSnapshot(description: Description, data: readonly SegmentData[]): Steps<Uint8Array[]> {
  const found: NumberArray[] = [];
  const segments = JSON.stringify(data, (_, value: unknown) =>
    ArrayBuffer.isView(value) ? { array: found.push(value as NumberArray) - 1 } : value,
  );
  const arrays: Header['arrays'][number][] = [];
  for (const array of found) {
    arrays.push([
      ARRAY_TYPES.findIndex((type) => array instanceof type),
      array.length,
      yield* checksum(bytesOf(array)),
    ]);
  }
  const json = encodeText(JSON.stringify({ ...description, arrays, segments } satisfies Header));
  const preamble = Int32Array.of(MAGIC, FORMAT_VERSION, json.length, yield* checksum(json));
  return [preamble, Int32Array.of(mix(preamble, 1)), json, ...found].map(bytesOf);
}

/** Deleted documents leave no trace in it. */
export function snapshotPieces(engine: Engine): Uint8Array[] {
  engine.settle();
  engine.setSegments(
    engine.segments.map((segment) =>
      segment.deleted.length ? finish(mergeSegments([segment], engine.machinery.Writer)) : segment,
    ),
  );
  return finish(
    writeSnapshot(
      describe(engine),
      engine.segments.map((segment) => segment.data),
    ),
  );
}

export function joinPieces(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

export function readBytes(value: unknown): Uint8Array {
  return isBytes(value) ? bytesOf(value) : expected('the bytes of a snapshot', value, []);
}

/** Reads `chunk`, and then those that `more` gives, until it gives none. No chunk is kept. */
export function* readSnapshot(chunk: Uint8Array, more?: () => Steps<Uint8Array | undefined>): Steps<Snapshot> {
  function* hasBytes(): Steps<boolean> {
    for (let next; !chunk.length && (next = more && (yield* more()));) chunk = next;
    return chunk.length > 0;
  }
  function* take(length: number, sum?: number): Steps<ArrayBuffer> {
    const piece = new Uint8Array(length);
    for (let at = 0; at < piece.length; yield) {
      if (!(yield* hasBytes())) damaged('it ends early');
      const part = chunk.subarray(0, Math.min(length - at, STEP_BYTES));
      piece.set(part, at);
      at += part.length;
      chunk = chunk.subarray(part.length);
    }
    return sum === undefined || sum === (yield* checksum(piece)) ? piece.buffer : damaged('a checksum does not match');
  }
  const preamble = yield* take(20);
  const [magic, version, headerLength, headerSum, ownSum] = new Int32Array(preamble);
  if (magic !== MAGIC || ownSum !== mix(new Int32Array(preamble, 0, 4), 1)) damaged('it starts with other bytes');
  if (version !== FORMAT_VERSION) {
    fail(
      'invalid_snapshot',
      `The snapshot has format ${version}, and this release reads ${FORMAT_VERSION}. Upgrade Ranksmith.`,
    );
  }
  const header = JSON.parse(decodeText(new Uint8Array(yield* take(headerLength, headerSum)))) as Header;
  const arrays: NumberArray[] = [];
  for (const [kind, length, sum] of header.arrays) {
    const Type = ARRAY_TYPES[kind];
    arrays.push(new Type(yield* take(length * Type.BYTES_PER_ELEMENT, sum)));
  }
  if (yield* hasBytes()) damaged('it has bytes after its end');
  const revive = (_: string, value: { array?: number } | null): unknown => arrays[value?.array ?? -1] ?? value;
  const segments: Segment[] = [];
  for (const data of JSON.parse(header.segments, revive) as SegmentData[]) {
    segments.push(yield* Segment.open(data));
    yield;
  }
  return { header, segments };
}
