import type { Tokenizer } from './token.js';
import * as C from './word-classes.js';
import { MAX_TOKEN_LENGTH, wordTokenizer } from './word-scanner.js';

/** Lucene's type for a token that holds the classes in `seen`, one bit each. A word of one class is named after it. */
export function tokenType(seen: number): string {
  if (seen === 1 << C.EMOJI) return '<EMOJI>';
  if (seen === 1 << C.HAN) return '<IDEOGRAPHIC>';
  if (seen === 1 << C.HIRAGANA) return '<HIRAGANA>';
  if (seen >= 1 << C.SOUTHEAST_ASIAN_MARK) return '<SOUTHEAST_ASIAN>';
  if ((seen & ~(1 << C.CONNECTOR)) === 1 << C.DIGIT) return '<NUM>';
  return seen === 1 << C.HANGUL ? '<HANGUL>' : seen === 1 << C.KATAKANA ? '<KATAKANA>' : '<ALPHANUM>';
}

/** Splits text into words, numbers, emoji and single ideographs. A longer token than `maxLength` is cut in pieces. */
export function standardTokenizer(maxLength = MAX_TOKEN_LENGTH): Tokenizer {
  return Object.assign(wordTokenizer(maxLength, tokenType), { standardLength: maxLength });
}
