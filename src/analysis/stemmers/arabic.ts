// Larkey, Ballesteros and Connell's normalization, and their light10 stemmer.
import { translate } from './letters.js';
import { Word } from './word.js';

/** Drops vowel marks and the stretching character, and evens out the forms of alef, yeh and teh marbuta. */
export function normalizeArabic(term: string): string {
  return translate(term.replace(/[\u064b-\u0652\u0640]/g, ''), 'آأإىة', 'ااايه');
}

const SUFFIXES = ['ها', 'ان', 'ات', 'ون', 'ين', 'يه', 'ية', 'ه', 'ة', 'ي'];

/** An article or conjunction goes if two letters remain, and a lone waw if three do. */
const PREFIX = /^([وبكف]?ال|لل)(?=[^]{2})|^و(?=[^]{3})/;

export function arabicStem(term: string): string {
  const word = new Word(term.replace(PREFIX, ''));
  for (const suffix of SUFFIXES) word.drop(suffix, 2);
  return word.text;
}
