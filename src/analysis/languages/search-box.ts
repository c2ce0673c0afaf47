import type { JsonObject } from '../../support/json.js';
import { translate } from '../stemmers/letters.js';
import type { Language } from './language.js';

type Stage = string | JsonObject;

interface Recipe {
  /** By default `lowercase`. */
  readonly normalize?: readonly Stage[];
  /** What those filters make of a stop word, if they change any. */
  readonly spell?: (word: string) => string;
  /** By default the language's name. */
  readonly stemmer?: string;
  /**
   * The stemmer misses endings that have lost their accents. An accented word is then stemmed both with and without
   * them, so that its other inflections and its bare spelling all find it.
   */
  readonly needsAccents?: boolean;
}

/** A stop word with and without its accents, since one that only the query kept would have to match. */
function spellings(word: string): string[] {
  const decomposed = word.normalize('NFD');
  const bare = translate(decomposed.replace(/[\u0300-\u036f]/g, ''), 'øı', 'oi').replaceAll('æ', 'ae');
  return /^[a-zà-ț]/.test(word) ? [word, decomposed, bare] : [word];
}

/** The stock filters from which the short form builds a language's analyzers. */
export function searchBox(name: string, stopWords: string, recipe: Recipe = {}): Language['searchBox'] {
  const { normalize = ['lowercase'], spell = String, stemmer = name, needsAccents } = recipe;
  const filter: Record<string, JsonObject> = {};
  function define(stage: Stage): string {
    if (typeof stage === 'string') return stage;
    let key = `${name}_${stage.type}`;
    if (filter[key]) key += `_${Object.keys(filter).length}`;
    filter[key] = stage;
    return key;
  }
  const words = new Set(stopWords.split(' ').flatMap((word) => spellings(word).map((form) => spell(form))));
  const stop = { type: 'stop', stopwords: [...words].join() };
  const stem = { type: 'stemmer', language: stemmer };
  const bothWays = [
    { type: 'pattern_replace', pattern: '[\\u0300-\\u036f]', replacement: '' },
    { type: 'asciifolding', preserve_original: true },
  ];
  return {
    filter,
    normalize: normalize.map(define),
    stop: (needsAccents ? [stop, ...bothWays, stem] : [stop]).map(define),
    stem: [define(needsAccents ? 'remove_duplicates' : stem)],
  };
}
