import { Word } from './word.js';

const DOUBLED =
  'bb:b cc:c ccs:cs dd:d ff:f gg:g ggy:gy jj:j kk:k ll:l lly:ly mm:m nn:n nny:ny pp:p rr:r ss:s ssz:sz tt:t tty:ty ' +
  'vv:v zz:z zzs:zs';
const CASES =
  'ba be ban ben ra re nak nek val vel tól től ról ről ból ből hoz hez höz nál nél ig at ot öt et ért képp képpen kor ul ül ' +
  'vá vé onként enként anként ként en on an ön n t';
const OWNED = 'oké öké aké eké éké:e áké:a ké ééi:e áéi:a éi éé:e é';
const ONE_OWNED =
  'ünk unk ánk:a énk:e nk ájuk:a éjük:e juk jük uk ük em om am ám:a ém:e m od ed ad öd ád:a éd:e d ja je a e o á:a é:e';
const MANY_OWNED =
  'jaim jeim áim:a éim:e aim eim im jaid jeid áid:a éid:e aid eid id jai jei ái:a éi:e ai ei i jaink jeink eink aink ' +
  'áink:a éink:e ink jaitok jeitek aitok eitek áitok:a éitek:e itek jeik jaik aik eik áik:a éik:e ik';

/** R1 starts after the first vowel, or after the first consonant of a word that starts with a vowel. */
const BEFORE_REGION =
  /^[aeiouáéíóöőúüű]+(cs|gy|ly|ny|sz|ty|zs|dzs|[^aeiouáéíóöőúüű])|^[^aeiouáéíóöőúüű]+[aeiouáéíóöőúüű]/;

/** Snowball's Hungarian stemmer. */
export function hungarianStem(term: string): string {
  const word = new Word(term);
  const r1 = (BEFORE_REGION.exec(term)?.[0] ?? term).length;
  const dropAfterDouble = (list: string): boolean => word.has(list, r1) && word.has(DOUBLED, 0, word.at) && word.cut();

  dropAfterDouble('al el');
  if (word.drop(CASES, r1)) word.drop('á:a é:e', r1);
  word.drop('én:e án:a ánként:a', r1);
  word.drop('astul estül stul stül ástul:a éstül:e', r1);
  dropAfterDouble('á é');
  for (const list of [OWNED, ONE_OWNED, MANY_OWNED, 'ák:a ék:e ök ak ok ek k']) word.drop(list, r1);
  return word.text;
}
