import { BoolQuery } from '../query/bool.js';
import type { QueryParser } from '../query/context.js';
import type { Query } from '../query/query.js';
import { fail } from '../support/errors.js';
import { reason, type Reason } from '../support/explanation.js';
import { checkLimit } from '../support/limits.js';
import { expected, Options, toNumber } from '../support/options.js';
import { rankInOrder, type OrderedPlan } from './ordered.js';
import { planSteps } from './plan-steps.js';
import type { RankedDoc, RequestPart, SearchPlan } from './plan.js';

/** The `combination` of the request's score-ranker-processor, which is the only processor there is. */
function readCombination({ request }: SearchPlan): Options {
  const inside = (outer: Options, key: string, allowed: string[]): Options => {
    const [value = {}, other] = outer.list(key);
    if (other) expected('one processor', outer.get(key), outer.at(key));
    return new Options(value, outer.at(key), allowed);
  };
  const pipeline = inside(request, 'search_pipeline', ['description', 'phase_results_processors']);
  const processors = inside(pipeline, 'phase_results_processors', ['score-ranker-processor']);
  const ranker = inside(processors, 'score-ranker-processor', ['combination']);
  const combination = inside(ranker, 'combination', ['technique', 'rank_constant', 'parameters']);
  combination.choice('technique', ['rrf'], 'rrf');
  return combination;
}

export const pipelinePart: RequestPart = { order: 0, apply: readCombination };

/** Hits are ranked by reciprocal rank fusion. To counts and aggregations it is the union of its queries. */
export const parseHybrid: QueryParser = (body, context, path) => {
  if (path.length !== 2 || path[0] !== 'query') fail('unsupported', 'hybrid must be the outermost query.', path);
  const options = new Options(body, path, ['queries', 'pagination_depth']);
  options.get('queries');
  const queries = context.parseList(options, 'queries');
  const union = new BoolQuery({ should: queries });
  /** By document of the index. */
  const fused = new Map<number, RankedDoc & { parts: (() => Reason)[] }>();

  planSteps(context).push((plan: OrderedPlan) => {
    const combination = readCombination(plan);
    const constant = combination.integer('rank_constant', 60, 1, 10_000);
    const parameters = new Options(combination.object('parameters'), combination.at('parameters'), ['weights']);
    const weights = parameters.has('weights') ? parameters.list('weights').map(toNumber) : queries.map(() => 1);
    if (weights.length !== queries.length || !weights.every((weight) => weight >= 0 && weight <= 1)) {
      expected('a weight from 0 to 1 for each query', weights, parameters.at('weights'));
    }
    const depth = options.integer('pagination_depth', plan.from + plan.size, 1);
    checkLimit(context.limits, 'resultWindow', depth, options.at('pagination_depth'));
    const rank = context.registry.given<SearchPlan['rank']>('rankByScore');
    plan.rank = () => {
      queries.forEach((query, i) =>
        rank({ ...plan, query, depth, minScore: -Infinity, countLimit: -1 }).docs.forEach(({ leaf, doc }, place) => {
          const share = Math.fround(weights[i] / (constant + place + 1));
          const entry = fused.get(leaf.base + doc) ?? { leaf, doc, score: 0, parts: [] };
          fused.set(leaf.base + doc, entry);
          entry.score = Math.fround(entry.score + share);
          entry.parts.push(() =>
            reason(share, `${weights[i]} / (${constant} + rank ${place + 1}), ranked by:`, [
              query.weight(context, 1, true).explain(leaf, doc),
            ]),
          );
        }),
      );
      plan.candidates = [...fused.values()];
      return rankInOrder(plan);
    };
  });

  const hybrid: Query = {
    children: queries,
    toString: () => `(${queries.join(' | ')})`,
    weight(_, boost, scoring) {
      const inner = union.weight(context, boost, scoring);
      return {
        scorer: (leaf) => inner.scorer(leaf),
        explain(leaf, doc) {
          const entry = fused.get(leaf.base + doc);
          const details = entry?.parts.map((part) => part());
          return entry ? reason(entry.score, 'rrf combination of:', details, 'sum') : inner.explain(leaf, doc);
        },
      };
    },
  };
  return hybrid;
};
