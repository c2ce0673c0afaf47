import { dateFormat } from '../support/dates-format.js';
import { applyDateMath, readZone } from '../support/dates.js';
import type { DateParserHook } from './date-type.js';

export const dateParser: DateParserHook = (spec, formatPath) => {
  const { parse } = dateFormat(spec, formatPath);
  return (text, path, reading) => {
    if (!reading) return parse(text);
    const zone = readZone(reading.timeZone, path);
    if (text.startsWith('now')) return applyDateMath(reading.now, text.slice(3), zone, reading.roundUp);
    const bar = text.indexOf('||');
    if (bar < 0) return parse(text, zone, reading.roundUp);
    return applyDateMath(parse(text.slice(0, bar), zone), text.slice(bar + 2), zone, reading.roundUp);
  };
};
