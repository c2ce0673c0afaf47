import type { QueryContext } from '../query/context.js';
import type { Query } from '../query/query.js';
import { scoreDocuments } from '../query/walk.js';
import { fail } from '../support/errors.js';
import { reason, type Reason } from '../support/explanation.js';
import { checkLimit } from '../support/limits.js';
import { Options } from '../support/options.js';
import type { RankedDoc, RequestPart, SearchPlan } from './plan.js';
import { byScore } from './top-scores.js';

const { fround } = Math;

/** By `score_mode`: how the two weighted scores combine, and how an explanation names that. */
const MODES = {
  total: [(a, b) => a + b, 'sum'],
  multiply: [(a, b) => a * b, 'product'],
  avg: [(a, b) => fround(a + b) / 2, 'avg'],
  max: [Math.max, 'max'],
  min: [Math.min, 'min'],
} as const satisfies Record<string, readonly [(a: number, b: number) => number, string]>;

export interface Rescorer {
  readonly window: number;
  readonly query: Query;
  readonly queryWeight: number;
  readonly rescoreWeight: number;
  readonly mode: keyof typeof MODES;
}

/** What a request's rescorers leave for learning to rank to read. */
export interface Passes {
  /** Each rescorer's query, in order. */
  readonly queries: Query[];
  /** The scores before any rescoring, by `leaf.base + doc`. Absent until the first pass has run. */
  first?: Map<number, number>;
}

const passes = /* @__PURE__ */ new WeakMap<QueryContext, Passes>();

export function passesOf(context: QueryContext): Passes {
  return passes.get(context) ?? passes.set(context, { queries: [] }).get(context)!;
}

/** Takes the documents' scores as those of the first pass, unless an earlier step has done so. */
export function keepFirstPass(context: QueryContext, docs: readonly RankedDoc[]): void {
  const state = passesOf(context);
  if (state.first) return;
  state.first = new Map();
  for (const { leaf, doc, score } of docs) state.first.set(leaf.base + doc, score);
}

function readRescorer({ context }: SearchPlan, options: Options): Rescorer {
  const keys = ['rescore_query', 'query_weight', 'rescore_query_weight', 'score_mode'];
  const inner = new Options(options.get('query'), options.at('query'), keys);
  const window = options.integer('window_size', 10);
  checkLimit(context.limits, 'rescoreWindow', window, options.at('window_size'));
  return {
    window,
    query: context.parse(inner.get('rescore_query'), inner.at('rescore_query')),
    queryWeight: fround(inner.number('query_weight', 1)),
    rescoreWeight: fround(inner.number('rescore_query_weight', 1)),
    mode: inner.choice('score_mode', Object.keys(MODES) as Rescorer['mode'][], 'total'),
  };
}

function weighted(detail: Reason, weight: number, name: string): Reason {
  return reason(fround(detail.value * weight), 'product of:', [detail, reason(weight, name)], 'product');
}

/** Re-ranks the top of the plan's ranking. The window stays above the hits past it, whatever the new scores. */
function addRescorer(plan: SearchPlan, { window, query, queryWeight, rescoreWeight, mode }: Rescorer): void {
  const { context, explain } = plan;
  const [combine, name] = MODES[mode];
  const weight = query.weight(context, 1, true);
  let rescored: RankedDoc[] = [];
  if (plan.size) plan.depth = Math.max(plan.depth, window);
  const state = passesOf(context);
  if (state.queries.push(query) === 1) {
    plan.fetch.push((hits, docs) =>
      docs.forEach(({ leaf, doc }, i) => (hits[i]._first_pass_score = state.first!.get(leaf.base + doc))),
    );
  }
  plan.rerank.push(({ docs }) => {
    keepFirstPass(context, docs);
    rescored = docs.slice(0, window);
    const scores = scoreDocuments(context, weight, rescored);
    docs.forEach((doc, i) => {
      doc.score = fround(doc.score * queryWeight);
      if (i < window && !Number.isNaN(scores[i]))
        doc.score = fround(combine(doc.score, fround(scores[i] * rescoreWeight)));
    });
    rescored.sort(byScore).forEach((doc, i) => (docs[i] = doc));
  });
  plan.explain = (doc) => {
    const first = weighted(explain(doc), queryWeight, 'primaryWeight');
    const detail = rescored.includes(doc) ? weight.explain(doc.leaf, doc.doc) : undefined;
    if (!detail?.matched) return first;
    const second = weighted(detail, rescoreWeight, 'secondaryWeight');
    return reason(
      fround(combine(first.value, second.value)),
      `${name} of:`,
      [first, second],
      name === 'avg' ? undefined : name,
    );
  };
}

export const rescorePart: RequestPart = {
  order: 40,
  apply(plan, key) {
    const { request } = plan;
    const chained = Array.isArray(request.get(key));
    for (const [i, body] of request.list(key).entries()) {
      if (request.has('collapse')) fail('unsupported', 'rescore cannot be combined with collapse.', [key]);
      addRescorer(plan, readRescorer(plan, new Options(body, chained ? [key, i] : [key], ['window_size', 'query'])));
    }
  },
};
