// Snowball's Turkish stemmer, after Eryiğit and Adalı. Suffixes are read from the end of the word by two machines, one
// for nominal verbs and one for nouns. In the names below, A is a or e, U is ı, i, u or ü, and D is d or t.
import { Word } from './word.js';

const VOWELS = 'aeıioöuü';
/** For each vowel, the vowels that it may follow. */
const HARMONY: Record<string, string> = { a: 'aıou', e: 'eiöü', ı: 'aı', i: 'ei', o: 'ou', ö: 'öü', u: 'ou', ü: 'öü' };

/** Its forms, whether it obeys vowel harmony, and the letters that may join it to what comes before. */
type Suffix = readonly [forms: string, harmonizes: boolean, joint?: string];

const POSSESSIVE: Suffix = ['mız miz muz müz nız niz nuz nüz m n', false, 'ıiuü'];
const SU: Suffix = ['ı i u ü', true, 's'];
const LARI: Suffix = ['leri ları', false];
const YU: Suffix = ['ı i u ü', true, 'y'];
const NU: Suffix = ['nı ni nu nü', true];
const NUN: Suffix = ['ın in un ün', true, 'n'];
const YA: Suffix = ['a e', true, 'y'];
const NA: Suffix = ['na ne', true];
const DA: Suffix = ['da de ta te', true];
const NDA: Suffix = ['nda nde', true];
const DAN: Suffix = ['dan den tan ten', true];
const NDAN: Suffix = ['ndan nden', true];
const YLA: Suffix = ['la le', true, 'y'];
const KI: Suffix = ['ki', false];
const NCA: Suffix = ['ca ce', true, 'n'];
const YUM: Suffix = ['ım im um üm', true, 'y'];
const SUN: Suffix = ['sın sin sun sün', true];
const YUZ: Suffix = ['ız iz uz üz', true, 'y'];
const SUNUZ: Suffix = ['sınız siniz sunuz sünüz', false];
const LAR: Suffix = ['ler lar', true];
const NUZ: Suffix = ['nız niz nuz nüz', true];
const DUR: Suffix = ['tır tir tur tür dır dir dur dür', true];
const CASINA: Suffix = ['casına cesine', false];
const YDU: Suffix = [
  'dım dim dum düm dın din dun dün dı di du dü dık dik duk dük tım tim tum tüm tın tin tun tün tı ti tu tü tık tik tuk tük',
  true,
  'y',
];
const YSA: Suffix = ['sam san sak sem sen sek sa se', false, 'y'];
const YMUS: Suffix = ['mış miş muş müş', true, 'y'];
const YKEN: Suffix = ['ken', false, 'y'];

/** The place of the last of `letters` before `end`, or -1. */
function lastOf(text: string, letters: string, end: number): number {
  while (--end >= 0 && !letters.includes(text[end]));
  return end;
}

/** Where the first of the suffixes that ends at `end` starts, if any does. */
function start(word: Word, end: number, ...suffixes: Suffix[]): number | undefined {
  const { text } = word;
  for (const [forms, harmonizes, joint] of suffixes) {
    if (!word.has(forms, 0, end)) continue;
    const vowel = lastOf(text, VOWELS, end);
    if (harmonizes && (vowel < 0 || lastOf(text, HARMONY[text[vowel]], vowel) < 0)) continue;
    const { at } = word;
    if (!joint) return at;
    // A joining consonant needs a vowel before it, and a joining vowel a consonant. So does any letter in its place.
    if (at > 1 && VOWELS.includes(text[at - 2]) !== VOWELS.includes(joint[0]))
      return at - +joint.includes(text[at - 1]);
  }
  return undefined;
}

function cutAt(word: Word, at: number | undefined): boolean {
  if (at !== undefined) word.text = word.text.slice(0, at);
  return at !== undefined;
}

function drop(word: Word, ...suffixes: Suffix[]): boolean {
  return cutAt(word, start(word, word.text.length, ...suffixes));
}

