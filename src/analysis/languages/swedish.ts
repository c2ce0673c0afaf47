import { lowercaseFilter } from '../basic-parts.js';
import { swedishStem } from '../stemmers/scandinavian.js';
import { languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'alla allt att av blev bli blir blivit de dem den denna deras dess dessa det detta dig din dina ditt du där då ' +
  'efter ej eller en er era ert ett från för ha hade han hans har henne hennes hon honom hur här i icke ingen inom ' +
  'inte jag ju kan kunde man med mellan men mig min mina mitt mot mycket ni nu när någon något några och om oss på ' +
  'samma sedan sig sin sina sitta själv skulle som så sådan sådana sådant till under upp ut utan vad var vara ' +
  'varför varit varje vars vart vem vi vid vilka vilkas vilken vilket vår våra vårt än är åt över';

export const swedishParts: LanguageParts = {
  name: 'swedish',
  stopLists: { _swedish_: STOP_WORDS },
  stemmers: { swedish: swedishStem },
  snowballStemmers: { Swedish: swedishStem },
  analyzers: {
    swedish: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, stemming) => [
      lowercaseFilter,
      stop,
      stemming(swedishStem),
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('swedish', STOP_WORDS),
};
