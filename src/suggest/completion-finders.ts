import { ANY_REST, codePoints, prefixAutomaton, walkTerms, type Automaton } from '../query/patterns/automaton.js';
import { editAutomaton, readFuzziness } from '../query/patterns/edit-distance.js';
import { Languages } from '../query/patterns/languages.js';
import { regexpAutomaton } from '../query/patterns/regexp.js';
import type { Terms } from '../segment/terms.js';
import { fail } from '../support/errors.js';
import { isObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { encodeText } from '../support/utf8.js';
import type { CompletionField } from './completion-field.js';
import type { SuggestRequest } from './suggest.js';

/** Visits the completions that fit, each with what its weight is multiplied by, or 0 to leave it. */
export type Finder = (terms: Terms, visit: (ordinal: number, boost: number) => void) => void;

/**
 * Finds the keys of which the automaton accepts a start. It reads code points, or with `inBytes` UTF-8.
 * The boost is how much of the shortest such start agrees with `typed`.
 */
function finder(automaton: Automaton, typed: readonly number[] = [], inBytes = false): Finder {
  const accepts = (state: number, length: number): boolean =>
    state === ANY_REST || (state > 0 && automaton.edits(state, length) >= 0);
  return (terms, visit) => {
    /** By code point of the key being walked, which the walk does depth first: the units read, and how many agreed. */
    const path = [[0, 0]];
    let boost = 0;
    const starts: Automaton = {
      start: accepts(automaton.start, 0) ? ANY_REST : automaton.start,
      step(state, depth, code) {
        let [length, agreed] = path[depth];
        for (const unit of inBytes && code > 127 ? encodeText(String.fromCodePoint(code)) : [code]) {
          // Lucene's count stops at the first letter outside ASCII, unless it compares bytes.
          if (agreed === length && unit === typed[length] && (inBytes || unit < 128)) agreed++;
          // A NUL ends the key.
          state = unit && state && automaton.step(state, length++, unit);
          boost = agreed;
          if (accepts(state, length)) return ANY_REST;
        }
        path[depth + 1] = [length, agreed];
        return state;
      },
      skip: (state, depth, code) => (inBytes ? code : automaton.skip(state, depth, code)),
      edits: () => -1,
    };
    walkTerms(terms, starts, (ordinal) => visit(ordinal, boost));
  };
}

const FUZZY_OPTIONS = ['fuzziness', 'transpositions', 'min_length', 'prefix_length', 'unicode_aware'];

export function readFinders(request: SuggestRequest, field: CompletionField): Finder[] {
  const { options, text, plan } = request;
  const given = options.values.fuzzy;
  const isFuzzy = isObject(given) || options.boolean('fuzzy', false);
  if (request.regex) {
    if (isFuzzy) fail('invalid_option', 'Give "regex" or "fuzzy", not both.', options.path);
    return [finder(regexpAutomaton(text, new Languages(plan.context, options.path), options.path))];
  }
  const fuzzy = new Options(isObject(given) ? given : {}, options.at('fuzzy'), FUZZY_OPTIONS);
  // OpenSearch works AUTO out for a word of five letters, whatever was typed.
  const edits = readFuzziness(fuzzy.get('fuzziness', 1), fuzzy.at('fuzziness'))('abcde');
  const transpositions = fuzzy.boolean('transpositions', true);
  const shortest = fuzzy.integer('min_length', 3);
  const fixed = fuzzy.integer('prefix_length', 1);
  const inBytes = !fuzzy.boolean('unicode_aware', false);
  return field
    .keysOf(text, request.analyzer!)
    .filter(Boolean)
    .map((key) => {
      if (!isFuzzy) return finder(prefixAutomaton(key));
      const units = inBytes ? [...encodeText(key)] : codePoints(key);
      const word = units.map((unit) => String.fromCodePoint(unit)).join('');
      return finder(editAutomaton(word, units.length < shortest ? 0 : edits, fixed, transpositions), units, inBytes);
    });
}
