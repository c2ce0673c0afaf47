import type { Field } from '../../schema/field.js';
import { toText } from '../../schema/string-types.js';
import { fail, type Path } from '../../support/errors.js';
import { floatText, reason } from '../../support/explanation.js';
import { expected, Options } from '../../support/options.js';
import { COMMON_OPTIONS, readFieldQuery, type QueryContext, type QueryParser } from '../context.js';
import { requirePositions } from '../phrase-query.js';
import type { Query, Weight } from '../query.js';
import { explainWeight, formulaFor, normsOf } from '../term-query.js';
import { matchedTokens, proximityWeight, wordSource, type Source } from './proximity-query.js';
import { inAnyOrder, inOrder, lengthOf, merged, related } from './span-lists.js';

/** Scored like a phrase of its distinct terms, with each span counting less the more gaps it has. */
class SpanQuery implements Query {
  constructor(
    readonly fieldName: string,
    /** Undefined if unmapped. Then nothing matches, so nothing reads it. */
    readonly field: Field,
    readonly source: Source,
    /** Those that are not excluded. */
    readonly terms: readonly string[],
  ) {}

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    const found = [...new Set(this.terms)].map((term) => context.searcher.findTerm(this.fieldName, term));
    const formula = formulaFor(
      context,
      this.field,
      boost,
      found.filter((term) => scoring && term.docFreq),
    );
    return proximityWeight(context, this.source, {
      maxScore: Infinity,
      none: 'no matching term',
      distance: (span) => 1 + span.gaps,
      score: (freq, leaf, doc) => formula?.score(freq, normsOf(leaf, this.field)[doc]) ?? 0,
      explain: (freq, leaf, doc) =>
        explainWeight(context, this, formula, { leaf, doc, freq: reason(freq, `phraseFreq=${floatText(freq)}`) }),
    });
  }

  readonly pick: Query['pick'] = (tokensOf) => matchedTokens(this.source, this.field, tokensOf);

  toString(): string {
    return this.source.text;
  }
}

export const parseSpanTerm: QueryParser = (body, context, path) => {
  const [name, options] = readFieldQuery(body, path, 'value', ['value', 'term', ...COMMON_OPTIONS]);
  const field = context.field(name, options.path);
  if (field) requirePositions(field, options.path);
  const term = toText(name, options.get('value', options.values.term), options.path);
  return context.finish(new SpanQuery(name, field!, wordSource(`${name}:${term}`, field, [term]), [term]), options);
};

function asSpan(query: Query, path: Path): SpanQuery {
  if (query instanceof SpanQuery) return query;
  return fail('invalid_option', 'Expected a span query with no boost. Only the outermost takes one.', path);
}

function readClause(context: QueryContext, options: Options, key: string): SpanQuery {
  return asSpan(context.parse(options.get(key), options.at(key)), options.at(key));
}

function readClauses(context: QueryContext, options: Options): SpanQuery[] {
  const path = options.at('clauses');
  const clauses = context.parseList(options, 'clauses').map((query, i) => asSpan(query, [...path, i]));
  return clauses.length ? clauses : expected('at least one clause', options.values.clauses, path);
}

type Compound = [clauses: SpanQuery[], text: string, needs: number, combine: Source['combine']];

function compound(keys: string[], read: (context: QueryContext, options: Options) => Compound): QueryParser {
  return (body, context, path) => {
    const options = new Options(body, path, [...keys, ...COMMON_OPTIONS]);
    const [clauses, text, needs, combine] = read(context, options);
    const [{ fieldName, field }] = clauses;
    if (clauses.some((clause) => clause.fieldName !== fieldName)) {
      fail('invalid_option', `Every clause must search the same field, "${fieldName}".`, path);
    }
    const source = { text, needs, combine, children: clauses.map((clause) => clause.source) };
    const terms = clauses.slice(0, needs || undefined).flatMap((clause) => clause.terms);
    return context.finish(new SpanQuery(fieldName, field, source, terms), options);
  };
}

export const parseSpanNear = /* @__PURE__ */ compound(['clauses', 'slop', 'in_order'], (context, options) => {
  const clauses = readClauses(context, options);
  const slop = options.integer('slop', 0, -Infinity);
  const ordered = options.boolean('in_order', true);
  if (clauses.length === 1) return [clauses, `${clauses[0]}`, 1, ([spans]) => spans];
  return [
    clauses,
    `spanNear([${clauses.join(', ')}], ${slop}, ${ordered})`,
    clauses.length,
    (lists) => {
      const near = (ordered ? inOrder(lists) : inAnyOrder(lists, 1)).filter((span) => span.gaps <= slop);
      // Lucene scores an unordered match by its whole length.
      return ordered ? near : near.map((span) => ({ ...span, gaps: lengthOf(span) }));
    },
  ];
});

export const parseSpanOr = /* @__PURE__ */ compound(['clauses'], (context, options) => {
  const clauses = readClauses(context, options);
  return [clauses, `spanOr([${clauses.join(', ')}])`, 0, merged];
});

export const parseSpanFirst = /* @__PURE__ */ compound(['match', 'end'], (context, options) => {
  const clause = readClause(context, options, 'match');
  const end = options.integer('end');
  return [[clause], `spanFirst(${clause}, ${end})`, 1, ([spans]) => spans.filter((span) => span.end <= end)];
});

const NOT_OPTIONS = ['include', 'exclude', 'pre', 'post', 'dist'];

export const parseSpanNot = /* @__PURE__ */ compound(NOT_OPTIONS, (context, options) => {
  const clauses = ['include', 'exclude'].map((key) => readClause(context, options, key));
  const [pre, post] = ['pre', 'post'].map((key) => {
    if (options.has(key) && options.has('dist')) fail('invalid_option', `Give dist or ${key}, not both.`, options.path);
    return options.integer(key, options.integer('dist', 0));
  });
  return [
    clauses,
    `spanNot(${clauses.join(', ')}, ${pre}, ${post})`,
    1,
    (lists) =>
      related(
        lists,
        (a, b) => b.end <= a.start - pre,
        (a, b) => b.start < a.end + post,
        true,
      ),
  ];
});
