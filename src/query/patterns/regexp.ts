import { fail, show, type Path } from '../../support/errors.js';
import { expected } from '../../support/options.js';
import type { Automaton } from './automaton.js';
import type { Language, Languages } from './languages.js';

/** The optional operators, by the names of their flags, in the order of Lucene's bits. */
const OPERATORS = {
  INTERSECTION: '&',
  COMPLEMENT: '~',
  EMPTY: '#',
  ANYSTRING: '@',
  INTERVAL: '<',
  ALL: '&~#@<',
  NONE: '',
};
/** The length is OpenSearch's. Together they bound the depth of every recursion over a pattern. */
const MAX_LENGTH = 1000;
const MAX_DEPTH = 100;
/** The ends of the ranges of `\d`, `\s` and `\w`. */
const CLASSES: Readonly<Record<string, string[]>> = {
  d: ['09'],
  s: ['  ', '\t\n', '\r\r'],
  w: ['az', 'AZ', '09', '__'],
};

/** Reads `flags`, such as `"COMPLEMENT|INTERVAL"`, as the operators that they turn on. */
export function readRegexpFlags(flags: string, path: Path): string {
  return (flags || 'ALL').replace(
    /[^|]+/g,
    (name) =>
      OPERATORS[name.toUpperCase() as keyof typeof OPERATORS] ??
      expected(`flags among ${Object.keys(OPERATORS).join(', ')}`, name, path),
  );
}

/** Decimal numbers from `low` to `high`, which have equal numbers of digits. */
function digitsBetween(languages: Languages, low: string, high: string): Language {
  if (/^0*$/.test(low) && /^9*$/.test(high)) return languages.repeat(languages.range(48, 57), low.length, low.length);
  const options: Language[] = [];
  for (let digit = +low[0]; digit <= +high[0]; digit++) {
    const from = digit > +low[0] ? '0'.repeat(low.length - 1) : low.slice(1);
    const to = digit < +high[0] ? '9'.repeat(low.length - 1) : high.slice(1);
    options.push(languages.sequence([languages.letter(`${digit}`), digitsBetween(languages, from, to)]));
  }
  return languages.union(options);
}

/** `<01-12>` asks for that width, and `<1-12>` for any, with any leading zeros. */
function interval(languages: Languages, first: string, second: string): Language {
  const [low, high] = [+first, +second].sort((a, b) => a - b).map(String);
  const ofWidth = (width: number): Language =>
    digitsBetween(
      languages,
      low.padStart(width, '0'),
      width < high.length ? '9'.repeat(width) : high.padStart(width, '0'),
    );
  if (first.length === second.length) return ofWidth(first.length);
  const widths = Array.from({ length: high.length - low.length + 1 }, (_, i) => ofWidth(low.length + i));
  return languages.sequence([languages.repeat(languages.letter('0'), 0, Infinity), languages.union(widths)]);
}

/** Compiles Lucene's regular expressions, which match whole terms. `operators` are the optional ones that are on. */
export function regexpAutomaton(
  pattern: string,
  languages: Languages,
  path: Path,
  operators = OPERATORS.ALL,
): Automaton {
  if (pattern.length > MAX_LENGTH) {
    fail('limit_exceeded', `A regular expression may have ${MAX_LENGTH} characters. Shorten it.`, path);
  }
  let at = 0;
  let depth = 0;
  const wanted = (what: string): never =>
    fail('syntax_error', `Expected ${what} at position ${at} of the regular expression ${show(pattern)}.`, path);
  const take = (form: RegExp): RegExpExecArray | null => {
    const found = form.exec(pattern.slice(at));
    if (found) at += found[0].length;
    return found;
  };
  const sees = (sign: string): boolean =>
    pattern[at] === sign && (operators.includes(sign) || !OPERATORS.ALL.includes(sign));
  const eat = (sign: string): boolean => sees(sign) && ++at > 0;
  const list = (item: () => Language, more: () => boolean): Language[] => {
    const items = [item()];
    while (more()) items.push(item());
    return items;
  };
  const letter = (): string => (take(/^\\(.)|^[^\\]/su) ?? wanted('a character')).findLast(Boolean)!;
  const except = (inner: Language): Language => languages.intersection([languages.range(), languages.not(inner)]);
  const range = ([low, high]: Iterable<string>): Language => languages.range(low.codePointAt(0), high.codePointAt(0));

  function member(inBrackets: boolean): Language {
    const name = take(/^\\([a-z])/i)?.[1];
    if (name) {
      const inner = languages.union(
        (CLASSES[name.toLowerCase()] ?? wanted('one of \\d \\s \\w \\D \\S \\W')).map(range),
      );
      return name < 'a' ? except(inner) : inner;
    }
    if (take(/^\\\\/)) return languages.letter('\\');
    const low = letter();
    if (!inBrackets || !eat('-')) return languages.letter(low);
    const high = letter();
    return high.codePointAt(0)! < low.codePointAt(0)! ? wanted('a range in ascending order') : range([low, high]);
  }

  function atom(): Language {
    if (eat('~')) return languages.not(atom());
    if (eat('.')) return languages.range();
    if (eat('#')) return languages.none;
    if (eat('@')) return languages.all;
    if (eat('"')) return languages.text((take(/^([^"]*)"/) ?? wanted('a closing quote'))[1]);
    if (eat('<')) {
      const [, low, high] = take(/^(\d{1,10})-(\d{1,10})>/) ?? wanted('an interval such as <1-12>');
      return interval(languages, low, high);
    }
    if (eat('(')) {
      if (++depth > MAX_DEPTH) wanted(`at most ${MAX_DEPTH} open groups`);
      const inner = sees(')') ? languages.empty : union();
      depth--;
      return eat(')') ? inner : wanted('")"');
    }
    if (!eat('[')) return member(false);
    const negated = eat('^');
    const inner = languages.union(
      list(
        () => member(true),
        () => !eat(']'),
      ),
    );
    return negated ? except(inner) : inner;
  }

  function repeated(): Language {
    let inner = atom();
    for (;;) {
      if (eat('?')) inner = languages.repeat(inner, 0, 1);
      else if (eat('*')) inner = languages.repeat(inner, 0, Infinity);
      else if (eat('+')) inner = languages.repeat(inner, 1, Infinity);
      else if (eat('{')) {
        const [, least, most = least] = take(/^(\d{1,10})(?:,(\d{0,10}))?}/) ?? wanted('a count such as {2} or {2,5}');
        inner =
          most && +most < +least
            ? wanted('counts in ascending order')
            : languages.repeat(inner, +least, +(most || Infinity));
      } else return inner;
    }
  }

  const sequence = (): Language =>
    languages.sequence(list(repeated, () => at < pattern.length && ![...')|&'].some(sees)));
  const intersection = (): Language => languages.intersection(list(sequence, () => eat('&')));
  const union = (): Language => languages.union(list(intersection, () => eat('|')));

  const root = pattern ? union() : languages.empty;
  return at < pattern.length ? wanted('the end') : languages.automaton(root);
}
