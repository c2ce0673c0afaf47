import { ALPHABET, WORD_CLASS_RUNS } from './word-class-table.js';

// The word-break classes of UAX #29, split where the tokenizer names a script. Related classes are adjacent, so that
// a range test finds a family. They come from our own table, because each JS engine has its own Unicode version.
export const LETTER = 1;
export const EMOJI_LETTER = 2;
export const HANGUL = 3;
export const HEBREW = 4;
export const DIGIT = 5;
export const KATAKANA = 6;
export const CONNECTOR = 7;
export const MID_LETTER = 8;
export const MID_EITHER = 9;
export const SINGLE_QUOTE = 10;
export const MID_NUMBER = 11;
export const DOUBLE_QUOTE = 12;
export const EXTEND = 13;
export const SKIN_TONE = 14;
export const SOUTHEAST_ASIAN_MARK = 15;
export const SOUTHEAST_ASIAN = 16;
export const HAN = 17;
export const HIRAGANA = 18;
export const EMOJI = 19;
export const REGIONAL = 20;

let classes: Uint8Array | undefined;

/**
 * The table is runs of one class. Symbols 0 to 25 are the last digit, in base 26, of a run's length less one, and 26 to
 * 51 any digit before that. A run has the class of the one before last, unless it starts with 52 plus another class.
 */
function unpack(): Uint8Array {
  const table = new Uint8Array(0x40000);
  let [at, length, kind, last] = [0, 0, 0, LETTER];
  for (const character of WORD_CLASS_RUNS) {
    const symbol = ALPHABET.indexOf(character);
    if (symbol > 51) kind = symbol - 52;
    else length = 26 * length + (symbol % 26);
    if (symbol > 25) continue;
    // Planes 3 to 13 are unassigned, so plane 14 is folded onto plane 3.
    const start = at >= 0xe0000 ? at - 0xb0000 : at;
    table.fill(kind, start, start + length + 1);
    [at, length, kind, last] = [at + length + 1, 0, last, kind];
  }
  return table;
}

export function wordClass(code: number): number {
  classes ??= unpack();
  return code < 0x30000 ? classes[code] : code >> 16 === 14 ? classes[code - 0xb0000] : 0;
}
