import { markLast, translate } from './letters.js';
import { regionAfter, Word } from './word.js';

const VOWELS = 'aeiouyäöü';
const BEFORE_ST = 'b d f g h k l m n t';

/** Snowball's German stemmer. */
export function germanStem(term: string): string {
  const text = term.replaceAll('ß', 'ss').replace(/[aeiouyäöü][uy](?=[aeiouyäöü])/g, markLast);
  const word = new Word(text);
  const first = regionAfter(text, VOWELS);
  const r1 = Math.max(3, first);
  const r2 = regionAfter(text, VOWELS, first);
  const cutUnlessAfterE = (): boolean => !word.follows('e') && word.cut(r2);

  word.choose({
    'em ern er': () => word.cut(r1),
    'e en es': () => word.cut(r1) && word.drop('niss:nis'),
    s: () => (word.follows(BEFORE_ST) || word.follows('r')) && word.cut(r1),
  });
  word.choose({
    'en er est': () => word.cut(r1),
    st: () => word.follows(BEFORE_ST, 3) && word.cut(r1),
  });
  word.choose({
    'end ung': () => word.cut(r2) && word.has('ig') && cutUnlessAfterE(),
    'ig ik isch': cutUnlessAfterE,
    'lich heit': () => word.cut(r2) && word.drop('er en', r1),
    keit: () => word.cut(r2) && word.drop('lich ig', r2),
  });
  return translate(word.text, 'UYäöü', 'uyaou');
}

/** Savoy's light stemmer. */
export function lightGermanStem(term: string): string {
  const word = new Word(translate(term, 'àáâäìíîïòóôöùúûü', 'aaaaiiiioooouuuu'));
  const dropAfterConsonant = (ending: string): boolean => word.has(ending, 3) && word.follows(BEFORE_ST) && word.cut();
  if (!word.dropWithin('ern em en er es e', 3)) dropAfterConsonant('s');
  if (!word.dropWithin('est er en', 3)) dropAfterConsonant('st');
  return word.text;
}

/** `ä` and `ae` both become `a`, and so on, and `ß` becomes `ss`. The `ue` of `Quelle` and `Mauer` stays. */
export function normalizeGerman(term: string): string {
  // Whether the last letter was a consonant, a vowel that an e would make an umlaut, or another vowel.
  let last: 'consonant' | 'open' | 'vowel' = 'consonant';
  let end = 0;
  const spelt = term.replace(/[aeiouyqäöü]/g, (letter, at: number) => {
    const before = at === end ? last : 'consonant';
    last = 'ao'.includes(letter) || (letter === 'u' && before === 'consonant') ? 'open' : 'vowel';
    end = at + 1;
    return letter === 'e' && before === 'open' ? '' : letter;
  });
  return translate(spelt, 'äöü', 'aou').replaceAll('ß', 'ss');
}
