import { regionAfter, Word } from './word.js';

const VOWELS = 'aeiouyäö';
const LONG_VOWELS = 'aa ee ii oo uu ää öö';
const VOWEL_AND_I = 'ai ei ii oi ui äi öi';

/** Whether a case ending was cut. */
function dropCase(word: Word, r1: number): unknown {
  if (word.has('siin den tten', r1) && word.follows(VOWEL_AND_I, r1)) return word.cut();
  if (word.has('seen', r1) && word.follows(LONG_VOWELS, r1)) return word.cut();
  const endings = {
    'han hen hin hon hän hön': () => word.follows(word.text[word.at + 1]) && word.cut(),
    n: () => {
      if (word.follows(LONG_VOWELS) || word.follows('ie')) word.at--;
      return word.cut();
    },
    'a ä': () => /[b-df-hj-np-tv-xz][aeiouyäö].$/.test(word.text.slice(-3)) && word.cut(),
    'tta ttä': () => word.follows('e') && word.cut(),
    'ta tä ssa ssä sta stä lla llä lta ltä lle na nä ksi ine': () => word.cut(),
  };
  return word.choose(endings, r1);
}

/** Snowball's Finnish stemmer. */
export function finnishStem(term: string): string {
  const word = new Word(term);
  const r1 = regionAfter(term, VOWELS);
  const r2 = regionAfter(term, VOWELS, r1);
  const cutUnlessAfterPo = (): boolean => !word.follows('po') && word.cut();

  if (word.has('kin kaan kään ko kö han hän pa pä', r1)) {
    if (word.follows('a e i o u y ä ö n t')) word.cut();
  } else word.drop('sti', r2);
  const possessives = {
    si: () => !word.follows('k') && word.cut(),
    ni: () => word.cut() && word.drop('kse:ksi'),
    'nsa nsä mme nne': () => word.cut(),
    an: () => word.follows('ta ssa sta lla lta na') && word.cut(),
    än: () => word.follows('tä ssä stä llä ltä nä') && word.cut(),
    en: () => word.follows('lle ine') && word.cut(),
  };
  word.choose(possessives, r1);
  const hadCase = dropCase(word, r1);
  word.choose(
    { 'mpi mpa mpä mmi mma mmä': cutUnlessAfterPo, 'impi impa impä immi imma immä eja ejä': () => word.cut() },
    r2,
  );
  if (hadCase) word.drop('i j', r1);
  else if (word.has('t', r1) && word.follows('a e i o u y ä ö', r1) && word.cut()) {
    word.choose({ mma: cutUnlessAfterPo, imma: () => word.cut() }, r2);
  }

  if (word.text.length < r1) return word.text;
  word.dropWithin('aa:a ee:e ii:i oo:o uu:u ää:ä öö:ö', r1);
  if (word.has('a ä e i') && word.follows('b c d f g h j k l m n p q r s t v w x z', r1)) word.cut();
  word.dropWithin('oj:o uj:u', r1);
  word.dropWithin('jo:j', r1);
  return word.text.replace(/([b-df-hj-np-tv-xz])\1(?=[aeiouyäö]*$)/, '$1');
}
