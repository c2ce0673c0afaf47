import type { QueryParser } from '../query/context.js';
import { childrenOf } from '../query/nested-docs.js';
import { parseNested } from '../query/nested.js';
import { inScope } from '../query/nested-scope.js';
import type { Query, Weight } from '../query/query.js';
import { fail, type Path } from '../support/errors.js';
import { getOwn, setOwn, type JsonObject } from '../support/json.js';
import { Options, readObject } from '../support/options.js';
import type { RankedDoc, SearchPlan } from './plan.js';
import { planSteps } from './plan-steps.js';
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

export const parseNestedWithHits: QueryParser = (body, context, path) => {
  const steps = planSteps(context);
  const mark = steps.length;
  return parseNested(body, context, path, (name, query, options) => {
    const key = 'inner_hits';
    if (!options.has(key)) return;
    // The inner hits of queries inside this one are shown within its own.
    const within = steps.splice(mark);
    let weight: Weight | undefined;
    const find = ({ leaf, doc }: RankedDoc): RankedDoc[] => {
      const scorer = (weight ??= query.weight(context, 1, true)).scorer(leaf);
      return childrenOf(leaf, doc, name).flatMap((child) =>
        scorer?.matches(child) ? { leaf, doc: child, score: scorer.score() } : [],
      );
    };
    steps.push((plan) => {
      const inner = { name, query, body: options.get(key), path: options.at(key) };
      const own = inScope(context, name, () => addInnerHits(plan, inner, find));
      for (const step of within) step(own);
    });
  });
};
