import { fail, type Path } from './errors.js';
import { Options } from './options.js';

/** Caps on the work that one input can cause. docs/limits.md describes each. */
export interface Limits {
  queryDepth: number;
  clauseCount: number;
  termsCount: number;
  termExpansions: number;
  automatonStates: number;
  resultWindow: number;
  rescoreWindow: number;
  buckets: number;
  documentDepth: number;
  fieldCount: number;
  templateSize: number;
  expressionSize: number;
  modelNodes: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  queryDepth: 100,
  clauseCount: 4096,
  termsCount: 65_536,
  termExpansions: 4096,
  automatonStates: 10_000,
  resultWindow: 10_000,
  rescoreWindow: 10_000,
  buckets: 65_535,
  documentDepth: 50,
  fieldCount: 1000,
  templateSize: 1_000_000,
  expressionSize: 65_535,
  modelNodes: 10_000_000,
};

export function readLimits(value: unknown, base: Limits = DEFAULT_LIMITS): Limits {
  const names = Object.keys(base) as (keyof Limits)[];
  const options = new Options(value ?? {}, ['limits'], names);
  const limits = { ...base };
  for (const name of names) limits[name] = options.integer(name, base[name], 1);
  return limits;
}

export function checkLimit(limits: Limits, name: keyof Limits, amount: number, path?: Path): void {
  if (amount > limits[name]) {
    fail(
      'limit_exceeded',
      `${amount} is past the limit of ${limits[name]}. Ask for less, or raise limits.${name}.`,
      path,
    );
  }
}
