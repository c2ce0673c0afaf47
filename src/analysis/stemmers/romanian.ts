import { markLast, translate } from './letters.js';
import { RomanceWord } from './romance.js';

// The algorithm writes ş and ţ with a cedilla.
const PLURALS =
  'ul ului aua:a ea:e ele:e elor:e ii:i iua:i iei:i iii:i iilor:i ilor:i ile:i iile:i atei:at aţie:aţi aţia:aţi';
const COMBINED =
  'abilitate:abil abilitati:abil abilităi:abil abilităţi:abil ibilitate:ibil ivitate:iv ivitati:iv ivităi:iv ' +
  'ivităţi:iv icitate:ic icitati:ic icităi:ic icităţi:ic icator:ic icatori:ic iciv:ic iciva:ic icive:ic icivi:ic ' +
  'icivă:ic ical:ic icala:ic icale:ic icali:ic icală:ic ativ:at ativa:at ative:at ativi:at ativă:at aţiune:at ' +
  'atoare:at ator:at atori:at ătoare:at ător:at ători:at itiv:it itiva:it itive:it itivi:it itivă:it iţiune:it ' +
  'itoare:it itor:it itori:it';
const NOUNS =
  'at ata ată ati ate ut uta ută uti ute it ita ită iti ite ic ica ice ici ică abil abila abile abili abilă ibil ' +
  'ibila ibile ibili ibilă oasa oasă oase os osi oşi ant anta ante anti antă ator atori itate itati ităi ităţi iv ' +
  'iva ive ivi ivă ism:ist isme:ist ist:ist ista:ist iste:ist isti:ist istă:ist işti:ist';
const VERBS_AFTER_CONSONANT =
  'are ere ire âre ind ând indu ându eze ească ez ezi ează esc eşti eşte ăsc ăşti ăşte am ai au eam eai ea eaţi eau ' +
  'iam iai ia iaţi iau ui aşi arăm arăţi ară uşi urăm urăţi ură işi irăm irăţi iră âi âşi ârăm ârăţi âră asem aseşi ' +
  'ase aserăm aserăţi aseră isem iseşi ise iserăm iserăţi iseră âsem âseşi âse âserăm âserăţi âseră usem useşi use ' +
  'userăm userăţi useră';
const VERBS = 'ăm aţi em eţi im iţi âm âţi seşi serăm serăţi seră sei se sesem seseşi sese seserăm seserăţi seseră';

/** Snowball's Romanian stemmer. */
export function romanianStem(term: string): string {
  const word = new RomanceWord(term.replace(/[aeiouâîă][ui](?=[aeiouâîă])/g, markLast), 'aeiouâîă');
  const { rv, r1, r2 } = word;
  if (!word.has('abile')) word.drop(PLURALS, r1);
  let isCut = false;
  while (word.drop(COMBINED, r1)) isCut = true;
  const standard = { [NOUNS]: () => word.cut(r2), 'iune iuni': () => word.at >= r2 && word.drop('ţiune:t ţiuni:t') };
  if (!word.choose(standard) && !isCut) {
    const verbs = {
      [VERBS_AFTER_CONSONANT]: () => word.followsOther('aeioâîă') && word.cut(rv + 1),
      [VERBS]: () => word.cut(),
    };
    word.choose(verbs, rv);
  }
  word.drop('a e i ie ă', rv);
  return translate(word.text, 'IU', 'iu');
}
