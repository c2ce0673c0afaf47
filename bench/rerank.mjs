// The time of a whole request that re-ranks 100 of the 10,000 films with 10 features and 100 trees.
//
//   node bench/rerank.mjs [--solr8 URL] [--rounds 20]
//
// With the URL of a Solr 8 from ../shared/oracles, it sends that the same requests, and reports its own QTime.
// The last line is JSON, for bench/run.mjs.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { createIndex } from '../dist/index.js';
import { parseModel, toSolrModel } from '../dist/ltr.js';
import { seeded } from '../test/support/random.mjs';
import { readFilms, SHARED } from '../test/support/shared-data.mjs';
import { quantile, timed } from './timing.mjs';

const query = (name, template) => ({ name, params: ['keywords'], template });
const stored = (name, template_language, template) => ({ name, template_language, template });

const FEATURES = [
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
/** The same features, as Solr's kinds and their params. Its BM25 lacks the factor k1 + 1, so a boost supplies it. */
const SOLR_FEATURES = [
  ['Solr', { q: 'title:(${keywords})^2.2' }],
  ['Solr', { q: 'overview:(${keywords})^2.2' }],
  ['Solr', { q: 'title:"${keywords}"^2.2' }],
  ['Solr', { q: 'overview:"${keywords}"~3^2.2' }],
  ['Solr', { q: '{!lucene q.op=AND}overview:(${keywords})^2.2' }],
  ['FieldValue', { field: 'popularity' }],
  ['FieldValue', { field: 'vote_average' }],
  ['FieldValue', { field: 'vote_count' }],
  ['FieldLength', { field: 'overview' }],
  ['OriginalScore', {}],
];
const TYPES = { title: 'text', overview: 'text', popularity: 'float', vote_average: 'float', vote_count: 'integer' };
const RANGES = [10, 12, 10, 10, 12, 60, 9, 3000, 90, 15];

/** Full trees of depth 6 with seeded random splits, as an XGBoost dump. */
function randomTrees(count, random = seeded(1)) {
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
function randomKeywords(films, count, random = seeded(2)) {
  return Array.from({ length: count }, () => {
    const words = random.pick(films).overview.match(/[a-z]{3,}/gi);
    const start = random.int(0, Math.max(0, words.length - 3));
    return words
      .slice(start, start + random.int(2, 3))
      .join(' ')
      .toLowerCase();
  });
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Solr's mean QTime in µs, and each query's best score. It reads doc values only for fields that are not stored. */
async function timeSolr(base, films, trees, texts, isStored) {
  const core = `ranksmith-rerank-${process.pid}`;
  async function send(method, path, body) {
    const response = await fetch(`${base}/${path}`, { method, body, headers: { 'Content-Type': 'application/json' } });
    if (!response.ok) throw new Error(`${path}: ${(await response.text()).slice(0, 500)}`);
    return response.json();
  }
  execFileSync('bash', [join(SHARED, 'oracles/solr'), 'core', '8', core]);
  try {
    const types = { text: 'text_general', float: 'pfloat', integer: 'pint' };
    const fields = Object.entries(TYPES).map(([name, type]) => ({ name, type: types[type], stored: isStored }));
    await send('POST', `${core}/schema`, JSON.stringify({ 'add-field': fields }));
    await send('POST', `${core}/update?commit=true`, JSON.stringify(films, ['id', ...Object.keys(TYPES)]));
    await send('POST', `${core}/update?optimize=true`, '[]');
    const features = SOLR_FEATURES.map(([kind, params], i) => {
      return { name: FEATURES[i].name, class: `org.apache.solr.ltr.feature.${kind}Feature`, params };
    });
    await send('PUT', `${core}/schema/feature-store`, JSON.stringify(features));
    const model = parseModel(trees, { features: FEATURES.map(({ name }) => name) });
    await send('PUT', `${core}/schema/model-store`, toSolrModel(model, { name: 'trees' }));
    const rounds = [];
    let best;
    for (let round = 0; round < ROUNDS; round++) {
      const answers = [];
      for (const keywords of texts) {
        const rq = `{!ltr model=trees reRankDocs=100 efi.keywords='${keywords}'}`;
        const params = new URLSearchParams({ q: `overview:(${keywords})^2.2`, rq, fl: 'id,score' });
        answers.push(await send('GET', `${core}/select?${params}`));
      }
      rounds.push(1000 * mean(answers.map(({ responseHeader }) => responseHeader.QTime)));
      best = answers.map(({ response }) => response.docs[0].score);
    }
    return { micros: Math.min(...rounds), best };
  } finally {
    await send('GET', `admin/cores?action=UNLOAD&core=${core}&deleteInstanceDir=true`);
  }
}

const { values } = parseArgs({ options: { solr8: { type: 'string' }, rounds: { type: 'string', default: '20' } } });
const ROUNDS = Number(values.rounds);
const films = readFilms();
const properties = Object.fromEntries(Object.entries(TYPES).map(([name, type]) => [name, { type }]));
const index = createIndex({ mappings: { dynamic: false, properties } });
index.add(films);
index.ltr.putFeatureSet('films', { features: FEATURES });
const trees = randomTrees(500);
for (const count of [100, 500]) {
  const model = { type: 'model/xgboost+json', definition: trees.slice(0, count) };
  index.ltr.createModel('films', { name: `trees${count}`, model });
}
const first = (keywords) => ({ query: { match: { overview: keywords } }, _source: false });
const reranked = (model, window_size) => (keywords) => ({
  ...first(keywords),
  rescore: { window_size, query: { rescore_query: { sltr: { model, params: { keywords } } }, query_weight: 0 } },
});
const COMPARED = 'window 100, 100 trees';
const requests = {
  'first pass alone, 100 hits': (keywords) => ({ ...first(keywords), from: 90 }),
  'window 10, 100 trees': reranked('trees100', 10),
  [COMPARED]: reranked('trees100', 100),
  'window 100, 500 trees': reranked('trees500', 100),
  'window 1,000, 100 trees': reranked('trees100', 1000),
};
const described = films.filter((film) => film.overview);
const texts = randomKeywords(described, 600)
  .filter((keywords) => index.count({ query: first(keywords).query }) >= 100)
  .slice(0, 300);

console.log(`${cpus()[0].model}, Node ${process.versions.node}; ${texts.length} queries with 100 matches or more`);
console.log(`In µs, from the fastest of ${ROUNDS} rounds through all queries\n`);
console.log('| Request | Mean | Median | p99 |\n| --- | --- | --- | --- |');
const figures = { solr: {} };
for (const [name, request] of Object.entries(requests)) {
  const round = () => texts.map((keywords) => 1000 * timed(() => index.search(request(keywords)))[1]);
  const [times] = Array.from({ length: ROUNDS }, round).sort((a, b) => mean(a) - mean(b));
  const cells = [mean(times), quantile(times, 0.5), quantile(times, 0.99)];
  if (name === COMPARED) [figures.meanMicros, figures.medianMicros, figures.p99Micros] = cells;
  console.log(`| ${name} | ${cells.map((time) => time.toFixed(0)).join(' | ')} |`);
}
if (values.solr8) {
  const ours = texts.map((keywords) => index.search(requests[COMPARED](keywords)).hits.hits[0]._score);
  console.log(`\nSolr on ${COMPARED}. It rounds each QTime down to a whole millisecond.\n`);
  console.log('| Fields | Mean QTime | Times ours | Same top score |\n| --- | --- | --- | --- |');
  for (const [name, isStored] of Object.entries({ 'Stored (the default)': true, 'Doc values only': false })) {
    const { micros, best } = await timeSolr(
      values.solr8.replace(/\/$/, ''),
      films,
      trees.slice(0, 100),
      texts,
      isStored,
    );
    figures.solr[isStored ? 'stored' : 'docValues'] = micros;
    const same = ours.filter((score, i) => Math.abs(score - best[i]) < 1e-4).length;
    console.log(
      `| ${name} | ${micros.toFixed(0)} | ${(micros / figures.meanMicros).toFixed(1)} | ${same} of ${texts.length} |`,
    );
  }
}
console.log(JSON.stringify(figures));
