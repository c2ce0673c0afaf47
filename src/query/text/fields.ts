import type { Field } from '../../schema/field.js';
import { matchingFields } from '../../schema/matching-fields.js';
import { expected, toNumber, type Options } from '../../support/options.js';
import { unmapped } from '../constant.js';
import type { QueryContext } from '../context.js';
import { DisMaxQuery } from '../dis-max.js';
import { leniently, type MatchSettings } from '../match.js';
import { boosted, type Query } from '../query.js';

/** Fields to search, each with its boost. */
export type FieldBoosts = ReadonlyMap<Field, number>;

/** Resolves names and patterns. A field that several of them stand for gets the product of their boosts. */
export function resolveFields({ schema }: QueryContext, patterns: Iterable<readonly [string, number]>): FieldBoosts {
  const fields = new Map<Field, number>();
  for (const [pattern, boost] of patterns) {
    for (const field of matchingFields(schema, pattern)) {
      const hidden = !(field.toTerm ?? field.toNumber) || (pattern === '*' && field.name[0] === '_');
      if (field.name === pattern || !hidden) fields.set(field, boost * (fields.get(field) ?? 1));
    }
  }
  return fields;
}

/** The entries of `fields`, such as `title^2`, or else those of the index's `query.default_field`. */
export function readFieldPatterns({ schema }: QueryContext, options: Options): Map<string, number> {
  const given = [options.strings('fields'), schema.settings.strings('query.default_field'), ['*']];
  return new Map(
    given
      .find((entries) => entries.length)!
      .map((entry) => {
        const [, pattern, text = '1'] = /^([^^]*)(?:\^(.*))?/s.exec(entry)!;
        const boost = toNumber(text);
        return boost >= 0 && boost < 3e38
          ? [pattern, boost]
          : expected('a field such as "title^2"', entry, options.at('fields'));
      }),
  );
}

/** The best of some queries plus `tie` times the others. Undefined if there are none. */
export function bestOf(queries: readonly (Query | undefined)[], tie: number): Query | undefined {
  const present = queries.filter((query) => query !== undefined);
  return present.length > 1 ? new DisMaxQuery(present, tie) : present[0];
}

/** Builds a query on each field, and joins them with `bestOf`. */
export function acrossFields(
  context: QueryContext,
  fields: FieldBoosts,
  { path, lenient }: MatchSettings,
  tie: number,
  build: (field: Field) => Query | undefined,
): Query | undefined {
  if (!fields.size) return unmapped('*');
  context.countClauses(fields.size - 1, path);
  const queries = Array.from(fields, ([field, boost]) => {
    const query = leniently(lenient, field, () => build(context.field(field.name, path)!));
    return query && boosted(query, boost);
  });
  return bestOf(queries, tie);
}
