import { translate } from './letters.js';
import { Word } from './word.js';

const SUFFIXES =
  'ाएंगी ाएंगे ाऊंगी ाऊंगा ाइयाँ ाइयों ाइयां ाएगी ाएगा ाओगी ाओगे एंगी ेंगी एंगे ेंगे ूंगी ूंगा ातीं नाओं नाएं ताओं ताएं ियाँ ियों ियां ' +
  'ाकर ाइए ाईं ाया ेगी ेगा ोगी ोगे ाने ाना ाते ाती ाता तीं ाओं ाएं ुओं ुएं ुआं कर ाओ िए ाई ाए ने नी ना ते ीं ती ता ाँ ां ों ें ो े ू ु ी ि ा';

/** Ramanathan and Rao's light stemmer. */
export function hindiStem(term: string): string {
  const word = new Word(term);
  word.dropWithin(SUFFIXES, 2);
  return word.text;
}

// Letters with a nukta, then candra and short vowels, then long vowels, and what each becomes.
const VARIANTS =
  '\u0901\u0929\u0931\u0934\u0958\u0959\u095a\u095b\u095c\u095d\u095e\u095f\u0945\u0946\u0949\u094aऍऎऑऒॲआईऊॠॡऐऔ\u0940\u0942\u0944\u0963\u0948\u094c';
const PLAIN = '\u0902नरळकखगजडढफय\u0947\u0947\u094b\u094bएएओओअअइउऋऌएओ\u093f\u0941\u0943\u0962\u0947\u094b';

/** Evens out spellings, after Pingali and Varma: nasals, nuktas, viramas and the lengths of vowels. */
export function normalizeHindi(term: string): string {
  const bare = term.replaceAll('न\u094d', '\u0902').replace(/[\u093c\u094d]|\u200c|\u200d/g, '');
  return translate(bare, VARIANTS, PLAIN);
}
