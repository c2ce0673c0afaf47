import { lowercaseFilter } from '../basic-parts.js';
import { eliding, FRENCH_ARTICLES } from '../filters/elision.js';
import { frenchStem, lightFrenchStem } from '../stemmers/french.js';
import { languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'ai aie aient aies ait au aurai auraient aurais aurait aurez auriez aurions aurons auront aux avaient avais avait ' +
  'avec avez aviez avons ayant ayez ayons c ce ceci cela celà ces cet cette d dans de des du elle en es et eu eue ' +
  'eues eurent eus eusse eussent eusses eussiez eussions eut eux eûmes eût eûtes furent fus fusse fussent fusses ' +
  'fussiez fussions fut fûmes fûtes ici il ils j je l la le les leur leurs lui m ma mais me mes moi mon même n ne ' +
  'nos notre nous on ont ou par pas pour qu que quel quelle quelles quels qui s sa sans se sera serai seraient ' +
  'serais serait seras serez seriez serions serons seront ses soi soient sois soit sont soyez soyons suis sur t ta ' +
  'te tes toi ton tu un une vos votre vous y à étaient étais était étant étiez étions étée étées êtes';

export const frenchParts: LanguageParts = {
  name: 'french',
  stopLists: { _french_: STOP_WORDS },
  stemmers: { french: frenchStem, light_french: lightFrenchStem },
  snowballStemmers: { French: frenchStem },
  tokenFilters: { french_stem: { term: frenchStem, stems: true } },
  analyzers: {
    french: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, stemming) => [
      eliding(FRENCH_ARTICLES),
      lowercaseFilter,
      stop,
      stemming(lightFrenchStem),
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('french', STOP_WORDS, {
    normalize: ['lowercase', { type: 'elision', articles: FRENCH_ARTICLES }],
    stemmer: 'light_french',
  }),
};
