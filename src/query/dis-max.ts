import { floatText, noMatch, reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import { BoolQuery, scorersOf, unionCount } from './bool.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import { scoreOf, type Query, type Weight } from './query.js';
import { anyOf } from './scorers/sum-scorer.js';

/** Scores the best matching clause, plus `tie` times the others. */
export class DisMaxQuery implements Query {
  readonly tie: number;

  constructor(
    readonly children: readonly Query[],
    tie: number,
  ) {
    this.tie = Math.fround(tie);
  }

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    const { children, tie } = this;
    if (tie === 1 || children.length < 2 || !scoring)
      return new BoolQuery({ should: children }).weight(context, boost, scoring);
    const weights = children.map((child) => child.weight(context, boost, scoring));
    return {
      matchCount: unionCount(weights),
      scorer: (leaf) => anyOf(scorersOf(weights, leaf), tie),
      explain(leaf, doc) {
        const details = weights.map((weight) => weight.explain(leaf, doc)).filter((detail) => detail.matched);
        if (!details.length) return noMatch('No matching clause');
        const score = scoreOf(this, leaf, doc);
        if (!tie) return reason(score, 'max of:', details, 'max');
        return reason(score, `max plus ${floatText(tie)} times others of:`, details);
      },
    };
  }

  toString(): string {
    const parts = this.children.map((child) => (child instanceof BoolQuery ? `(${child})` : child));
    return `(${parts.join(' | ')})${this.tie ? `~${floatText(this.tie)}` : ''}`;
  }
}

export const parseDisMax: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['queries', 'tie_breaker', ...COMMON_OPTIONS]);
  options.get('queries');
  return context.finish(
    new DisMaxQuery(context.parseList(options, 'queries'), options.number('tie_breaker', 0, 0, 1)),
    options,
  );
};
