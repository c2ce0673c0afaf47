import type { Options } from '../../support/options.js';
import { applyEdits } from '../char-filters/replace.js';
import { normalizing, type Configured } from '../streams.js';
import type { CharFilter } from '../token.js';
import { foldToAscii } from './ascii-folding.js';
import { foldDigits } from './letters.js';

/** Sorting marks takes quadratic time, so a run longer than any language writes is normalized in pieces. */
function normalize(text: string, form: string): string {
  if (text.length < 64) return text.normalize(form);
  return text
    .split(/([\p{M}ﾞﾟ]{64})/u)
    .map((piece) => piece.normalize(form))
    .join('');
}

/** Unicode's full case folding is the lower case of the upper case, but for a dotless i and for Cherokee. */
function foldCase(text: string): string {
  return text.replace(/\p{CWCF}/gu, (letter) =>
    /\p{sc=Cher}/u.test(letter) ? letter.toUpperCase() : letter.toLowerCase().toUpperCase().toLowerCase(),
  );
}

/** NFKC_Casefold, short of its last step of composing. */
function foldForms(text: string): string {
  return text.replace(/\p{CWKCF}/gu, (letter) =>
    foldCase(foldCase(letter.normalize('NFKD')).normalize('NFKD')).replace(/\p{DI}/gu, ''),
  );
}

function readNormalizer(options: Options): (text: string) => string {
  const name = options.choice('name', ['nfc', 'nfkc', 'nfkc_cf'], 'nfkc_cf');
  const composes = options.choice('mode', ['compose', 'decompose'], 'compose') === 'compose';
  const form = (name === 'nfc' ? 'NF' : 'NFK') + (composes ? 'C' : 'D');
  return (text) => normalize(name === 'nfkc_cf' ? foldForms(text) : text, form);
}

export const unicodeNormalizer: Configured = {
  options: ['name', 'mode'],
  create: (options) => normalizing(readNormalizer(options)),
};

export const unicodeNormalizerChars: Configured<CharFilter> = {
  options: ['name', 'mode'],
  create(options) {
    const change = readNormalizer(options);
    const filter = applyEdits(function* (text) {
      // A character with all that may compose with it: marks, Hangul vowels and finals, and what folding removes.
      for (const { 0: cluster, index } of text.matchAll(/[^][\p{M}\p{DI}\u1160-\u11ffㄱ-ㆎﾞ-ￜ]{0,64}/gu)) {
        const changed = /^[ -@a-z]$/.test(cluster) ? cluster : change(cluster);
        if (changed !== cluster) yield [index, index + cluster.length, changed];
      }
    });
    return Object.assign(filter, { normalizes: true });
  },
};

/** Each letter that Unicode does not decompose, followed by its plain form. */
const PLAIN_FORMS = 'ґгғгҕгҗжҙзқкҝкҟкңнҧпҫсҭтұүҹчӄкӆлӈнӊнӎмةهىيکكیي׳\'״"';

/** Folds case, width, accents and other diacritics, dashes and digits, in every script. */
export function foldUnicode(term: string): string {
  const bare = normalize(foldForms(term), 'NFD')
    .replace(/[\p{Dia}\u0300-\u036f\u0610-\u061a\u0653-\u065f\u0670\u1dc0-\u1dff\u20d0-\u20f0\u0640]/gu, '')
    .replace(/\p{Dash}/gu, '-')
    .replace(/[ґ-ی]/g, (letter) => {
      const at = PLAIN_FORMS.indexOf(letter);
      return at % 2 ? letter : PLAIN_FORMS[at + 1];
    });
  return normalize(foldForms(foldDigits(foldToAscii(bare))), 'NFC');
}
