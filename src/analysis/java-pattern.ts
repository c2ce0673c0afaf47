import { fail, show } from '../support/errors.js';
import type { Options } from '../support/options.js';

/** What Java's `Character.isWhitespace` accepts, for use inside a character class. */
export const WHITE_SPACE = '\\t-\\r\\x1c- \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000';

const LINE_END = '\\n\\r\\x85\\u2028\\u2029';
const INPUT_END = `(?=(?:\\r\\n|[${LINE_END}])?$)`;

/** Java's named classes: the ASCII meaning, then the one under UNICODE_CHARACTER_CLASS. */
const CLASSES: Readonly<Record<string, readonly string[]>> = {
  d: ['\\d', '\\p{Nd}'],
  s: ['\\t-\\r ', '\\p{White_Space}'],
  w: ['\\w', '\\p{Alpha}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_C}'],
  h: ['\\t\\u180e\\p{Zs}'],
  v: [`\\v\\f${LINE_END}`],
  Lower: ['a-z', '\\p{Lower}'],
  Upper: ['A-Z', '\\p{Upper}'],
  Alpha: ['a-zA-Z', '\\p{Alpha}'],
  Alnum: ['a-zA-Z\\d', '\\p{Alpha}\\p{Nd}'],
  Punct: ['[!-~]--[a-zA-Z\\d]', '\\p{P}'],
  Graph: ['!-~', '[^\\p{White_Space}\\p{Cc}\\p{Cs}\\p{Cn}]'],
  Print: [' -~', '[^\\p{Cc}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]'],
  Blank: ['\\t ', '\\t\\p{Zs}'],
  Cntrl: ['\\0-\\x1f\\x7f', '\\p{Cc}'],
  XDigit: ['\\p{AHex}', '\\p{Nd}\\p{Hex}'],
};

const FLAGS: Readonly<Record<string, string>> = {
  CASE_INSENSITIVE: 'i',
  MULTILINE: 'm',
  DOTALL: 's',
  COMMENTS: 'x',
  LITERAL: 'l',
  UNICODE_CASE: 'u',
  UNICODE_CHAR_CLASS: 'U',
  UNICODE_CHARACTER_CLASS: 'U',
};

const PIECE = /\\Q.*?(?:\\E|$)|\\[pPx]\{.*?\}|\\[pP].|\\0[0-3]?[0-7]{1,2}|\\.|\[\^?\]?|&&|./gsu;

/** A pattern for exactly this text, which is safe inside a character class too. */
export function quote(text: string): string {
  return text.replace(/[^a-z]/gisu, (letter) => `\\u{${letter.codePointAt(0)!.toString(16)}}`);
}

function namedClass(name: string, unicode: boolean): string {
  const bare = name.replace(/^Is/, '');
  const key = bare === 'Digit' ? 'd' : bare === 'Space' ? 's' : bare;
  if (Object.hasOwn(CLASSES, key)) return CLASSES[key].at(unicode || bare !== name ? -1 : 0)!;
  try {
    // Java reads a script's name in any case.
    return RegExp(`\\p{sc=${bare.toLowerCase().replace(/(^|_)./g, (first) => first.toUpperCase())}}`, 'u').source;
  } catch {
    return `\\p{${bare}}`;
  }
}

