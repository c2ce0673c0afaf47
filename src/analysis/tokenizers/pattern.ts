import { groupsOf, readPattern } from '../java-pattern.js';
import type { Configured } from '../streams.js';
import type { Tokenizer } from '../token.js';
import { spanTokenizer } from './runs.js';

/** The text between matches, or with `group`, that group of each match. */
export const byPattern: Configured<Tokenizer> = {
  options: ['pattern', 'flags', 'group'],
  create(options) {
    // Empty tokens are dropped, so the default `\W+` equals `\W`, which cannot overflow the matcher's stack.
    const splits = options.integer('group', -1, -1) < 0;
    const pattern = readPattern(
      options,
      'pattern',
      options.string('pattern', splits ? '\\W' : '\\W+'),
      splits ? '' : 'd',
    );
    const group = options.integer('group', -1, -1, groupsOf(pattern).length - 1);
    return spanTokenizer(function* (text) {
      let done = 0;
      for (const match of text.matchAll(pattern)) {
        const [start, end] = splits ? [done, match.index] : (match.indices![group] ?? [0, 0]);
        if (end > start) yield [start, end];
        done = match.index + match[0].length;
      }
      if (splits && done < text.length) yield [done, text.length];
    });
  },
};
