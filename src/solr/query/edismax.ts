import { matchNone } from '../../query/constant.js';
import { DisMaxQuery } from '../../query/dis-max.js';
import { PhraseQuery } from '../../query/phrase-query.js';
import { BoostQuery, type Query } from '../../query/query.js';
import { fail, SearchError, show } from '../../support/errors.js';
import { matchesGlob } from '../../support/json.js';
import { multiplied } from '../functions/queries.js';
import type { Parser, Parsing } from '../request.js';
import type { SolrField } from '../schema/fields.js';
import { Clauses, flattened, joined, runnable, withMinimum, type Clause } from './clauses.js';
import {
  alternative,
  boostFunctions,
  boostQueries,
  eachField,
  leniently,
  minimumSpec,
  queryFields,
  readBoosts,
  type Boosts,
} from './dismax.js';
import { FieldQueries } from './field-queries.js';
import { LuceneParser, MAGIC_FIELDS, type Ask } from './lucene.js';
import { boostText, splitTyped, type TypedClause, type UserFields } from './typed-clauses.js';

/** The lists of fields that a name stands for. `undefined` names the default. */
type Aliases = ReadonlyMap<string | undefined, Boosts>;

const unboosted = (query: Query): Query => (query instanceof BoostQuery ? query.children[0] : query);

/** Equal for two queries of which Solr finds the structure the same. */
function shape(query: Query): string {
  if (query instanceof Clauses) return `(${query.clauses.map(([occur, clause]) => occur + shape(clause))})`;
  if (query instanceof PhraseQuery) {
    return query.slots.length < 2 ? 'synonym' : query.slots.some(({ terms }) => terms[1]) ? 'multi' : 'phrase';
  }
  return query instanceof DisMaxQuery
    ? 'max'
    : 'term' in query
      ? 'term'
      : String(query).startsWith('MatchNo')
        ? ''
        : 'set';
}

class EDisMaxParser extends LuceneParser {
  /** Whether a name that is no field is an error. */
  strict = false;
  private readonly tie: number;

  /** With no `minimum`, it makes the phrase boosts. */
  constructor(
    parsing: Parsing,
    private readonly aliases: Aliases,
    private readonly minimum: string | undefined,
    slop: number,
    subQueries: boolean,
  ) {
    super(parsing);
    this.tie = parsing.params.number('tie', 0, 0);
    [this.slop, this.subQueries] = [slop, subQueries];
  }

  read(text: string, stopWords: boolean): Query {
    this.stopWords = stopWords;
    return this.parse(text);
  }

  protected override search(name: string | undefined, ask: Ask): Query | undefined {
    const alias = this.aliases.get(name);
    if (ask.kind === 'regexp') return super.search(name ?? '', ask);
    if (!alias) {
      if (this.strict && !MAGIC_FIELDS.has(name!)) this.request.schema.get(name!, this.path);
      return leniently(() => this.finish(super.search(name, ask), ask));
    }
    const queries = eachField(alias, (field) => this.search(field, ask));
    if (!queries.length) return undefined;
    const first = unboosted(queries[0]);
    if (
      ask.kind !== 'words' ||
      !(first instanceof Clauses) ||
      queries.some((query) => shape(unboosted(query)) !== shape(first))
    ) {
      return new DisMaxQuery(queries, this.tie);
    }
    // Every field sees the same words, so each word takes its best field.
    const nth = (query: Query, i: number): Query =>
      query instanceof BoostQuery
        ? new BoostQuery(nth(query.children[0], i), query.boost)
        : (query as Clauses).clauses[i][1];
    return joined(
      '',
      first.clauses.map(
        (_, i) =>
          new DisMaxQuery(
            queries.map((query) => nth(query, i)),
            this.tie,
          ),
      ),
    );
  }

  private finish(query: Query | undefined, { kind }: Ask): Query | undefined {
    if (query instanceof Clauses) {
      return this.minimum && (kind === 'word' || kind === 'words') ? withMinimum(query, this.minimum) : query;
    }
    return this.minimum || (query instanceof PhraseQuery && query.slots.length > 1) ? query : undefined;
  }

  protected override searchValues(field: SolrField, words: readonly string[]): Query {
    const queries = new FieldQueries(this.request, field, this.path);
    return joined(
      this.and ? '+' : '',
      words.map((word) => leniently(() => queries.term(word)) ?? matchNone('')),
    );
  }

  protected override addWords(clauses: Clause[], query: Query): void {
    const perWord =
      query instanceof Clauses && query.clauses.every(([occur, word]) => !occur && word instanceof DisMaxQuery);
    for (const word of perWord ? query.should : [query]) super.addWords(clauses, word);
  }

  protected override join(clauses: Clause[]): Query {
    return runnable(new Clauses(clauses));
  }
}

function readAliases({ params, request }: Parsing): Aliases {
  const aliases = new Map<string | undefined, Boosts>([[undefined, queryFields(params)]]);
  for (const name of params.names()) {
    const fields = /^f\..+\.qf$/.test(name) && readBoosts([params.get(name)!], name);
    if (fields && fields.size) aliases.set(name.slice(2, -3), fields);
  }
  const check = (name: string | undefined, open: readonly unknown[]): void => {
    if (open.includes(name)) fail('invalid_option', `The alias ${show(name)} leads back to itself.`, [`f.${name}.qf`]);
    request.count(1, ['qf']);
    if (!aliases.has(name) && open[0] === undefined) request.schema.get(name!, ['qf']);
    for (const field of aliases.get(name)?.keys() ?? []) check(field, [...open, name]);
  };
  for (const name of aliases.keys()) check(name, []);
  return aliases;
}

