import { parseIsoDate } from '../schema/date-type.js';
import { addToDate, roundDate, type DateUnit, type Zone } from '../support/dates.js';
import { fail, show, type Path } from '../support/errors.js';

/** What `NOW` means in a request, and the zone in which dates are rounded. */
export interface Clock {
  readonly now: number;
  readonly zone: Zone;
}

const UNITS: Readonly<Record<string, DateUnit>> = {
  YEAR: 'y',
  MONTH: 'M',
  DAY: 'd',
  DATE: 'd',
  HOUR: 'h',
  MINUTE: 'm',
  SECOND: 's',
};

/** Applies steps such as `-1YEAR/DAY`, or gives NaN. */
export function applyMath(time: number, math: string, zone: Zone): number {
  const step = /(?:([-+]\d+)|\/)(YEAR|MONTH|DAY|DATE|HOUR|MINUTE|SECOND|MILLISECOND|MILLI)S?/gy;
  const rest = math.replace(step, (_, amount: string | undefined, name: string) => {
    const unit = UNITS[name];
    if (!unit) time += Number(amount ?? 0);
    else time = amount ? addToDate(time, +amount, unit, zone) : roundDate(time, unit, zone);
    return '';
  });
  return !rest && Math.abs(time) <= 8.64e15 ? time : NaN;
}

/** Reads `2020-01-31T00:00:00Z` or `NOW`, with any date math after it. */
export function readDate(text: string, { now, zone }: Clock, path: Path): number {
  const [, start = '', math = ''] = /^(NOW|-?\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z)(.*)$/.exec(text) ?? [];
  const time = applyMath(start === 'NOW' ? now : parseIsoDate(start), math, zone);
  if (!Number.isNaN(time)) return time;
  return fail('invalid_value', `Expected a date such as 2020-01-31T00:00:00Z or NOW/DAY, but got ${show(text)}.`, path);
}

export function dateText(time: number): string {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}
