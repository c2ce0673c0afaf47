import { lowercaseFilter } from '../basic-parts.js';
import { foldDigits } from '../filters/letters.js';
import { arabicStem, normalizeArabic } from '../stemmers/arabic.js';
import { languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'أ ألا أما أن أنت أنه أنها أو أى أي أيضا إذا إلا إلى إلي إما إن إنه إنها ا اذا الآن الا الان التى التي الذى الذي ' +
  'الذين الى الي اما ان انت انه انها او اى اي ايضا ب بأن بان بعد بعض به بها بين بينما تكون تلك ثم جميع حتى حيث خلال ' +
  'ذلك ضمن على عليه عليها عن عند عندما غير ف فأن فان فما فهو فهى فهي في فيه فيها قبل قد كان كانت كل كما لا لدى لك ' +
  'لكن لم لن له لها ما مع من منذ منه منها نحو هذا هذه هناك هو هى هي و وأن وإن وان وفي وكان وكانت وكل ولا ولم ولن ' +
  'وما ومن وهو وهى وهي يكون';

const normalization = { term: normalizeArabic, normalizes: true };

export const arabicParts: LanguageParts = {
  name: 'arabic',
  stopLists: { _arabic_: STOP_WORDS },
  stemmers: { arabic: arabicStem },
  tokenFilters: { arabic_normalization: normalization, arabic_stem: { term: arabicStem, stems: true } },
  analyzers: {
    arabic: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, stemming) => [
      lowercaseFilter,
      { term: foldDigits, normalizes: true },
      stop,
      normalization,
      stemming(arabicStem),
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('arabic', STOP_WORDS, {
    normalize: ['lowercase', 'decimal_digit', 'arabic_normalization'],
    spell: normalizeArabic,
  }),
};
