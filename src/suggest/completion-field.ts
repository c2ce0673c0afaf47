// A completion is one term: its key, a NUL, its weight, a space and its input. So the completions of a prefix are a
// run of the sorted dictionary, and merges, deletes and snapshots need nothing of their own.
import type { Analyzer } from '../analysis/analyzer.js';
import { badValue, MARKER_LAYOUT, type Field, type FieldType } from '../schema/field.js';
import { toText } from '../schema/string-types.js';
import { isObject, toArray, type JsonObject } from '../support/json.js';
import { toNumber } from '../support/options.js';

/** Synonyms multiply the ways to read a text. Past this many, the rest are dropped. */
const MOST_KEYS = 256;

export interface CompletionField extends Field {
  /** Each way to read a text, as its terms joined. */
  keysOf(text: string, analyzer: Analyzer): string[];
}

export const completionType: FieldType = {
  options: ['analyzer', 'search_analyzer', 'preserve_separators', 'preserve_position_increments', 'max_input_length'],
  create(options, { name, catalog }) {
    const analyzerName = options.string('analyzer', 'simple');
    const read = (key: string): Analyzer => catalog.analyzer(options.string(key, analyzerName), options.at(key));
    const analyzer = read('analyzer');
    const separator = options.boolean('preserve_separators', true) ? '\x1f' : '';
    const keepsGaps = options.boolean('preserve_position_increments', true);
    const longest = options.integer('max_input_length', 50, 1);
    const keysOf: CompletionField['keysOf'] = (text, using) => {
      /** By position, the starts of keys that lead there. Each ends in a separator. */
      const open = new Map<number, string[]>([[0, ['']]]);
      let end = 0;
      for (const { term, position, positionLength } of using.tokens(text)) {
        const gap = separator.repeat(keepsGaps ? Math.max(0, position - end) : 0);
        const heads = open.get(position) ?? open.get(end)!.map((head) => head + gap);
        const next = position + positionLength;
        const keys = [...(open.get(next) ?? []), ...heads.map((head) => head + term + separator)];
        open.set(position, heads).set(next, keys.slice(0, MOST_KEYS));
        end = Math.max(end, next);
      }
      return open.get(end)!.map((key) => key.slice(0, key.length - separator.length));
    };
    return {
      layout: MARKER_LAYOUT,
      searchAnalyzer: read('search_analyzer'),
      keysOf,
      write(value, buffer, doc) {
        const { input: given, weight: stated, ...rest } = isObject(value) ? value : ({ input: value } as JsonObject);
        const weight = toNumber(stated ?? 1);
        if (given === undefined || Object.keys(rest).length || weight < 0 || weight !== (weight | 0)) {
          badValue(name, 'text, or only an "input" and a whole "weight" from 0 to 2147483647', value);
        }
        const inputs = Array.from(toArray(given), (input) => toText(name, input));
        if (inputs.some((input) => ['\0', '\x1e', '\x1f'].some((reserved) => input.includes(reserved)))) {
          badValue(name, 'text without U+0000, U+001E or U+001F', value);
        }
        for (const whole of inputs) {
          const input = whole.slice(0, longest + +(whole.codePointAt(longest - 1)! > 0xffff));
          for (const key of keysOf(input, analyzer)) {
            if (key) buffer.terms(name, MARKER_LAYOUT).addTerm(doc, `${key}\0${weight} ${input}`);
          }
        }
      },
    };
  },
};
