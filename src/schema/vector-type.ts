import type { Path } from '../support/errors.js';
import { Options, toNumber } from '../support/options.js';
import { badValue, type FieldType } from './field.js';

export const SPACE_NAMES = ['l2', 'cosinesimil', 'l1', 'linf', 'innerproduct'] as const;
export type Space = (typeof SPACE_NAMES)[number];

/** The space that a `knn_vector` mapping names. Searches are exact, so the rest of `method` only serves a cluster. */
export function spaceOf(mapping: Options): Space {
  const method = new Options(mapping.object('method'), mapping.at('method'), [
    'name',
    'engine',
    'space_type',
    'parameters',
  ]);
  return method.choice('space_type', SPACE_NAMES, mapping.choice('space_type', SPACE_NAMES, 'l2'));
}

export function readVector(field: string, value: unknown, dimension: number, space: Space, path?: Path): Float32Array {
  const listed = Array.isArray(value) || ArrayBuffer.isView(value);
  const vector = Float32Array.from(listed ? (value as unknown[]) : [], toNumber);
  if (vector.length !== dimension || !vector.every(Number.isFinite))
    badValue(field, `${dimension} numbers`, value, path);
  if (space === 'cosinesimil' && !vector.some(Boolean)) badValue(field, 'no zero vector under cosine', value, path);
  return vector;
}

export const vectorType: FieldType = {
  options: ['dimension', 'space_type', 'method', 'doc_values'],
  create(options, { name }) {
    const dimension = options.integer('dimension', undefined, 1, 16_000);
    const space = spaceOf(options);
    return {
      isOneValue: () => true,
      write(value, buffer, doc) {
        for (const number of readVector(name, value, dimension, space)) buffer.addNumber(name, 'vector', doc, number);
      },
    };
  },
};
