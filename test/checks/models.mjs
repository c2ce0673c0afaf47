// Models that their trainers wrote, against the trainers' own predictions, and models found in public repositories.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseModel } from '../../dist/ltr.js';
import { readShared, SHARED } from '../support/shared-data.mjs';

let passed = 0;
let failed = 0;
function check(name, run) {
  try {
    run();
    passed++;
  } catch (error) {
    failed++;
    console.log(`FAIL ${name}: ${error.message}`);
  }
}

/** Relative, or absolute under 1. */
function close(actual, expected, tolerance) {
  if (actual.length !== expected.length) throw new Error(`${actual.length} values, not ${expected.length}`);
  for (const [i, value] of expected.entries()) {
    if (!(Math.abs(actual[i] - value) <= tolerance * Math.max(1, Math.abs(value)))) {
      throw new Error(`value ${i} is ${actual[i]}, not ${value}`);
    }
  }
}

const bytesOf = (path) => readFileSync(join(SHARED, 'data/models', path));
const list = (path) => readdirSync(join(SHARED, 'data/models', path));

for (const name of list('trained')) {
  const known = JSON.parse(bytesOf(`trained/${name}/case.json`));
  const rows = known.rows.map((row) => row.map((value) => value ?? NaN));
  const scores = known.transformed ?? known.predictions;
  const load = (features = known.features) => parseModel(bytesOf(`trained/${name}/${known.model}`), { features });
  const each = (model, method) => rows.map((row) => model[method](row));

  check(`${name} margins`, () => close(each(load(), 'margin'), known.predictions, 1e-6));
  check(`${name} scores`, () => close(each(load(), 'score'), scores, 1e-6));
  check(`${name} batch`, () => close(load().scoreBatch(rows), each(load(), 'score'), 0));
  check(`${name} saved`, () => close(parseModel(JSON.stringify(load())).scoreBatch(rows), load().scoreBatch(rows), 0));
  check(`${name} explanations`, () => {
    const parts = each(load(), 'explain').map(({ bias, contributions }) => [...contributions, bias]);
    const sums = parts.map((row) => row.reduce((sum, part) => sum + part));
    close(sums, known.predictions, 1e-6);
    // The bias is the remainder, so wrong contributions show as a bias that moves from row to row.
    const biases = parts.map((row) => row.at(-1));
    close(biases, Array(rows.length).fill(biases[0]), 2e-6 * Math.max(1, ...known.predictions.map(Math.abs)));
    if (known.shap) close(parts.flat(), known.shap.flat(), 1e-4);
  });
  if (known.features) {
    const reversed = rows.map((row) => row.toReversed());
    check(`${name} by name`, () => close(load(known.features.toReversed()).scoreBatch(reversed), scores, 1e-6));
  }
}

for (const folder of ['ranklib', 'svmrank', 'xgboost', 'elasticsearch', 'solr']) {
  for (const file of list(`wild/${folder}`).filter((name) => !/feat|\.ndcg\./i.test(name))) {
    check(`${folder}/${file} loads`, () => {
      const model = parseModel(bytesOf(`wild/${folder}/${file}`));
      const row = Array.from({ length: model.featureCount }, (_, i) => i + 0.5);
      if (!row.length) throw new Error('it has no features');
      close([parseModel(model.toJSON()).score(row)], [model.score(row)], 0);
    });
  }
}

check("RankLib's published NDCG@10 of each query", () => {
  const model = parseModel(bytesOf('wild/ranklib/coordinate-ascent-mq2008.txt'));
  const queries = new Map();
  for (const line of readShared('data/letor/mq2008-fold1/test.txt.gz').trim().split('\n')) {
    const [label, query, ...pairs] = line.split('#')[0].trim().split(' ');
    const score = model.score(pairs.map((pair) => Number(pair.split(':')[1])));
    queries.set(query.slice(4), [...(queries.get(query.slice(4)) ?? []), { label: Number(label), score }]);
  }
  const dcg = (docs, key) =>
    docs
      .toSorted((a, b) => b[key] - a[key])
      .slice(0, 10)
      .reduce((sum, { label }, i) => sum + (2 ** label - 1) / Math.log2(i + 2), 0);
  const lines = readShared('data/models/wild/ranklib/coordinate-ascent-mq2008.ndcg.txt').trim().split('\n');
  const published = lines.map((line) => line.trim().split(/\s+/)).filter(([, query]) => query !== 'all');
  close([published.length, queries.size], [156, 156], 0);
  close(
    published.map(([, query]) => dcg(queries.get(query), 'score') / (dcg(queries.get(query), 'label') || 1)),
    published.map(([, , value]) => Number(value)),
    1e-12,
  );
});

console.log(`models: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
