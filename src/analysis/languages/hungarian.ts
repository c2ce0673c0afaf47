import { lowercaseFilter } from '../basic-parts.js';
import { hungarianStem } from '../stemmers/hungarian.js';
import { languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'a abban ahhoz ahogy ahol aki akik akkor alatt amely amelyek amelyekben amelyeket amelyet amelynek ami amikor ' +
  'amit amolyan amíg annak arra arról az azok azon azonban azt aztán azután azzal azért be belül benne bár cikk ' +
  'cikkek cikkeket csak de e ebben eddig egy egyes egyetlen egyik egyre egyéb egész ehhez ekkor el ellen első elég ' +
  'elő először előtt emilyen ennek erre ez ezek ezen ezt ezzel ezért fel felé hanem hiszen hogy hogyan igen ill ' +
  'ill. illetve ilyen ilyenkor ismét ison itt jobban jó jól kell kellett keressünk keresztül ki kívül között közül ' +
  'legalább legyen lehet lehetett lenne lenni lesz lett maga magát majd meg mellett mely melyek mert mi mikor ' +
  'milyen minden mindenki mindent mindig mint mintha mit mivel miért most már más másik még míg nagy nagyobb nagyon ' +
  'ne nekem neki nem nincs néha néhány nélkül olyan ott pedig persze rá s saját sem semmi sok sokat sokkal szemben ' +
  'szerint szinte számára talán tehát teljes tovább továbbá több ugyanis utolsó után utána vagy vagyis vagyok ' +
  'valaki valami valamint való van vannak vele vissza viszont volna volt voltak voltam voltunk által általában át ' +
  'én éppen és így össze úgy új újabb újra ő ők őket';

export const hungarianParts: LanguageParts = {
  name: 'hungarian',
  stopLists: { _hungarian_: STOP_WORDS },
  stemmers: { hungarian: hungarianStem },
  snowballStemmers: { Hungarian: hungarianStem },
  analyzers: {
    hungarian: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, stemming) => [
      lowercaseFilter,
      stop,
      stemming(hungarianStem),
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('hungarian', STOP_WORDS, { needsAccents: true }),
};
