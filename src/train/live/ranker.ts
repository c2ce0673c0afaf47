import { engineOf } from '../../engine/index-methods.js';
import type { SearchRequest } from '../../engine/types/request.js';
import { fail, guarded, show, type Path } from '../../support/errors.js';
import { isObject, type JsonObject } from '../../support/json.js';
import { compileTemplate } from '../../support/mustache.js';
import { expected, readObject } from '../../support/options.js';
import { defined, idText, type JudgedQuery, type ReadJudgment } from '../judgments.js';

/** An index from `createIndex` or `loadIndex`, of any document type. */
export interface Searchable {
  search(request: never): { hits: { hits: { _index: string; _id: string; _score: number }[] } };
  has(id: string): boolean;
}

/**
 * A way to rank documents for a judged query: a search request with `{{keywords}}` and other parameters in it, as data
 * or as text; or a function of those parameters that gives a request, or the ids in order.
 */
export type Ranker =
  | SearchRequest
  | string
  | ((params: { keywords: string; [name: string]: unknown }, queryId: string) => object | readonly (string | number)[]);

/** A query's own parameters come before the shared ones. */
export function paramsOf({ id, keywords, params }: JudgedQuery, shared: JsonObject): JsonObject {
  if (keywords === undefined && !params) {
    fail('invalid_option', `The query ${show(id)} has no keywords. Pass "queries" to readJudgments.`, ['judgments']);
  }
  return { ...shared, ...defined({ keywords }), ...params };
}

export interface Ranking {
  ids: string[];
  /** The request's first-pass query, if the ranker gave a request. */
  query?: unknown;
}

/** A request that has no `size` of its own asks for `size` hits. */
export function readRanker(
  index: Searchable,
  ranker: unknown,
  size: number,
  path: Path,
): (params: JsonObject, queryId: string) => Ranking {
  const { limits } = engineOf(index).schema;
  if (!isObject(ranker) && typeof ranker !== 'string' && typeof ranker !== 'function') {
    expected('a request template or a function', ranker, path);
  }
  const fill = typeof ranker === 'function' ? ranker : compileTemplate(ranker, limits, path);
  return (params, queryId) => {
    const given: unknown = guarded(() => fill(params, queryId));
    if (Array.isArray(given)) return { ids: [...new Set(given.map((id) => idText(id, path)))] };
    if (given instanceof Promise) fail('invalid_option', 'A ranker must be synchronous. Use evaluateRun.', path);
    const request = readObject(given, path);
    const { hits } = index.search({ ...request, size: request.size ?? size, _source: false } as never);
    return { ids: hits.hits.map((hit) => hit._id), query: request.query ?? { match_all: {} } };
  };
}

/** The judgments whose document the index lacks. If it lacks all, the ids are of different kinds. */
export function findMissing(index: Searchable, queries: readonly JudgedQuery[]): ReadJudgment[] {
  const all = queries.flatMap(({ id, keywords, grades }) =>
    [...grades].map(([docId, grade]) => defined({ queryId: id, keywords, docId, grade })),
  );
  const missing = all.filter(({ docId }) => !index.has(docId));
  if (missing.length < all.length) return missing;
  return fail('not_found', `The index has no judged document, such as ${show(all[0].docId)}. Check its idField.`, [
    'judgments',
  ]);
}
