import { bisect } from '../../support/arrays.js';
import { readPattern, readReplacement } from '../java-pattern.js';
import type { Configured } from '../streams.js';
import type { CharFilter } from '../token.js';

/** A span of the text, and what takes its place. */
export type Edit = [start: number, end: number, replacement: string];

/**
 * A char filter from edits that come in order and do not overlap. The end of a replacement maps to the end of what it
 * replaced, and text beyond the old length maps to the last character replaced.
 */
export function applyEdits(edits: (text: string) => Iterable<Edit>): CharFilter {
  return (text) => {
    // From `places[i]` on in the new text, an offset is `shifts[i]` short of the old one.
    const places = [0];
    const shifts = [0];
    let output = '';
    let done = 0;
    for (const [start, end, replacement] of edits(text)) {
      output += text.slice(done, start) + replacement;
      done = end;
      const extra = replacement.length - (end - start);
      for (let place = output.length - Math.max(extra, 0); extra && place < output.length + +(extra < 0); place++) {
        places.push(place);
        shifts.push(end - place - +(extra > 0));
      }
    }
    return {
      text: output + text.slice(done),
      correct: (offset) => Math.max(0, offset + shifts[bisect(places.length, (i) => places[i] <= offset) - 1]),
    };
  };
}

/** A char filter that replaces each match, and also runs on the part of a word in a prefix or wildcard query. */
export function replacing(pattern: RegExp, replace: (match: RegExpMatchArray) => string): CharFilter {
  const filter = applyEdits(function* (text) {
    for (const match of text.matchAll(pattern)) yield [match.index, match.index + match[0].length, replace(match)];
  });
  return Object.assign(filter, { normalizes: true });
}

export const patternReplaceChars: Configured<CharFilter> = {
  options: ['pattern', 'replacement', 'flags'],
  create(options) {
    const pattern = readPattern(options, 'pattern', options.string('pattern'));
    return replacing(pattern, readReplacement(options, pattern));
  },
};
