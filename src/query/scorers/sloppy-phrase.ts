/** One word of a phrase, with its occurrences in the current document. */
export interface PhraseWord {
  /** Its position in the phrase. */
  readonly offset: number;
  /** The words, itself included, that share a term with it and so must not take the same occurrence. By offset. */
  rivals: PhraseWord[] | undefined;
  /** Its positions lie from `at`, the current one, up to `end` in the shared array. */
  at: number;
  end: number;
}

/**
 * Counts near matches of a phrase as Lucene does, each as 1 / (1 + moves). An occurrence implies where the phrase
 * would start, and the spread of those starts is the number of moves. The word with the least start is moved on
 * until it passes the next one, which closes the tightest match that it can be part of.
 */
export function sloppyFrequency(words: readonly PhraseWord[], positions: Int32Array, slop: number): number {
  const startOf = (word: PhraseWord): number => positions[word.at] - word.offset;
  const lesser = (a: PhraseWord, b: PhraseWord): PhraseWord =>
    (startOf(a) - startOf(b) || a.offset - b.offset) <= 0 ? a : b;
  const least = (except?: PhraseWord): PhraseWord => {
    let best: PhraseWord | undefined;
    for (const word of words) if (word !== except) best = best ? lesser(best, word) : word;
    return best!;
  };
  let latest = -Infinity;
  const step = (word: PhraseWord): boolean => {
    if (++word.at >= word.end) return false;
    latest = Math.max(latest, startOf(word));
    return true;
  };
  const collision = (word: PhraseWord): PhraseWord | undefined =>
    word.rivals?.find((rival) => rival !== word && positions[rival.at] === positions[word.at]);
  const separate = (word: PhraseWord): boolean => {
    for (let rival; (rival = collision(word));) if (!step((word = lesser(word, rival)))) return false;
    return true;
  };

  for (let word; (word = words.find(collision));) if (!separate(word)) return 0;
  for (const word of words) latest = Math.max(latest, startOf(word));
  for (let freq = 0; ;) {
    const word = least();
    const next = startOf(least(word));
    let moves = latest - startOf(word);
    let more: boolean;
    while ((more = step(word) && separate(word)) && startOf(word) <= next)
      moves = Math.min(moves, latest - startOf(word));
    if (moves <= slop) freq = Math.fround(freq + Math.fround(1 / (1 + moves)));
    if (!more) return freq;
  }
}
