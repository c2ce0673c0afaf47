import type { FieldType } from './field.js';
import { numberType } from './number-types.js';

/** To 11 significant bits, ties to even. Past the largest half float it is infinite. */
function roundToHalf(value: number): number {
  const step = 2 ** Math.max(-24, Math.floor(Math.log2(Math.abs(value))) - 10);
  const steps = Math.fround(value) / step;
  const rounded = step * (Math.abs(steps % 1) === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps));
  return Math.abs(rounded) > 65_504 ? Infinity : rounded;
}

export const halfFloatType: FieldType = /* @__PURE__ */ numberType(roundToHalf);

export const scaledFloatType: FieldType = {
  options: ['index', 'doc_values', 'null_value', 'ignore_malformed', 'coerce', 'scaling_factor'],
  create(options, context) {
    const factor = options.number('scaling_factor', undefined, Number.MIN_VALUE);
    const { write } = numberType((value) => Math.round(value * factor) / factor).create(options, context);
    // A range's ends are not rounded.
    return { ...numberType(Number).create(options, context), write };
  },
};
