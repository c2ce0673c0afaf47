import { requireDocValues } from '../schema/field.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, type Path } from '../support/errors.js';
import { doubleText, floatText, reason, type Reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import type { QueryContext } from './context.js';

/** One function of `function_score`. */
export interface ScoreFunction {
  /** Whether it reads the query's score. */
  readonly needsScore?: boolean;
  /** What to do about a value that is negative or NaN. */
  readonly remedy?: string;
  bind(leaf: Leaf): (doc: number, score: number) => number;
  explain(value: number, leaf: Leaf, doc: number, query: Reason): Reason;
}

export type ScoreFunctionParser = (body: unknown, context: QueryContext, path: Path) => ScoreFunction;

const MODIFIERS = {
  none: (x) => x,
  log: Math.log10,
  log1p: (x) => Math.log10(x + 1),
  log2p: (x) => Math.log10(x + 2),
  ln: Math.log,
  ln1p: Math.log1p,
  ln2p: (x) => Math.log1p(x + 1),
  square: (x) => x * x,
  sqrt: Math.sqrt,
  reciprocal: (x) => 1 / x,
} satisfies Record<string, (x: number) => number>;

const fieldValueFactor: ScoreFunctionParser = (body, { schema }, path) => {
  const options = new Options(body, path, ['field', 'factor', 'modifier', 'missing']);
  const name = options.string('field');
  const factor = Math.fround(options.number('factor', 1));
  const modifier = options.choice('modifier', Object.keys(MODIFIERS) as (keyof typeof MODIFIERS)[], 'none');
  const modify = MODIFIERS[modifier];
  const missing = options.number('missing', NaN);
  const field = schema.field(name);
  if (field ? !requireDocValues(field, 'scoring', path).toNumber : !options.has('missing')) {
    fail('invalid_option', `"${name}" is not a numeric field. Name one, or set "missing" if it is unmapped.`, path);
  }
  const fallback = options.has('missing') ? `?:${doubleText(missing)}` : '';
  return {
    remedy: `Set "missing" if it lacks "${name}", and pick a modifier that fits the values.`,
    bind({ segment }) {
      const column = segment.columns.get(name);
      if (!column) return () => modify(missing * factor);
      const { starts, values } = column;
      return (doc) => modify((starts[doc] < starts[doc + 1] ? values[starts[doc]] : missing) * factor);
    },
    explain: (value) =>
      reason(value, `field value function: ${modifier}(doc['${name}'].value${fallback} * factor=${floatText(factor)})`),
  };
};

export function scoreFunctions(): Record<string, ScoreFunctionParser> {
  return { field_value_factor: fieldValueFactor };
}
