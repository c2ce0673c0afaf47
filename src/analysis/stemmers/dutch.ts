import { markLast, translate } from './letters.js';
import { regionAfter, Word } from './word.js';

const VOWELS = 'aeiouyè';

/** Snowball's Dutch stemmer. */
export function dutchStem(term: string): string {
  const text = translate(term, 'äáëéïíöóüú', 'aaeeiioouu').replace(/^y|[aeiouyè](y|i(?=[aeiouyè]))/g, markLast);
  const word = new Word(text);
  const first = regionAfter(text, VOWELS);
  const r1 = Math.max(3, first);
  const r2 = regionAfter(text, VOWELS, first);
  const undouble = (): boolean => word.drop('kk:k dd:d tt:t');
  const cutEn = (): boolean => word.followsOther(VOWELS) && !word.follows('gem') && word.cut(r1) && undouble();
  const dropIg = (): boolean => word.has('ig') && !word.follows('e') && word.cut(r2);
  const dropE = (): boolean => word.has('e') && word.followsOther(VOWELS) && word.cut(r1) && (undouble(), true);

  word.choose({
    heden: () => word.cut(r1, 'heid'),
    'en ene': cutEn,
    's se': () => word.followsOther(`${VOWELS}j`) && word.cut(r1),
  });
  const hadE = dropE();
  if (word.has('heid') && !word.follows('c') && word.cut(r2) && word.has('en')) cutEn();
  word.choose({
    'end ing': () => word.cut(r2) && (dropIg() || undouble()),
    ig: dropIg,
    lijk: () => word.cut(r2) && dropE(),
    baar: () => word.cut(r2),
    bar: () => hadE && word.cut(r2),
  });
  return translate(word.text.replace(/([^aeiouyè]([aeou]))\2([^aeiouyèI])$/, '$1$3'), 'IY', 'iy');
}
