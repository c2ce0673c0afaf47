import { grow } from '../support/arrays.js';
import { encodeInto } from '../support/utf8.js';
import {
  CONNECTOR,
  DIGIT,
  LETTER,
  MID_EITHER,
  MID_LETTER,
  MID_NUMBER,
  SINGLE_QUOTE,
  wordClass,
} from './word-classes.js';

/** Longer text takes the general path, so that these buffers stay small. */
const MAX_TEXT = 1 << 20;

/** The hash that `AsciiWords` computes while it scans. */
export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash;
}

/** The standard tokenizer for ASCII text, without a string or an object per token. */
export class AsciiWords {
  bytes = new Uint8Array(256);
  /** Start, end and hash of each token. */
  spans = new Int32Array(384);
  private readonly classes = Uint8Array.from({ length: 128 }, (_, code) => wordClass(code));

  /** Fills `bytes` and `spans` and returns the number of tokens, or -1 if the text needs the general tokenizer. */
  scan(text: string, maxLength: number): number {
    const length = text.length;
    if (length > MAX_TEXT) return -1;
    const bytes = (this.bytes = grow(this.bytes, length + 2));
    const spans = (this.spans = grow(this.spans, 3 * ((length >> 1) + 1)));
    const { read, written } = encodeInto(text, bytes);
    if (read !== length || written !== length) return -1;
    bytes[length] = bytes[length + 1] = 0;
    const classes = this.classes;
    let count = 0;
    for (let at = 0; at < length; at++) {
      let byte = bytes[at];
      let kind = classes[byte];
      if (kind === 0 || kind > CONNECTOR) continue;
      const start = at;
      let hash = 0;
      let solid = false;
      for (;;) {
        const last = kind;
        solid ||= kind !== CONNECTOR;
        hash = Math.imul(hash ^ byte, 0x01000193);
        kind = classes[(byte = bytes[++at])];
        if (kind === 0) break;
        if (kind <= CONNECTOR) continue;
        const joins =
          last === LETTER
            ? kind >= MID_LETTER && kind <= SINGLE_QUOTE
            : last === DIGIT && kind >= MID_EITHER && kind <= MID_NUMBER;
        if (!joins || classes[bytes[at + 1]] !== last) break;
      }
      if (at - start > maxLength) return -1;
      if (!solid) continue;
      spans[count++] = start;
      spans[count++] = at;
      spans[count++] = hash;
    }
    return count / 3;
  }
}
