import type { Path } from '../support/errors.js';
import { badValue, type DateReading, type FieldType } from './field.js';
import { COLUMN_OPTIONS } from './number-types.js';

export const DEFAULT_DATE_FORMAT = 'strict_date_optional_time||epoch_millis';
/** The format of a field that dynamic mapping found to hold dates with slashes. */
export const SLASH_DATE_FORMAT = 'yyyy/MM/dd HH:mm:ss||yyyy/MM/dd||epoch_millis';

const ISO_DATE =
  /^(-?\d{4})(?:-(\d\d)(?:-(\d\d))?)?(?:T(?:(\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)?(?:Z|([-+])(\d\d)(?::?(\d\d))?)?)?)?$/;

/** Milliseconds since 1970 for an ISO 8601 date, or NaN. With no zone it is UTC. */
export function parseIsoDate(text: string, roundUp = false): number {
  const parts = ISO_DATE.exec(text);
  if (!parts) return NaN;
  const up = +roundUp;
  const [, year, month = 1, day = 1, hour = 23 * up, minute = 59 * up, second = 59 * up, fraction] = parts;
  const date = new Date(0);
  date.setUTCFullYear(+year, +month - 1, +day);
  if (date.getUTCMonth() !== +month - 1 || +hour > 23 || +minute > 59 || +second > 59) return NaN;
  const offset = parts[8] ? +`${parts[8]}1` * (60 * +parts[9] + +(parts[10] ?? 0)) : 0;
  return date.setUTCHours(+hour, +minute - offset, +second, fraction ? +`${fraction}00`.slice(0, 3) : 999 * up);
}

export function parseSlashDate(text: string, roundUp = false): number {
  const fits = /^\d{4}\/\d\d\/\d\d( \d\d:\d\d:\d\d)?$/.test(text);
  return fits ? parseIsoDate(text.replaceAll('/', '-').replace(' ', 'T'), roundUp) : NaN;
}

/** Reads a date, or gives NaN. `reading` is present in a query, where date math is allowed. */
export type DateParser = (text: string, path: Path | undefined, reading: DateReading | undefined) => number;
/** The `dateParser` hook: every other format, time zones and date math. */
export type DateParserHook = (format: string, path: Path) => DateParser;

export const dateType: FieldType = {
  options: [...COLUMN_OPTIONS, 'format'],
  create(options, { name, catalog }) {
    const format = options.string('format', DEFAULT_DATE_FORMAT);
    const fullParser = (spec: string, path: Path = []): DateParser =>
      catalog.registry.hook<DateParserHook>('dateParser', 'dates', path)(spec, path);
    const basic = format === DEFAULT_DATE_FORMAT ? parseIsoDate : format === SLASH_DATE_FORMAT && parseSlashDate;
    const parse: DateParser = basic
      ? (text, path, reading) => {
          if (reading && (reading.timeZone || /^now|\|\|/.test(text)))
            return fullParser(format, path)(text, path, reading);
          const time = basic(text, reading?.roundUp);
          return Number.isNaN(time) && /^-?\d{1,16}(\.\d+)?$/.test(text) ? Math.floor(+text) : time;
        }
      : fullParser(format, options.at('format'));
    const read = (value: unknown, path?: Path, reading?: DateReading): number => {
      const parser = reading?.format ? fullParser(reading.format, path) : parse;
      let time = value instanceof Date ? value.getTime() : NaN;
      if (typeof value === 'string' || typeof value === 'number') time = parser(String(value), path, reading);
      return Math.abs(time) <= 8.64e15 ? time : badValue(name, `a date as ${reading?.format ?? format}`, value, path);
    };
    return { toNumber: read, write: (value, buffer, doc) => buffer.addNumber(name, 'sorted', doc, read(value)) };
  },
};
