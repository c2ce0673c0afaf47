import { requireDocValues } from '../schema/field.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, show } from '../support/errors.js';
import { METRES, readAmount, readPoint, type Units } from '../support/geo.js';
import type { Options } from '../support/options.js';
import { distancesReader, valuesReader, type ValuesReader } from './column-values.js';
import type { QueryContext } from './context.js';

const MILLISECONDS: Units = { nanos: 1e-6, micros: 1e-3, ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5 };

export interface Closeness {
  /** How far each of a document's values is from the origin. */
  distances(leaf: Leaf): ValuesReader;
  /** Reads an option as such a distance: a number, a time or a length, as the field has it. */
  span(key: string, least?: number): number;
}

/** Reads `origin` for a number, date or point field. `roundUp` applies to a date, whose origin is now by default. */
export function readCloseness(context: QueryContext, name: string, options: Options, roundUp: boolean): Closeness {
  const field = context.schema.field(name);
  const at = options.at('origin');
  const isGeo = field?.type === 'geo_point';
  const isDate = field?.type === 'date';
  if (!field || !(isGeo || requireDocValues(field, 'scoring', options.path).toNumber)) {
    fail('invalid_option', `${show(name)} is not a number, date or geo_point field.`, options.path);
  }
  const span: Closeness['span'] = (key, least) =>
    readAmount(options.get(key), isGeo ? METRES : isDate ? MILLISECONDS : { '': 1 }, options.at(key), least);
  if (isGeo) {
    const point = readPoint(options.get('origin'), at);
    return { span, distances: (leaf) => distancesReader(leaf, name, point) };
  }
  const { now } = context;
  const origin = isDate
    ? field.toNumber!(options.get('origin', new Date(now)), at, { now, roundUp })
    : options.number('origin');
  return { span, distances: (leaf) => valuesReader(leaf, name, (value) => Math.abs(value - origin)) };
}
