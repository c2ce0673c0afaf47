// The time of a whole request that re-ranks 100 of the 10,000 films with 10 features and 100 trees.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { createIndex } from '../dist/index.js';
import { seeded } from '../test/support/random.mjs';
import { readFilms } from '../test/support/shared-data.mjs';

const query = (name, template) => ({ name, params: ['keywords'], template });
const stored = (name, template_language, template) => ({ name, template_language, template });

/** Each is of a kind that Solr's LTR module has too. */
export const FEATURES = [
  query('title', { match: { title: '{{keywords}}' } }),
  query('overview', { match: { overview: '{{keywords}}' } }),
  query('title_phrase', { match_phrase: { title: '{{keywords}}' } }),
  query('overview_phrase', { match_phrase: { overview: { query: '{{keywords}}', slop: 3 } } }),
  query('all_words', { match: { overview: { query: '{{keywords}}', operator: 'and' } } }),
  stored('popularity', 'field_value', 'popularity'),
  stored('rating', 'field_value', 'vote_average'),
  stored('votes', 'field_value', 'vote_count'),
  stored('length', 'field_length', 'overview'),
  stored('first_pass', 'first_pass_score'),
];
const RANGES = [10, 12, 10, 10, 12, 60, 9, 3000, 90, 15];

/** Full trees of depth 6 with seeded random splits, as an XGBoost dump. */
export function randomTrees(count, random = seeded(1)) {
  const grow = (nodeid, depth) => {
    if (depth === 6) return { nodeid, leaf: random.next() - 0.5 };
    const feature = random.int(0, FEATURES.length - 1);
    const [yes, no] = [2 * nodeid + 1, 2 * nodeid + 2];
    const split_condition = (random.int(1, 255) / 256) * RANGES[feature];
    const children = [grow(yes, depth + 1), grow(no, depth + 1)];
    return { nodeid, split: FEATURES[feature].name, split_condition, yes, no, missing: yes, children };
  };
  return Array.from({ length: count }, () => grow(0, 0));
}

/** Two or three neighbouring words from the overviews of seeded random films. */
export function randomKeywords(films, count, random = seeded(2)) {
  return Array.from({ length: count }, () => {
    const words = random.pick(films).overview.match(/[a-z]{3,}/gi);
    const start = random.int(0, Math.max(0, words.length - 3));
    return words.slice(start, start + random.int(2, 3)).join(' ');
  });
}

function main() {
  const films = readFilms();
  const types = { title: 'text', overview: 'text', popularity: 'float', vote_average: 'float', vote_count: 'integer' };
  const properties = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  const index = createIndex({ mappings: { dynamic: false, properties } });
  index.add(films);
  index.ltr.putFeatureSet('films', { features: FEATURES });
  for (const count of [100, 500]) {
    const model = { type: 'model/xgboost+json', definition: randomTrees(count) };
    index.ltr.createModel('films', { name: `trees${count}`, model });
  }
  const first = (keywords) => ({ query: { match: { overview: keywords } }, _source: false });
  const reranked = (model, window_size) => (keywords) => ({
    ...first(keywords),
    rescore: { window_size, query: { rescore_query: { sltr: { model, params: { keywords } } }, query_weight: 0 } },
  });
  const requests = {
    'first pass alone, 100 hits': (keywords) => ({ ...first(keywords), from: 90 }),
    'window 10, 100 trees': reranked('trees100', 10),
    'window 100, 100 trees': reranked('trees100', 100),
    'window 100, 500 trees': reranked('trees500', 100),
    'window 1,000, 100 trees': reranked('trees100', 1000),
  };
  const texts = randomKeywords(
    films.filter((film) => film.overview),
    600,
  )
    .filter((keywords) => index.count({ query: first(keywords).query }) >= 100)
    .slice(0, 300);
  console.log(`${cpus()[0].model}, Node ${process.versions.node}; ${texts.length} queries with 100 matches or more`);
  console.log("Each query's best of 7 runs, in µs\n\n| Request | Median | 95th percentile |\n| --- | --- | --- |");
  for (const [name, request] of Object.entries(requests)) {
    const best = texts.map(() => Infinity);
    for (let round = 0; round < 7; round++) {
      texts.forEach((keywords, i) => {
        const start = performance.now();
        index.search(request(keywords));
        best[i] = Math.min(best[i], 1000 * (performance.now() - start));
      });
    }
    best.sort((a, b) => a - b);
    console.log(
      `| ${name} | ${[0.5, 0.95].map((share) => best[Math.floor(share * best.length)].toFixed(0)).join(' | ')} |`,
    );
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) main();
