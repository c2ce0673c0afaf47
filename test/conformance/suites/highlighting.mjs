// Highlights of random queries: whole fields, and fragments.
import { COMPOUNDS, LEAVES, randomQuery, TAGS, text, WORDS } from '../../support/corpus.mjs';
import { PAGE_BODY, pageDocument, prose } from '../../support/page-corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const field = (r) => r.pick(['body', 'body', 'body.en', 'title']);
const common = (r) => r.skewed(WORDS);
const span = (r) => ({ span_term: { body: common(r) } });
const near = (r, inner) => ({
  span_near: { clauses: r.many(2, 3, () => inner(r)), slop: r.int(0, 4), in_order: r.chance(0.5) },
});
const leaves = {
  match: LEAVES.match,
  match_phrase: LEAVES.match_phrase,
  // OpenSearch drops a whole bool that needs an unmapped field or an empty list, before it marks anything.
  term: (r) => ({ term: r.pick([{ [field(r)]: common(r) }, { tags: r.pick(TAGS) }, { open: true }]) }),
  terms: (r) => ({
    terms: r.pick([{ body: r.many(1, 9, () => common(r)) }, { tags: r.many(1, 3, () => r.pick(TAGS)) }]),
  }),
  range: LEAVES.range,
  prefix: (r) => ({ prefix: { [field(r)]: common(r).slice(0, 2) } }),
  wildcard: (r) => ({ wildcard: { [field(r)]: r.pick(['*den*', 'w?n*', '*ight']) } }),
  regexp: (r) => ({ regexp: { [field(r)]: r.pick(['s[ai]lver', 'mark.*', '(fox|owl)s?']) } }),
  fuzzy: (r) => ({ fuzzy: { [field(r)]: r.pick(['wint', 'gardem', 'sight', 'fix']) } }),
  phrasePrefix: (r) => ({ match_phrase_prefix: { [field(r)]: `${common(r)} ${r.pick(['wi', 'ru', 'gar'])}` } }),
  multi_match: (r) => ({
    multi_match: {
      query: text(r, 1, 3),
      fields: ['title', 'body'],
      type: r.pick(['best_fields', 'cross_fields', 'phrase']),
    },
  }),
  near: (r) => near(r, span),
  nearAny: (r) => near(r, () => ({ span_or: { clauses: [span(r), span(r)] } })),
  first: (r) => ({ span_first: { match: span(r), end: r.int(1, 6) } }),
  // OpenSearch's highlighter cannot see a word that only `exclude` names.
  not(r) {
    const include = span(r);
    return { span_not: { include, exclude: { span_first: { match: include, end: r.int(1, 20) } } } };
  },
};

export default async function (run) {
  const random = seeded(run.seed);
  const docs = Array.from({ length: 300 }, (_, i) => ({
    ...pageDocument(random, String(i)),
    body: random.chance(0.2) ? random.many(1, 3, () => prose(random, 1, 2)) : prose(random, 1, 6),
  }));
  const times = (count, make) => Array.from({ length: count * run.scale }, make);
  const request = (query, highlight) => ({
    query,
    size: 5,
    sort: [{ [random.pick(['price', 'when', 'maker.rank'])]: random.pick(['asc', 'desc']) }, 'id'],
    _source: false,
    highlight: { encoder: random.pick(['html', 'default']), ...highlight },
  });
  const whole = () => ({
    number_of_fragments: 0,
    fields: { 'body*': {}, title: { pre_tags: ['['], post_tags: [']'] }, 'title.raw': {}, tags: {}, 'maker.name': {} },
  });
  const highlights = ({ hits }) => hits.hits.map((hit) => hit.highlight);
  await withTwins(run, { body: PAGE_BODY, docs }, async ({ compare }) => {
    const check = (requests) => compare(requests, (ours, theirs) => difference(highlights(ours), highlights(theirs)));
    for (const make of Object.values(leaves)) await check(times(20, () => request(make(random), whole())));
    // Beside some other clauses OpenSearch forgets to mark those of cross_fields.
    const { multi_match: _, ...combined } = leaves;
    await check(times(150, () => request(randomQuery(random, 2, combined, COMPOUNDS), whole())));

    const words = () => ({ match: { body: text(random, 1, 3) } });
    await check(times(20, () => request(words(), { ...whole(), require_field_match: false })));
    await check(times(20, () => request(words(), { ...whole(), highlight_query: words() })));
    const fragments = () =>
      random.some(
        {
          fragment_size: random.pick([0, 20, 50, 150]),
          number_of_fragments: random.int(1, 3),
          order: 'score',
          no_match_size: random.pick([10, 60]),
          tags_schema: 'styled',
        },
        0.5,
      );
    await check(times(200, () => request(words(), { ...fragments(), fields: { body: {}, title: {} } })));

    const inner = () => {
      const query = { match: { 'parts.note': text(random, 1, 3) } };
      const highlight = { fields: { 'parts.note': {} } };
      return request({ nested: { path: 'parts', query, inner_hits: { highlight } } }, highlight);
    };
    const both = (response) => [
      highlights(response),
      response.hits.hits.map((hit) => highlights(hit.inner_hits.parts)),
    ];
    await compare(times(30, inner), (ours, theirs) => difference(both(ours), both(theirs)));
  });
}
