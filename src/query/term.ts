import type { Field } from '../schema/field.js';
import { fail, type Path } from '../support/errors.js';
import { constantScore, filterQuery, unmapped } from './constant.js';
import { readFieldQuery, type QueryContext, type QueryParser } from './context.js';
import type { Query } from './query.js';
import { TermQuery } from './term-query.js';

/** The `caseInsensitiveTerm` hook. */
export type CaseInsensitiveTermHook = (context: QueryContext, field: Field, term: string, path: Path) => Query;

/** The numbers that a value stands for. A date with parts left out is all the instants that it could be. */
export function intervalOf({ now }: QueryContext, field: Field, value: unknown, path: Path): [number, number] {
  const { type, name, toNumber } = field;
  if (!toNumber) fail('unsupported', `The ${type} field "${name}" has no exact values to search for.`, path);
  return [toNumber(value, path, { now }), toNumber(value, path, { now, roundUp: true })];
}

/** Documents with one exact value. Text, keywords and booleans score by their similarity, and the rest a constant. */
export function valueQuery(context: QueryContext, field: Field, value: unknown, path: Path): Query {
  const { name } = field;
  if (!field.toTerm) {
    const interval = intervalOf(context, field, value, path);
    return filterQuery(
      () => `${name}:[${interval.join(' TO ')}]`,
      ({ segment }) => context.scorers.numbers(segment, name, [interval]),
    );
  }
  const query = new TermQuery(field, field.toTerm(value, path));
  return field.similarity ? query : constantScore(query, () => `${name}:(${query.term})`);
}

export const parseTerm: QueryParser = (body, context, path) => {
  const [name, options] = readFieldQuery(body, path, 'value', ['value', 'case_insensitive', 'boost', '_name']);
  const value = options.get('value');
  const field = context.field(name, options.path);
  let query: Query;
  if (!field) query = unmapped(name);
  else if (options.boolean('case_insensitive', false) && field.toTerm && !field.toNumber) {
    const build = context.registry.hook<CaseInsensitiveTermHook>('caseInsensitiveTerm', 'termPatterns', options.path);
    query = build(context, field, field.toTerm(value, options.path), options.path);
  } else query = valueQuery(context, field, value, options.path);
  return context.finish(query, options);
};
