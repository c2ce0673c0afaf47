import { constantScore, matchAll, matchNone } from '../../query/constant.js';
import { BoostQuery, type Query } from '../../query/query.js';
import { fail, show, type Path } from '../../support/errors.js';
import type { Parser, Parsing, SolrRequest } from '../request.js';
import type { SolrField } from '../schema/fields.js';
import { Clauses, joined, runnable, type Clause, type Occur } from './clauses.js';
import { FieldQueries, type Range } from './field-queries.js';
import { syntaxError, tokenize, unescape, type Token } from './lucene-tokens.js';

/** What one clause asks of its field. `words` are neighbours that are analyzed together. */
export type Ask =
  | { readonly kind: 'word' | 'prefix' | 'wildcard' | 'regexp'; readonly text: string }
  | { readonly kind: 'phrase' | 'fuzzy'; readonly text: string; readonly amount: number }
  | { readonly kind: 'words'; readonly words: readonly string[] }
  | ({ readonly kind: 'range' } & Range);

/** Fields whose value is a query of its own, with the parser that reads it. */
export const MAGIC_FIELDS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['_query_', 'lucene'],
  ['_val_', 'func'],
]);

/** Solr's standard syntax. The dismax parsers change how a field is searched and how clauses are joined. */
export class LuceneParser {
  protected readonly request: SolrRequest;
  protected readonly path: Path;
  protected and: boolean;
  protected splits: boolean;
  /** The slop of a phrase that states none. */
  protected slop = 0;
  protected stopWords = false;
  protected subQueries = true;
  private source = '';
  private tokens: Token[] = [];
  private at = 0;

  constructor(protected readonly parsing: Parsing) {
    this.request = parsing.request;
    this.path = parsing.path;
    this.and = parsing.params.get('q.op')?.toUpperCase() === 'AND';
    this.splits = parsing.params.boolean('sow');
  }

  parse(source: string): Query {
    this.source = source;
    this.tokens = tokenize(source, this.path);
    this.at = 0;
    return this.group(undefined, '') ?? new Clauses([]);
  }

  /** `name` is undefined where the text names no field. */
  protected search(name: string | undefined, ask: Ask): Query | undefined {
    name ??= this.parsing.params.get('df') ?? fail('invalid_option', 'Name a default field in "df".', this.path);
    const type = this.subQueries && MAGIC_FIELDS.get(name);
    if (type && (ask.kind === 'word' || ask.kind === 'phrase' || ask.kind === 'words')) {
      return this.request.parse(ask.kind === 'words' ? ask.words.join(' ') : ask.text, this.path, type);
    }
    return this.searchField(this.request.schema.get(name, this.path), ask);
  }

  protected searchField(field: SolrField, ask: Ask): Query | undefined {
    const queries = new FieldQueries(this.request, field, this.path);
    const { and, stopWords, slop } = this;
    switch (ask.kind) {
      case 'word':
        return queries.text(ask.text, { and, stopWords, slop, phrase: this.splits && field.autoGeneratePhraseQueries });
      case 'phrase':
        return queries.text(ask.text, { and, stopWords, slop: ask.amount, phrase: true });
      case 'words':
        if (field.kind === 'text') return queries.text(ask.words.join(' '), { and, stopWords });
        return this.searchValues(field, ask.words);
      case 'fuzzy':
        return queries.fuzzy(ask.text, ask.amount);
      case 'range':
        return queries.range(ask);
      default:
        return queries[ask.kind](ask.text);
    }
  }

  /** Several words in a field that is not analyzed. In Solr any one of them is enough, whatever `q.op` says. */
  protected searchValues(field: SolrField, words: readonly string[]): Query {
    const queries = new FieldQueries(this.request, field, this.path);
    if (!field.indexed && !this.and) return queries.terms(words);
    return joined(
      '',
      words.map((word) => queries.term(word)),
    );
  }

  protected addWords(clauses: Clause[], query: Query): void {
    clauses.push([this.and ? '+' : '', query]);
  }

  protected join(clauses: Clause[]): Query {
    return new Clauses(clauses);
  }

  private kind(ahead = 0): Token['kind'] {
    return this.tokens[this.at + ahead]?.kind ?? '';
  }

  private accept(...kinds: Token['kind'][]): Token | undefined {
    return kinds.includes(this.kind()) ? this.tokens[this.at++] : undefined;
  }

  private unexpected(): never {
    const { text, at } = this.tokens[this.at];
    return syntaxError(text ? `${show(text)} is out of place` : 'The query is cut short', this.source, at, this.path);
  }

