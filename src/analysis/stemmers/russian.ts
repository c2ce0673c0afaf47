import { regionAfter, Word } from './word.js';

const VOWELS = 'аеиоуыэюя';
const ADJECTIVES = 'ее ие ые ое ими ыми ей ий ый ой ем им ым ом его ого ему ому их ых ую юю ая яя ою ею';
const VERBS_AFTER_A = 'ла на ете йте ли й л ем н ло но ет ют ны ть ешь нно';
const VERBS =
  'ила ыла ена ейте уйте ите или ыли ей уй ил ыл им ым ен ило ыло ено ят ует уют ит ыт ены ить ыть ишь ую ю';
const NOUNS =
  'а ев ов ие ье е иями ями ами еи ии и ией ей ой ий й иям ям ием ем ам ом о у ах иях ях ы ь ию ью ю ия ья я';

/** Snowball's Russian stemmer. */
export function russianStem(term: string): string {
  const text = term.replaceAll('ё', 'е');
  const word = new Word(text);
  const rv = text.search(/[аеиоуыэюя]|$/) + 1;
  const r2 = regionAfter(text, VOWELS, regionAfter(text, VOWELS));
  const drop = (afterA: string, others: string): unknown =>
    word.choose({ [afterA]: () => word.follows('а я', rv) && word.cut(), [others]: () => word.cut() }, rv);

  if (!drop('в вши вшись', 'ив ивши ившись ыв ывши ывшись')) {
    word.dropWithin('ся сь', rv);
    if (word.dropWithin(ADJECTIVES, rv)) drop('ем нн вш ющ щ', 'ивш ывш ующ');
    else if (!drop(VERBS_AFTER_A, VERBS)) word.dropWithin(NOUNS, rv);
  }
  word.dropWithin('и', rv);
  word.drop('ост ость', r2);
  word.dropWithin(word.dropWithin('ейш ейше', rv) ? 'нн:н' : 'нн:н ь', rv);
  return word.text;
}
