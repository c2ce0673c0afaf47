import { grow } from './arrays.js';

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** Writes well-formed text with the platform's encoder, which is the faster on long text. */
export function encodeInto(text: string, bytes: Uint8Array): { read: number; written: number } {
  return (encoder ??= new TextEncoder()).encodeInto(text, bytes);
}

export function encodeText(text: string): Uint8Array {
  return (encoder ??= new TextEncoder()).encode(text);
}

export function decodeText(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder()).decode(bytes);
}

/** The first `length` of `bytes`. */
export type Bytes = Readonly<Pick<TermBytes, 'bytes' | 'length'>>;

/** A reused buffer for the UTF-8 bytes of one term. A lone surrogate keeps its own three bytes, so ids never collide. */
export class TermBytes {
  bytes = new Uint8Array(64);
  length = 0;

  set(term: string): this {
    const bytes = (this.bytes = grow(this.bytes, term.length * 3));
    let at = 0;
    for (let i = 0; i < term.length; i++) {
      const code = term.codePointAt(i)!;
      if (code < 0x80) {
        bytes[at++] = code;
        continue;
      }
      let rest = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      if (rest === 3) i++;
      bytes[at++] = (0xff80 >> rest) | (code >> (6 * rest));
      while (rest--) bytes[at++] = 0x80 | ((code >> (6 * rest)) & 63);
    }
    this.length = at;
    return this;
  }
}

/** The inverse of `TermBytes`. */
export function decodeTerm(bytes: Uint8Array, start: number, end: number): string {
  let term = '';
  // Every hit's id comes through here, and joining strings is most of the cost.
  for (; start + 3 <= end && (bytes[start] | bytes[start + 1] | bytes[start + 2]) < 0x80; start += 3) {
    term += String.fromCharCode(bytes[start], bytes[start + 1], bytes[start + 2]);
  }
  while (start < end) {
    let code = bytes[start++];
    if (code < 0x80) {
      term += String.fromCharCode(code);
      continue;
    }
    let rest = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3;
    code &= 63 >> rest;
    while (rest--) code = (code << 6) | (bytes[start++] & 63);
    term += String.fromCodePoint(code);
  }
  return term;
}

export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  for (; aStart < aEnd && bStart < bEnd; aStart++, bStart++) {
    const difference = a[aStart] - b[bStart];
    if (difference) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

/** Orders terms as the dictionary does, by code point. The `<` operator differs above U+D7FF. */
export function compareTerms(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  for (let i = 0; i < shorter; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}
