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

/** The standard tokenizer for ASCII text, without a string or an object per token. */
export class AsciiWords {
  private bytes = new Uint8Array(256);
  /** The text, with 12 bytes to spare. */
  view = new DataView(this.bytes.buffer);
  /** Start and end of each token. */
  spans = new Int32Array(256);
  /** Room for three integers per token, for the caller's use. */
  keys = new Int32Array(384);
  private readonly classes = Uint8Array.from({ length: 128 }, (_, code) => wordClass(code));

  /** Fills `view` and `spans` and returns the number of tokens, or -1 if the text needs the general tokenizer. */
  scan(text: string, maxLength: number): number {
    const length = text.length;
    if (length > MAX_TEXT) return -1;
    if (length + 12 > this.bytes.length) {
      const room = 2 * length + 12;
      this.view = new DataView((this.bytes = new Uint8Array(room)).buffer);
      this.spans = new Int32Array(room);
      this.keys = new Int32Array(room + (room >> 1));
    }
    const { bytes, spans } = this;
    const { read, written } = encodeInto(text, bytes);
    if (read !== length || written !== length) return -1;
    bytes[length] = bytes[length + 1] = 0;
    const classes = this.classes;
    let count = 0;
    for (let at = 0; at < length; at++) {
      let kind = classes[bytes[at]];
      if (kind === 0 || kind > CONNECTOR) continue;
      const start = at;
      let solid = false;
      for (;;) {
        const last = kind;
        solid ||= kind !== CONNECTOR;
        do kind = classes[bytes[++at]];
        while (kind === last);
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
    }
    return count >> 1;
  }
}
