// Writes the stored snapshot of format 1, and what its index answered before it was saved.
// Once a release has written that format, never run this again: a failing test then means that old snapshots broke.
// Usage: node .config/build.mjs --no-types && node test/tools/make-snapshot-fixture.mjs
import { writeFileSync } from 'node:fs';
import { createIndex } from '../../dist/index.js';
import * as plugins from '../../dist/plugins.js';
import { text } from '../support/corpus.mjs';
import { seeded } from '../support/random.mjs';
import { STRUCTURED_BODY, structuredDocument } from '../support/structured-queries.mjs';

const MORE_TYPES = {
  tiny: { type: 'byte' },
  small: { type: 'short' },
  hint: { type: 'completion' },
  typed: { type: 'search_as_you_type' },
};
const known = new Set(Object.values(plugins).flatMap((plugin) => Object.keys(plugin.fieldTypes ?? {})));
if (!known.has('search_as_you_type')) delete MORE_TYPES.typed;
const properties = { ...STRUCTURED_BODY.mappings.properties, ...MORE_TYPES };
const missing = [...known].filter((type) => !JSON.stringify(properties).includes(`"type":"${type}"`));
if (missing.length) throw new Error(`Add fields of these types: ${missing.join(', ')}`);

const random = seeded(1);
const index = createIndex({ ...STRUCTURED_BODY, mappings: { properties } });
const more = () => ({
  tiny: random.int(-9, 9),
  small: random.int(0, 999),
  hint: text(random, 1, 2),
  typed: text(random, 2, 3),
});
// The short documents give one term several blocks, a skip table and champions.
index.add(random.many(150, 150, (i) => ({ id: `s${i}`, title: `fox ${text(random, 0, 2)}` })));
index.count();
index.add(random.many(12, 12, (i) => ({ ...structuredDocument(random, `d${i}`), ...more() })));
index.count();
for (const id of ['s7', 's140', 'd2']) index.delete(id);
index.update('d4', { title: 'red fox' });
index.ltr.putFeatureSet('set', {
  features: [
    { name: 'words', params: ['words'], template: { match: { body: '{{words}}' } } },
    { name: 'price', template_language: 'field_value', template: 'price' },
  ],
});
index.ltr.createModel('set', { name: 'model', model: { type: 'model/linear', definition: { words: 2, price: 0.01 } } });

const nested = (path, query) => ({ nested: { path, query } });
const queries = [
  ...['title', 'body', 'body.en', 'body.flat', 'body.bits', 'body.docs', 'body.bare', 'all', 'typed'].map((field) => ({
    match: { [field]: 'the fox running' },
  })),
  { match_phrase: { title: 'fox the' } },
  { term: { tags: 'red' } },
  { exists: { field: 'hint' } },
  nested('notes', { match: { 'notes.text': 'the of' } }),
  nested('notes.votes', { range: { 'notes.votes.weight': { gt: 3 } } }),
  { geo_distance: { distance: '9000km', place: [0, 0] } },
  ...['fame', 'bulk', 'topics.sport'].map((field) => ({ rank_feature: { field } })),
  ...['near', 'angle', 'dot'].map((field) => ({ knn: { [field]: { vector: [1, 0, -1, 0.5], k: 3 } } })),
  { sltr: { model: 'model', params: { words: 'red wine' } } },
];
const sorted = ['tags', 'count', 'price', 'when', 'open', 'views', 'half', 'scaled', 'tiny', 'small', 'maker.rank'];
const requests = [
  ...queries.map((query) => ({ query, size: 3, track_total_hits: false })),
  ...sorted.map((field) => ({ sort: { [field]: 'desc' }, size: 3 })),
];
const cases = requests.map((request) => {
  const hits = index.search(request).hits.hits.map((hit) => [hit._id, hit.sort ?? hit._score]);
  if (!hits.length) throw new Error(`Nothing matches ${JSON.stringify(request)}`);
  return { request, hits };
});
const fixture = (name) => new URL(`../storage/fixtures/${name}`, import.meta.url);
writeFileSync(fixture('format-1.json'), `${JSON.stringify({ size: index.size, cases })}\n`);
writeFileSync(fixture('format-1.bin'), index.toBytes());
