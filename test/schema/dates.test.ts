import { expect, test } from 'vitest';
import { createIndex, SearchError } from '../../src/index.js';
import { dateFormat } from '../../src/support/dates-format.js';
import { applyDateMath, readZone } from '../../src/support/dates.js';
import { seeded } from '../support/random.mjs';

test.each([
  ['dd/MM/yyyy', '29/02/2020', '2020-02-29T00:00Z'],
  ['MMM d, yyyy h:mm a', 'Jan 5, 2021 12:07 AM', '2021-01-05T00:07Z'],
  ['EEE, dd MMM yyyy HH:mm:ss Z', 'Thu, 01 Jan 1970 00:00:01 +0000', '1970-01-01T00:00:01Z'],
  ['EEEE d MMMM yyyyy', 'Thursday 1 January 01970', '1970-01-01T00:00Z'],
  ['basic_date_time', '19691231T235959.999Z', '1969-12-31T23:59:59.999Z'],
  ['week_date', '2020-W53-7', '2021-01-03T00:00Z'],
  ['ordinal_date', '2020-366', '2020-12-31T00:00Z'],
  ['epoch_second', '1.5', '1970-01-01T00:00:01.500Z'],
])('%s reads and writes %s', (spec, text, iso) => {
  expect(dateFormat(spec).parse(text)).toBe(Date.parse(iso));
  expect(dateFormat(spec).format(Date.parse(iso))).toBe(text);
});

test.each([
  ['dd/MM/yyyy', '29/02/2021'],
  ['strict_date', '2021-2-3'],
  ['week_date', '2021-W53-1'],
  ['EEE yyyy-MM-dd', 'Fri 1970-01-01'],
  ['hour', '24'],
])('%s refuses %s', (spec, text) => expect(dateFormat(spec).parse(text)).toBeNaN());

// Paris went from 02:00 to 03:00 on 25 March 2018, and back on 28 October. São Paulo skipped midnight on 4 November.
test.each([
  ['2020-01-31T10:00Z', '+1M', 'UTC', '2020-02-29T10:00Z'],
  ['1969-12-31T10:00Z', '/w', 'UTC', '1969-12-29T00:00Z'],
  ['2018-03-24T12:00+01:00', '+1d', 'Europe/Paris', '2018-03-25T12:00+02:00'],
  ['2018-03-24T12:00+01:00', '+24h', 'Europe/Paris', '2018-03-25T13:00+02:00'],
  ['2018-10-28T02:30+01:00', '/h', 'Europe/Paris', '2018-10-28T02:00+01:00'],
  ['2018-11-04T12:00-02:00', '/d', 'America/Sao_Paulo', '2018-11-04T01:00-02:00'],
  ['2020-05-05T00:10Z', '/h', '+05:30', '2020-05-04T23:30Z'],
])('%s %s in %s', (from, math, zone, to) =>
  expect(applyDateMath(Date.parse(from), math, readZone(zone))).toBe(Date.parse(to)),
);

test('a range rounds outwards where it includes an end, and inwards where it does not', () => {
  const index = createIndex({ mappings: { properties: { at: { type: 'date', format: 'dd.MM.yyyy HH:mm' } } } });
  index.add({ id: 1, at: '15.03.2021 12:00' });
  const count = (at: object) => index.count({ query: { range: { at } } });
  expect(['gte', 'lte', 'gt', 'lt'].map((end) => count({ [end]: '02.03.2021 00:00||/M' }))).toEqual([1, 1, 0, 0]);
  expect([count({ lt: 'now-1d/d' }), count({ gt: 'now' })]).toEqual([1, 0]);
});

test('any format, zone and date give a count or a SearchError', () => {
  const random = seeded(1);
  const index = createIndex({ mappings: { properties: { at: { type: 'date' } } } });
  index.add({ id: 1, at: 0 });
  const join = (pieces: string[]) => random.many(0, 5, () => random.pick(pieces)).join('');
  let answered = 0;
  for (let i = 0; i < 4000; i++) {
    const format = join([
      'yyyy',
      'MM',
      'MMM',
      'd',
      'E',
      'w',
      'X',
      'S',
      '[',
      ']',
      "'",
      '-',
      '||',
      'date',
      'basic_',
      '\\',
      '(',
      '😀',
      'Q',
      'constructor',
    ]);
    const gte = join(['now', '2020', '-', '01', '||', '/M', '+', '9999999999999y', '1d', 'Z', '+99', 'Jan']);
    const time_zone = random.pick(['', '', 'Asia/Kolkata', '+1', 'Nowhere', '+25:00']);
    try {
      expect(index.count({ query: { range: { at: { gte, format, time_zone } } } })).toBeLessThan(2);
      answered++;
    } catch (error) {
      expect(error instanceof SearchError && error.code, `${error}`).toMatch(/^invalid_/);
    }
  }
  expect(answered).toBeGreaterThan(20);
});
