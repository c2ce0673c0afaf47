import { expect, test } from 'vitest';
import { createIndex } from '../../src/index.js';
import { buildPair } from '../support/check-query.mjs';
import { randomQuery, text } from '../support/corpus.mjs';
import { PAGE_BODY, pageDocument, prose } from '../support/page-corpus.mjs';
import { seeded } from '../support/random.mjs';
import { codeOf, fuzz } from './faults.mjs';

const BODY = {
  settings: {
    analysis: {
      filter: { alike: { type: 'synonym_graph', synonyms: ['nyc, new york', 'sofa, couch'] } },
      analyzer: {
        alike: { tokenizer: 'standard', filter: ['lowercase', 'alike'] },
        html: { char_filter: ['html_strip'], tokenizer: 'standard', filter: ['lowercase'] },
      },
    },
  },
  mappings: {
    properties: {
      t: {
        type: 'text',
        copy_to: 'all',
        fields: {
          en: { type: 'text', analyzer: 'english' },
          alike: { type: 'text', analyzer: 'standard', search_analyzer: 'alike' },
          html: { type: 'text', analyzer: 'html' },
        },
      },
      all: { type: 'text' },
      parts: { type: 'nested', properties: { note: { type: 'text' } } },
    },
  },
};

function hitOf(doc, query, options = {}) {
  const index = createIndex(BODY);
  index.add({ id: 1, ...doc });
  const tags = { pre_tags: ['['], post_tags: [']'] };
  return index.search({ query, highlight: { ...tags, offsets: true, fields: { '*': {} }, ...options } }).hits.hits[0];
}

test('offsets are into the original value', () => {
  const query = { match: { t: 'fox' } };
  expect(hitOf({ t: '  İ fox' }, query).highlight_offsets.t).toEqual([{ index: 0, start: 4, end: 7 }]);
  expect(hitOf({ t: ['red hat', 'blue fox'] }, query).highlight_offsets.t).toEqual([{ index: 1, start: 5, end: 8 }]);
  expect(hitOf({ t: [null, '', '𝒳 fox'] }, query).highlight_offsets.t).toEqual([{ index: 2, start: 3, end: 6 }]);
});

const span = (word) => ({ span_term: { t: word } });
test.each([
  [{ match_phrase: { t: 'red fox' } }, 'red hat, [red] [fox], fox'],
  [{ match_phrase: { t: { query: 'red fox', slop: 1 } } }, '[red] old [fox], a big old red'],
  [{ match_phrase: { 't.en': 'fox of wine' } }, '[Foxes] and [wines], or foxes'],
  [{ match: { 't.alike': 'nyc sofa' } }, 'A new [couch] in [New] [York]'],
  [{ match: { 't.html': 'bold' } }, '&lt;b class=bold&gt;so [bold] it&lt;&#x2F;b&gt;'],
  [{ match: { all: 'fox' } }, 'a [fox]'],
  [{ intervals: { t: { match: { query: 'red fox', max_gaps: 1 } } } }, '[fox] or [red], a big old red'],
  [{ intervals: { t: { match: { query: 'fox', filter: { after: { match: { query: 'red' } } } } } } }, 'fox, red [fox]'],
  [{ intervals: { t: { match: { query: 'running dog', ordered: true, use_field: 't.en' } } } }, 'dog [runs] to [dogs]'],
  [{ span_not: { include: span('fox'), exclude: span('red'), pre: 1 } }, 'red fox, old [fox]'],
  [{ more_like_this: { fields: ['t'], like: 'fox fox owl', min_doc_freq: 1 } }, '[fox] and owl'],
  [{ prefix: { t: 'gar' } }, '[Gardens] of sugar'],
  [{ wildcard: { t: '*gar' } }, 'Gardens of [sugar]'],
  [{ match: { t: { query: 'gardem', fuzziness: 1 } } }, 'the [garden] warden'],
  [{ terms: { t: ['fox', 'owl'] } }, '[fox] and [owl]'],
  [{ range: { t: { gt: 'fox', lte: 'owl' } } }, 'fox [hat] [owl] red'],
  [{ match_phrase_prefix: { t: 'red fo' } }, 'fog, [red] [forest], red'],
  [{ span_near: { clauses: [span('red'), span('fox')], slop: 1 } }, 'fox, [red] old [fox], red'],
  [{ bool: { must: span('fox'), must_not: { match_phrase: { t: 'red owl' } } } }, 'red [fox] owl'],
])('%j marks %s', (query, marked) => {
  const t = restore(marked.replace(/[[\]]/g, ''));
  expect(Object.values(hitOf({ t }, query).highlight)).toEqual([[marked]]);
});

