import { fail, show, type Path } from '../../support/errors.js';
import { checkLimit, type Limits } from '../../support/limits.js';

interface NodeBase {
  /** The field written before it, or before a group around it. */
  field?: string;
  boost?: number;
}

export interface SyntaxText extends NodeBase {
  /** `words` are several plain words with no operator between them. */
  readonly kind: 'word' | 'words' | 'phrase' | 'prefix' | 'wildcard' | 'regexp';
  /** Without quotes, slashes or a prefix's star. Escapes are resolved, except in a wildcard or a regexp. */
  readonly text: string;
  /** What follows a `~`, which may be nothing. */
  tilde?: string;
}

/** An absent end is open. */
export interface SyntaxRange extends NodeBase {
  readonly kind: 'range';
  readonly from?: string;
  readonly to?: string;
  readonly includeFrom: boolean;
  readonly includeTo: boolean;
}

export interface SyntaxGroup extends NodeBase {
  readonly kind: 'group';
  readonly clauses: readonly SyntaxClause[];
}

export type SyntaxNode = SyntaxText | SyntaxRange | SyntaxGroup;

export interface SyntaxClause {
  /** The operator between it and the clause before. */
  readonly joiner?: 'AND' | 'OR';
  /** `NOT` and `!` give a minus. */
  readonly sign?: '+' | '-';
  readonly node: SyntaxNode;
}

interface Token {
  /** A text's kind, `AND`, `OR`, `range`, `sign` for one that stands alone, '' at the end, or else its first character. */
  readonly kind: string;
  readonly text: string;
  readonly at: number;
}

/** As in OpenSearch. The lexer's regular expressions run out of stack on a token of millions. */
const MAX_LENGTH = 32_000;

const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ['AND', 'AND'],
  ['&&', 'AND'],
  ['OR', 'OR'],
  ['||', 'OR'],
  ['NOT', '-'],
  ['!', '-'],
]);

