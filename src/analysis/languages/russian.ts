import { lowercaseFilter } from '../basic-parts.js';
import { russianStem } from '../stemmers/russian.js';
import { languageAnalyzer } from './analyzer.js';
import { searchBox } from './search-box.js';
import type { LanguageParts } from './language.js';

const STOP_WORDS =
  'а без более больше будет будто бы был была были было быть в вам вас вдруг ведь во вот впрочем все всегда всего ' +
  'всех всю вы где говорил да даже два для до другой его ее ей ему если есть еще ж же жизнь за зачем здесь и из или ' +
  'им иногда их к кажется как какая какой когда конечно кто куда ли лучше между меня мне много может можно мой моя ' +
  'мы на над надо наконец нас не него нее ней нельзя нет ни нибудь никогда ним них ничего но ну о об один он она ' +
  'они опять от перед по под после потом потому почти при про раз разве с сам свою себе себя сегодня сейчас сказал ' +
  'сказала сказать со совсем так такой там тебя тем теперь то тогда того тоже только том тот три тут ты у уж уже ' +
  'хорошо хоть чего человек чем через что чтоб чтобы чуть эти этого этой этом этот эту я';

export const russianParts: LanguageParts = {
  name: 'russian',
  stopLists: { _russian_: STOP_WORDS },
  stemmers: { russian: russianStem },
  snowballStemmers: { Russian: russianStem },
  tokenFilters: { russian_stem: { term: russianStem, stems: true } },
  analyzers: {
    russian: /* @__PURE__ */ languageAnalyzer(STOP_WORDS, (stop, stemming) => [
      lowercaseFilter,
      stop,
      stemming(russianStem),
    ]),
  },
  searchBox: /* @__PURE__ */ searchBox('russian', STOP_WORDS, {
    // Writers leave the dots off ё, but й is a letter of its own and must outlast the removal of combining marks.
    normalize: [
      'lowercase',
      { type: 'pattern_replace', pattern: 'ё', replacement: 'е' },
      { type: 'pattern_replace', pattern: 'и\\u0306', replacement: 'й' },
    ],
  }),
};
