import type { Field } from '../schema/field.js';
import { ID_FIELD } from '../segment/layout.js';
import type { Path } from '../support/errors.js';
import { checkLimit } from '../support/limits.js';
import { expected, Options, readObject, readOnlyEntry } from '../support/options.js';
import { TermBytes } from '../support/utf8.js';
import { filterQuery, unmapped } from './constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import type { Query } from './query.js';
import { intervalOf } from './term.js';

/** Documents with any of some exact values, all scoring alike. */
export function valuesQuery(context: QueryContext, field: Field, values: readonly unknown[], path: Path): Query {
  const { name, toTerm } = field;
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
  const intervals = Array.from(values, (value) => intervalOf(context, field, value, path));
  return filterQuery(
    () => (intervals.length === 1 ? `${name}:[${intervals[0].join(' TO ')}]` : `${name}:{${values.join(' ')}}`),
    ({ segment }) => context.scorers.numbers(segment, name, intervals),
  );
}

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
