import { emptyMarkerField } from '../schema/field.js';
import { matchingFields } from '../schema/matching-fields.js';
import { Options } from '../support/options.js';
import { filterQuery } from './constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import type { Query } from './query.js';
import { ScanScorer } from './scorers/doc-sets.js';

/** Documents with an indexed value in a field, in any field of an object, or in any that fits a pattern. */
export function existsQuery({ schema }: QueryContext, pattern: string): Query {
  const fields = matchingFields(schema, schema.objects.has(pattern) ? `${pattern}.*` : pattern).filter(
    (field) => field.searchable,
  );
  const names = fields.flatMap(({ name }) => [name, emptyMarkerField(name)]);
  return filterQuery(
    () => `ConstantScore(FieldExistsQuery [field=${pattern}])`,
    ({ segment }) => {
      const counts = names.flatMap((name) => segment.terms.get(name) ?? []).map((terms) => terms.data.termCounts);
      const columns = names.flatMap((name) => segment.columns.get(name) ?? []);
      if (!counts.length && !columns.length) return undefined;
      return new ScanScorer(
        segment.size,
        (doc) => counts.some((count) => count[doc]) || columns.some(({ starts }) => starts[doc + 1] > starts[doc]),
      );
    },
  );
}

export const parseExists: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['field', ...COMMON_OPTIONS]);
  return context.finish(existsQuery(context, options.string('field')), options);
};
