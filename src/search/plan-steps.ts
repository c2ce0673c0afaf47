import type { QueryContext } from '../query/context.js';
import type { RequestPart, SearchPlan } from './plan.js';

type PlanStep = (plan: SearchPlan) => void;

const pending = /* @__PURE__ */ new WeakMap<QueryContext, PlanStep[]>();

/** The changes that the queries parsed so far want made to the request's plan. A parser pushes its own. */
export function planSteps(context: QueryContext): PlanStep[] {
  return pending.get(context) ?? pending.set(context, []).get(context)!;
}

/** Makes those changes. Any plugin that has some supplies this as the part for `query`. */
export const planStepsPart: RequestPart = {
  order: 90,
  apply(plan) {
    for (const step of pending.get(plan.context)?.splice(0) ?? []) step(plan);
  },
};
