import { DisMaxQuery } from '../../query/dis-max.js';
import { boosted, type Query } from '../../query/query.js';
import { fail, SearchError } from '../../support/errors.js';
import { expected, toNumber } from '../../support/options.js';
import type { Params } from '../params.js';
import type { Parser, Parsing } from '../request.js';
import { Clauses, flattened, withMinimum, type Clause } from './clauses.js';
import { LuceneParser, type Ask } from './lucene.js';

export type Boosts = ReadonlyMap<string, number | undefined>;

/** Reads lists such as `title^2 body`. */
export function readBoosts(texts: readonly string[], name: string): Boosts {
  return new Map(
    texts
      .flatMap((text) => text.match(/\S+/g) ?? [])
      .map((item) => {
        const [key, given] = item.split('^');
        const boost = given ? Math.fround(toNumber(given.replace(/f$/, ''))) : undefined;
        return [
          key,
          boost === undefined || (boost >= 0 && boost < Infinity)
            ? boost
            : expected('a boost of 0 or more', item, [name]),
        ];
      }),
  );
}

export function queryFields(params: Params): Boosts {
  const fields = readBoosts(params.all('qf'), 'qf');
  if (fields.size) return fields;
  return new Map([[params.get('df') ?? fail('invalid_option', 'Name the fields in "qf" or "df".', ['qf']), 1]]);
}

export function minimumSpec(params: Params): string {
  const spec = params.get('mm') ?? (params.get('q.op')?.toUpperCase() === 'AND' ? '100%' : '0%');
  // A mistake in it shows even when the query has one word.
  withMinimum(new Clauses([]), spec);
  return spec;
}

/** Gives undefined where a field cannot take what is asked of it, as a number field cannot take a word. */
export function leniently(build: () => Query | undefined): Query | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof SearchError && error.code !== 'limit_exceeded') return undefined;
    throw error;
  }
}

export function eachField(fields: Boosts, search: (name: string) => Query | undefined): Query[] {
  return [...fields].flatMap(([name, boost = 1]) => {
    const query = search(name);
    return query ? [boosted(query, boost)] : [];
  });
}

export function boostQueries({ request, params, local }: Parsing): Query[] {
  return params.filled('bq').flatMap((text) => request.parse(text, ['bq'], local.get('defType')) ?? []);
}

export function boostFunctions({ request, params }: Parsing): Clause[] {
  const read = (text: string): Query[] =>
    eachField(readBoosts([text], 'bf'), (item) => request.parse(item, ['bf'], 'func'));
  return params
    .all('bf')
    .flatMap(read)
    .map((query) => ['', query]);
}

/** The query of `q.alt`, which stands in for a blank one. */
export function alternative({ request, params }: Parsing): Query | undefined {
  const text = params.get('q.alt');
  return text === undefined ? text : request.parse(text, ['q.alt']);
}

class DisMaxParser extends LuceneParser {
  constructor(
    parsing: Parsing,
    private readonly fields: Boosts,
    slop: number,
  ) {
    super(parsing);
    [this.and, this.splits, this.subQueries, this.slop] = [false, true, false, slop];
  }

  protected override search(_: string | undefined, ask: Ask): Query | undefined {
    const queries = eachField(this.fields, (name) => leniently(() => super.search(name, ask)));
    return queries.length ? new DisMaxQuery(queries, this.parsing.params.number('tie', 0, 0)) : undefined;
  }
}

/** Leaves only balanced quotes, and a `+` or `-` before a word, as syntax. */
function tame(text: string): string {
  return (text.split('"').length % 2 ? text : text.replaceAll('"', ''))
    .replace(/[\\!():^[\]/{}~*?]/g, '\\$&')
    .replace(/\s[-+\s]*/g, (run, at: number, whole: string) => {
      if (at + run.length === whole.length) return /[-+]/.test(run) || run.length > 1 ? '' : run;
      return /[-+]\s*[-+]/.test(run) ? ' ' : run;
    });
}

export const parseDisMax: Parser = (parsing) => {
  const { params, text } = parsing;
  const fields = queryFields(params);
  const clauses: Clause[] = [];
  let main: Query | undefined;
  if (text.trim()) {
    const tamed = tame(text);
    main = new DisMaxParser(parsing, fields, params.integer('qs', 0, 0)).parse(tamed);
    if (main instanceof Clauses) {
      main = withMinimum(new Clauses(flattened(main)), minimumSpec(params), params.boolean('mm.autoRelax'));
    }
    const phrases = new DisMaxParser(parsing, readBoosts(params.all('pf'), 'pf'), params.integer('ps', 0, 0));
    clauses.push(['', phrases.parse(`"${tamed.replaceAll('"', '')}"`)]);
  } else main = alternative(parsing);
  parsing.highlight = { query: main, fields: [...fields.keys()] };
  if (!main) return undefined;
  const extra = boostQueries(parsing);
  // The clauses of a lone boost query join the main query as they are, so that a required one filters.
  if (extra.length === 1 && extra[0] instanceof Clauses) clauses.push(...extra[0].clauses);
  else clauses.push(...extra.map((query): Clause => ['', query]));
  return new Clauses([['+', main], ...clauses, ...boostFunctions(parsing)]);
};
