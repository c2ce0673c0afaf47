// sort, search_after, post_filter, _source, collapse and inner hits.
import { LEAVES, randomQuery, text } from '../../support/corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { noteQuery, randomSortKey, STRUCTURED_BODY, structuredDocument } from '../../support/structured-queries.mjs';
import { withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const plain = (hits) => JSON.parse(JSON.stringify(hits, (key, value) => (key === '_index' ? undefined : value)));
const whole = (ours, theirs) => difference(plain(ours.hits), plain(theirs.hits));

export default async function (run) {
  const r = seeded(run.seed);
  const docs = Array.from({ length: 900 }, (_, i) => structuredDocument(r, String(i)));
  const times = (count, make) => Array.from({ length: count * run.scale }, make);
  const query = () => r.pick([{ match_all: {} }, { match: { body: text(r, 1, 3) } }, LEAVES.range(r)]);
  const sort = () => r.many(1, 3, () => randomSortKey(r));
  await withTwins(run, { body: STRUCTURED_BODY, docs }, async ({ compare, index }) => {
    const extras = () =>
      r.some(
        { from: 7, size: r.int(0, 30), track_scores: true, post_filter: randomQuery(r, 0), min_score: 0.9876 },
        0.15,
      );
    await compare(
      times(350, () => ({ query: query(), sort: sort(), _source: false, ...extras() })),
      whole,
    );

    await compare(
      times(100, () => {
        const key = {
          [r.pick(['price', 'count', 'tags', 'shelf', 'maker.rank', 'open', '_score'])]: r.pick(['asc', 'desc']),
        };
        const request = { query: query(), sort: [key, 'id'], _source: false };
        const last = index.search({ ...request, size: r.pick([3, 200, 860]) }).hits.hits.at(-1);
        return { ...request, search_after: last?.sort };
      }),
      whole,
    );

    const patterns = () =>
      r.many(0, 2, () =>
        r.pick([
          'title',
          'ma*',
          'maker.name',
          '*.name',
          'notes',
          'notes.votes.by',
          'notes.*',
          'parts.list',
          'tags',
          '*s',
          'none',
        ]),
      );
    const source = () =>
      r.pick([patterns(), { includes: patterns(), excludes: patterns() }, { excludes: patterns() }, 'maker']);
    await compare(
      times(80, () => ({ query: query(), size: 5, _source: source() })),
      whole,
    );

    const page = () => r.some({ size: r.int(0, 4), name: 'more' });
    await compare(
      times(80, () => ({
        query: query(),
        _source: false,
        collapse: {
          field: r.pick(['shelf', 'title.raw', 'price']),
          ...r.some(
            { inner_hits: { name: 'group', _source: ['id'], ...page(), ...r.some({ sort: sort(), from: 1 }) } },
            0.5,
          ),
        },
        ...r.some({ sort: sort(), from: 3, post_filter: LEAVES.range(r) }),
      })),
      whole,
    );

    const innerHits = () => ({
      ...page(),
      ...r.some({
        sort: [{ 'notes.stars': 'desc' }, 'notes.kind'],
        _source: r.pick([false, ['notes.text'], { excludes: 'notes.votes' }]),
      }),
    });
    const votes = () => ({
      nested: {
        path: 'notes.votes',
        query: { range: { 'notes.votes.weight': { gte: r.int(0, 9) } } },
        inner_hits: page(),
      },
    });
    const words = () => ({ match: { 'notes.text': { query: text(r, 1, 3), _name: 'words' } } });
    const highlight = { fields: { 'notes.text': {} }, encoder: 'default' };
    await compare(
      times(100, () => ({
        _source: false,
        size: 5,
        query: r.pick([
          {
            nested: {
              path: 'notes',
              query: noteQuery(r),
              score_mode: r.pick(['max', 'none']),
              inner_hits: innerHits(),
            },
          },
          { nested: { path: 'notes', query: words(), inner_hits: { highlight } } },
          { nested: { path: 'notes', query: votes(), inner_hits: innerHits() } },
          { bool: { should: [votes(), { match: { body: 'fox' } }] } },
        ]),
      })),
      whole,
    );

    await compare(
      [
        { sort: 'body' },
        { sort: 'unmapped' },
        { sort: 'place' },
        { sort: { tags: { mode: 'sum' } } },
        { sort: 'price', search_after: [1, 2] },
        { sort: 'price', search_after: [1], from: 1 },
        { sort: 'price', rescore: { query: { rescore_query: { match_all: {} } } } },
        { sort: '_score', search_after: [1] },
        { sort: 'notes.stars', _source: false },
        { sort: 'when', search_after: ['2020-06-01'], _source: false },
        { sort: 'shelf', search_after: ['s1'], collapse: { field: 'shelf' }, _source: false },
        { collapse: { field: 'body' } },

        {
          query: {
            bool: { should: [votes(), votes()].map(({ nested }) => ({ nested: { ...nested, inner_hits: {} } })) },
          },
        },
      ],
      whole,
    );
  });
}
