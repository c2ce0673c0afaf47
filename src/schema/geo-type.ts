import { readPoint, type Point } from '../support/geo.js';
import type { FieldType } from './field.js';
import { COLUMN_OPTIONS } from './number-types.js';

/** Rounds down to Lucene's grid of 2^32 steps an axis, under a centimetre, so that distances agree with its own. */
export function quantize(point: Point): number[] {
  return point.map((degrees, axis) => {
    const step = (180 << axis) / 2 ** 32;
    return Math.min(Math.floor(degrees / step), 2 ** 31 - 1) * step;
  });
}

/** Each point is two numbers of the column: latitude, then longitude. */
export const geoPointType: FieldType = {
  options: COLUMN_OPTIONS,
  create: (_, { name }) => ({
    isOneValue: (array) => typeof array[0] === 'number',
    write(value, buffer, doc) {
      for (const degrees of quantize(readPoint(value))) buffer.addNumber(name, 'written', doc, degrees);
    },
  }),
};
