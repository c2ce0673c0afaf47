import { fail, show, type Path } from './errors.js';

// Calendar arithmetic on milliseconds since 1970. A "local" time is what a zone's clocks show, written as if in UTC.

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export type Zone = (time: number) => number;
/** Year, quarter, month, week (from Monday), day, hour, minute, second. */
export type DateUnit = 'y' | 'q' | 'M' | 'w' | 'd' | 'h' | 'm' | 's';

export const DAY = 864e5;
const MONTHS: Partial<Record<DateUnit, number>> = { y: 12, q: 3, M: 1 };
const LENGTHS: Partial<Record<DateUnit, number>> = { w: 6048e5, d: 864e5, h: 36e5, m: 6e4, s: 1e3 };

export const UTC: Zone = () => 0;

/** Reads `Z`, `+01`, `-0530` or `GMT+01:00`. Anything else gives NaN. */
export function parseOffset(text: string): number {
  const parts = /^(?:Z|UTC?|GMT|(?:UTC?|GMT)?([-+])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?)$/.exec(text);
  if (!parts) return NaN;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = parts;
  return +hours > 18 ? NaN : (sign === '-' ? -1e3 : 1e3) * (+hours * 3600 + +minutes * 60 + +seconds);
}

/** An offset or an IANA name; UTC if absent. It remembers each day asked about, so keep it for one request only. */
export function readZone(name: string | undefined, path?: Path): Zone {
  const fixed = parseOffset(name || 'Z');
  if (!Number.isNaN(fixed)) return () => fixed;
  let clock: Intl.DateTimeFormat;
  try {
    clock = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    fail('invalid_option', `${show(name)} is not a time zone. Use "+01:00" or a name such as "Europe/Paris".`, path);
  }
  const exact: Zone = (time) => (Math.abs(time) <= 8.64e15 ? parseOffset(clock.format(time).split(' ').pop()!) : 0);
  const days = new Map<number, number>();
  const atStart = (day: number): number => days.get(day) ?? days.set(day, exact(day * DAY)).get(day)!;
  return (time) => {
    const day = Math.floor(time / DAY);
    return atStart(day) === atStart(day + 1) ? atStart(day) : exact(time);
  };
}

/** The instant of a local time. A repeated one takes the `preferred` offset, or else the earlier. A skipped one moves on. */
export function fromLocal(local: number, zone: Zone, preferred = zone(local - DAY)): number {
  const before = zone(local - DAY);
  return local - ([preferred, before, zone(local + DAY)].find((offset) => zone(local - offset) === offset) ?? before);
}

/** The local midnight of a date. `month` counts from 0, and both it and `day` may overflow. */
export function midnight(year: number, month: number, day = 1): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

/** The first instant of the unit that holds `time`. */
export function roundDate(time: number, unit: DateUnit, zone = UTC): number {
  const offset = zone(time);
  const date = new Date(time + offset);
  const months = MONTHS[unit];
  const length = LENGTHS[unit]!;
  // 1970 began three days after a Monday.
  const shift = unit === 'w' ? 3 * DAY : 0;
  const local = months
    ? midnight(date.getUTCFullYear(), date.getUTCMonth() - (date.getUTCMonth() % months))
    : Math.floor((+date + shift) / length) * length - shift;
  return fromLocal(local, zone, length < DAY ? offset : undefined);
}

/** Days and longer units keep the time of day, and months stop at their last day. Shorter units are elapsed time. */
export function addToDate(time: number, amount: number, unit: DateUnit, zone = UTC): number {
  const length = LENGTHS[unit]!;
  if (length < DAY) return time + amount * length;
  const offset = zone(time);
  const date = new Date(time + offset);
  const months = MONTHS[unit];
  const day = date.getUTCDate();
  if (months) {
    date.setUTCMonth(date.getUTCMonth() + amount * months);
    if (date.getUTCDate() !== day) date.setUTCDate(0);
  }
  return fromLocal(+date + (months ? 0 : amount * length), zone, offset);
}

/** Applies steps such as `+1M-2h/d`, or gives NaN. With `roundUp`, rounding gives a unit's last millisecond. */
export function applyDateMath(time: number, math: string, zone = UTC, roundUp = false): number {
  const rest = math.replace(/(?:([-+])(\d*)|\/)([yMwdhHms])/gy, (_, sign?: string, count = '', letter = '') => {
    const unit = letter.replace('H', 'h') as DateUnit;
    time = sign ? addToDate(time, +(sign + (count || 1)), unit, zone) : roundDate(time, unit, zone);
    if (!sign && roundUp) time = addToDate(time, 1, unit, zone) - 1;
    return '';
  });
  return rest ? NaN : time;
}
