import { expected, type Options } from '../../support/options.js';
import { lowerCase } from '../basic-parts.js';
import { unescape } from '../char-filters/mapping.js';
import { readGrams } from '../filters/grams.js';
import { quote, WHITE_SPACE } from '../java-pattern.js';
import { readMaxLength, splitsPair, type Configured } from '../streams.js';
import { emitToken, type Tokenizer } from '../token.js';

export type Span = [start: number, end: number];

/** A tokenizer from the spans of a text's words. `change` may rewrite each term. */
export function spanTokenizer(spans: (text: string) => Iterator<Span>, change?: (term: string) => string): Tokenizer {
  return (text, token) => {
    const iterator = spans(text);
    return () => {
      const { value, done } = iterator.next();
      if (!done) emitToken(token, text, value[0], value[1]);
      if (!done && change) token.term = change(token.term);
      return !done;
    };
  };
}

/** The runs of the characters in a class, cut once they reach `maxLength`. */
function runsOf(members: string, maxLength: number): (text: string) => Generator<Span> {
  // Two searches for one character each, because a repeated class overflows the matcher's stack on a giant run.
  const inside = RegExp(`[${members}]`, 'gv');
  const outside = RegExp(`[^[${members}]]|$`, 'gv');
  return function* (text) {
    for (let end = 0; ;) {
      inside.lastIndex = end;
      let start = inside.exec(text)?.index;
      if (start === undefined) return;
      outside.lastIndex = start;
      end = outside.exec(text)!.index;
      while (start < end) {
        const cut = Math.min(end, start + maxLength);
        yield [start, (start = cut + +splitsPair(text, cut))];
      }
    }
  };
}

export function letters(change?: (term: string) => string): Tokenizer {
  return spanTokenizer(runsOf('\\p{L}', 255), change);
}

export const letter: Configured<Tokenizer> = { options: [], create: () => letters() };
export const lowerCaseLetter: Configured<Tokenizer> = { options: [], create: () => letters(lowerCase) };

export function between(separators: string, maxLength = 255): Tokenizer {
  return spanTokenizer(runsOf(`^${separators}`, maxLength));
}

/** The members of a class such as `letter`, `punctuation` or `math_symbol`. */
function readClass(options: Options, key: string, name: string): string {
  if (name === 'whitespace') return WHITE_SPACE;
  const property = name === 'digit' ? 'Nd' : name.replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase());
  try {
    return RegExp(`\\p{gc=${property.replace(/\W/g, '')}}`, 'u').source;
  } catch {
    return expected('letter, digit, whitespace, punctuation or symbol', name, options.at(key));
  }
}

export const whitespace: Configured<Tokenizer> = {
  options: ['max_token_length'],
  create: (options) => between(WHITE_SPACE, readMaxLength(options)),
};

export const charGroup: Configured<Tokenizer> = {
  options: ['tokenize_on_chars', 'max_token_length'],
  create(options) {
    const separators = options
      .strings('tokenize_on_chars')
      .map((item) =>
        unescape(item).length === 1 ? quote(unescape(item)) : readClass(options, 'tokenize_on_chars', item),
      );
    // Not \P{Any}, which inside a class crashes Node 20.
    return between(separators.join('') || '[^\\s\\S]', readMaxLength(options));
  },
};

export function gramTokenizer(edge: boolean): Configured<Tokenizer> {
  return {
    options: ['min_gram', 'max_gram', 'token_chars', 'custom_token_chars'],
    create(options, context) {
      const grams = readGrams(options, context, edge);
      const members = options
        .strings('token_chars')
        .map((name) =>
          name === 'custom'
            ? quote(options.string('custom_token_chars'))
            : readClass(options, 'token_chars', name.toLowerCase()),
        );
      const runs = runsOf(members.join('') || '\\p{Any}', Infinity);
      return spanTokenizer(function* (text) {
        for (const [from, to] of runs(text)) {
          for (const [start, end] of grams(text.slice(from, to))) yield [from + start, from + end];
        }
      });
    },
  };
}
