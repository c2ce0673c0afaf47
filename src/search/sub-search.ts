import type { QueryContext } from '../query/context.js';
import { rootId, sourceOf } from '../query/nested-docs.js';
import type { Query } from '../query/query.js';
import { fail, SearchError, type Path } from '../support/errors.js';
import { checkLimit } from '../support/limits.js';
import { readObject } from '../support/options.js';
import { rankInOrder, type OrderedPlan } from './ordered.js';
import type { RankedDoc, SearchPlan } from './plan.js';
import type { OpenResponse } from './response.js';
import { planSearch, runPlan } from './search.js';

/** These choose documents, which in a sub-request are given. */
const REFUSED = ['query', 'min_score', 'post_filter', 'aggs', 'aggregations', 'suggest', 'search_pipeline', 'timeout'];

/** For each request: how deep the sub-request being read stands, and how many hits all of them have made. */
const tallies = /* @__PURE__ */ new WeakMap<QueryContext, { depth: number; hits: number }>();

/** Makes a page of hits from scored documents, root or nested, in any order. Its `plan` takes more fetch steps. */
export interface SubSearch {
  (docs: readonly RankedDoc[]): OpenResponse['hits'];
  readonly plan: SearchPlan;
}

/**
 * Reads a request within a request, such as `top_hits` or `inner_hits`, once for any number of pages. Every request
 * part works in it, and `size` is 3 by default. `query` is what its hits are explained and highlighted by.
 * If the documents will be nested ones, call it inside `inScope`.
 */
export function subSearch(parent: SearchPlan, body: unknown, path: Path, query: Query = parent.query): SubSearch {
  const request = readObject(body, path);
  const refused = REFUSED.find((key) => request[key] !== undefined);
  if (refused) fail('unknown_option', `"${refused}" belongs at the top of the request.`, [...path, refused]);
  const { context } = parent;
  const tally = tallies.get(context) ?? { depth: 0, hits: 0 };
  tallies.set(context, tally);
  checkLimit(context.limits, 'queryDepth', ++tally.depth, path);
  context.countClauses(1, path);
  let plan: OrderedPlan;
  try {
    plan = planSearch(context, { ...request, size: request.size ?? 3 });
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    const message = error.message.replace(` (at ${error.path.join('.')})`, '');
    return fail(error.code, message, [...path, ...error.path]);
  }
  tally.depth--;
  const withSource = plan.source;
  plan.source = false;
  plan.query = query;
  plan.rank = rankInOrder;
  plan.fetch.unshift((hits, docs) =>
    docs.forEach(({ leaf, doc }, i) => {
      const nested = leaf.segment.flags[doc];
      if (!nested && !withSource) return;
      const { source, identity } = sourceOf(leaf, doc);
      if (nested) Object.assign(hits[i], { _id: rootId(leaf, doc), _nested: identity });
      if (withSource) hits[i]._source = source;
    }),
  );
  const run = (docs: readonly RankedDoc[]): OpenResponse['hits'] => {
    plan.candidates = docs;
    checkLimit(context.limits, 'buckets', (tally.hits += Math.min(docs.length, plan.size)), path);
    return runPlan(plan).hits;
  };
  return Object.assign(run, { plan });
}
