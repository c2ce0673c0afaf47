// Metrics against trec_eval and RankLib's published values, readers on public files, and trainers on public sets.
// With --all, every algorithm is trained on both sets.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createIndex } from '../../dist/index.js';
import { readDocuments } from '../../dist/io.js';
import { parseModel } from '../../dist/ltr.js';
import { evaluate, evaluateRun, readJudgments, train, writeJudgments, writeRun } from '../../dist/train.js';
import { readLetorSets } from '../support/letor-sets.mjs';
import { readShared, SHARED } from '../support/shared-data.mjs';

const OTHERS = ['mart', 'random_forest', 'ranksvm', 'coordinate_ascent', 'linear'];
const data = (path) => readShared(`data/${path}`);
let compared = 0;
function same(ours, theirs, label) {
  assert.ok(Math.abs(ours - theirs) < 1e-12, `${label}: ours ${ours}, theirs ${theirs}`);
  compared++;
}

function trecEval(run, judgments, measures) {
  const folder = mkdtempSync(join(tmpdir(), 'ranksmith-trec-'));
  try {
    const files = ['qrels', 'run'].map((name) => join(folder, name));
    writeFileSync(files[0], writeJudgments(judgments, { format: 'trec' }));
    writeFileSync(files[1], writeRun(run));
    const script = fileURLToPath(new URL('../../bench/native/trec-eval.py', import.meta.url));
    return JSON.parse(execFileSync('bash', [join(SHARED, 'oracles/python'), script, ...files, ...measures]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// BM25 on titles alone ties often, which tests trec_eval's order of ties too.
const MEASURES = 'ndcg ndcg_cut.10 map map_cut.10 recip_rank P.5 P.100 recall.20 set_F'.split(' ');
for (const name of ['cranfield', 'nfcorpus']) {
  const index = createIndex(
    { mappings: { dynamic: false, properties: { title: { type: 'text' } } } },
    { idField: '_id' },
  );
  index.add(readDocuments(data(`retrieval/${name}/corpus.jsonl.gz`)));
  const queries = data(`retrieval/${name}/queries.jsonl`);
  const judgments = readJudgments(data(`retrieval/${name}/qrels.tsv`), { queries });
  const run = [...new Map(judgments.map(({ queryId, keywords }) => [queryId, keywords]))].flatMap(
    ([queryId, title]) => {
      const { hits } = index.search({ query: { match: { title } }, size: 50, _source: false }).hits;
      return hits.map(({ _id, _score }) => ({ queryId, docId: _id, score: _score }));
    },
  );
  const theirs = Object.entries(trecEval(run, judgments, MEASURES));
  assert.ok(theirs.length > 200);
  for (const measure of MEASURES) {
    const { perQuery } = evaluateRun(run, judgments, measure.replace('set_', ''), { convention: 'trec_eval' });
    for (const [id, values] of theirs) same(perQuery[id], values[measure.replace('.', '_')], `${measure} of ${id}`);
  }
}

const sets = readLetorSets();
for (const [file, model] of [
  ['coordinate-ascent-mq2008', parseModel(data('models/wild/ranklib/coordinate-ascent-mq2008.txt'))],
  ['mq2008-baseline', () => 0],
]) {
  const { mean, perQuery } = evaluate(model, sets.MQ2008.test, 'ndcg@10');
  for (const line of data(`models/wild/ranklib/${file}.ndcg.txt`).trim().split('\n')) {
    const [, id, value] = line.trim().split(/\s+/);
    same(id === 'all' ? mean : perQuery[id], Number(value), `${file}, query ${id}`);
  }
}
console.log(`${compared} metric values equal trec_eval's and RankLib's.`);

// The counts are those that the data's own notes give.
for (const [path, judged, queries] of [
  ['models/wild/judgments/quepid-full-export.csv', 71, 10],
  ['models/wild/judgments/quepid-basic-export.csv', 207, 2],
  ['movies/tmdb/title_judgments.txt', 1390, 40],
  ['movies/tmdb/title_features.csv', 1390, 40],
  ['movies/tmdb/movie_judgments.txt', 2025, 64],
]) {
  const judgments = readJudgments(data(path));
  const named = new Set(judgments.filter(({ keywords }) => keywords).map(({ queryId }) => queryId));
  assert.deepEqual([judgments.length, named.size], [judged, queries], path);
}
for (const [file, keywords] of Object.entries({ 'rre-ratings.json': 'fender', 'sample_judgments.txt': 'rambo' })) {
  assert.equal(readJudgments(data(`models/wild/judgments/${file}`))[0].keywords, keywords);
}
const products = join(SHARED, 'data/movies/solr-techproducts');
const xml = readdirSync(products).filter((file) => file.endsWith('.xml'));
assert.equal(xml.flatMap((file) => readDocuments(readFileSync(join(products, file)))).length, 32);
assert.equal(readDocuments(data('movies/solr-films/films.json')).length, 1100);
const films = readDocuments(data('movies/tmdb/top10K-TMDB-movies.csv.gz'));
assert.deepEqual([films.length, films.filter((film) => !film.overview).length], [10_000, 13]);
assert.ok(films.every((film) => typeof film.title === 'string' && typeof film.popularity === 'number'));

// LightGBM's mean over five shuffles, with 100 trees of 31 leaves. A seed shuffles the rows. bench/train.mjs runs both.
for (const [name, lightgbm] of Object.entries({ MQ2008: 0.479, "LightGBM's example": 0.74 })) {
  const { training, test } = sets[name];
  const ndcg = (options) => evaluate(train(training, options), test).mean;
  const mean = [0, 1, 2, 3, 4].reduce((sum, seed) => sum + ndcg({ seed }) / 5, 0);
  console.log(`${name}: lambdamart ${mean.toFixed(4)}, LightGBM ${lightgbm}`);
  assert.ok(mean > lightgbm - 0.01);
  for (const algorithm of name === 'MQ2008' || process.argv.includes('--all') ? OTHERS : []) {
    const value = ndcg({ algorithm });
    console.log(`${name}: ${algorithm} ${value.toFixed(4)}`);
    assert.ok(value > lightgbm - 0.05);
  }
}
