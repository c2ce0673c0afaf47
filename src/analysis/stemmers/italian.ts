import { markLast, plainVowels, translate } from './letters.js';
import { RomanceWord } from './romance.js';
import { Word } from './word.js';

const PRONOUNS =
  'ci gli la le li lo mi ne si ti vi sene gliela gliele glieli glielo gliene mela mele meli melo mene tela tele teli ' +
  'telo tene cela cele celi celo cene vela vele veli velo vene';
const NOUNS =
  'anza anze ico ici ica ice iche ichi ismo ismi abile abili ibile ibili ista iste isti istà istè istì oso osi osa ' +
  'ose mente atrice atrici ante anti logia:log logie:log uzione:u uzioni:u usione:u usioni:u enza:ente enze:ente';
const VERBS =
  'ammo ando ano are arono asse assero assi assimo ata ate ati ato ava avamo avano avate avi avo emmo enda ende endi ' +
  'endo erà ere erebbe erebbero erei eremmo eremo ereste eresti erete erò eranno erai erono essero ete eva ' +
  'evamo evano evate evi evo Yamo iamo immo irà irai iranno ire irebbe irebbero irei iremmo iremo ireste iresti irete ' +
  'irò irono isca iscano isce isci isco iscono issero ita ite iti ito iva ivamo ivano ivate ivi ivo ono uta ute uti ' +
  'uto ar ir';

/** Snowball's Italian stemmer. */
export function italianStem(term: string): string {
  const text = translate(term, 'áéíóú', 'àèìòù').replace(/qu|[aeiouàèìòù][ui](?=[aeiouàèìòù])/g, markLast);
  const word = new RomanceWord(text, 'aeiouàèìòù');
  const { rv, r2 } = word;
  if (word.has(PRONOUNS) && word.has('ando:ando endo:endo ar:are er:ere ir:ire', 0, word.at)) word.cut(rv);
  const isCut = word.choose({
    [NOUNS]: () => word.cut(r2),
    'azione azioni atore atori': () => word.cutChain(r2, 'ic'),
    'amento amenti imento imenti': () => word.cut(rv),
    amente: () => word.cutAdverb('os ic abil'),
    ità: () => word.cutChain(r2, 'abil ic iv'),
    'ivo ivi iva ive': () => word.cutChain(r2, 'at', 'ic'),
  });
  if (!isCut) word.dropWithin(VERBS, rv);
  if (word.drop('a e i o à è ì ò', rv)) word.drop('i', rv);
  word.drop('ch:c gh:g', rv);
  return translate(word.text, 'IU', 'iu');
}

/** Savoy's light stemmer. */
export function lightItalianStem(term: string): string {
  if (term.length < 6) return term;
  const word = new Word(plainVowels(term));
  word.drop('e ie he i hi ii a ia o io');
  return word.text;
}
