import { DAY, fromLocal, midnight, parseOffset, roundDate, UTC, type Zone } from './dates.js';
import { fail, show, type Path } from './errors.js';
import { getOwn } from './json.js';

export interface DateFormat {
  /** NaN if the text does not fit. `zone` is for text that names none. `roundUp` fills a missing time of day high. */
  parse(text: string, zone?: Zone, roundUp?: boolean): number;
  format(time: number, zone?: Zone): string;
}

const MONTH_NAMES = 'January February March April May June July August September October November December';
const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday';
const ISO = "yyyy[-MM[-dd]]['T'[HH[:mm[:ss[.SSS]]][XXX]]]";

/** The patterns of the pieces that OpenSearch's format names are made of. A longer name comes before its prefix. */
const PIECES: Readonly<Record<string, string>> = {
  date_optional_time_nanos: ISO,
  date_optional_time: ISO,
  date: 'yyyy-MM-dd',
  ordinal_date: 'yyyy-DDD',
  week_date: "YYYY-'W'ww-e",
  weekyear_week_day: "YYYY-'W'ww-e",
  weekyear_week: "YYYY-'W'ww",
  weekyear: 'YYYY',
  year_month_day: 'yyyy-MM-dd',
  year_month: 'yyyy-MM',
  year: 'yyyy',
  time_no_millis: 'HH:mm:ssXXX',
  time: 'HH:mm:ss.SSSXXX',
  t: '',
  hour_minute_second_fraction: 'HH:mm:ss.SSS',
  hour_minute_second_millis: 'HH:mm:ss.SSS',
  hour_minute_second: 'HH:mm:ss',
  hour_minute: 'HH:mm',
  hour: 'HH',
};

/** A run of one pattern letter, a bracket, or literal text. */
interface Token {
  /** Letters that mean the same are given as one. Empty for literal text. */
  readonly letter: string;
  readonly width: number;
  readonly text: string;
  /** Present if it is written in words: those for 1, 2 and so on. */
  readonly names?: string[];
  readonly pattern: RegExp;
}

/** `named` formats take a fraction of any length, and `loose` ones numbers without their leading zeros. */
function tokenize(pattern: string, named: boolean, loose: boolean, path?: Path): Token[] {
  return Array.from(pattern.matchAll(/([a-z])\1*|'((?:[^']|'')*)'|[^]/gi), ([run, repeated, quoted]): Token => {
    const letter = repeated?.replace('u', 'y').replace('L', 'M') ?? ('[]'.includes(run) ? run : '');
    const width = run.length;
    if (run === "'" || (repeated && (width > 9 || !/[yYMdDwEeaHhmsSXxZ]/.test(letter)))) {
      fail(
        'invalid_option',
        `The date format ${show(pattern)} is no known name, and ${show(run)} is no pattern.`,
        path,
      );
    }
    const words = letter === 'a' ? 'AM PM' : letter === 'E' ? DAY_NAMES : letter === 'M' && width > 2 && MONTH_NAMES;
    const names = words ? words.split(' ').map((word) => (width > 3 ? word : word.slice(0, 3))) : undefined;
    const text = quoted === undefined ? run : quoted.replaceAll("''", "'") || "'";
    let source = `\\d{${loose ? 1 : width},${Math.max(width, letter === 'D' ? 3 : 2)}}`;
    if (!repeated) source = text.replace(/\W/g, '\\$&');
    else if (names) source = names.join('|');
    else if (letter === 'S') source = named ? '\\d{1,9}' : `\\d{${width}}`;
    else if (/[xz]/i.test(letter)) source = 'Z|[-+]\\d\\d(:?\\d\\d)?';
    else if (/y/i.test(letter) && width !== 2) source = `-?\\d{${loose ? 1 : width},${Math.max(4, width)}}`;
    return { letter, width, text, names, pattern: new RegExp(source, 'y') };
  });
}

/** What each pattern letter shows for a local time. Weeks are those of ISO 8601. */
function fieldsOf(local: number): Record<string, number> {
  const date = new Date(local);
  const y = date.getUTCFullYear();
  const H = date.getUTCHours();
  const E = date.getUTCDay() || 7;
  const thursday = local + (4 - E) * DAY;
  const Y = new Date(thursday).getUTCFullYear();
  return {
    y,
    Y,
    M: date.getUTCMonth() + 1,
    d: date.getUTCDate(),
    D: Math.floor((local - midnight(y, 0)) / DAY) + 1,
    w: Math.floor((thursday - midnight(Y, 0)) / DAY / 7) + 1,
    E,
    e: E,
    a: H < 12 ? 1 : 2,
    H,
    h: H % 12 || 12,
    m: date.getUTCMinutes(),
    s: date.getUTCSeconds(),
    S: date.getUTCMilliseconds(),
  };
}