  /** Reads clauses through the token `end`. */
  private group(field: string | undefined, end: '' | ')'): Query | undefined {
    const clauses: Clause[] = [];
    const plainAt = (ahead: number): boolean =>
      this.kind(ahead) === 'term' && ![':', '*', 'slop', 'boost', 'and', 'or'].includes(this.kind(ahead + 1));
    let first = true;
    do {
      if (!this.splits && this.kind() === 'term' && plainAt(1)) {
        const words: string[] = [];
        while (plainAt(0)) words.push(unescape(this.tokens[this.at++].text, this.path));
        const query = this.search(field, { kind: 'words', words });
        if (query) this.addWords(clauses, query);
      } else {
        const joiner = first ? undefined : this.accept('and', 'or')?.kind;
        const sign = this.accept('+', '-', 'not')?.kind;
        const query = this.clause(field);
        const last = clauses.at(-1);
        if (last && last[0] !== '-' && (joiner === 'and' || (joiner && this.and))) {
          clauses[clauses.length - 1] = [joiner === 'and' ? '+' : '', last[1]];
        }
        const required = this.and ? joiner !== 'or' : sign === '+' || joiner === 'and';
        const occur: Occur = sign && sign !== '+' ? '-' : required ? '+' : '';
        if (query) clauses.push([occur, query]);
      }
      first = false;
    } while (!this.accept(end));
    if (clauses.length === 1 && !clauses[0][0]) return clauses[0][1];
    return clauses.length ? this.join(clauses) : undefined;
  }

  private clause(field: string | undefined): Query | undefined {
    const { path, request } = this;
    if (this.kind(1) === ':' && (this.kind() === 'term' || this.kind() === '*')) {
      field = unescape(this.tokens[this.at].text, path);
      this.at += 2;
    }
    const token =
      this.accept('(', 'filter', 'local', 'range', 'quoted', 'term', 'bare', '*', 'prefix', 'wild', 'regexp') ??
      this.unexpected();
    let query: Query | undefined;
    let boost: Token | undefined;
    if (token.kind === '(' || token.kind === 'filter') {
      query = request.nested(path, () => this.group(field, ')'));
      // As in Solr, a filter of one exclusion matches nothing, and one of several matches everything else.
      if (token.kind === 'filter' && query instanceof Clauses && query.clauses.length > 1) query = runnable(query);
      if (token.kind === 'filter') query = new BoostQuery(constantScore(query ?? matchNone('')), 0);
    } else if (token.kind === 'local') {
      if (!this.subQueries) syntaxError('Local parameters are not allowed', this.source, token.at, path);
      query = request.parse(token.text, path);
    } else {
      boost = this.accept('boost');
      const slop = token.kind === 'range' ? undefined : this.accept('slop');
      const everything = token.kind === '*' && (field ?? '*') === '*';
      query = everything ? matchAll() : this.search(field, this.ask(token, slop));
    }
    boost ??= this.accept('boost');
    if (!query || !boost) return query;
    const factor = Math.fround(+boost.groups[2]!);
    if (!(factor >= 0 && factor < Infinity)) syntaxError('A boost is out of range', this.source, boost.at, path);
    return new BoostQuery(boost.groups[1] ? constantScore(query) : query, factor);
  }

  private ask({ kind, text, groups }: Token, slop: Token | undefined): Ask {
    const plain = (escaped: string): string => unescape(escaped, this.path);
    const amount = slop?.groups[1] === undefined ? undefined : +slop.groups[1];
    if (kind === 'quoted')
      return { kind: 'phrase', text: plain(text.slice(1, -1)), amount: Math.trunc(amount ?? this.slop) };
    if (kind === '*' || kind === 'prefix') return { kind: 'prefix', text: plain(text.slice(0, -1)) };
    if (kind === 'wild') return { kind: 'wildcard', text };
    if (kind === 'regexp') return { kind: 'regexp', text: text.slice(1, -1) };
    if (kind === 'range') {
      const [from, to] = [groups[1]!, groups[2]!].map((end) =>
        end === '*' ? undefined : plain(/^".+"$/s.test(end) ? end.slice(1, -1) : end),
      );
      return { kind: 'range', from, to, includeFrom: text[0] === '[', includeTo: text.endsWith(']') };
    }
    const word = kind === 'bare' ? text[0] : plain(text);
    if (!slop) return { kind: 'word', text: word };
    if (amount! > 1 && amount! % 1) syntaxError('Edits are counted in whole numbers', this.source, slop.at, this.path);
    return { kind: 'fuzzy', text: word, amount: amount ?? 2 };
  }
}

export const parseLucene: Parser = (parsing) =>
  parsing.text.trim() ? new LuceneParser(parsing).parse(parsing.text) : undefined;
