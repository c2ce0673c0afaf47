import { readPattern, readReplacement } from '../java-pattern.js';
import { expanding, type Configured } from '../streams.js';

export const patternReplace: Configured = {
  options: ['pattern', 'replacement', 'flags', 'all'],
  create(options) {
    const pattern = readPattern(options, 'pattern', options.string('pattern'));
    const replace = readReplacement(options, pattern);
    const all = options.boolean('all', true);
    return (term) => {
      let result = '';
      let done = 0;
      pattern.lastIndex = 0;
      if (!pattern.test(term)) return term;
      pattern.lastIndex = 0;
      for (const match of term.matchAll(pattern)) {
        result += term.slice(done, match.index) + replace(match);
        done = match.index + match[0].length;
        if (!all) break;
      }
      return result + term.slice(done);
    };
  },
};

/** Every group of every match becomes a token at the same position, in the order of where they start. */
export const patternCapture: Configured = {
  options: ['patterns', 'preserve_original'],
  create(options) {
    options.get('patterns');
    const patterns = options.strings('patterns').map((source) => readPattern(options, 'patterns', source, 'd'));
    const preserve = options.boolean('preserve_original', true);
    return expanding(({ term }) => {
      const spans = patterns
        .flatMap((pattern) => [...term.matchAll(pattern)].flatMap((match) => match.indices!.slice(1)))
        .filter((span) => span && span[1] > span[0] && !(preserve && span[1] - span[0] === term.length))
        .sort((a, b) => a![0] - b![0]);
      const captures = spans.map((span) => ({ term: term.slice(...span!) }));
      return preserve || !spans.length ? [{}, ...captures] : captures;
    });
  },
};