function parseTokens(tokens: readonly Token[], text: string, zone: Zone, roundUp: boolean): number {
  let found: Record<string, number> = {};
  let at = 0;
  /** What to go back to if an open optional section does not fit. */
  const open: [typeof found, number, Zone][] = [];
  /** How many closing brackets are still to be skipped after a misfit. */
  let skipping = 0;
  for (const { letter, width, names, pattern } of tokens) {
    if (skipping) skipping += +(letter === '[') - +(letter === ']');
    else if (letter === '[') open.push([{ ...found }, at, zone]);
    else if (letter === ']') open.pop();
    else {
      pattern.lastIndex = at;
      const piece = pattern.exec(text)?.[0];
      if (piece === undefined) {
        if (!open.length) return NaN;
        [found, at, zone] = open.pop()!;
        skipping = 1;
        continue;
      }
      at += piece.length;
      if (names) found[letter] = names.indexOf(piece) + 1;
      else if (letter === 'S') found.S = +`${piece}00`.slice(0, 3);
      else if (/[xz]/i.test(letter)) zone = () => parseOffset(piece);
      else if (letter) found[letter] = +piece + (/y/i.test(letter) && width === 2 ? 2000 : 0);
    }
  }
  const up = +roundUp;
  const { Y, y = Y ?? 1970, M = 1, d = 1, D = d, w, e = 1, a = 1, h, m = 59 * up, s = 59 * up, S = 999 * up } = found;
  const hour = found.H ?? (h ? (h % 12) + 12 * (a - 1) : 23 * up);
  const weekly = w || (Y && !found.M);
  const day = weekly ? roundDate(midnight(y, 0, 4), 'w') + (7 * (w ?? 1) + e - 8) * DAY : midnight(y, M - 1, D);
  const local = day + ((hour * 60 + m) * 60 + s) * 1e3 + S;
  // Whatever was out of range has overflowed, and so reads back differently.
  const shown = fieldsOf(local);
  return at === text.length && Object.keys(found).every((key) => found[key] === shown[key])
    ? fromLocal(local, zone)
    : NaN;
}

const pad = (value: number, width: number): string =>
  (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');

function formatTokens(tokens: readonly Token[], time: number, offset: number): string {
  const fields = fieldsOf(time + offset);
  const minutes = Math.trunc(Math.abs(offset) / 6e4);
  const pieces = tokens.map(({ letter, width, text, names }) => {
    const value = fields[letter];
    if (names) return names[value - 1];
    if (letter === 'S') return pad(value, 3).padEnd(width, '0').slice(0, width);
    if (value !== undefined) return pad(width === 2 && letter !== 'D' ? value % 100 : value, width);
    if (!/[xz]/i.test(letter)) return letter ? '' : text;
    const colon = width > (letter === 'Z' ? 4 : 2);
    if (!offset && (letter === 'X' || (letter === 'Z' && colon))) return 'Z';
    const rest = width > 1 || letter === 'Z' || minutes % 60 ? (colon ? ':' : '') + pad(minutes % 60, 2) : '';
    return (offset < 0 ? '-' : '+') + pad(Math.floor(minutes / 60), 2) + rest;
  });
  return pieces.join('');
}

function compile(spec: string, path?: Path): DateFormat {
  const scale = getOwn({ epoch_millis: 1, epoch_second: 1e3 }, spec);
  if (scale) {
    return {
      parse: (text, _, roundUp) =>
        /^-?\d+(\.\d+)?$/.test(text)
          ? Math.floor(+`${text}e${scale > 1 ? 3 : 0}`) + (roundUp && !text.includes('.') ? scale - 1 : 0)
          : NaN,
      format: (time) => String(time / scale),
    };
  }
  const piece = `(${Object.keys(PIECES).join('|')})`;
  const [named, strict, basic, first, second] =
    new RegExp(`^(strict_)?(basic_)?${piece}(?:_${piece})?$`).exec(spec) ?? [];
  let pattern = named ? PIECES[first] + (second ? `'T'${PIECES[second]}` : '') : spec;
  if (basic) pattern = pattern.replace(/[-:]/g, '').replace('XXX', first === 'week_date' ? 'X' : 'XXX');
  const tokens = tokenize(pattern, !!named, !!named && !strict && !basic, path);
  return {
    parse: (text, zone = UTC, roundUp = false) => parseTokens(tokens, text, zone, roundUp),
    format: (time, zone = UTC) => formatTokens(tokens, time, zone(time)),
  };
}

/** Format names and Java patterns, joined by `||`. Any of them may parse a date, and the first prints it. */
export function dateFormat(spec: string, path?: Path): DateFormat {
  const formats = spec.split('||').map((one) => compile(one, path));
  return {
    parse: (text, zone, roundUp) =>
      formats.reduce((time, one) => (Number.isNaN(time) ? one.parse(text, zone, roundUp) : time), NaN),
    format: formats[0].format,
  };
}
