import { lowercaseFilter } from '../basic-parts.js';
import { dutchStem } from '../stemmers/dutch.js';
import { languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'aan al alles als altijd andere ben bij daar dan dat de der deze die dit doch doen door dus een eens en er ge ' +
  'geen geweest haar had heb hebben heeft hem het hier hij hoe hun iemand iets ik in is ja je kan kon kunnen maar ' +
  'me meer men met mij mijn moet na naar niet niets nog nu of om omdat onder ons ook op over reeds te tegen toch ' +
  'toen tot u uit uw van veel voor want waren was wat werd wezen wie wil worden wordt zal ze zelf zich zij zijn zo ' +
  'zonder zou';

function stemWithExceptions(term: string): string {
  if (term === 'fiets' || term === 'bromfiets') return term;
  return term === 'ei' || term === 'kind' ? `${term}er` : dutchStem(term);
}

export const dutchParts: LanguageParts = {
  name: 'dutch',
  stopLists: { _dutch_: STOP_WORDS },
  stemmers: { dutch: dutchStem },
  snowballStemmers: { Dutch: dutchStem },
  tokenFilters: { dutch_stem: { term: dutchStem, stems: true } },
  analyzers: {
    dutch: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, stemming) => [
      lowercaseFilter,
      stop,
      stemming(stemWithExceptions),
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('dutch', STOP_WORDS),
};
