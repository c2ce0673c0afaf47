import { emitToken, type Tokenizer } from './token.js';
import * as C from './word-classes.js';

export const MAX_TOKEN_LENGTH = 255;
const JOINER = 0x200d;
const EMOJI_STYLE = 0xfe0f;
const KEYCAP = 0x20e3;

const isLetter = (kind: number): boolean => kind >= C.LETTER && kind <= C.HEBREW;
const isMark = (kind: number): boolean => kind >= C.EXTEND && kind <= C.SOUTHEAST_ASIAN_MARK;

/** Finds the longest token at a place in the text, by the word boundaries of UAX #29 and the emoji of UTS #51. */
export class WordScanner {
  /** One bit for each class in the token that `match` last found. */
  seen = 0;
  private readonly text: string;
  /** The scanner sees nothing from here on, which is how an overlong token is cut. */
  private limit = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The end of the token that starts at `start`, or `start` if none does. */
  match(start: number, maxLength: number): number {
    this.limit = Math.min(this.text.length, start + maxLength);
    const code = this.code(start);
    const kind = C.wordClass(code);
    const wordEnd = kind && kind <= C.CONNECTOR ? this.word(start) : start;
    if (code > 0x39 && code < 0x80) return wordEnd;
    const emojiEnd = this.emoji(start, code, kind);
    if (emojiEnd > start && emojiEnd >= wordEnd) {
      this.seen = 1 << C.EMOJI;
      return emojiEnd;
    }
    if (kind < C.SOUTHEAST_ASIAN_MARK || kind > C.HIRAGANA) return wordEnd;
    let end = this.after(start);
    if (kind < C.HAN) while (this.kind(end) === C.SOUTHEAST_ASIAN) end = this.after(end);
    this.seen = 1 << kind;
    return end;
  }

  private code(at: number): number {
    if (at >= this.limit) return 0;
    const code = this.text.codePointAt(at)!;
    return code > 0xffff && at + 1 >= this.limit ? 0 : code;
  }

  private kind(at: number): number {
    return C.wordClass(this.code(at));
  }

  /** The place after the character at `at` and the marks on it. */
  private after(at: number, stopAtStyle = false): number {
    let code = this.code(at);
    do {
      at += code > 0xffff ? 2 : 1;
      code = this.code(at);
    } while (code > 0x7f && isMark(C.wordClass(code)) && !(stopAtStyle && (code | 1) === EMOJI_STYLE));
    return at;
  }

  private word(start: number): number {
    let end = start;
    let last = C.CONNECTOR;
    let seen = 0;
    for (;;) {
      let at = end;
      let kind = this.kind(at);
      if (kind > C.CONNECTOR && kind <= C.DOUBLE_QUOTE) {
        const middle = kind;
        kind = this.kind((at = this.after(at)));
        if (last === C.HEBREW && middle === C.SINGLE_QUOTE) {
          end = at;
          last = C.SINGLE_QUOTE;
          continue;
        }
        const joins = isLetter(last)
          ? isLetter(kind) && (middle <= C.SINGLE_QUOTE || (middle === C.DOUBLE_QUOTE && last + kind === 2 * C.HEBREW))
          : last === C.DIGIT && kind === C.DIGIT && middle >= C.MID_EITHER && middle <= C.MID_NUMBER;
        if (!joins) break;
        if (kind !== C.DIGIT) seen |= 1 << C.LETTER;
        // A Hebrew letter that follows punctuation takes no quote of its own, and after a double quote no other mark.
        if (kind === C.HEBREW) kind = middle === C.DOUBLE_QUOTE ? middle : C.LETTER;
      } else if (!kind || kind > C.CONNECTOR) break;
      else if (kind !== C.CONNECTOR && last !== C.CONNECTOR && (kind === C.KATAKANA) !== (last === C.KATAKANA)) break;
      seen |= 1 << (last = kind);
      end = this.after(at);
    }
    this.seen = seen;
    // A word needs more than connectors.
    return seen & ~(1 << C.CONNECTOR) ? end : start;
  }

  private emoji(start: number, code: number, kind: number): number {
    if (kind === C.REGIONAL) {
      const second = this.after(start);
      return this.kind(second) === C.REGIONAL ? this.after(second) : start;
    }
    if (code < 0x80) {
      if (kind !== C.DIGIT && code !== 0x23 && code !== 0x2a) return start;
      const end = this.after(start, true);
      if (this.code(end) === EMOJI_STYLE && this.code(end + 1) === KEYCAP) return this.after(end + 1, true);
      return end > start + 1 && this.text.slice(start, end).includes('\u20e3') ? end : start;
    }
    let end = start;
    for (;;) {
      let at = end;
      while (this.code(at) === JOINER) at++;
      const next = this.kind(at);
      const joined = end === start || at > end || this.code(end - 1) === JOINER;
      const tone = next === C.SKIN_TONE && (at === start || end > start);
      if (!joined || !(next === C.EMOJI || next === C.EMOJI_LETTER || tone)) break;
      end = this.after(at, true);
      if (!tone && this.code(end) === EMOJI_STYLE) end++;
    }
    let tag = end;
    while (end > start && this.code(tag) >= 0xe0020 && this.code(tag) < 0xe007f) tag += 2;
    return tag > end && this.code(tag) === 0xe007f ? tag + 2 : end;
  }
}

/** `typeOf` names a token by the scanner's `seen`. */
export function wordTokenizer(maxLength: number, typeOf?: (seen: number) => string): Tokenizer {
  return (text, token) => {
    const scanner = new WordScanner(text);
    let at = 0;
    return () => {
      while (at < text.length) {
        const start = at;
        const code = text.codePointAt(at)!;
        if (code > 0x20) at = scanner.match(start, maxLength);
        if (at > start) return emitToken(token, text, start, at, typeOf?.(scanner.seen));
        // Connectors and joiners start a token only if something follows within reach, so a long run is passed at once.
        let runEnd = at;
        if (code === JOINER) while (text.charCodeAt(runEnd) === JOINER) runEnd++;
        else while (runEnd < text.length && C.wordClass(text.charCodeAt(runEnd)) === C.CONNECTOR) runEnd++;
        at = Math.max(at + (code > 0xffff ? 2 : 1), runEnd - at > maxLength ? runEnd - maxLength : 0);
        if (runEnd > at && !C.wordClass(text.codePointAt(runEnd) ?? 0)) at = runEnd;
      }
      return false;
    };
  };
}
