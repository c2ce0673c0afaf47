import { lowercaseFilter } from '../basic-parts.js';
import { normalizeIndic } from '../filters/indic.js';
import { foldDigits } from '../filters/letters.js';
import { hindiStem, normalizeHindi } from '../stemmers/hindi.js';
import { keywordsOf, languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'अंदर अत अदि अप अपना अपनि अपनी अपने अभि अभी आदि आप इंहिं इंहें इंहों इतयादि इत्यादि इन इनका इन्हीं इन्हें इन्हों ' +
  'इस इसका इसकि इसकी इसके इसमें इसि इसी इसे उंहिं उंहें उंहों उन उनका उनकि उनकी उनके उनको उन्हीं उन्हें उन्हों उस ' +
  'उसके उसि उसी उसे एक एवं एस एसे ऐसे ओर और कइ कई कर करता करते करना करने करें कहते कहा का काफि काफ़ी कि किंहें ' +
  'किंहों कितना किन्हें किन्हों किया किर किस किसि किसी किसे की कुछ कुल के को कोइ कोई कोन कोनसा कौन कौनसा गया घर जब ' +
  'जहाँ जहां जा जिंहें जिंहों जितना जिधर जिन जिन्हें जिन्हों जिस जिसे जीधर जेसा जेसे जैसा जैसे जो तक तब तरह तिंहें ' +
  'तिंहों तिन तिन्हें तिन्हों तिस तिसे तो था थि थी थे दबारा दवारा दिया दुसरा दुसरे दूसरे दो द्वारा न नहिं नहीं ना ' +
  'निचे निहायत नीचे ने पर पहले पुरा पूरा पे फिर बनि बनी बहि बही बहुत बाद बाला बिलकुल भि भितर भी भीतर मगर मानो मे ' +
  'में यदि यह यहाँ यहां यहि यही या यिह ये रखें रवासा रहा रहे ऱ्वासा लिए लिये लेकिन व वगेरह वरग वर्ग वह वहाँ वहां ' +
  'वहिं वहीं वाले वुह वे वग़ैरह संग सकता सकते सबसे सभि सभी साथ साबुत साभ सारा से सो हि ही हुअ हुआ हुइ हुई हुए हे हें ' +
  'है हैं हो होता होति होती होते होना होने';

const indic = { term: normalizeIndic, normalizes: true };
const spelling = { term: normalizeHindi, normalizes: true, stems: true };

export const hindiParts: LanguageParts = {
  name: 'hindi',
  stopLists: { _hindi_: STOP_WORDS },
  stemmers: { hindi: hindiStem },
  tokenFilters: { indic_normalization: indic, hindi_normalization: spelling },
  analyzers: {
    hindi: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, _, kept) => [
      lowercaseFilter,
      { term: foldDigits, normalizes: true },
      ...keywordsOf(kept),
      indic,
      spelling,
      stop,
      { term: hindiStem, stems: true },
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('hindi', STOP_WORDS, {
    normalize: ['lowercase', 'decimal_digit', 'indic_normalization', 'hindi_normalization'],
    spell: normalizeHindi,
  }),
};