function translate(source: string, flags: string): string {
  const unicode = flags.includes('U');
  const lines = flags.includes('m');
  // A mark is part of a word if it stands on a letter or digit.
  const word = '[\\p{L}\\p{Nd}_]';
  const wordEnd = `${word}\\p{Mn}{0,32}`;
  const boundary = `(?<=${wordEnd})(?!${word}|\\p{Mn})|(?<!${wordEnd})(?=${word})`;
  const outsideClasses: Record<string, string> = {
    '.': flags.includes('s') ? '.' : `[^${LINE_END}]`,
    '^': lines ? `(?<![^${LINE_END}])(?!$)` : '^',
    $: lines ? `(?![^${LINE_END}])` : INPUT_END,
    ']': '\\]',
    '\\A': '^',
    '\\z': '$',
    '\\Z': INPUT_END,
    '\\b': `(?:${boundary})`,
    '\\B': `(?!${boundary})`,
    '\\R': `(?:\\r\\n|[\\v\\f${LINE_END}])`,
  };
  if (flags.includes('x')) source = source.replace(/(\\.)|\s|#.*/g, '$1');
  // What needs no quoting in a class: a letter, a digit, or a hyphen between two single characters.
  const plain = /\w|(?<!\\[dswh]|\\p\{\w+\}|(?<!\\)(\[\^?|\])|[^\\[]-\w)-(?![[\]]|\\[dswhp])/iy;
  let depth = 0;
  let braces = 0;
  return source.replace(PIECE, (piece, at: number) => {
    const [first, second = ''] = piece;
    // Every class gets a second pair of brackets, which makes each side of `&&` one operand.
    if (first === '[') return (depth++, piece.replace(/(\[\^?)(\]?)/, (_, open, close) => `${open}[${quote(close)}`));
    if (depth && piece === ']') return (depth--, ']]');
    if (!depth && outsideClasses[piece]) return outsideClasses[piece];
    if (first !== '\\') {
      if (!depth) return piece === '}' && !braces ? '\\}' : ((braces += +(piece === '{') - +(piece === '}')), piece);
      plain.lastIndex = at;
      return piece === '&&' ? ']&&[' : plain.test(source) ? piece : quote(piece);
    }
    if (/[dswhvp]/i.test(second)) {
      const name = /p/i.test(second) ? piece.slice(2).replace(/[{}]/g, '') : second.toLowerCase();
      return `[${second < 'a' ? '^' : ''}${namedClass(name, unicode)}]`;
    }
    if (second === 'Q') return quote(piece.slice(2).replace(/\\E$/, ''));
    if (second === 'a' || second === 'e') return second === 'a' ? '\\x07' : '\\x1b';
    if (second === '0') return quote(String.fromCharCode(parseInt(piece.slice(1), 8)));
    return /[a-z\d]/i.test(second) ? piece.replace('x{', 'u{') : quote(second);
  });
}

/** Reads a pattern in Java's syntax, with the option `flags`. The result is global. `wrap` may add to its source. */
export function readPattern(options: Options, key: string, source: string, extraFlags = '', wrap = '$&'): RegExp {
  let flags = '';
  for (const name of options.string('flags', '').toUpperCase().match(/\w+/g) ?? []) {
    flags += FLAGS[name] ?? fail('unsupported', `The flag ${name} is not supported.`, options.at('flags'));
  }
  const body = flags.includes('l')
    ? quote(source)
    : translate(
        source.replace(/^\(\?([imsxuU]+)\)/, (_, inline) => ((flags += inline), '')),
        flags,
      );
  try {
    const pattern = RegExp(body.replace(/.*/s, wrap), `gsv${extraFlags}${flags.includes('i') ? 'i' : ''}`);
    // The runtime finds a pattern too large only when it first runs, on text of each width.
    for (const text of ['', '€']) text.search(pattern);
    return pattern;
  } catch (error) {
    return fail(
      'syntax_error',
      `Cannot use the pattern ${show(source)}:${(error as Error).message.split(':').pop()}. ` +
        'Possessive quantifiers, atomic groups, Unicode blocks and flags after the start are not supported.',
      options.at(key),
    );
  }
}

/** An empty match, which shows what groups the pattern has. */
export function groupsOf(pattern: RegExp): RegExpExecArray {
  return RegExp(`|${pattern.source}`, 'v').exec('')!;
}

/** Reads `replacement`, in which `$1` and `${name}` are groups and a backslash quotes. */
export function readReplacement(options: Options, pattern: RegExp): (match: RegExpMatchArray) => string {
  const { length, groups = {} } = groupsOf(pattern);
  const pieces = options.string('replacement', '').split(/(\\.|\$\{\w+\}|\$\d{0,2})/s);
  const parts = pieces.map((piece, i): ((match: RegExpMatchArray) => string) => {
    if (i % 2 === 0 || piece[0] === '\\') return () => piece.slice(i % 2);
    const name = piece.slice(2, -1);
    if (name in groups) return (match) => match.groups![name] ?? '';
    // A second digit belongs to the group's number only if there is such a group.
    const digits = +piece.slice(1) < length ? 3 : 2;
    const group = parseInt(piece.slice(1, digits));
    return group < length
      ? (match) => (match[group] ?? '') + piece.slice(digits)
      : fail('invalid_option', `The pattern has no group ${piece}.`, options.at('replacement'));
  });
  return (match) => parts.map((part) => part(match)).join('');
}
