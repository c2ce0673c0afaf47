import type { Field } from '../schema/field.js';
import { quantize } from '../schema/geo-type.js';
import { fail, show, type Path } from '../support/errors.js';
import { distance, METRES, readAmount, readPoint } from '../support/geo.js';
import { Options, readObject } from '../support/options.js';
import { filterQuery } from './constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import { ScanScorer } from './scorers/doc-sets.js';

/** Reads an object of options whose one other key is a field's name. */
export function readFieldAmong(body: unknown, path: Path, keys: readonly string[]): [field: string, options: Options] {
  const name = Object.keys(readObject(body, path)).find((key) => !keys.includes(key));
  return [name ?? fail('invalid_option', 'Name a field here.', path), new Options(body, path, [...keys, name!])];
}

/** The `geo_point` field that a query or sort names. Undefined if it is unmapped and `ignore_unmapped` allows that. */
export function geoField({ schema }: QueryContext, name: string, options: Options): Field | undefined {
  const field = schema.field(name);
  if (field ? field.type === 'geo_point' : options.boolean('ignore_unmapped', false)) return field;
  return fail('invalid_option', `${show(name)} is not a geo_point field. Map it as one.`, options.at(name));
}

/** A query for documents with a point that passes the test which `read` makes of the options. */
function pointQuery(
  keys: readonly string[],
  read: (options: Options, field: string) => [description: string, test: (lat: number, lon: number) => boolean],
): QueryParser {
  return (body, context, path) => {
    const [name, options] = readFieldAmong(body, path, [...keys, 'ignore_unmapped', ...COMMON_OPTIONS]);
    if (geoField(context, name, options)) context.field(name, path);
    const [description, test] = read(options, name);
    const query = filterQuery(
      () => `${name}:${description}`,
      ({ segment }) => {
        const column = segment.columns.get(name);
        if (!column) return undefined;
        const { starts, values } = column;
        return new ScanScorer(segment.size, (doc) => {
          for (let at = starts[doc]; at < starts[doc + 1]; at += 2) if (test(values[at], values[at + 1])) return true;
          return false;
        });
      },
    );
    return context.finish(query, options);
  };
}

/** A little under the metres in a degree of latitude. */
const DEGREE = 111_000;

export const parseGeoDistance: QueryParser = /* @__PURE__ */ pointQuery(
  ['distance', 'distance_type'],
  (options, field) => {
    const origin = readPoint(options.get(field), options.at(field));
    const radius = readAmount(options.get('distance'), METRES, options.at('distance'));
    // OpenSearch measures the arc whichever is asked for.
    options.choice('distance_type', ['arc', 'plane'], 'arc');
    return [
      `${origin} +/- ${radius} meters`,
      (lat, lon) => Math.abs(lat - origin[0]) * DEGREE <= radius && distance(origin, lat, lon) <= radius,
    ];
  },
);

const SIDES = ['top', 'left', 'bottom', 'right'];
const CORNERS = ['top_left', 'bottom_right', 'top_right', 'bottom_left'];

export const parseGeoBoundingBox: QueryParser = /* @__PURE__ */ pointQuery([], (outer, field) => {
  const options = new Options(outer.get(field), outer.at(field), [...SIDES, ...CORNERS, 'wkt']);
  const sides = { ...options.values };
  if (options.has('wkt')) {
    [, sides.left, sides.right, sides.top, sides.bottom] =
      /^bbox *\(([^,]*),([^,]*),([^,]*),([^,]*)\)$/i.exec(options.string('wkt')) ?? [];
  }
  for (const corner of CORNERS.filter((key) => options.has(key))) {
    const [vertical, horizontal] = corner.split('_');
    sides[vertical] = readPoint(options.get(corner), options.at(corner), vertical === 'top')[0];
    sides[horizontal] = readPoint(options.get(corner), options.at(corner), horizontal === 'right')[1];
  }
  const box = new Options(sides, options.path, Object.keys(sides));
  const south = box.number('bottom', undefined, -90, 90);
  const [top, right] = quantize([box.number('top', undefined, south, 90), box.number('right', undefined, -180, 180)]);
  const [bottom, left] = quantize([south, box.number('left', undefined, -180, 180)]);
  return [
    `[${bottom} TO ${top}],[${left} TO ${right}]`,
    // A box whose left side is east of its right one crosses the date line.
    (lat, lon) =>
      lat >= bottom && lat <= top && (left <= right ? lon >= left && lon <= right : lon >= left || lon <= right),
  ];
});
