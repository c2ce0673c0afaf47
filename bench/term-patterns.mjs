// Whole searches for patterns over GCIDE's dictionary, for the ten best hits. Each figure is a median over 200 words.
import { createIndex } from '../dist/index.js';
import { seeded } from '../test/support/random.mjs';
import { loadCorpus } from './corpora.mjs';
import { median, quantile, timeEach } from './timing.mjs';

const { docs } = loadCorpus('gcide');
const index = createIndex({ mappings: { dynamic: false, properties: { text: { type: 'text' } } } });
index.add(docs);
const random = seeded(1);
const words = random.many(200, 200, () => random.pick(random.pick(docs).text.match(/\b[a-z]{6,}\b/g) ?? ['absent']));
const QUERIES = {
  'prefix of 3 letters': (word) => ({ prefix: { text: word.slice(0, 3) } }),
  'fuzzy, 1 edit': (word) => ({ fuzzy: { text: { value: word, fuzziness: 1 } } }),
  'fuzzy, 2 edits': (word) => ({ fuzzy: { text: { value: word, fuzziness: 2 } } }),
  'fuzzy, 2 edits, prefix_length 1': (word) => ({ fuzzy: { text: { value: word, fuzziness: 2, prefix_length: 1 } } }),
  'wildcard ab*yz': (word) => ({ wildcard: { text: `${word.slice(0, 2)}*${word.slice(-2)}` } }),
  'wildcard *wxyz': (word) => ({ wildcard: { text: `*${word.slice(-4)}` } }),
};
for (const [name, make] of Object.entries(QUERIES)) {
  const { micros } = timeEach(
    words,
    (word) => index.search({ query: make(word), track_total_hits: false, _source: false }).hits.hits,
  );
  console.log(`${name}: ${median(micros).toFixed(0)} µs, 95th percentile ${quantile(micros, 0.95).toFixed(0)} µs`);
}
