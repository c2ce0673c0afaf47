import { compile } from '../expression/compile.js';
import { numeric } from '../expression/operand.js';
import { parseExpression } from '../expression/parse.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from '../query/context.js';
import { PhraseQuery, requirePositions } from '../query/phrase-query.js';
import type { Query } from '../query/query.js';
import { ScanScorer } from '../query/scorers/doc-sets.js';
import { MappedScorer } from '../query/scorers/mapped-scorer.js';
import { TermQuery } from '../query/term-query.js';
import type { Field } from '../schema/field.js';
import { postingsOf, type Leaf } from '../segment/searcher.js';
import type { Path } from '../support/errors.js';
import { noMatch, reason } from '../support/explanation.js';
import { Options } from '../support/options.js';

type Aggregate = (values: readonly number[]) => number;
type FieldTerm = readonly [field: Field, term: string];

const sum: Aggregate = (values) => values.reduce((a, b) => a + b, 0);
const avg: Aggregate = (values) => sum(values) / (values.length || 1);
/** Each gives 0 for no values. As in the plugin, `max` is never under 0, and `stddev` is the population's. */
const AGGREGATES: Readonly<Record<string, Aggregate>> = {
  sum,
  avg,
  min: (values) => values.reduce((a, b) => Math.min(a, b), values[0] ?? 0),
  max: (values) => values.reduce((a, b) => Math.max(a, b), 0),
  stddev(values) {
    const mean = avg(values);
    return Math.sqrt(avg(values.map((value) => (value - mean) ** 2)));
  },
};

export const STATISTIC = /^(i?df|t?tf|tp)$/;

/** One term's statistics in a document. All are 0 for a term that no live document has. */
export type TermStatistics = Record<string, (doc: number) => number>;

/**
 * The statistics of some terms, for one segment at a time and its documents in ascending order. Repeats of a term
 * count once. `tp` sums up the term's positions, counted from 1, with `ofPositions`.
 */
export function termTable(
  context: QueryContext,
  terms: readonly FieldTerm[],
  path: Path,
  ofPositions = avg,
): (leaf?: Leaf) => TermStatistics[] {
  const { searcher } = context;
  const distinct = [...new Map(terms.map((pair) => [`${pair[0].name}\0${pair[1]}`, pair])).values()];
  context.countClauses(distinct.length, path);
  const found = distinct.map(([field, term]) => searcher.findTerm(field.name, term));
  return (leaf) =>
    found.map((term, i) => {
      const { docFreq, totalTermFreq, field } = term;
      const idf = docFreq && Math.fround(1 + Math.log((searcher.fieldStatistics(field).docCount + 1) / (docFreq + 1)));
      const postings = leaf && postingsOf(term, leaf);
      const tf = (doc: number): number => (postings?.seek(doc) === doc ? postings.freq() : 0);
      const tp = (doc: number): number => {
        requirePositions(distinct[i][0], path);
        const positions = new Int32Array(tf(doc));
        if (positions.length) postings!.positions(positions, 0);
        return ofPositions(Array.from(positions, (position) => position + 1));
      };
      return { df: () => docFreq, ttf: () => totalTermFreq, idf: () => idf, tf, tp };
    });
}

export function matchCount(terms: readonly TermStatistics[], doc: number): number {
  return terms.filter((term) => term.tf(doc)).length;
}

/** Every token of `terms` in each of `fields`, by the field's search analyzer or by `analyzer`. */
export function analyzeTerms(context: QueryContext, options: Options): FieldTerm[] {
  const { path } = options;
  for (const key of ['terms', 'fields']) options.get(key);
  const given = options.has('analyzer') && context.schema.catalog.analyzer(options.string('analyzer'), path);
  return options.strings('fields').flatMap((name) => {
    const field = context.field(name, path);
    if (!field) return [];
    const analyzer = given || field.searchAnalyzer;
    const tokens = (text: string): string[] => analyzer?.tokens(text).map((token) => token.term) ?? [text];
    return options
      .strings('terms')
      .flatMap(tokens)
      .map((term): FieldTerm => [field, term]);
  });
}

