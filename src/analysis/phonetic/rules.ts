/**
 * Compiles spelling rules, separated by white space, into an encoder that gives a word's main and other code.
 *
 * A rule is `pattern:code` or `pattern:main/other`. At each place in the word, the first pattern that matches adds its
 * code and consumes its match. A letter that no pattern matches is passed over. Patterns are regular expressions on
 * lower case, in which `_` is a space, `{x}` must come before, `{!x}` must not, `<x>` must follow, `<!x>` must not,
 * and a capital stands for that entry of `macros`.
 */
export function compileRules(
  rules: string,
  macros: Readonly<Record<string, string>> = {},
): (word: string, maxLength: number) => string[] {
  const compiled = rules
    .trim()
    .split(/\s+/)
    .map((rule) => {
      const [pattern, codes] = rule.split(':');
      const [main, other = main] = codes.replace('_', ' ').split('/');
      const source = pattern
        .replace(/[A-Z]/g, (name) => macros[name])
        .replace(/([{<])(!?)/g, (_, side, not) => `(?${side === '{' ? '<' : ''}${not || '='}`)
        .replace(/[}>]/g, ')')
        .replace(/_/g, ' ');
      return { pattern: RegExp(source, 'ys'), main, other };
    });
  return (word, maxLength) => {
    const text = word.toUpperCase().toLowerCase();
    let main = '';
    let other = '';
    for (let at = 0; at < text.length && Math.min(main.length, other.length) < maxLength;) {
      const rule = compiled.find(({ pattern }) => ((pattern.lastIndex = at), pattern.test(text)));
      at = rule?.pattern.lastIndex ?? at + 1;
      main += rule?.main ?? '';
      other += rule?.other ?? '';
    }
    return [main.slice(0, maxLength), other.slice(0, maxLength)];
  };
}
