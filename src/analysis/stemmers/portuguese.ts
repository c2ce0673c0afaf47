import { plainVowels, translate } from './letters.js';
import { RomanceWord } from './romance.js';
import { Word } from './word.js';

const NOUNS =
  'eza ezas ico ica icos icas ismo ismos ável ível ista istas oso osa osos osas amento amentos imento imentos adora ' +
  'ador aça~o adoras adores aço~es ante antes ância logia:log logias:log uça~o:u uço~es:u ência:ente ências:ente';
const VERBS =
  'ada ida ia aria eria iria ará ara erá era irá ava asse esse isse aste este iste ei arei erei irei am iam ariam ' +
  'eriam iriam aram eram iram avam em arem erem irem assem essem issem ado ido ando endo indo ara~o era~o ira~o ar er ' +
  'ir as adas idas ias arias erias irias arás aras erás eras irás avas es ardes erdes irdes ares eres ires asses ' +
  'esses isses astes estes istes is ais eis íeis aríeis eríeis iríeis áreis areis éreis ereis íreis ireis ásseis ' +
  'ésseis ísseis áveis ados idos ámos amos áramos éramos íramos ávamos íamos aríamos eríamos iríamos emos aremos ' +
  'eremos iremos ássemos êssemos íssemos imos armos ermos irmos eu iu ou ira iras';

/** Snowball's Portuguese stemmer. */
export function portugueseStem(term: string): string {
  // A nasal vowel counts as a vowel and a consonant.
  const word = new RomanceWord(term.replaceAll('ã', 'a~').replaceAll('õ', 'o~'), 'aeiouáéíóúâêô');
  const { rv, r2 } = word;
  const isCut =
    word.choose({
      [NOUNS]: () => word.cut(r2),
      amente: () => word.cutAdverb('os ic ad'),
      mente: () => word.cutChain(r2, 'ante avel ível'),
      'idade idades': () => word.cutChain(r2, 'abil ic iv'),
      'iva ivo ivas ivos': () => word.cutChain(r2, 'at'),
      'ira iras': () => word.follows('e') && word.cut(rv, 'ir'),
    }) || word.dropWithin(VERBS, rv);
  if (isCut) word.drop('ci:c', rv - 1);
  else word.drop('os a i o á í ó', rv);
  if (word.drop('e é ê', rv)) word.drop('gu:g ci:c', rv - 1);
  else word.drop('ç:c');
  return word.text.replaceAll('a~', 'ã').replaceAll('o~', 'õ');
}

/** Savoy's light stemmer. */
export function lightPortugueseStem(term: string): string {
  if (term.length < 4) return term;
  const word = new Word(term);
  const drop = (length: number, list: string): boolean => word.text.length > length && word.drop(list);
  const isSingular =
    drop(4, 'res:r ses:s les:l zes:z') ||
    drop(3, 'ns:m') ||
    drop(4, 'eis:el éis:el ais:al óis:ol is:il') ||
    drop(3, 'ões:ão ães:ão') ||
    drop(6, 'mente');
  if (!isSingular) drop(3, 's');
  if (!drop(7, 'inha:inho iaca:iaco eira:eiro')) {
    drop(6, 'osa:oso ica:ico ida:ido ada:ado iva:ivo ama:amo ona:ão ora:or esa:ês na:no');
  }
  drop(4, 'e a o');
  return translate(plainVowels(word.text), 'ãõç', 'aoc');
}
