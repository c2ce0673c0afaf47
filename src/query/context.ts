import type { Field } from '../schema/field.js';
import type { Schema } from '../schema/schema.js';
import type { Searcher } from '../segment/searcher.js';
import { fail, type Path } from '../support/errors.js';
import { isObject } from '../support/json.js';
import { checkLimit, type Limits } from '../support/limits.js';
import { Options, readOnlyEntry } from '../support/options.js';
import type { Registry } from '../support/registry.js';
import { boosted, type Query } from './query.js';
import type { ScorerKit } from './scorers/kit.js';

/** Reads the body under a query's name. `path` ends in that name. */
export type QueryParser = (body: unknown, context: QueryContext, path: Path) => Query;

export interface QueryTables {
  readonly queries?: Readonly<Record<string, QueryParser>>;
}

/** The options that every query takes, and that `QueryContext.finish` applies. */
export const COMMON_OPTIONS = ['boost', '_name'] as const;

/** What one request's queries are parsed and run against. */
export class QueryContext {
  readonly registry: Registry;
  readonly limits: Limits;
  /** The queries that were given a `_name`. */
  named: Map<string, Query> | undefined;
  /** What `now` means throughout the request. */
  readonly now = Date.now();
  /** The time after which `checkTime` stops the request. */
  deadline = Infinity;
  private depth = 0;
  private clauses = 0;

  constructor(
    readonly schema: Schema,
    readonly searcher: Searcher,
    /** What each plugin keeps for this index, by the plugin's name. */
    readonly states: ReadonlyMap<string, unknown>,
    readonly scorers: ScorerKit,
  ) {
    this.registry = schema.registry;
    this.limits = schema.limits;
  }

  parse(json: unknown, path: Path): Query {
    const [name, body] = readOnlyEntry(json, path, 'query');
    const at = [...path, name];
    const parser = this.registry.as<QueryTables>().get('queries', name, at);
    checkLimit(this.limits, 'queryDepth', this.depth + 1, at);
    this.countClauses(1, at);
    this.depth++;
    try {
      return parser(body, this, at);
    } finally {
      this.depth--;
    }
  }

  /** The query or the array of queries under `key`. */
  parseList(options: Options, key: string): Query[] {
    const value = options.values[key] ?? [];
    if (!Array.isArray(value)) return [this.parse(value, options.at(key))];
    const queries: Query[] = [];
    for (let i = 0; i < value.length; i++) queries.push(this.parse(value[i], [...options.path, key, i]));
    return queries;
  }

  /** Applies `boost` and `_name`. */
  finish(query: Query, options: Options): Query {
    query = boosted(query, options.number('boost', 1, 0, 3e38));
    if (options.has('_name')) (this.named ??= new Map()).set(options.string('_name'), query);
    return query;
  }

  /** Counts clauses that a query expands to against the request's limit. */
  countClauses(count: number, path: Path): void {
    checkLimit(this.limits, 'clauseCount', (this.clauses += count), path);
    this.checkTime();
  }

  /** The field to search, or undefined for an unmapped one, which matches nothing. */
  field(name: string, path: Path): Field | undefined {
    const field = this.schema.field(name);
    if (field?.searchable === false) {
      fail('unsupported', `The field "${name}" is not indexed. Map it with "index" on to search it.`, path);
    }
    return field;
  }

  /** Call it now and then in any long loop. */
  checkTime(): void {
    if (this.deadline < Infinity && Date.now() > this.deadline) {
      fail('timeout', 'The search ran past its timeout. Narrow it, or allow more time.', ['timeout']);
    }
  }
}

/** Reads `{ title: { [main]: ..., other options } }` or its short form `{ title: ... }`. */
export function readFieldQuery(
  body: unknown,
  path: Path,
  main: string,
  allowed: readonly string[],
): [field: string, options: Options] {
  const [field, value] = readOnlyEntry(body, path, 'field');
  const long = isObject(value) && !(value instanceof Date);
  return [field, new Options(long ? value : { [main]: value }, [...path, field], allowed)];
}
