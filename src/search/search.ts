import { matchAll } from '../query/constant.js';
import type { QueryContext } from '../query/context.js';
import type { Query } from '../query/query.js';
import { toExplanation } from '../support/explanation.js';
import { checkLimit } from '../support/limits.js';
import { Options, readObject } from '../support/options.js';
import type { RankedDoc, RequestPart, SearchPlan, SearchTables } from './plan.js';
import type { OpenHit, OpenResponse } from './response.js';

const CORE_KEYS = ['query', 'from', 'size', 'min_score', 'track_total_hits', 'explain', '_source'];
export const INDEX_NAME = 'ranksmith';

export function readQuery(context: QueryContext, request: Options): Query {
  return request.has('query') ? context.parse(request.get('query'), request.at('query')) : matchAll();
}

function readCountLimit(request: Options): number {
  const key = 'track_total_hits';
  const value = request.get(key, 10_000);
  if (typeof value === 'boolean' || value === 'true' || value === 'false') return request.boolean(key) ? Infinity : -1;
  return request.integer(key, 10_000, -1);
}

export function planSearch(context: QueryContext, body: unknown): SearchPlan {
  const tables = context.registry.as<SearchTables>();
  const parts: [string, RequestPart][] = [];
  let allowed = CORE_KEYS;
  for (const [key, value] of Object.entries(readObject(body, []))) {
    if (key === '_source' && typeof value === 'boolean') continue;
    const part = tables.find('requestParts', key);
    if (part && value !== undefined && value !== null) parts.push([key, part]);
    if (!allowed.includes(key)) allowed = [...CORE_KEYS, ...tables.names('requestParts')];
  }
  const request = new Options(body, [], allowed);
  const from = request.integer('from', 0);
  const size = request.integer('size', 10);
  checkLimit(context.limits, 'resultWindow', from + size, ['size']);
  for (const [, part] of parts) part.prepare?.(context, request);
  const plan: SearchPlan = {
    context,
    request,
    from,
    size,
    minScore: Math.fround(request.number('min_score', -Infinity)),
    countLimit: readCountLimit(request),
    query: readQuery(context, request),
    postFilter: undefined,
    depth: size && from + size,
    source: context.schema.keepsSource,
    rank: context.registry.given('rankByScore'),
    explain: ({ leaf, doc }) => plan.query.weight(context, 1, true).explain(leaf, doc),
    rerank: [],
    fetch: [],
    finish: [],
  };
  if (!parts.some(([key]) => key === '_source') && !request.boolean('_source', true)) plan.source = false;
  for (const [key, part] of parts.sort((a, b) => a[1].order - b[1].order)) part.apply?.(plan, key);
  return plan;
}

/** Turns ranked documents into hits. */
function fetchHits(plan: SearchPlan, docs: readonly RankedDoc[]): OpenHit[] {
  const { context, source } = plan;
  const explain = plan.request.boolean('explain', false);
  const hits = docs.map((ranked) => {
    const { leaf, doc, score } = ranked;
    context.checkTime();
    const hit: OpenHit = { _index: INDEX_NAME, _id: leaf.segment.id(doc), _score: Number.isNaN(score) ? null : score };
    if (source) hit._source = JSON.parse(leaf.segment.source(doc));
    if (explain) hit._explanation = toExplanation(plan.explain(ranked));
    return hit;
  });
  for (const [name, query] of context.named ?? []) {
    const weight = query.weight(context, 1, false);
    context.checkTime();
    docs.forEach(
      ({ leaf, doc }, i) => weight.scorer(leaf)?.matches(doc) && (hits[i].matched_queries ??= []).push(name),
    );
  }
  for (const step of plan.fetch) step(hits, docs);
  return hits;
}

export function runPlan(plan: SearchPlan): OpenResponse {
  const { from, size, countLimit } = plan;
  const ranking = plan.rank(plan);
  for (const step of plan.rerank) step(ranking);
  const { docs, total, maxScore = docs.length ? docs[0].score : NaN } = ranking;
  const page = {
    max_score: Number.isNaN(maxScore) ? null : maxScore,
    hits: fetchHits(plan, docs.slice(from, from + size)),
  };
  const response: OpenResponse = {
    took: 0,
    timed_out: false,
    _shards: { total: 1, successful: 1, skipped: 0, failed: 0 },
    hits:
      countLimit < 0
        ? page
        : { total: { value: Math.min(total, countLimit), relation: total > countLimit ? 'gte' : 'eq' }, ...page },
  };
  for (const step of plan.finish) step(response);
  response.took = Date.now() - plan.context.now;
  return response;
}
