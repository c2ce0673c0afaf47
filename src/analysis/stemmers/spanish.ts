import { plainVowels, translate } from './letters.js';
import { RomanceWord } from './romance.js';
import { Word } from './word.js';

const PRONOUNS = 'me se sela selo selas selos la le lo las les los nos';
const TAKES_PRONOUN = 'iéndo:iendo ándo:ando ár:ar ér:er ír:ir ando:ando iendo:iendo ar:ar er:er ir:ir';
const NOUNS =
  'anza anzas ico ica icos icas ismo ismos able ables ible ibles ista istas oso osa osos osas amiento amientos ' +
  'imiento imientos logía:log logías:log ución:u uciones:u encia:ente encias:ente';
const VERBS =
  'arían arías arán arás aríais aría aréis aríamos aremos ará aré erían erías erán erás eríais ería eréis eríamos ' +
  'eremos erá eré irían irías irán irás iríais iría iréis iríamos iremos irá iré aba ada ida ía ara iera ad ed id ase ' +
  'iese aste iste an aban ían aran ieran asen iesen aron ieron ado ido ando iendo ió ar er ir as abas adas idas ías ' +
  'aras ieras ases ieses ís áis abais íais arais ierais aseis ieseis asteis isteis ados idos amos ábamos íamos imos ' +
  'áramos iéramos iésemos ásemos';

/** Snowball's Spanish stemmer. */
export function spanishStem(term: string): string {
  const word = new RomanceWord(term, 'aeiouáéíóúü');
  const { rv, r2 } = word;
  if (word.has(PRONOUNS)) {
    if (word.follows('uyendo', rv - 1)) word.cut();
    else if (word.has(TAKES_PRONOUN, 0, word.at)) word.cut(rv);
  }
  const isDone =
    word.choose({
      [NOUNS]: () => word.cut(r2),
      'adora ador ación adoras adores aciones ante antes ancia ancias': () => word.cutChain(r2, 'ic'),
      amente: () => word.cutAdverb('os ic ad'),
      mente: () => word.cutChain(r2, 'ante able ible'),
      'idad idades': () => word.cutChain(r2, 'abil ic iv'),
      'iva ivo ivas ivos': () => word.cutChain(r2, 'at'),
    }) ||
    (word.has('ya ye yan yen yeron yendo yo yó yas yes yais yamos', rv) && word.follows('u') && word.cut());
  if (!isDone) word.choose({ 'en es éis emos': () => word.cut() && word.drop('gu:g'), [VERBS]: () => word.cut() }, rv);
  if (word.drop('e é', rv)) word.drop('gu:g', rv - 1);
  else word.drop('os a o á í ó', rv);
  return translate(word.text, 'áéíóú', 'aeiou');
}

/** Savoy's light stemmer. */
export function lightSpanishStem(term: string): string {
  if (term.length < 5) return term;
  const word = new Word(plainVowels(term));
  word.drop('o a e eses:es ces:z os as es');
  return word.text;
}
