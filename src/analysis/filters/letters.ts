import { lowerCase } from '../basic-parts.js';

/** Also drops the accents of Greek vowels, and writes a final sigma as any other. */
export function greekLowerCase(term: string): string {
  return lowerCase(term).replace(/[ΐά-ΰςϊ-ώ]/g, (letter) => (letter === 'ς' ? 'σ' : letter.normalize('NFD')[0]));
}

/** `nAthair` becomes `n-athair`. */
export function irishLowerCase(term: string): string {
  return lowerCase(term.replace(/^[nt](?=[AEIOUÁÉÍÓÚ])/, '$&-'));
}

/** `I` becomes `ı`, unless a combining dot follows. */
export function turkishLowerCase(term: string): string {
  return lowerCase(
    term.replace(/I(\p{Mn}{0,255})/gu, (_, marks: string) =>
      marks.includes('\u0307') ? `i${marks.replace('\u0307', '')}` : `ı${marks}`,
    ),
  );
}

/** Raises each code point by itself, as Java does: `ß` stays. */
export function upperCase(term: string): string {
  return term.replace(/[a-z]+|[^\0-\x7f]/gu, (letters) => {
    const upper = letters.toUpperCase();
    if (upper.length === letters.length) return upper;
    // Greek letters with an iota below have a capital of one character besides the usual two.
    const shift = /[ᾀ-ᾇᾐ-ᾗᾠ-ᾧ]/.test(letters) ? 8 : /[ᾳῃῳ]/.test(letters) ? 9 : 0;
    return String.fromCharCode(letters.charCodeAt(0) + shift);
  });
}

/** Unicode keeps each script's digits together, from zero to nine, so a digit's value is its place in the run. */
export function foldDigits(term: string): string {
  return term.replace(/(?!\d)\p{Nd}/gu, (digit) => {
    let value = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - value - 1))) value++;
    return `${value % 10}`;
  });
}

/** Full-width ASCII becomes plain, and half-width katakana full-width. */
export function foldWidth(term: string): string {
  return term.replace(/[ウ-ヽｦ-ﾝ][ﾞﾟ]|[！-～･-ﾟ]/g, (letters) => letters.normalize('NFKC'));
}

export function cutAtApostrophe(term: string): string {
  return term.split(/['’]/, 1)[0];
}
