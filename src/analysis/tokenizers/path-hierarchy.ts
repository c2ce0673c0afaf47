import { readCharacter, type Configured } from '../streams.js';
import { emitToken, type Tokenizer } from '../token.js';

/** `/a/b` gives `/a` and `/a/b` at one position. Reversed, `a.b` gives `a.b` and `b`. */
export const pathHierarchy: Configured<Tokenizer> = {
  options: ['delimiter', 'replacement', 'skip', 'reverse', 'buffer_size'],
  create(options) {
    const delimiter = readCharacter(options, 'delimiter', '/');
    const replacement = readCharacter(options, 'replacement', delimiter);
    const skip = options.integer('skip', 0);
    const reverse = options.boolean('reverse', false);
    return (text, token) => {
      // A delimiter belongs to the step after it, or in reverse to the one before.
      const cuts: number[] = [];
      for (let at = 0; at <= text.length; at++) {
        if (!at || at === text.length || text[at - +reverse] === delimiter) cuts.push(at);
      }
      const count = cuts.length - 1 - skip;
      const replaced = text.split(delimiter).join(replacement);
      let given = 0;
      return () => {
        if (given >= count) return false;
        emitToken(token, replaced, cuts[reverse ? given : skip], cuts[reverse ? count : skip + given + 1]);
        token.positionIncrement = +!given++;
        return true;
      };
    };
  },
};
