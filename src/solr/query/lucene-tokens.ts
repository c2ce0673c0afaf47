import { fail, show, type Path } from '../../support/errors.js';

export type TokenKind =
  | 'and'
  | 'or'
  | 'not'
  | 'bare'
  | 'sign'
  | 'boost'
  | 'quoted'
  | 'term'
  | 'slop'
  | 'prefix'
  | 'wild'
  | 'regexp'
  | 'range'
  | 'filter'
  | 'local';

export interface Token {
  /** A sign's kind is its own character, and '' is the end. */
  readonly kind: TokenKind | '+' | '-' | '(' | ')' | ':' | '*' | '';
  readonly text: string;
  readonly groups: readonly (string | undefined)[];
  readonly at: number;
}

const SPACE = ' \\t\\n\\r\\u3000';
const START = `(?:[^${SPACE}+\\-!():^[\\]"{}~*?\\\\/]|\\\\[^])`;
const INNER = `(?:[^${SPACE}():^[\\]"{}~*?\\\\]|\\\\[^])`;
const END = `("(?:[^"\\\\]|\\\\[^])+"(?=[\\s\\]}])|[^ \\]}]+)`;

/** The longest match wins, and of two as long the earlier. */
function patterns(): [TokenKind, RegExp][] {
  const sources: [TokenKind, string][] = [
    ['and', 'AND|&&'],
    ['or', 'OR|\\|\\|'],
    ['not', 'NOT|!'],
    ['bare', `[-+!][${SPACE}]`],
    ['sign', '[-+():*]'],
    ['boost', '\\^(=?)(-?\\d+(?:\\.\\d+)?)'],
    ['quoted', '"(?:[^"\\\\]|\\\\[^])*"'],
    ['term', `${START}${INNER}*`],
    ['slop', '~(\\d+(?:\\.\\d+)?)?'],
    ['prefix', `${START}${INNER}*\\*`],
    ['wild', `(?:${START}|[*?])(?:${INNER}|[*?])*`],
    ['regexp', '/(?:\\\\/|[^*/])(?:\\\\/|[^/])*/'],
    ['range', `(?!\\{!)[[{]\\s*(?!\\s)${END} \\s*TO \\s*(?!\\s)${END} *[\\]}]`],
    ['filter', 'filter\\('],
    ['local', `(?:\\{!(?:="(?:[^"\\\\]|\\\\[^])*"|='(?:[^'\\\\]|\\\\[^])*'|=(?!["'])|[^}=])*\\})+[^) \\t\\n{^]*`],
  ];
  return sources.map(([kind, source]) => [kind, RegExp(source, 'y')]);
}

let compiled: [TokenKind, RegExp][] | undefined;

export function syntaxError(what: string, text: string, at: number, path: Path): never {
  const remedy = 'Escape special characters with a backslash, or use edismax.';
  return fail('syntax_error', `${what} at character ${at + 1} of ${show(text)}. ${remedy}`, path);
}

/** The tokens of Solr's query syntax, without white space and comments, and then one for the end. */
export function tokenize(text: string, path: Path): Token[] {
  const tokens: Token[] = [];
  let comments = 0;
  for (let at = 0; at < text.length;) {
    const step = text.startsWith('/*', at) ? 1 : comments && text.startsWith('*/', at) ? -1 : 0;
    if (step || comments || ' \t\n\r\u3000'.includes(text[at])) {
      comments += step;
      at += step ? 2 : 1;
      continue;
    }
    let best: Token | undefined;
    for (const [kind, pattern] of (compiled ??= patterns())) {
      pattern.lastIndex = at;
      const groups = pattern.exec(text);
      if (!groups || groups[0].length <= (best?.text.length ?? 0)) continue;
      best = { kind: kind === 'sign' ? (groups[0] as Token['kind']) : kind, text: groups[0], groups, at };
    }
    tokens.push(best ?? syntaxError(`${show(text[at])} is out of place`, text, at, path));
    at += best!.text.length;
  }
  return [...tokens, { kind: '', text: '', groups: [], at: text.length }];
}

/** Drops the backslashes, and reads `\u0041`. */
export function unescape(text: string, path: Path): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[^]|$)/g, (_, code: string, at: number) => {
    if (!code || code === 'u') syntaxError('An escape is cut short', text, at, path);
    return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : code;
  });
}
