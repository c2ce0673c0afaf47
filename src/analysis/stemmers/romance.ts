import { regionAfter, Word } from './word.js';

/** A word with the three regions of Snowball's Spanish, Portuguese, Italian and Romanian stemmers. */
export class RomanceWord extends Word {
  readonly r1: number;
  readonly r2: number;
  /** After the third letter if a consonant and a vowel come first, and else after the next letter unlike the second. */
  readonly rv: number;

  constructor(text: string, vowels: string) {
    super(text);
    this.r1 = regionAfter(text, vowels);
    this.r2 = regionAfter(text, vowels, this.r1);
    const isVowel = (at: number): boolean => vowels.includes(text[at]);
    let at = 2;
    if (isVowel(0) || !isVowel(1)) while (at < text.length && isVowel(at) === isVowel(1)) at++;
    this.rv = at + 1;
  }

  /** Cuts the ending that was found, and after that one of each list in turn, for as long as they lie in R2. */
  cutChain(region: number, ...lists: string[]): boolean {
    if (!this.cut(region)) return false;
    lists.every((list) => this.drop(list, this.r2));
    return true;
  }

  /** Cuts `amente`, and then `iv` and `at`, or one of `others`. */
  cutAdverb(others: string): boolean {
    if (!this.cut(this.r1)) return false;
    this.drop(this.drop('iv', this.r2) ? 'at' : others, this.r2);
    return true;
  }
}
