import type { SegmentData } from '../segment/layout.js';
import { mergeSegments } from '../segment/merge.js';
import { Segment } from '../segment/segment.js';
import type { NumberArray } from '../support/arrays.js';
import { fail } from '../support/errors.js';
import { setOwn, type JsonObject } from '../support/json.js';
import type { Limits } from '../support/limits.js';
import type { PluginIdentity } from '../support/registry.js';
import { finish } from '../support/steps.js';
import { decodeText, encodeText } from '../support/utf8.js';
import type { Engine } from './engine.js';

// docs/snapshots.md describes the format.
const MAGIC = 0x4d534b52;
const FORMAT_VERSION = 1;
export const PREAMBLE_BYTES = 16;
const ARRAY_TYPES = [Uint8Array, Uint16Array, Uint32Array, Float32Array, Float64Array];

export interface SnapshotHeader {
  readonly definition: JsonObject;
  readonly idField: string;
  readonly limits: Limits;
  readonly plugins: readonly PluginIdentity[];
  readonly states: JsonObject;
  /** The arrays that follow the header, in order. */
  readonly arrays: readonly (readonly [type: number, length: number, checksum: number])[];
  /** The JSON of the segments, with `{ "array": n }` in place of each array. */
  readonly segments: string;
}

export function bytesOf(array: NumberArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** Each step is reversible, so a change within any one word always shows. Continue a sum only after whole words. */
export function checksum(bytes: Uint8Array, sum = 1): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length;) {
    const whole = at + 4 <= bytes.length;
    sum = Math.imul(sum ^ (whole ? view.getInt32(at, true) : bytes[at]), 0x9e3779b1);
    sum = (sum << 13) | (sum >>> 19);
    at += whole ? 4 : 1;
  }
  return sum;
}

export function damaged(what: string): never {
  return fail('invalid_snapshot', `This is not a whole Ranksmith snapshot: ${what}. Save or download it again.`);
}

/** The snapshot, in pieces that share memory with the index. Deleted documents leave no trace in it. */
export function snapshotPieces(engine: Engine): Uint8Array[] {
  engine.settle();
  engine.setSegments(
    engine.segments.map((segment) =>
      segment.deleted.length ? new Segment(finish(mergeSegments([segment], engine.machinery.Writer))) : segment,
    ),
  );
  const { definition, registry, limits } = engine.schema;
  const arrays: NumberArray[] = [];
  const segments = JSON.stringify(
    engine.segments.map((segment) => segment.data),
    (_, value: unknown) => (ArrayBuffer.isView(value) ? { array: arrays.push(value as NumberArray) - 1 } : value),
  );
  const plugins = new Set(registry.used);
  const states: JsonObject = {};
  for (const [name, state] of engine.states) {
    if (setOwn(states, name, state.save()) !== undefined) plugins.add(registry.plugins.get(name)!);
  }
  const header: SnapshotHeader = {
    definition,
    idField: engine.idField,
    limits,
    plugins: Array.from(plugins, ({ name, version }) => ({ name, version })),
    states,
    arrays: arrays.map((array) => [
      ARRAY_TYPES.findIndex((type) => array instanceof type),
      array.length,
      checksum(bytesOf(array)),
    ]),
    segments,
  };
  const json = encodeText(JSON.stringify(header));
  return [bytesOf(Int32Array.of(MAGIC, FORMAT_VERSION, json.length, checksum(json))), json, ...arrays.map(bytesOf)];
}

export function joinPieces(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

export interface Snapshot {
  readonly header: SnapshotHeader;
  readonly segments: readonly SegmentData[];
}

export function readSnapshot(bytes: Uint8Array): Snapshot {
  let at = 0;
  const take = (length: number): Uint8Array => {
    if (!(length >= 0 && at + length <= bytes.length)) damaged('it ends early');
    // A Buffer's own `slice` would not copy.
    return new Uint8Array(bytes.subarray(at, (at += length)));
  };
  const checked = (length: number, sum: number): Uint8Array => {
    const piece = take(length);
    return checksum(piece) === sum ? piece : damaged('a checksum does not match');
  };
  const [magic, version, headerLength, headerSum] = new Int32Array(take(PREAMBLE_BYTES).buffer);
  if (magic !== MAGIC) damaged('it starts with other bytes');
  if (version !== FORMAT_VERSION) {
    fail(
      'invalid_snapshot',
      `The snapshot has format ${version}, and this release reads ${FORMAT_VERSION}. Upgrade Ranksmith.`,
    );
  }
  const header = JSON.parse(decodeText(checked(headerLength, headerSum))) as SnapshotHeader;
  const arrays = header.arrays.map(([kind, length, sum]) => {
    const Type = ARRAY_TYPES[kind];
    return new Type(checked(length * Type.BYTES_PER_ELEMENT, sum).buffer as ArrayBuffer);
  });
  if (at < bytes.length) damaged('it has bytes after its end');
  const segments = JSON.parse(
    header.segments,
    (_, value: { array?: number } | null) => arrays[value?.array ?? -1] ?? value,
  );
  return { header, segments };
}