/** Whether the suffixes of nouns may come next. */
function dropVerbSuffixes(word: Word): boolean {
  const end = word.text.length;
  const before = (at: number | undefined, ...suffixes: Suffix[]): number | undefined =>
    at === undefined ? at : start(word, at, ...suffixes);
  const pastPerson = (at: number | undefined): number | undefined => before(at, SUNUZ, LAR, YUM, SUN, YUZ) ?? at;
  if (drop(word, YMUS, YDU, YSA, YKEN) || cutAt(word, before(pastPerson(before(end, CASINA)), YMUS))) return true;
  if (drop(word, LAR)) {
    drop(word, DUR, YDU, YSA, YMUS);
    return false;
  }
  if (cutAt(word, before(before(end, NUZ), YDU, YSA))) return true;
  if (drop(word, SUNUZ, YUZ, SUN, YUM)) drop(word, YMUS);
  else if (drop(word, DUR)) cutAt(word, before(pastPerson(word.text.length), YMUS));
  return true;
}

/** Drops the suffixes that lead up to a final `ki`, and tells whether there were any. */
function dropKiChain(word: Word): boolean {
  let isCut = false;
  for (let goesOn = true; goesOn;) {
    const ki = start(word, word.text.length, KI);
    if (ki === undefined) break;
    if (cutAt(word, start(word, ki, DA))) {
      goesOn = drop(word, LAR) || (drop(word, POSSESSIVE) && drop(word, LAR));
    } else if (cutAt(word, start(word, ki, NUN))) {
      goesOn = !drop(word, LARI) && (!drop(word, POSSESSIVE, SU) || drop(word, LAR));
    } else break;
    isCut = true;
  }
  return isCut;
}

function dropNounSuffixes(word: Word): unknown {
  const end = word.text.length;
  const dropPlural = (): boolean => drop(word, LAR) && (dropKiChain(word), true);
  const dropOwner = (): boolean => drop(word, POSSESSIVE, SU) && (dropPlural(), true);
  const cutOwnerBefore = (at: number): boolean =>
    cutAt(word, start(word, at, LARI)) || (cutAt(word, start(word, at, SU)) && (dropPlural(), true));

  if (dropPlural()) return;
  if (drop(word, NCA)) return drop(word, LARI) || dropOwner() || dropPlural();
  const local = start(word, end, NDA, NA);
  if (local !== undefined) {
    if (cutOwnerBefore(local)) return;
    // Snowball takes this chain out of the middle of the word.
    const head = new Word(word.text.slice(0, local));
    if (dropKiChain(head)) return (word.text = head.text + word.text.slice(local));
  }
  const object = start(word, end, NDAN, NU);
  if (object !== undefined) {
    if (cutAt(word, start(word, object, SU))) return dropPlural();
    if (start(word, object, LARI) !== undefined) return;
  }
  if (drop(word, DAN)) return drop(word, POSSESSIVE) ? dropPlural() : dropPlural() || dropKiChain(word);
  if (drop(word, NUN, YLA)) return (drop(word, LAR) && dropKiChain(word)) || dropOwner() || dropKiChain(word);
  if (drop(word, LARI) || dropKiChain(word)) return;
  if (drop(word, DA, YU, YA))
    return (drop(word, POSSESSIVE) ? (drop(word, LAR), true) : drop(word, LAR)) && dropKiChain(word);
  return dropOwner();
}

export function turkishStem(term: string): string {
  if (lastOf(term, VOWELS, lastOf(term, VOWELS, term.length)) < 0) return term;
  const word = new Word(term);
  if (!dropVerbSuffixes(word)) return word.text;
  dropNounSuffixes(word);
  const { text } = word;
  if (text === 'ad' || text === 'soyad') return text;
  // No stem ends in d or g, so a vowel was cut too many. Other voiced consonants lose their voice at the end.
  const vowel = VOWELS.indexOf(text[lastOf(text, VOWELS, text.length)]);
  if (vowel >= 0 && word.has('d g')) return text + 'ıiıiuüuü'[vowel];
  word.drop('b:p c:ç d:t ğ:k');
  return word.text;
}
