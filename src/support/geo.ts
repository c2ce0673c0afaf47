import { fail, show, type Path } from './errors.js';
import { getOwn, isObject } from './json.js';
import { expected, toNumber } from './options.js';

export type Point = readonly [lat: number, lon: number];

const RADIANS = 0.017453292519943295;
/** The earth's mean radius in metres. */
const RADIUS = 6371008.7714;

/** The south-west corner of a geohash's cell, or with `far` the north-east one. */
function geohashCorner(hash: string, far: boolean): number[] {
  const corner = [-90, -180];
  const sizes = [180, 360];
  for (let bit = 0; bit < 5 * hash.length; bit++) {
    const axis = ~bit & 1;
    const digit = '0123456789bcdefghjkmnpqrstuvwxyz'.indexOf(hash[Math.floor(bit / 5)]);
    corner[axis] += (sizes[axis] /= 2) * ((digit >> (4 - (bit % 5))) & 1);
  }
  return corner.map((value, axis) => value + +far * sizes[axis]);
}

/** Reads `{ lat, lon }`, `"lat,lon"`, `[lon, lat]`, a GeoJSON or WKT point, or a geohash. A height is dropped. */
export function readPoint(value: unknown, path?: Path, farCorner = false): Point {
  let pair: readonly unknown[] = [];
  const list =
    isObject(value) && typeof value.type === 'string' && /^point$/i.test(value.type) ? value.coordinates : value;
  if (Array.isArray(list)) pair = list.length < 4 ? [list[1], list[0]] : [];
  else if (isObject(value)) pair = Object.keys(value).length === 2 ? [value.lat, value.lon] : [];
  else if (typeof value === 'string') {
    const wkt = /^point *\( *(\S+) +([^ )]+)( +[^ )]+)? *\)$/i.exec(value);
    if (/^[\db-hjkmnp-z]{1,12}$/.test(value)) pair = geohashCorner(value, farCorner);
    else pair = wkt ? [wkt[2], wkt[1]] : value.split(',');
  }
  const [lat, lon] = pair.map(toNumber);
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && pair.length < 4) return [lat, lon];
  return fail(
    'invalid_value',
    `Expected a point with lat within ±90 and lon within ±180, but got ${show(value)}.`,
    path,
  );
}

/** Metres along a great circle, or with `plane` on a flat map, which is quicker and worse. */
export function distance([lat, lon]: Point, toLat: number, toLon: number, plane = false): number {
  const north = (toLat - lat) * RADIANS;
  const east = (toLon - lon) * RADIANS;
  if (plane) return RADIUS * Math.hypot(north, east * Math.cos(((lat + toLat) / 2) * RADIANS));
  const haversine =
    Math.sin(north / 2) ** 2 + Math.cos(lat * RADIANS) * Math.cos(toLat * RADIANS) * Math.sin(east / 2) ** 2;
  return 2 * RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** Names of units, and how many of the base unit each is. */
export type Units = Readonly<Record<string, number>>;

export const METRES: Units = {
  '': 1,
  m: 1,
  meters: 1,
  km: 1e3,
  kilometers: 1e3,
  cm: 0.01,
  centimeters: 0.01,
  mm: 0.001,
  millimeters: 0.001,
  mi: 1609.344,
  miles: 1609.344,
  yd: 0.9144,
  yards: 0.9144,
  ft: 0.3048,
  feet: 0.3048,
  in: 0.0254,
  inch: 0.0254,
  NM: 1852,
  nmi: 1852,
  nauticalmiles: 1852,
};

/** Reads an amount such as `"2.5km"`, which must be at least `least`. */
export function readAmount(value: unknown, units: Units, path: Path, least = Number.MIN_VALUE): number {
  const [, number, unit] = (typeof value !== 'object' && /^([\d.e+-]+) ?([a-z]*)$/i.exec(String(value))) || [];
  const amount = toNumber(number) * (getOwn(units, unit ?? '') ?? NaN);
  if (amount >= least && amount < Infinity) return amount;
  return expected(`a positive amount with a unit among ${Object.keys(units).join(' ').trim()}`, value, path);
}
