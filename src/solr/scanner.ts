import { fail, show, type Path } from '../support/errors.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

/** Java's identifiers, with dots and colons inside. */
export const NAME = /[\p{L}_$][\p{L}\p{N}_$.:]*/uy;

/** A cursor over the text of one parameter. Every method first skips white space. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    readonly path: Path,
  ) {}

  /** The next character, or '' at the end. */
  peek(): string {
    while (/\s/.test(this.text.charAt(this.at))) this.at++;
    return this.text.charAt(this.at);
  }

  accept(literal: string): boolean {
    this.peek();
    const found = this.text.startsWith(literal, this.at);
    if (found) this.at += literal.length;
    return found;
  }

  expect(literal: string): void {
    if (!this.accept(literal)) this.expected(literal);
  }

  /** `pattern` must be sticky. */
  take(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** The text within single or double quotes, if they come next. */
  quoted(): string | undefined {
    const quote = this.peek();
    if (quote !== '"' && quote !== "'") return undefined;
    let end = this.at + 1;
    while (end < this.text.length && this.text[end] !== quote) end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) this.expected('a closing quote');
    const inside = this.text.slice(this.at + 1, end);
    this.at = end + 1;
    return inside.replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
  }

  expected(what: string): never {
    return fail('syntax_error', `Expected ${what} at character ${this.at + 1} of ${show(this.text)}.`, this.path);
  }
}

/** Splits at each `separator` that no backslash escapes, and drops empty pieces. */
export function splitList(text: string, separator = ','): string[] {
  const pieces = [''];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === separator) pieces.push('');
    else pieces[pieces.length - 1] += text[at] === '\\' ? text.charAt(++at) : text[at];
  }
  return pieces.filter(Boolean);
}

/** The items of a list that commas or white space separate. */
export function words(texts: readonly string[]): string[] {
  return texts.flatMap((text) => text.split(/[\s,]+/)).filter(Boolean);
}
