// Random nested aggregations.
import { LEAVES, text } from '../../support/corpus.mjs';
import { BUCKETS, METRICS, PAGE_BODY, pageDocument, randomAggregation } from '../../support/page-corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

/** OpenSearch subtracts two large sums for a variance, which leaves noise where there is no spread. */
function comparable(aggregations) {
  return JSON.parse(JSON.stringify(aggregations), (key, value) => {
    if (key === '_index' || (key === 'meta' && !value.note)) return undefined;
    // With an order other than by count, OpenSearch marks the error as unknown. Ours is always none.
    if (key === 'doc_count_error_upper_bound') return 0;
    return /^(variance|std_dev|lower|upper)/.test(key) && Math.abs(value) < 1e-5 && value ? 0 : value;
  });
}

export default async function (run) {
  const random = seeded(run.seed);
  const docs = Array.from({ length: 400 }, (_, i) => pageDocument(random, String(i)));
  const times = (count, make) => Array.from({ length: count * run.scale }, make);
  const request = (aggregation) => ({
    size: 0,
    aggs: { top: aggregation },
    ...random.pick([
      {},
      { query: random.pick(Object.values(LEAVES))(random) },
      { query: { match: { body: text(random, 1, 3) } }, ...random.some({ min_score: 1.2345 }) },
    ]),
  });
  await withTwins(run, { body: PAGE_BODY, docs }, async ({ compare }) => {
    const check = (requests) =>
      compare(requests, (ours, theirs) => difference(comparable(ours.aggregations), comparable(theirs.aggregations)));
    for (const make of Object.values(METRICS)) await check(times(25, () => request(make(random, ''))));
    for (const make of Object.values(BUCKETS)) {
      await check(times(40, () => request(randomAggregation(random, 1, '', [make]))));
    }
    await check(times(150, () => request(randomAggregation(random, 3))));
    await check(times(10, () => request({ global: {}, aggs: { all: randomAggregation(random, 1) } })));

    // A digest is exact only while it holds few values.
    const few = () => ({ ids: { values: random.many(0, 25, () => String(random.int(0, 399))) } });
    const percents = () => random.some({ percents: [0, 12.5, 50, 99.9, 100], keyed: false, missing: 3 }, 0.4);
    const field = () => random.pick(['price', 'count']);
    await check(times(40, () => ({ query: few(), aggs: { p: { percentiles: { field: field(), ...percents() } } } })));

    // Short buckets across the changes of the clocks.
    const changes = [
      ['Europe/Amsterdam', '2020-03-27', '2020-03-31'],
      ['Europe/Amsterdam', '2020-10-23', '2020-10-27'],
      ['America/Havana', '2020-03-06', '2020-03-10'],
      ['America/Havana', '2020-10-30', '2020-11-03'],
      ['Asia/Kathmandu', '2020-06-01', '2020-06-04'],
    ];
    const intervals = [{ calendar_interval: 'hour' }, { calendar_interval: 'day' }, { fixed_interval: '12h' }];
    await check(
      changes.flatMap(([zone, min, max]) =>
        intervals.map((interval) => ({
          query: { range: { when: { gte: min, lte: max } } },
          aggs: {
            h: { date_histogram: { field: 'when', time_zone: zone, extended_bounds: { min, max }, ...interval } },
          },
        })),
      ),
    );
  });
}