/** A query that matches wherever its value is not NaN. */
function statisticQuery(description: string, open: (leaf: Leaf) => (doc: number) => number): Query {
  return {
    toString: () => description,
    weight(_, boost) {
      const scorer = (leaf: Leaf): MappedScorer => {
        const value = open(leaf);
        return new MappedScorer(new ScanScorer(leaf.segment.size), (doc) => Math.fround(value(doc) * boost), true);
      };
      return {
        scorer,
        explain(leaf, doc) {
          const one = scorer(leaf);
          return one.matches(doc) ? reason(one.score(), description) : noMatch(`no value of ${description}`);
        },
      };
    },
  };
}

function termsOf(query: Query): FieldTerm[] {
  if (query instanceof TermQuery) return [[query.field, query.term]];
  if (!(query instanceof PhraseQuery)) return query.children?.flatMap(termsOf) ?? [];
  return query.slots.flatMap((slot) => slot.terms.map((term): FieldTerm => [query.field, term]));
}

export const parseMatchExplorer: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['type', 'query', ...COMMON_OPTIONS]);
  const types = ['raw_df', 'raw_ttf', 'classic_idf', 'raw_tf'].flatMap((statistic) =>
    ['sum', 'mean', 'min', 'max', 'stddev'].map((aggregate) => `${aggregate}_${statistic}`),
  );
  const type = options.choice('type', [...types, 'min_raw_tp', 'max_raw_tp', 'avg_raw_tp', 'unique_terms_count']);
  const [name, , statistic] = type.split('_');
  const aggregate = AGGREGATES[name] ?? avg;
  const table = termTable(context, termsOf(context.parse(options.get('query'), options.at('query'))), path, aggregate);
  const query = statisticQuery(`match_explorer(${type})`, (leaf) => {
    const terms = table(leaf);
    if (statistic !== 'tf' && statistic !== 'tp') {
      const value = statistic === 'count' ? terms.length : aggregate(terms.map((term) => term[statistic](0)));
      return () => value;
    }
    return (doc) => {
      const present = terms.filter((term) => term.tf(doc));
      return present.length ? aggregate(present.map((term) => term[statistic](doc))) : NaN;
    };
  });
  return context.finish(query, options);
};

export const parseTermStat: QueryParser = (body, context, path) => {
  const options = new Options(body, path, [
    'expr',
    'aggr',
    'pos_aggr',
    'terms',
    'fields',
    'analyzer',
    ...COMMON_OPTIONS,
  ]);
  const [aggregate, ofPositions] = ['aggr', 'pos_aggr'].map(
    (key) => AGGREGATES[options.choice(key, Object.keys(AGGREGATES), 'avg')],
  );
  const source = options.string('expr');
  const tree = parseExpression(source, 'expression', context.limits, options.at('expr'));
  const table = termTable(context, analyzeTerms(context, options), path, ofPositions);
  const open = (leaf?: Leaf): ((doc: number) => number) => {
    const terms = table(leaf);
    let [current] = terms;
    let at = 0;
    let matches = 0;
    const run = compile(
      tree,
      'expression',
      (name, args) => {
        if (args) return undefined;
        if (STATISTIC.test(name)) return numeric(() => current[name](at));
        return name === 'matches'
          ? numeric(() => matches)
          : name === 'unique'
            ? numeric(() => terms.length)
            : undefined;
      },
      options.at('expr'),
    );
    return (doc) => {
      matches = matchCount(terms, (at = doc));
      return aggregate(
        terms.map((term) => {
          current = term;
          return Math.fround(run());
        }),
      );
    };
  };
  // Finds unknown names even in an empty index.
  open();
  return context.finish(statisticQuery(`term_stat(${source})`, open), options);
};
