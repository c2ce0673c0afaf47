import { fail, show, type Path } from '../../support/errors.js';
import { quote } from '../java-pattern.js';
import type { Configured } from '../streams.js';
import type { CharFilter } from '../token.js';
import { replacing } from './replace.js';

/** Resolves `\n`, `\u00e9` and the like. A backslash before any other character gives that character. */
export function unescape(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) =>
    code[1] ? String.fromCharCode(parseInt(code.slice(1), 16)) : ('\n\t\r\b\f'['ntrbf'.indexOf(code)] ?? code),
  );
}

/** The two sides of a rule such as `a => b`. */
export function readArrow(rule: string, path: Path): string[] {
  const at = rule.lastIndexOf('=>');
  const sides = [rule.slice(0, at), rule.slice(at + 2)].map((side) => unescape(side.replace(/^[\0- ]+|[\0- ]+$/g, '')));
  return at > 0 && sides[0] ? sides : fail('syntax_error', `Expected "a => b", but got ${show(rule)}.`, path);
}

export const mapping: Configured<CharFilter> = {
  options: ['mappings'],
  create(options) {
    options.get('mappings');
    const path = options.at('mappings');
    const replacements = new Map<string, string>();
    for (const rule of options.strings('mappings')) {
      if (/^\s*(#(?!.*=>)|$)/.test(rule)) continue;
      const [from, to] = readArrow(rule, path);
      if (replacements.has(from)) fail('invalid_option', `${show(from)} is mapped twice.`, path);
      if (from.length > 10_000) fail('limit_exceeded', 'A mapping may replace 10000 characters. Shorten it.', path);
      replacements.set(from, to);
    }
    const longestFirst = [...replacements.keys()].sort((a, b) => b.length - a.length);
    return replacing(RegExp(longestFirst.map(quote).join('|') || '[]', 'gu'), ([from]) => replacements.get(from)!);
  },
};
