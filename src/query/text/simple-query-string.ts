import { toText } from '../../schema/string-types.js';
import { SearchError } from '../../support/errors.js';
import { expected, Options } from '../../support/options.js';
import { BoolQuery, withMinimumShouldMatch } from '../bool.js';
import { matchAll, matchNone } from '../constant.js';
import type { QueryParser } from '../context.js';
import type { Query } from '../query.js';
import { readFieldPatterns } from './fields.js';
import { SYNTAX_OPTIONS, SyntaxLeaves } from './syntax-leaves.js';

/** The signs that each flag turns on, in the order of Lucene's bits. `N` stands for the `~` after a phrase. */
const FLAGS = {
  AND: '+',
  NOT: '-',
  OR: '|',
  PREFIX: '*',
  PHRASE: '"',
  PRECEDENCE: '()',
  ESCAPE: '\\',
  WHITESPACE: ' \t\n\r',
  FUZZY: '~',
  NEAR: 'N',
};

function readSigns(options: Options): string {
  const flags = options.get('flags', -1);
  const signs = Object.values(FLAGS);
  if (typeof flags === 'number') return signs.filter((_, bit) => flags < 0 || (flags >> bit) & 1).join('');
  const known = new Map([...Object.entries(FLAGS), ['SLOP', 'N'], ['NONE', ''], ['ALL', signs.join('')]]);
  const names = (options.string('flags') || 'ALL').toUpperCase().split('|').filter(Boolean);
  const chosen = names.map(
    (name) => known.get(name) ?? expected(`flags among ${[...known.keys()].join(', ')}`, name, options.at('flags')),
  );
  return known.get(names.find((name) => name === 'NONE' || name === 'ALL')!) ?? chosen.join('');
}

/** Any text is valid: a sign that makes no sense where it stands is dropped, and so is text past the request's limits. */
export const parseSimpleQueryString: QueryParser = (body, context, path) => {
  const options = new Options(body, path, [...SYNTAX_OPTIONS, 'flags']);
  const text = toText('query', options.get('query'), options.at('query'));
  const leaves = new SyntaxLeaves(context, options, readFieldPatterns(context, options), 'most_fields');
  const { fields } = leaves;
  const signs = readSigns(options);
  const isSign = (at: number, among: string): boolean => among.includes(text[at]) && signs.includes(text[at]);
  const stride = (at: number): number => (isSign(at, '\\') ? 2 : 1);
  const endsWord = (at: number): boolean => isSign(at, '"|+() \t\n\r');
  const literal = (from: number, to: number): string =>
    signs.includes('\\') ? text.slice(from, to).replace(/\\(.?)/gs, '$1') : text.slice(from, to);
  const partners = new Map<number, number>();
  for (let at = 0, open: number[] = []; at < text.length; at += stride(at)) {
    if (text[at] === '(') open.push(at);
    else if (text[at] === ')') partners.set(open.pop() ?? -1, at);
  }
  // Each group, and each change of operator, nests the query one deeper. Half the allowance goes to each.
  const deepest = context.limits.queryDepth / 2;
  let full = false;

  function readGroup(at: number, end: number, depth: number, changes: number): Query | undefined {
    let clauses: Query[] = [];
    let joiner: string | undefined;
    let pending: string | undefined;
    let negated = false;
    const joined = (): Query | undefined =>
      clauses.length > 1 ? new BoolQuery(joiner === '+' ? { must: clauses } : { should: clauses }) : clauses[0];
    const add = (build: () => Query | undefined): void => {
      let query: Query | undefined;
      try {
        context.countClauses(1, path);
        query = build();
      } catch (error) {
        if (!(error instanceof SearchError && error.code === 'limit_exceeded')) throw error;
        full = true;
      }
      if (!query) return;
      pending ??= leaves.settings.and ? '+' : '|';
      if (clauses.length > 1 && pending !== joiner) {
        if (++changes > deepest) return void (full = true);
        clauses = [joined()!];
      }
      clauses.push(negated ? new BoolQuery({ mustNot: [query], should: [matchAll()] }) : query);
      [joiner, pending] = [pending, undefined];
    };
    /** Reads the count after the `~` at `at`. */
    const readCount = (): number => {
      const from = ++at;
      while (at < end && !endsWord(at)) at++;
      const count = text.slice(from, at) || '2';
      return /^\+?\d+$/.test(count) && +count < 2 ** 31 ? +count : 0;
    };

    while (at < end && !full) {
      const start = at++;
      if (isSign(start, '-')) {
        negated = !negated;
        continue;
      }
      if (isSign(start, '(')) {
        const close = partners.get(start);
        if (close === at) pending = undefined;
        else if (close && depth < deepest) {
          add(() => readGroup(start + 1, close, depth + 1, changes));
          at = close;
        }
      } else if (isSign(start, '"')) {
        let close = at;
        while (close < end && text[close] !== '"') close += stride(close);
        const near = close + 1 < end && text[close + 1] === '~' && signs.includes('N');
        if (close < end) {
          at = close + +near;
          const slop = near && at + 1 < end ? readCount() : 0;
          if (close > start + 1 || near) add(() => leaves.phrase(fields, literal(start + 1, close), { slop }));
          else pending = undefined;
          // Lucene passes over one character here: the quote, or else whatever ended the slop.
          at++;
        }
      } else if (isSign(start, '+|')) {
        if (clauses.length) pending ??= text[start];
      } else if (!endsWord(start)) {
        let last = start;
        for (at = start + stride(start); at < end && !endsWord(at) && !isSign(at, '~'); at += stride(at)) last = at;
        const word = literal(start, Math.min(at, end));
        const fuzzy = at < end && isSign(at, '~');
        const edits = fuzzy ? Math.min(2, readCount()) : 0;
        if (edits) add(() => leaves.fuzzy(fields, word, edits));
        else if (!fuzzy && last > start && isSign(last, '*'))
          add(() => leaves.prefix(fields, word.slice(0, -1), true) ?? matchNone('no term in the prefix'));
        else if (word) add(() => leaves.words(fields, word));
      }
      negated = false;
    }
    return joined();
  }

  const query = text.trim() === '*' ? matchAll() : readGroup(0, text.length, 0, 0);
  return context.finish(
    withMinimumShouldMatch(query ?? matchNone('empty string passed to query parser'), options),
    options,
  );
};
