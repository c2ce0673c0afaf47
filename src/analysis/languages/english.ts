import { ENGLISH_STOP_WORDS, lowercaseFilter } from '../basic-parts.js';
import { minimalEnglishStem, porter2Stem, removePossessive } from '../stemmers/english.js';
import { porterStem } from '../stemmers/porter.js';
import { languageAnalyzer } from './analyzer.js';
import type { LanguageParts } from './language.js';

/** Function words, for the short form. Questions are full of them, and OpenSearch's own list has only 33. */
const FUNCTION_WORDS =
  'a,about,above,after,again,against,all,also,am,an,and,any,are,as,at,be,because,been,before,' +
  'being,below,between,both,but,by,can,could,did,do,does,doing,done,down,during,each,either,else,' +
  'few,for,from,further,had,has,have,having,he,her,here,hers,him,his,how,however,i,if,in,into,' +
  'is,it,its,itself,just,may,me,might,more,most,much,must,my,neither,no,nor,not,of,off,on,once,' +
  'only,or,other,others,our,out,over,own,please,same,shall,she,should,so,some,such,than,that,' +
  'the,their,theirs,them,then,there,these,they,this,those,through,thus,to,too,under,until,up,upon,' +
  'us,very,was,we,were,what,when,where,whether,which,while,who,whom,whose,why,will,with,within,' +
  'without,would,yet,you,your';

export const englishParts: LanguageParts = {
  name: 'english',
  stemmers: {
    english: porterStem,
    porter: porterStem,
    porter2: porter2Stem,
    minimal_english: minimalEnglishStem,
    possessive_english: removePossessive,
  },
  snowballStemmers: { English: porter2Stem },
  tokenFilters: { porter_stem: { term: porterStem, stems: true } },
  analyzers: {
    english: /* @__PURE__ */ languageAnalyzer(ENGLISH_STOP_WORDS, (stop, stemming) => [
      removePossessive,
      lowercaseFilter,
      stop,
      stemming(porterStem),
    ]),
  },
  searchBox: {
    filter: {
      english_possessive: { type: 'stemmer', language: 'possessive_english' },
      english_stop: { type: 'stop', stopwords: FUNCTION_WORDS },
      english_stemmer: { type: 'stemmer', language: 'english' },
    },
    normalize: ['english_possessive', 'lowercase'],
    stop: ['english_stop'],
    stem: ['english_stemmer'],
  },
};
