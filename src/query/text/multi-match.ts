import type { Analyzer } from '../../analysis/analyzer.js';
import type { Field } from '../../schema/field.js';
import { toText } from '../../schema/string-types.js';
import { fail } from '../../support/errors.js';
import { expected, Options } from '../../support/options.js';
import { withMinimumShouldMatch } from '../bool.js';
import type { QueryContext, QueryParser } from '../context.js';
import {
  analyzerFor,
  leniently,
  matchQuery,
  orZeroTerms,
  pieceQuery,
  readMatchSettings,
  WORD_OPTIONS,
  type MatchSettings,
} from '../match.js';
import { boosted, type Query } from '../query.js';
import { TermQuery } from '../term-query.js';
import { valueQuery } from '../term.js';
import { acrossFields, bestOf, readFieldPatterns, resolveFields, type FieldBoosts } from './fields.js';
import { withPrefix } from './match-prefix.js';

const TYPES = ['best_fields', 'most_fields', 'cross_fields', 'phrase', 'phrase_prefix', 'bool_prefix'] as const;

export interface MultiMatchSettings extends MatchSettings {
  readonly type: (typeof TYPES)[number];
  readonly tie: number;
  /** `max_expansions`, for a prefix in a phrase. */
  readonly prefixTerms?: number;
  /** Phrases close the gaps that removed words leave. */
  readonly gapless?: boolean;
}

export function readType(
  options: Options,
  fallback: MultiMatchSettings['type'],
): Pick<MultiMatchSettings, 'type' | 'tie'> {
  const type = options.choice('type', TYPES, fallback);
  return { type, tie: options.number('tie_breaker', +(type === 'most_fields' || type === 'bool_prefix'), 0, 1) };
}

/**
 * Some terms in some fields, scored as if each were as common as the commonest, so that a word does not win by being
 * rare in the wrong field. Each step down in real frequency counts one document more, which breaks ties the same way.
 */
function blendedQuery(
  context: QueryContext,
  fields: FieldBoosts,
  terms: readonly string[],
  settings: MultiMatchSettings,
): Query {
  const { searcher } = context;
  const { path, lenient, tie } = settings;
  context.countClauses(fields.size * terms.length - 1, path);
  const parts = [...fields].flatMap(([field, boost]) =>
    terms.map((term) => {
      const query = leniently(lenient, field, () => valueQuery(context, context.field(field.name, path)!, term, path));
      const own =
        query instanceof TermQuery ? searcher.findTerm(field.name, query.term) : { docFreq: 0, totalTermFreq: 0 };
      return { query, boost, ...own, ...searcher.fieldStatistics(field.name) };
    }),
  );
  const present = parts.filter((part) => part.docFreq);
  const ranks = [...new Set(present.map((part) => part.docFreq))].sort((a, b) => b - a);
  const ceiling = Math.min(...present.map((part) => part.sumTotalTermFreq));
  const docFreqs = present.map((part) => Math.min(ceiling, part.docCount, ranks[0] + ranks.indexOf(part.docFreq)));
  const total = present.reduce((sum, part, i) => sum + Math.max(part.totalTermFreq, docFreqs[i]), 0);
  present.forEach((part, i) => {
    const { field, term } = part.query as TermQuery;
    part.query = new TermQuery(field, term, { docFreq: docFreqs[i], totalTermFreq: Math.min(ceiling, total) });
  });
  const join = (blended: boolean): (Query | undefined)[] =>
    parts
      .filter(({ query }) => query instanceof TermQuery === blended)
      .map(({ query, boost }) => boosted(query, boost));
  return bestOf([...join(false), bestOf(join(true), tie)], tie)!;
}

/** Text in several fields. `finish` sees each field's query, or with `cross_fields` that of each analyzer. */
export function multiMatchQuery(
  context: QueryContext,
  fields: FieldBoosts,
  value: unknown,
  given: MultiMatchSettings,
  finish = (query: Query | undefined) => query,
): Query | undefined {
  const { type, tie, path, prefixTerms = 50 } = given;
  const plain = { ...given, phrase: type.startsWith('phrase') };
  if (given.gapless) {
    plain.piece = (_, field, slots, own) =>
      pieceQuery(
        context,
        field,
        slots.map(({ terms }, offset) => ({ terms, offset })),
        own,
      );
  }
  const settings = type.endsWith('prefix') ? withPrefix(plain, toText('query', value, path), prefixTerms) : plain;
  const separately = (group: FieldBoosts): Query | undefined =>
    acrossFields(context, group, settings, tie, (field) => finish(matchQuery(context, field, value, settings)));
  if (type !== 'cross_fields' || !fields.size) return separately(fields);

  const groups = new Map<Analyzer | undefined, Map<Field, number>>();
  for (const [field, boost] of fields) {
    const analyzer = analyzerFor(field, settings);
    groups.set(analyzer, (groups.get(analyzer) ?? new Map()).set(field, boost));
  }
  const together = (group: FieldBoosts): Query | undefined => {
    const piece: MatchSettings['piece'] = (_, __, slots, own) =>
      slots.length > 1
        ? acrossFields(context, group, own, tie, (field) => pieceQuery(context, field, slots, own))!
        : blendedQuery(context, group, slots[0].terms, given);
    return finish(matchQuery(context, [...group.keys()][0], value, { ...settings, piece }));
  };
  return bestOf(
    Array.from(groups.values(), (group) => (group.size > 1 ? together : separately)(group)),
    tie,
  );
}

export const parseMultiMatch: QueryParser = (body, context, path) => {
  const options = new Options(body, path, [
    'query',
    'fields',
    'type',
    'tie_breaker',
    'slop',
    'analyzer',
    'zero_terms_query',
    'lenient',
    'auto_generate_synonyms_phrase_query',
    'boost',
    '_name',
    ...WORD_OPTIONS,
  ]);
  const value = options.get('query');
  if (typeof value === 'object' && !(value instanceof Date)) expected('text', value, options.at('query'));
  const patterns = readFieldPatterns(context, options);
  const settings = {
    ...readMatchSettings(context, options, false),
    ...readType(options, 'best_fields'),
    lenient: options.boolean('lenient', patterns.has('*')),
    prefixTerms: options.integer('max_expansions', 50, 1),
  };
  const { type, word, slop } = settings;
  const misfit = /^(cross|phrase)/.test(type) ? word && 'fuzziness' : type === 'bool_prefix' && slop && 'slop';
  if (misfit)
    fail('invalid_option', `The type "${type}" cannot take "${misfit}". Remove one of them.`, options.at(misfit));
  const query = multiMatchQuery(context, resolveFields(context, patterns), value, settings, (own) =>
    withMinimumShouldMatch(orZeroTerms(own, options), options),
  );
  return context.finish(query!, options);
};
