// The Snowball stemmers for Danish, Norwegian and Swedish, which share their shape.
import { regionAfter, Word } from './word.js';

/** R1, with at least three letters before it. */
function region(term: string, vowels: string): number {
  return Math.max(3, regionAfter(term, vowels));
}

const DANISH =
  'e ende ene ere ered erede erende erne en eren heden er erer heder hed ethed et eret es endes enes eres ' +
  'erendes ernes ens erens hedens ers ets erets heds';

export function danishStem(term: string): string {
  const word = new Word(term);
  const r1 = region(term, 'aeiouyæåø');
  const simplifyPair = (): boolean => word.dropWithin('gd:g dt:d gt:g kt:k', r1);
  if (!word.dropWithin(DANISH, r1) && word.has('s', r1) && word.follows('a b c d f g h j k l m n o p r t v y z å'))
    word.cut();
  simplifyPair();
  word.drop('igst:ig');
  if (word.dropWithin('ig lig elig els', r1)) simplifyPair();
  else word.dropWithin('løst:løs', r1);
  const { text } = word;
  return text.length > r1 && /([b-df-hj-np-tv-xz])\1/.test(text.slice(-2)) ? text.slice(0, -1) : text;
}

const NORWEGIAN =
  'a e ede ande ende ane ene hetene en heten ar er heter as es edes endes enes hetenes ens hetens ers ets et het ast ' +
  'erte:er ert:er';

export function norwegianStem(term: string): string {
  const word = new Word(term);
  const r1 = region(term, 'aeiouyæåø');
  if (!word.dropWithin(NORWEGIAN, r1) && /([bcdfghjlmnoprtvyz]|[^aeiouyæåø]k)s$/.test(term.slice(-3)))
    word.drop('s', r1);
  word.dropWithin('dt:d vt:v', r1);
  word.dropWithin('leg eleg ig eig lig elig els lov elov slov hetslov', r1);
  return word.text;
}

const SWEDISH =
  'a arna erna heterna orna ad e ade ande arne are aste en anden aren heten ern ar er heter or as arnas ernas ornas ' +
  'es ades andes ens arens hetens erns at andet het ast';

export function swedishStem(term: string): string {
  const word = new Word(term);
  const r1 = region(term, 'aeiouyäåö');
  if (!word.dropWithin(SWEDISH, r1) && word.has('s', r1) && word.follows('b c d f g h j k l m n o p r t v y'))
    word.cut();
  word.dropWithin('dd:d gd:g nn:n dt:d gt:g kt:k tt:t', r1);
  word.dropWithin('lig ig els löst:lös fullt:full', r1);
  return word.text;
}
