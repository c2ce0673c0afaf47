import { regionAfter, Word } from './word.js';

const VOWELS = 'aeiouy';
const IRREGULAR =
  'skis:ski skies:sky dying:die lying:lie tying:tie idly:idl gently:gentl ugly:ugli early:earli only:onli ' +
  'singly:singl sky:sky news:news howe:howe atlas:atlas cosmos:cosmos bias:bias andes:andes';
const STEP_2 =
  'ational:ate tional:tion enci:ence anci:ance izer:ize abli:able bli:ble alli:al entli:ent ousli:ous ization:ize ' +
  'ation:ate ator:ate alism:al iveness:ive fulness:ful ousness:ous aliti:al iviti:ive biliti:ble fulli:ful lessli:less';
const STEP_3 = 'ational:ate tional:tion icate:ic alize:al iciti:ic ical:ic ful ness';
const STEP_4 = 'al ance ence er ic able ible ant ement ment ent ism ate iti ous ive ize';

function followsShortSyllable({ text, at }: Word): boolean {
  return /^[aeiouy][^aeiouy]$|[^aeiouy][aeiouy][^aeiouywxY]$/.test(text.slice(Math.max(0, at - 3), at));
}

/** Snowball's English stemmer. */
export function porter2Stem(term: string): string {
  const irregular = new Word(term);
  if (term.length < 3 || (irregular.drop(IRREGULAR) && !irregular.at)) return irregular.text;
  const bare = term.replace(/^'/, '');
  // A y that acts as a consonant is written Y meanwhile.
  const text = bare.replace(/(^|[aeiouy])y/g, '$1Y');
  const word = new Word(text);
  const r1 = /^(gener|commun|arsen)/.exec(text)?.[0].length ?? regionAfter(text, VOWELS);
  const r2 = regionAfter(text, VOWELS, r1);
  const firstVowel = text.search(/[aeiouy]/) >>> 0;

  word.drop("' 's 's'");
  word.choose({
    'sses:ss ss:ss us:us': () => word.cut(),
    'ied:i ies:i': () => word.cut(2) || word.cut(0, 'ie'),
    s: () => word.cut(firstVowel + 2),
  });
  if (!/^((inn|out|cann|herr|earr)ing|(pro|ex|suc)ceed)$/.test(word.text)) {
    word.choose({
      'eed eedly': () => word.cut(r1, 'ee'),
      'ed edly ing ingly': () =>
        word.cut(firstVowel + 1) &&
        !word.drop('at:ate bl:ble iz:ize bb:b dd:d ff:f gg:g mm:m nn:n pp:p rr:r tt:t') &&
        word.at === r1 &&
        followsShortSyllable(word) &&
        word.cut(0, 'e'),
    });
    if (word.has('y Y') && word.followsOther(VOWELS)) word.cut(2, 'i');
    word.choose({
      [STEP_2]: () => word.cut(r1),
      ogi: () => word.follows('l') && word.cut(r1, 'og'),
      li: () => word.follows('c d e g h k m n r t') && word.cut(r1),
    });
    if (!word.dropWithin('ative', r2)) word.drop(STEP_3, r1);
    if (!word.drop(STEP_4, r2)) word.drop('sion:s tion:t', r2 - 1);
    if (word.has('e')) word.cut(followsShortSyllable(word) ? r2 : r1);
    else word.drop('ll:l', r2 - 1);
  }
  return text === bare ? word.text : word.text.replaceAll('Y', 'y');
}

/** Harman's S stemmer, which removes plural endings only. */
export function minimalEnglishStem(term: string): string {
  if (term.length < 3 || !term.endsWith('s')) return term;
  if (/[^ae]ies$/.test(term.slice(-4))) return `${term.slice(0, -3)}y`;
  return /([us]|[aeio]e)s$/.test(term.slice(-3)) ? term : term.slice(0, -1);
}

export function removePossessive(term: string): string {
  return /^['’＇][sS]$/.test(term.slice(-2)) ? term.slice(0, -2) : term;
}
