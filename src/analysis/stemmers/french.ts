import { markLast, translate } from './letters.js';
import { regionAfter, Word } from './word.js';

const VOWELS = 'aeiouyâàëéêèïîôûù';
const ACTS_AS_CONSONANT = /[aeiouyâàëéêèïîôûù](y|[ui](?=[aeiouyâàëéêèïîôûù]))|y(?=[aeiouyâàëéêèïîôûù])|qu/g;
const I_VERBS =
  'îmes ît îtes i ie ies ir ira irai iraIent irais irait iras irent irez iriez irions irons iront is issaIent issais ' +
  'issait issant issante issantes issants isse issent isses issez issiez issions issons it';
const E_VERBS = 'é ée ées és èrent er era erai eraIent erais erait eras erez eriez erions erons eront ez iez';
const A_VERBS = 'âmes ât âtes a ai aIent ais ait ant ante antes ants as asse assent asses assiez assions';

function verbRegion(text: string): number {
  const isVowel = (at: number): boolean => VOWELS.includes(text[at]);
  if ((isVowel(0) && isVowel(1)) || /^(par|col|tap)/.test(text)) return 3;
  let at = 1;
  while (at < text.length && !isVowel(at)) at++;
  return at + 1;
}

/** Whether stemming is done. The endings of adverbs are cut too, but leave what may be a participle. */
function dropStandardEnding(word: Word, rv: number, r1: number, r2: number): unknown {
  const dropIc = (): boolean => word.has('ic') && (word.cut(r2) || word.cut(0, 'iqU'));
  const cutEus = (): boolean => word.cut(r2) || word.cut(r1, 'eux');
  const cutThen = (region: number, next: () => unknown) => (): boolean => word.cut(region) && (next(), true);
  return word.choose({
    'ance iqUe isme able iste eux ances iqUes ismes ables istes': () => word.cut(r2),
    'logie:log logies:log usion:u ution:u usions:u utions:u ence:ent ences:ent': () => word.cut(r2),
    'atrice ateur ation atrices ateurs ations': cutThen(r2, dropIc),
    'ement ements': cutThen(rv, () =>
      word.choose({
        iv: () => word.cut(r2) && word.drop('at', r2),
        eus: cutEus,
        'abl iqU': () => word.cut(r2),
        'ièr Ièr': () => word.cut(rv, 'i'),
      }),
    ),
    'ité ités': cutThen(r2, () =>
      word.has('abil') ? word.cut(r2) || word.cut(0, 'abl') : dropIc() || word.drop('iv', r2),
    ),
    'if ive ifs ives': cutThen(r2, () => word.drop('at', r2) && dropIc()),
    eaux: () => word.cut(0, 'eau'),
    aux: () => word.cut(r1, 'al'),
    'euse euses': cutEus,
    'issement issements': () => word.followsOther(VOWELS) && word.cut(r1),
    'amment:ant emment:ent': () => void word.cut(rv),
    'ment ments': () => void (word.followsOther(VOWELS) || word.cut(rv + 1)),
  });
}

function dropVerbEnding(word: Word, rv: number, r2: number): unknown {
  if (word.has(I_VERBS, rv) && word.followsOther(`${VOWELS}H`) && word.cut(rv + 1)) return true;
  const actions = {
    ions: () => word.cut(r2),
    [E_VERBS]: () => word.cut(),
    [A_VERBS]: () => word.cut() && (word.drop('e', rv), true),
  };
  return word.choose(actions, rv);
}

/** Snowball's French stemmer. */
export function frenchStem(term: string): string {
  // An H stands for a diaeresis meanwhile.
  const text = term.replace(ACTS_AS_CONSONANT, markLast).replaceAll('ë', 'He').replaceAll('ï', 'Hi');
  const word = new Word(text);
  const rv = verbRegion(text);
  const r1 = regionAfter(text, VOWELS);
  const r2 = regionAfter(text, VOWELS, r1);
  if (dropStandardEnding(word, rv, r1, r2) || dropVerbEnding(word, rv, r2)) word.drop('Y:i ç:c');
  else {
    if (word.has('s') && (word.follows('Hi') || word.followsOther('aiouès'))) word.cut();
    if (!word.has('ion', r2)) word.dropWithin('ier:i ière:i Ier:i Ière:i e', rv);
    else if (word.follows('s t', rv)) word.cut();
  }
  word.drop('enn:en onn:on ett:et ell:el eill:eil');
  const unaccented = word.text.replace(/[éè](?=[^aeiouyâàëéêèïîôûù]+$)/, 'e');
  return translate(
    unaccented.replace(/H[ei]?/g, (marked) => ({ He: 'ë', Hi: 'ï' })[marked] ?? ''),
    'IUY',
    'iuy',
  );
}

/** Cuts the ending if the word has more than `length` letters. */
function dropIfLonger(word: Word, length: number, list: string): boolean {
  return word.text.length > length && word.drop(list);
}

function dropDerivation(word: Word): unknown {
  const drop = (length: number, list: string): boolean => dropIfLonger(word, length, list);
  if (drop(9, 'issement:ir') || drop(8, 'issant:ir')) return;
  if (drop(6, 'ement:e')) return drop(3, 'ive:if');
  if (drop(11, 'ficatrice:fier') || drop(10, 'ficateur:fier') || drop(9, 'catrice:quer') || drop(8, 'cateur:quer'))
    return;
  if (drop(8, 'atrice:er') || drop(7, 'ateur:er')) return;
  drop(6, 'trice:teur');
  if (drop(5, 'ième') || drop(7, 'teuse:ter') || drop(6, 'teur:ter') || drop(5, 'euse:eu')) return;
  if (drop(8, 'ère:er') || drop(7, 'ive:if') || drop(4, 'folle:fou molle:mou')) return;
  if (drop(9, 'nnelle:n nnel:n')) return;
  drop(4, 'ète:et');
  drop(8, 'ique');
  if (drop(8, 'esse:e') || drop(7, 'inage:in')) return;
  if (drop(9, 'isation')) return drop(5, 'ual:uel');
  return drop(9, 'isateur') || drop(8, 'ation ition');
}

/** Savoy's light stemmer. */
export function lightFrenchStem(term: string): string {
  const word = new Word(term);
  dropIfLonger(word, 5, 'aux:al eaux:eau x');
  dropIfLonger(word, 3, 'x');
  dropIfLonger(word, 3, 's');
  dropDerivation(word);
  if (word.text.length > 4) {
    const plain = translate(word.text, 'àáâôèéêùûîç', 'aaaoeeeuuic');
    word.text = plain.replace(/([^\P{L}\u{10000}-\u{10ffff}])(?=\1)/gu, '');
  }
  dropIfLonger(word, 4, 'ie');
  if (word.text.length <= 4) return word.text;
  for (const letter of 'ree') word.drop(letter);
  return /^(\p{L})\1$/u.test(word.text.slice(-2)) ? word.text.slice(0, -1) : word.text;
}
