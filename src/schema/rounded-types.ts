import type { Options } from '../support/options.js';
import type { FieldBehaviour, FieldContext, FieldType } from './field.js';
import { numberType } from './number-types.js';

/** Rounds what is stored and what a term query asks for. The ends of a range, which are read with a format, are not. */
function rounded(round: (value: number) => number, options: Options, context: FieldContext): FieldBehaviour {
  const [coarse, exact] = [round, Number].map((precision) => numberType(precision).create(options, context));
  return {
    write: coarse.write,
    toNumber: (value, path, reading) => (reading && 'format' in reading ? exact : coarse).toNumber!(value, path),
  };
}

/** To 11 significant bits, ties to even. Past the largest half float it is infinite. */
function roundToHalf(value: number): number {
  const step = 2 ** Math.max(-24, Math.floor(Math.log2(Math.abs(value))) - 10);
  const steps = Math.fround(value) / step;
  const half = step * (Math.abs(steps % 1) === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps));
  return Math.abs(half) > 65_504 ? Infinity : half;
}

export const halfFloatType: FieldType = {
  options: ['index', 'doc_values', 'null_value', 'ignore_malformed', 'coerce'],
  create: (options, context) => rounded(roundToHalf, options, context),
};

export const scaledFloatType: FieldType = {
  options: ['index', 'doc_values', 'null_value', 'ignore_malformed', 'coerce', 'scaling_factor'],
  create(options, context) {
    const factor = options.number('scaling_factor', undefined, Number.MIN_VALUE);
    return rounded((value) => Math.round(value * factor) / factor, options, context);
  },
};
