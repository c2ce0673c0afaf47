import type { QueryContext, QueryParser } from '../query/context.js';
import { childrenOf } from '../query/nested-docs.js';
import { parseNested } from '../query/nested.js';
import { inScope } from '../query/nested-scope.js';
import type { Query, Weight } from '../query/query.js';
import { fail, type Path } from '../support/errors.js';
import { getOwn, setOwn, type JsonObject } from '../support/json.js';
import { Options, readObject } from '../support/options.js';
import type { RankedDoc, RequestPart, SearchPlan } from './plan.js';
import { subSearch } from './sub-search.js';

interface InnerHits {
  /** The name to show if the body gives none. */
  readonly name: string;
  readonly body: unknown;
  readonly path: Path;
  readonly query?: Query;
}

/** Shows, inside each of the plan's hits, a page of the documents that `find` gives for it. Returns that page's plan. */
export function addInnerHits(plan: SearchPlan, inner: InnerHits, find: (doc: RankedDoc) => RankedDoc[]): SearchPlan {
  const { name: given, ...request } = readObject(inner.body, inner.path);
  const name = new Options({ name: given }, inner.path, ['name']).string('name', inner.name);
  const search = subSearch(plan, request, inner.path, inner.query);
  plan.fetch.push((hits, docs) =>
    hits.forEach((hit, i) => {
      const shown = (hit.inner_hits ??= {}) as JsonObject;
      if (getOwn(shown, name)) fail('invalid_option', `Two inner_hits are named "${name}". Set "name".`, inner.path);
      setOwn(shown, name, { hits: search(find(docs[i])) });
      plan.context.checkTime();
    }),
  );
  return search.plan;
}

/** A nested query's `inner_hits`, with those asked for inside its query. */
interface NestedHits extends InnerHits {
  readonly query: Query;
  readonly within: readonly NestedHits[];
}

/** What the queries parsed so far have asked for, and no plan has taken yet. */
const pending = /* @__PURE__ */ new WeakMap<QueryContext, NestedHits[]>();

export const parseNestedWithHits: QueryParser = (body, context, path) => {
  const asked = pending.get(context) ?? [];
  pending.set(context, asked);
  const mark = asked.length;
  return parseNested(body, context, path, (name, query, options) => {
    const key = 'inner_hits';
    if (options.has(key))
      asked.push({ name, query, body: options.get(key), path: options.at(key), within: asked.splice(mark) });
  });
};

function addNestedHits(plan: SearchPlan, inner: NestedHits): void {
  const { context } = plan;
  let weight: Weight | undefined;
  const find = ({ leaf, doc }: RankedDoc): RankedDoc[] => {
    const scorer = (weight ??= inner.query.weight(context, 1, true)).scorer(leaf);
    return childrenOf(leaf, doc, inner.name).flatMap((child) =>
      scorer?.matches(child) ? { leaf, doc: child, score: scorer.score() } : [],
    );
  };
  const own = inScope(context, inner.name, () => addInnerHits(plan, inner, find));
  for (const deeper of inner.within) addNestedHits(own, deeper);
}

export const nestedHitsPart: RequestPart = {
  order: 90,
  apply(plan) {
    for (const inner of pending.get(plan.context)?.splice(0) ?? []) addNestedHits(plan, inner);
  },
};