function readUserFields({ params, request }: Parsing, aliases: Aliases): UserFields {
  const given = readBoosts(params.all('uf'), 'uf');
  const listed = [...(given.size ? given.keys() : ['*'])].sort((a, b) => b.length - a.length);
  const find = (name: string): string | undefined =>
    listed.includes(name) ? name : listed.find((pattern) => pattern[0] !== '-' && matchesGlob(pattern, name));
  return {
    allows: (name) =>
      !!(request.schema.declaration(name) || aliases.has(name) || MAGIC_FIELDS.has(name)) &&
      (name === '_query_' ? given.has(name) : !!find(name)) &&
      !listed.some((pattern) => pattern[0] === '-' && matchesGlob(pattern.slice(1), name)),
    boost: (name) => given.get(find(name)!),
  };
}

const isOperator = ({ sign, phrase, escaped }: TypedClause, names: RegExp): boolean =>
  !sign && !phrase && names.test(escaped);

/** Reads the text as a query, or, if it is none, with all of its syntax escaped. */
function userQuery(parsing: Parsing, typed: readonly TypedClause[], aliases: Aliases, fields: UserFields): Query {
  const { params, request } = parsing;
  const lower = params.boolean('lowercaseOperators');
  const relax = params.boolean('mm.autoRelax');
  const dropsStopWords = params.boolean('stopwords', true);
  const minimum = minimumSpec(params);
  const parser = new EDisMaxParser(parsing, aliases, minimum, params.integer('qs', 0, 0), fields.allows('_query_'));
  const text = typed
    .map(({ raw }, i) => (lower && i && typed[i + 1] && /^(and|or)$/i.test(raw) ? raw.toUpperCase() : raw))
    .join(' ');
  const clauses = request.clauses;
  try {
    parser.strict = true;
    let query = parser.read(`${text} `, !dropsStopWords);
    if (dropsStopWords && query instanceof Clauses && !query.clauses.length) query = parser.read(`${text} `, true);
    const explicit = typed.some((clause) => clause.sign || isOperator(clause, lower ? /^(OR|NOT|or)$/ : /^(OR|NOT)$/));
    return query instanceof Clauses
      ? withMinimum(query, explicit ? (params.get('mm') ?? '0%') : minimum, relax)
      : query;
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    [request.clauses, parser.strict] = [clauses, false];
  }
  const escaped = typed.map(({ sign, field, phrase, escaped: value }) => {
    const body = phrase || /^(AND|OR|NOT)$/.test(value) ? `"${value}"` : value;
    return `${sign}${field ? `${field}:${body}${boostText(fields.boost(field))}` : body} `;
  });
  // Solr itself fails on a backslash before a "u" that starts no character code.
  const query = parser.read(escaped.join('').replace(/\\(u(?![\da-fA-F]{4}))|(\\[^])/g, '$1$2'), !dropsStopWords);
  return query instanceof Clauses ? withMinimum(new Clauses(flattened(query)), minimum, relax) : query;
}

/** The boosts of `pf`, `pf2` and `pf3`. Fields with the same slop compete, and different slops add up. */
function phraseBoosts(parsing: Parsing, typed: readonly TypedClause[]): Clause[] {
  const { params } = parsing;
  const words = typed
    .filter((clause) => !clause.field && !clause.phrase && !isOperator(clause, /^(AND|OR|NOT|TO)$/))
    .map(({ escaped }) => escaped.replace(/\\(u(?![\da-fA-F]{4}))|(\\[^])/g, '$1$2'));
  return ['', '2', '3'].flatMap((suffix) => {
    const usual = params.integer(`ps${suffix}`, params.integer('ps', 0, 0), 0);
    const bySlop = new Map<number, Map<string, number | undefined>>();
    for (const [key, boost] of readBoosts(params.all(`pf${suffix}`), `pf${suffix}`)) {
      const [, name, slop = usual] = /^(.*?)(?:~(\d+))?$/.exec(key)!;
      bySlop.set(+slop, (bySlop.get(+slop) ?? new Map()).set(name, boost));
    }
    const size = +suffix || words.length;
    const phrases = words.slice(size - 1).map((_, i) => `"${words.slice(i, i + size).join(' ')} " `);
    return [...(phrases.length ? bySlop : [])].map(([slop, fields]): Clause => {
      const parser = new EDisMaxParser(parsing, new Map([[undefined, fields]]), undefined, slop, false);
      return ['', parser.read(phrases.join(''), true)];
    });
  });
}

export const parseEDisMax: Parser = (parsing) => {
  const { request, params, text } = parsing;
  const aliases = text.trim() ? readAliases(parsing) : undefined;
  const extra: Clause[] = [...boostQueries(parsing).map((query): Clause => ['', query]), ...boostFunctions(parsing)];
  const factors = params.filled('boost').map((factor) => request.parse(factor, ['boost'], 'func'));
  let main = aliases ? undefined : alternative(parsing);
  if (aliases) {
    const fields = readUserFields(parsing, aliases);
    const clauses = request.clauses;
    // Text that makes more clauses than the limit allows is searched for by its beginning.
    for (let kept = text; !main; kept = kept.slice(0, kept.length >> 1)) {
      request.clauses = clauses;
      try {
        const typed = splitTyped(kept, fields);
        const query = typed.length ? userQuery(parsing, typed, aliases, fields) : new Clauses([]);
        extra.unshift(...phraseBoosts(parsing, typed));
        main = query;
      } catch (error) {
        if (!kept || !(error instanceof SearchError) || error.code !== 'limit_exceeded') throw error;
      }
    }
  }
  parsing.highlight = { query: main, fields: [...queryFields(params).keys()] };
  return main && multiplied(request, new Clauses([['+', main], ...extra]), factors);
};
