/** Replaces each letter of `from` with the one at the same place in `to`. */
export function translate(term: string, from: string, to: string): string {
  return term.replace(/[^a-z]/g, (letter) => to[from.indexOf(letter)] ?? letter);
}

/** Drops the accents of a, e, i, o and u, as Savoy's light stemmers do. */
export function plainVowels(term: string): string {
  return translate(term, 'àáâäèéêëìíîïòóôöùúûü', 'aaaaeeeeiiiioooouuuu');
}

/** Writes the last letter of a match as a capital, which marks a vowel that acts as a consonant. */
export function markLast(match: string): string {
  return match.slice(0, -1) + match.at(-1)!.toUpperCase();
}