function restore(fragment) {
  const entities = { quot: '"', amp: '&', lt: '<', gt: '>', '#x27': "'", '#x2F': '/' };
  return fragment.replace(/<\/?em>/g, '').replace(/&([^;]+);/g, (_, name) => entities[name]);
}

test('a phrase is not marked across values', () => {
  const { highlight } = hitOf({ t: ['a red', 'fox', 'red fox'] }, { match_phrase: { t: 'red fox' } });
  expect(highlight).toEqual({ t: ['[red] [fox]'] });
});

test('matched_fields joins the marks of several analyzers', () => {
  const query = { bool: { should: [{ match: { t: 'the' } }, { match: { 't.en': 'run' } }] } };
  const { highlight } = hitOf({ t: 'The fox runs' }, query, { fields: { t: { matched_fields: ['t.en'] } } });
  expect(highlight).toEqual({ t: ['[The] fox [runs]'] });
});

test('an inner hit is marked in its own text', () => {
  const inner_hits = { highlight: { fields: { 'parts.note': {} } } };
  const query = { nested: { path: 'parts', query: { match: { 'parts.note': 'fox' } }, inner_hits } };
  const { hits } = hitOf({ parts: [{ note: 'owl' }, { note: 'a fox' }] }, query).inner_hits.parts.hits;
  expect(hits.map((hit) => hit.highlight)).toEqual([{ 'parts.note': ['a <em>fox</em>'] }]);
});

test('removing the tags and unescaping restores the text', () => {
  const random = seeded(2);
  const index = createIndex(BODY);
  index.add(Array.from({ length: 60 }, (_, id) => ({ id, t: ` <em>&amp;𝒳 ${prose(random, 1, 6)} fox\n` })));
  for (let i = 0; i < 40; i++) {
    const query = { match: { t: `fox ${text(random, 1, 3)}` } };
    const search = (options) => index.search({ query, highlight: { fields: { t: options } } }).hits.hits;
    for (const { _source, highlight } of search({ number_of_fragments: 0 })) {
      expect(highlight.t.map(restore)).toEqual([_source.t]);
    }
    const options = { fragment_size: random.int(0, 80), number_of_fragments: 999, offsets: true };
    for (const { _source, highlight, highlight_offsets } of search(options)) {
      for (const fragment of highlight.t) expect(_source.t).toContain(restore(fragment));
      expect(highlight.t.join('').match(/(?<=<em>).*?(?=<\/em>)/g)).toEqual(
        highlight_offsets.t.map(({ start, end }) => _source.t.slice(start, end)),
      );
    }
  }
});

test('what cannot be done is refused', () => {
  const query = { match: { t: 'fox' } };
  expect(codeOf(() => hitOf({ t: 'fox' }, query, { fragment_sise: 1 }))).toBe('unknown_option');
  const bare = createIndex({ mappings: { _source: { enabled: false } } });
  expect(codeOf(() => bare.search({ highlight: { fields: { t: {} } } }))).toBe('unsupported');
});

test('a history of writes gives what a fresh index gives, and damaged requests a SearchError', () => {
  const { worn, fresh } = buildPair({ body: PAGE_BODY, document: pageDocument, size: 300 });
  const request = (r) => ({
    query: r.chance(0.3) ? { fuzzy: { body: { value: 'w1x', max_expansions: 3 } } } : randomQuery(r, 1),
    size: 3,
    highlight: {
      fields: [{ 'body*': { fragment_size: 30, matched_fields: ['title'] } }, { tags: {} }],
      pre_tags: ['['],
    },
  });
  const random = seeded(4);
  for (let i = 0; i < 60; i++) {
    const body = request(random);
    expect(worn.search(body).hits).toEqual(fresh.search(body).hits);
  }
  expect(fuzz(fresh, 500, (r) => ({ highlight: request(r).highlight }))).toEqual([]);
}, 60_000);