/** Parses the syntax of Lucene's classic query parser. It knows nothing of any index. */
export function parseLuceneSyntax(source: string, limits: Limits, path: Path): SyntaxGroup {
  if (source.length > MAX_LENGTH)
    fail('limit_exceeded', `A query string may have ${MAX_LENGTH} characters. Shorten it.`, path);
  const wanted = (what: string, at: number): never =>
    fail(
      'syntax_error',
      `Expected ${what} at position ${at} of ${show(source)}. A backslash makes a sign literal.`,
      path,
    );
  const unescape = (text: string, at: number): string =>
    text.replace(/\\(u[\da-fA-F]{4}|.?)/gs, (_, letter: string) => {
      if (!letter || letter === 'u') wanted('a complete escape', at);
      return letter.length > 1 ? String.fromCharCode(parseInt(letter.slice(1), 16)) : letter;
    });

  const form =
    /(?<space>[ \t\n\r\u3000]+)|(?<sign>[-+!][ \t\n\r\u3000])|(?<word>(?![-+])(?:\\.|[^ \t\n\r\u3000!():^[\]"{}~\\/])+)|(?<phrase>"(?:\\.|[^"\\])*")|(?<regexp>\/(?:\\\/|[^/])*\/)|~(?:\\.|[^ \t\n\r\u3000!():^[\]"{}~\\/*?])*|\^\d+(?:\.\d+)?|[-+!():[{]|$/sy;
  const rangeForm = /[[{]\s*("(?:\\"|[^"])+"|[^\s\]}]+)\s+TO\s+("(?:\\"|[^"])+"|[^\s\]}]+)\s*[\]}]/y;
  const ranges = new Map<number, SyntaxRange>();
  const tokens: Token[] = [];
  for (let at = 0; tokens.at(-1)?.kind !== '';) {
    form.lastIndex = rangeForm.lastIndex = at;
    const found =
      form.exec(source) ??
      wanted(/["/]/.test(source[at]) ? `a match for the ${source[at]}` : 'a word, or a number after ^', at);
    let text = found[0];
    let kind = KEYWORDS.get(text) ?? Object.keys(found.groups!).find((name) => found.groups![name]) ?? text.charAt(0);
    if (kind === 'word') {
      const bare = text.replace(/\\./gs, '_');
      if (/[*?]/.test(bare)) kind = /^[^*?]+\*$/.test(bare) ? 'prefix' : 'wildcard';
    } else if (kind === '[' || kind === '{') {
      const range = rangeForm.exec(source) ?? wanted('a range such as [1 TO 5]', at);
      const [from, to] = range
        .slice(1)
        .map((end) => (end === '*' ? undefined : unescape(end.replace(/^"(.+)"$/s, '$1'), at)));
      text = range[0];
      ranges.set(at, { kind: 'range', from, to, includeFrom: kind === '[', includeTo: text.endsWith(']') });
      kind = 'range';
    }
    if (kind !== 'space') tokens.push({ kind, text, at });
    at += text.length;
  }

  let next = 0;
  const kindAt = (ahead: number): string | undefined => tokens[next + ahead]?.kind;
  const take = (...kinds: string[]): Token | undefined => (kinds.includes(kindAt(0)!) ? tokens[next++] : undefined);
  /** A word stays apart from the one before it if what follows binds it more tightly. */
  const joins = (ahead: number): boolean =>
    kindAt(ahead) === 'word' &&
    ![':', '~', '^', 'AND', 'OR'].includes(kindAt(ahead + 1)!) &&
    tokens[next + ahead + 1].text !== '*';

  function readNode(field: string | undefined, depth: number): SyntaxNode {
    if (kindAt(1) === ':' && (kindAt(0) === 'word' || tokens[next].text === '*')) {
      field = unescape(tokens[next].text, tokens[next].at);
      next += 2;
    }
    const { kind, text, at } = tokens[next++];
    let node: SyntaxNode;
    if (kind === '(') {
      node = readGroup(field, depth + 1);
      if (!take(')')) wanted('")"', tokens[next].at);
    } else if (kind === 'range') node = ranges.get(at)!;
    else if (kind === 'word' || kind === 'sign')
      node = { kind: 'word', text: kind === 'sign' ? text[0] : unescape(text, at) };
    else if (kind === 'phrase' || kind === 'prefix')
      node = { kind, text: unescape(text.slice(+(kind === 'phrase'), -1), at) };
    else if (kind === 'wildcard' || kind === 'regexp')
      node = { kind, text: kind === 'regexp' ? text.slice(1, -1) : text };
    else return wanted('a word, a phrase, a range or a group', at);
    let boost = take('^');
    if ('text' in node) {
      const tilde = take('~');
      node.tilde = tilde?.text.slice(1);
      if (node.kind === 'word' && !/^(\d+\.?\d*|\.\d+|auto)?$/i.test(node.tilde ?? ''))
        wanted('a count of edits', tilde!.at);
    }
    boost ??= take('^');
    node.field = field;
    node.boost = boost && +boost.text.slice(1);
    return node.boost! > 3e38 ? wanted('a smaller boost', boost!.at) : node;
  }

  function readGroup(field: string | undefined, depth: number): SyntaxGroup {
    checkLimit(limits, 'queryDepth', depth, path);
    const clauses: SyntaxClause[] = [];
    do {
      if (kindAt(0) === 'word' && joins(1)) {
        const words = [tokens[next++]];
        while (joins(0)) words.push(tokens[next++]);
        clauses.push({
          node: { kind: 'words', field, text: words.map(({ text, at }) => unescape(text, at)).join(' ') },
        });
      } else {
        const joiner = (clauses.length ? take('AND', 'OR')?.kind : undefined) as SyntaxClause['joiner'];
        const sign = take('+', '-')?.kind as SyntaxClause['sign'];
        clauses.push({ joiner, sign, node: readNode(field, depth) });
      }
    } while (kindAt(0) && kindAt(0) !== ')');
    return { kind: 'group', clauses };
  }

  const root = readGroup(undefined, 0);
  return kindAt(0) ? wanted('the end', tokens[next].at) : root;
}
