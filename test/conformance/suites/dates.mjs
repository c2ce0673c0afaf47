// Date formats in both directions, time zones and date math.
import { seeded } from '../../support/random.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const NAMES = (
  'date date_time date_time_no_millis date_optional_time date_hour date_hour_minute date_hour_minute_second ' +
  'date_hour_minute_second_fraction date_hour_minute_second_millis ordinal_date ordinal_date_time ordinal_date_time_no_millis ' +
  'week_date week_date_time week_date_time_no_millis weekyear weekyear_week weekyear_week_day year year_month year_month_day ' +
  'time time_no_millis t_time t_time_no_millis hour hour_minute hour_minute_second hour_minute_second_millis'
).split(' ');
const BASIC =
  'date date_time date_time_no_millis ordinal_date ordinal_date_time time t_time_no_millis week_date week_date_time';
const FORMATS = [
  ...NAMES,
  ...NAMES.map((name) => `strict_${name}`),
  ...BASIC.split(' ').map((name) => `basic_${name}`),
  'strict_date_optional_time_nanos',
  'epoch_millis',
  'epoch_second',
  'dd/MM/yyyy',
  'd.M.uuuu H:mm',
  'yyyyMMddHHmmss',
  'MMM d, yyyy h:mm a',
  'EEE, dd MMM yyyy HH:mm:ss Z',
  "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  'yyyy-MM-dd[ HH:mm[:ss]]',
  "yyyy-MM-dd HH 'o''clock' X",
  'yyyy-MM-dd HH:mmxxx',
  'yy-MM',
  'yyyy-MM||yyyy',
];
/** With a time zone, OpenSearch ignores it, shifts an epoch by it, or prints its name where the offset belongs. */
const ZONELESS = /^(basic_date|epoch_.*|date_time_no_millis)$/;
const ZONES = [
  'UTC',
  '+05:30',
  '-08:00',
  'Europe/Paris',
  'America/Sao_Paulo',
  'Australia/Lord_Howe',
  'America/New_York',
];
const STEPS = [
  '+1M',
  '-13M',
  '+1y',
  '-2w',
  '+1d',
  '-1d',
  '+25h',
  '-90m',
  '+s',
  '/y',
  '/M',
  '/w',
  '/d',
  '/H',
  '/m',
  '/s',
];

export default async function (run) {
  const r = seeded(run.seed);
  // Half of the times lie within a day of a clock change or a month's end.
  const edges = [
    '2018-03-25',
    '2018-10-28',
    '2018-11-04',
    '2018-02-18',
    '2018-10-07',
    '2020-02-29',
    '2021-01-01',
    '2019-01-31',
  ];
  const time = () => (r.chance(0.5) ? Date.parse(r.pick(edges)) + r.int(-864e5, 864e5) : r.int(1e12, 1.7e12));
  const docs = Array.from({ length: 20 }, (_, id) => ({ id, at: time() }));
  const body = { mappings: { properties: { at: { type: 'date' } } } };
  await withTwins(run, { body, docs }, async ({ compare, url }) => {
    // A date_range bucket shows both the instant that an end was read as, and that instant as text.
    const read = (from, options) => ({
      size: 0,
      aggs: { at: { date_range: { field: 'at', ranges: [{ from }], ...options } } },
    });
    const ends = ({ aggregations }) =>
      aggregations.at.buckets.map(({ from, from_as_string }) => ({ from, from_as_string }));
    const sameEnds = (ours, theirs) => difference(ends(ours), ends(theirs), 0);
    const requests = [];
    for (const format of FORMATS) {
      const { hits } = await call(`${url}/_search`, 'POST', {
        size: 3,
        from: r.int(0, 17),
        docvalue_fields: [{ field: 'at', format }],
      });
      for (const hit of hits.hits)
        requests.push(
          read(hit.fields.at[0], { format, ...r.some({ time_zone: r.pick(ZONES) }, ZONELESS.test(format) ? 0 : 0.6) }),
        );
    }
    for (let i = 0; i < 300 * run.scale; i++) {
      const anchor = new Date(time()).toISOString().slice(0, r.pick([10, 16, 24]));
      requests.push(read(`${anchor}||${r.many(0, 3, () => r.pick(STEPS)).join('')}`, { time_zone: r.pick(ZONES) }));
    }
    for (const [text, format] of [
      ['2021-02-30', 'date'],
      ['2021-2-3', 'date'],
      ['2021-2-3', 'strict_date'],
      ['2021', 'nonsense'],
      ['2021||+1x', 'year'],
      ['13/13/2021', 'dd/MM/yyyy'],
    ]) {
      requests.push(read(text, { format }));
    }
    await compare(requests, sameEnds);

    const ranges = docs.flatMap(({ at }) =>
      [
        ['epoch_second', String(Math.floor(at / 1000))],
        ...[
          ['yyyy-MM-dd', 10],
          ['date_hour', 13],
          ['year_month', 7],
        ].map(([format, length]) => [format, new Date(at).toISOString().slice(0, length)]),
      ].map(([format, end]) => ({ query: { range: { at: { [r.pick(['gt', 'lte'])]: end, format } } } })),
    );
    await compare(ranges);
  });
}
