import type { Field } from '../schema/field.js';
import { ID_FIELD } from '../segment/layout.js';
import { fail, type Path } from '../support/errors.js';
import { checkLimit } from '../support/limits.js';
import { expected, Options, readObject, readOnlyEntry } from '../support/options.js';
import { TermBytes } from '../support/utf8.js';
import { filterQuery, unmapped } from './constant.js';
import { COMMON_OPTIONS, readFieldQuery, type QueryContext, type QueryParser } from './context.js';
import type { Query } from './query.js';
import { TermQuery } from './term-query.js';

/** The `caseInsensitiveTerm` hook. */
export type CaseInsensitiveTermHook = (context: QueryContext, field: Field, term: string, path: Path) => Query;

/** Documents with any of some exact values, all scoring alike. */
export function valuesQuery(context: QueryContext, field: Field, values: readonly unknown[], path: Path): Query {
  const { name, toTerm, toNumber } = field;
  checkLimit(context.limits, 'termsCount', values.length, path);
  if (toTerm) {
    const wanted = Array.from(values, (value) => toTerm(value, path));
    const bytes = new TermBytes();
    let known: Set<string> | undefined;
    const query = filterQuery(
      () => `${name}:(${wanted.toSorted().join(' ')})`,
      ({ segment }) => {
        const terms = segment.terms.get(name);
        return (
          terms &&
          context.scorers.terms(
            terms,
            wanted.map((term) => terms.find(bytes.set(term))).filter((ordinal) => ordinal >= 0),
          )
        );
      },
    );
    return Object.assign(query, { field, accepts: (term: string) => (known ??= new Set(wanted)).has(term) });
  }
  if (!toNumber) fail('unsupported', `The ${field.type} field "${name}" has no exact values to search for.`, path);
  // A date with parts left out stands for all the instants that it could be.
  const now = context.now;
  const intervals = Array.from(
    values,
    (value) => [toNumber(value, path, { now }), toNumber(value, path, { now, roundUp: true })] as const,
  );
  return filterQuery(
    () => (intervals.length === 1 ? `${name}:[${intervals[0].join(' TO ')}]` : `${name}:{${values.join(' ')}}`),
    ({ segment }) => context.scorers.numbers(segment, name, intervals),
  );
}

/** Documents with one exact value. Text, keywords and booleans score by their similarity, and the rest a constant. */
export function valueQuery(context: QueryContext, field: Field, value: unknown, path: Path): Query {
  return field.similarity
    ? new TermQuery(field, field.toTerm!(value, path))
    : valuesQuery(context, field, [value], path);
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

export const parseTerms: QueryParser = (body, context, path) => {
  const { boost, _name, ...fields } = readObject(body, path);
  const [name, values] = readOnlyEntry(fields, path, 'field');
  const at = [...path, name];
  if (!Array.isArray(values)) expected('an array of values', values, at);
  const field = context.field(name, at);
  const query = field ? valuesQuery(context, field, values, at) : unmapped(name);
  return context.finish(query, new Options({ boost, _name }, path, COMMON_OPTIONS));
};

export const parseIds: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['values', ...COMMON_OPTIONS]);
  const query = valuesQuery(context, context.schema.field(ID_FIELD)!, options.list('values'), options.at('values'));
  return context.finish(query, options);
};
