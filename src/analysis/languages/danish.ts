import { lowercaseFilter } from '../basic-parts.js';
import { danishStem } from '../stemmers/scandinavian.js';
import { languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'ad af alle alt anden at blev blive bliver da de dem den denne der deres det dette dig din disse dog du efter ' +
  'eller en end er et for fra ham han hans har havde have hende hendes her hos hun hvad hvis hvor i ikke ind jeg ' +
  'jer jo kunne man mange med meget men mig min mine mit mod ned noget nogle nu når og også om op os over på selv ' +
  'sig sin sine sit skal skulle som sådan thi til ud under var vi vil ville vor være været';

export const danishParts: LanguageParts = {
  name: 'danish',
  stopLists: { _danish_: STOP_WORDS },
  stemmers: { danish: danishStem },
  snowballStemmers: { Danish: danishStem },
  analyzers: {
    danish: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, stemming) => [
      lowercaseFilter,
      stop,
      stemming(danishStem),
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('danish', STOP_WORDS),
};
