import type { Path } from '../support/errors.js';
import { toNumber } from '../support/options.js';
import { badValue, MARKER_LAYOUT, type FieldType } from './field.js';

export const COLUMN_OPTIONS: readonly string[] = ['index', 'doc_values', 'null_value', 'ignore_malformed'];

/** `round` brings a number to the type's precision. A whole-number type gives its `bits` instead. */
export function numberType(round: (value: number) => number, bits = 0): FieldType {
  return {
    options: [...COLUMN_OPTIONS, 'coerce'],
    create(options, { name }) {
      const coerce = options.boolean('coerce', true);
      const bound = bits ? 2 ** (bits - 1) : Infinity;
      const read = (value: unknown, path?: Path): number => {
        const number = round(toNumber(value));
        if (!Number.isFinite(number)) badValue(name, 'a finite number', value, path);
        // Digits past 2^53 would be changed without a word.
        if (bits && typeof value === 'string' && /^-?\d+$/.test(value) && BigInt(value) !== BigInt(number)) {
          badValue(name, 'whole numbers that a double holds exactly (map longer ones as keyword)', value, path);
        }
        return number;
      };
      return {
        toNumber: read,
        write(value, buffer, doc) {
          if (value === '' && coerce) return;
          const exact = read(value);
          const number = bits ? Math.trunc(exact) + 0 : exact;
          if (!coerce && (typeof value !== 'number' || number !== exact)) badValue(name, 'no coercion', value);
          if (number < -bound || number >= bound) badValue(name, `a whole number of ${bits} bits`, value);
          buffer.addNumber(name, 'sorted', doc, number);
        },
      };
    },
  };
}

/** Indexed as the terms T and F, so a match scores as in OpenSearch, and kept in a column as 1 and 0. */
export const booleanType: FieldType = {
  options: ['index', 'doc_values', 'null_value'],
  create(options, { name, similarity }) {
    const read = (value: unknown, path?: Path): number => {
      if (value === true || value === 'true') return 1;
      return value === false || value === 'false' || value === '' ? 0 : badValue(name, 'true or false', value, path);
    };
    return {
      layout: MARKER_LAYOUT,
      similarity: options.boolean('index', true) ? similarity(options) : undefined,
      toTerm: (value, path) => 'FT'[read(value, path)],
      toNumber: read,
      write(value, buffer, doc) {
        const number = read(value);
        buffer.terms(name, MARKER_LAYOUT).addTerm(doc, 'FT'[number]);
        buffer.addNumber(name, 'sorted', doc, number);
      },
    };
  },
};
