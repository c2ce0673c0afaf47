import { distancesReader, pickValue } from '../../query/column-values.js';
import { mappedQuery } from '../../query/mapped-query.js';
import type { Query } from '../../query/query.js';
import { fail, type Path } from '../../support/errors.js';
import { reason } from '../../support/explanation.js';
import { readPoint } from '../../support/geo.js';
import type { Parser, SolrRequest } from '../request.js';
import type { SolrField } from '../schema/fields.js';

const KM_PER_DEGREE = (6371.0087714 * Math.PI) / 180;

/** The points between a south-west corner and a north-east one, each as `lat,lon`. */
export function boxQuery({ context }: SolrRequest, { name }: SolrField, low: string, high: string, path: Path): Query {
  const [[bottom, left], [top, right]] = [low, high].map((corner) => readPoint(corner, path));
  return context.parse({ geo_bounding_box: { [name]: { top, left, bottom, right } } }, path);
}

/** The corners of the smallest box around a circle, whose radius is in degrees. */
function boxAround(lat: number, lon: number, radius: number): [string, string] {
  const [south, north] = [Math.max(-90, lat - radius), Math.min(90, lat + radius)];
  if (south === -90 || north === 90) return [`${south},-180`, `${north},180`];
  const radians = Math.PI / 180;
  const width = Math.asin(Math.sin(radius * radians) / Math.cos(lat * radians)) / radians;
  const wrapped = (degrees: number): number => ((degrees + 540) % 360) - 180;
  return [`${south},${wrapped(lon - width)}`, `${north},${wrapped(lon + width)}`];
}

/** `geofilt` and `bbox`: the documents within `d` kilometres of `pt`, or in the box around those. */
export const parseGeoFilter: Parser = ({ request, params, local, type, path }) => {
  const field = request.schema.get(params.required('sfield'), ['sfield']);
  const { name } = field;
  if (field.kind !== 'location')
    fail('unsupported', `{!${type}} needs a location field, and "${name}" is not one.`, path);
  const [lat, lon] = readPoint(params.required('pt'), ['pt']);
  const kilometres = params.number('d', undefined, 0);
  if (!local.boolean('filter', true)) fail('unsupported', 'filter=false is not supported. Use geodist().', path);
  const query =
    type === 'bbox'
      ? boxQuery(request, field, ...boxAround(lat, lon, kilometres / KM_PER_DEGREE), path)
      : request.context.parse(
          { geo_distance: { distance: Math.max(kilometres * 1000, 1e-3), [name]: { lat, lon } } },
          path,
        );
  const unit = local.choice('score', ['none', 'distance', 'kilometers', 'miles', 'degrees']);
  if (unit === 'none') return query;
  const metres = 1000 * (unit === 'miles' ? 1.609344 : unit === 'degrees' ? KM_PER_DEGREE : 1);
  return mappedQuery(
    query,
    () => `${query} scored by ${unit}`,
    (boost, context) => ({
      inner: query.weight(context, 1, false),
      bind(leaf) {
        const read = distancesReader(leaf, name, [lat, lon]);
        return (doc) => (boost * pickValue(read(doc), 'min')) / metres;
      },
      explain: (score) => reason(score, `distance from ${lat},${lon}`),
    }),
  );
};
