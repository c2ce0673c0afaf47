// `find` rewards an unfinished word that follows the word before it, with a phrase prefix of limited expansions. A local
// index takes the first terms of the whole index. A cluster fills the list segment by segment, so with several segments
// it takes others. The `top_terms_N` rewrite does look at them all, but only in a span query, which takes analyzed terms.
import { cloneJson, isObject, type JsonObject } from '../support/json.js';

/** Longer prefixes seldom have too many terms, and are spared the request for analysis. */
const SHORT_ENDING = /(?:^|[^\p{L}\p{N}])[\p{L}\p{N}]{1,3}$/u;

export interface AnalyzedToken {
  readonly token: string;
  readonly position: number;
}

interface OpenPair {
  /** The `constant_score` query whose filter is the phrase prefix. */
  readonly holder: JsonObject;
  readonly field: string;
  readonly query: string;
  readonly max_expansions: number;
}

/** Follows only the clauses that `find` scores by, and so never enters a filter of the caller's. */
function openPairs(query: unknown): OpenPair[] {
  if (!isObject(query)) return [];
  const { bool, constant_score: holder } = query;
  if (isObject(bool)) return [bool.must, bool.should].flat().flatMap(openPairs);
  if (!isObject(holder) || !isObject(holder.filter)) return [];
  return Object.entries(holder.filter.match_phrase_prefix ?? {}).map(([field, own]) => ({
    ...(own as OpenPair),
    holder,
    field,
  }));
}

/**
 * A request of `find` with phrase prefixes that expand alike in any number of segments, or undefined if it needs none or
 * cannot have them. All its fields must analyze alike, as the short form's do.
 */
export async function withSteadyPairs(
  request: JsonObject,
  analyze: (field: string, text: string) => Promise<readonly AnalyzedToken[] | undefined>,
): Promise<JsonObject | undefined> {
  const [first] = openPairs(request.query);
  if (!first || !SHORT_ENDING.test(first.query)) return undefined;
  const tokens = await analyze(first.field, first.query);
  if (!tokens?.length || tokens.some(({ position }, i) => position !== tokens[0].position + i)) return undefined;
  const query = cloneJson(request.query);
  for (const { holder, field, max_expansions: size } of openPairs(query)) {
    const ending = {
      span_multi: { match: { prefix: { [field]: { value: tokens.at(-1)!.token, rewrite: `top_terms_${size}` } } } },
    };
    const words = tokens.slice(0, -1).map(({ token }) => ({ span_term: { [field]: token } }));
    holder.filter = words.length ? { span_near: { clauses: [...words, ending], slop: 0, in_order: true } } : ending;
  }
  return { ...request, query };
}
