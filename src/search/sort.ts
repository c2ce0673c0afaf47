import { fail } from '../support/errors.js';
import { expected } from '../support/options.js';
import { BY_SCORE, rankInOrder, type OrderedPlan, type SortedDoc } from './ordered.js';
import type { RequestPart } from './plan.js';
import { planStepsPart } from './plan-steps.js';
import { readSortKey } from './sort-keys.js';

export const sortPart: RequestPart = {
  order: 20,
  apply(plan: OrderedPlan, key) {
    const { context, request } = plan;
    const listed = Array.isArray(request.get(key));
    const keys = request.list(key).map((item, i) => readSortKey(context, item, listed ? [key, i] : [key]));
    context.countClauses(keys.length, [key]);
    // Best score first is no sort at all: hits show no sort values, and it can be rescored.
    if (keys.length < 2 && keys.every(({ bind, sign }) => bind === BY_SCORE.bind && sign < 0)) return;
    if (request.list('rescore').length) fail('unsupported', 'sort cannot be combined with rescore.', [key]);
    plan.order = keys;
    plan.rank = rankInOrder;
    plan.fetch.push((hits, docs) =>
      hits.forEach((hit, i) => (hit.sort = (docs[i] as SortedDoc).values.map((value, k) => keys[k].show(value)))),
    );
  },
};

export const searchAfterPart: RequestPart = {
  order: 21,
  apply(plan: OrderedPlan, key) {
    const { order, request } = plan;
    const values = request.get(key);
    if (!order || plan.from)
      fail('invalid_option', 'search_after needs a sort with a field in it, and no "from".', [key]);
    if (!Array.isArray(values) || values.length !== order.length)
      expected('one value for each sort key', values, [key]);
    plan.after = order.map(({ read }, i) => read(values[i], [key, i]));
  },
};

export const trackScoresPart: RequestPart = { order: 22, apply: ({ request }, key) => request.boolean(key) };

export const postFilterPart: RequestPart = {
  order: 10,
  apply(plan, key) {
    plan.postFilter = plan.context.parse(plan.request.get(key), [key]);
    // The filter may ask for inner hits where the request has no query.
    if (!plan.request.has('query')) planStepsPart.apply!(plan, key);
  },
};
