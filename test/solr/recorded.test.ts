import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadIndex } from '../../src/index.js';
import { createCore, solr, solrAnalysis } from '../../src/solr/index.js';
import { answerOf, responseDifference } from './compare.mjs';
import { FEATURES, MODELS } from './ltr-cases.mjs';
import { FILES, SCHEMA, shopDocuments } from './shop.mjs';

// Solr's own answers, from test/tools/record-solr.mjs.
const cases = readFileSync(new URL('recorded.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const docs = shopDocuments();

function shop(fill) {
  const core = createCore({ schema: SCHEMA, files: FILES });
  core.putFeatures(FEATURES);
  core.putModels(JSON.stringify(MODELS));
  fill(core);
  return core;
}

function faults(core, chosen) {
  return chosen.flatMap(([, request, theirs]) => {
    const found = responseDifference(answerOf(core, request), theirs);
    return found ? [[request, found]] : [];
  });
}

const fresh = shop((core) => core.add(docs));

test.each([...new Set(cases.map(([kind]) => kind))])('%s requests are answered as Solr answers them', (wanted) => {
  expect(
    faults(
      fresh,
      cases.filter(([kind]) => kind === wanted),
    ),
  ).toEqual([]);
});

test('a snapshot of a core with a history of writes gives the same answers', () => {
  const worn = shop((core) => {
    for (const [i, doc] of docs.entries()) {
      core.add([
        doc,
        { id: `gone ${i}`, name: 'steel zebra', cat: 'gone', genre_s: 'aged', price: 1e4, popularity: -5 },
      ]);
      if (i % 7 === 0) core.select('q=steel');
    }
    for (const i of docs.keys()) core.index.delete(`gone ${i}`);
  });
  expect(faults(solr(loadIndex(worn.index.toBytes(), { plugins: [solrAnalysis] })), cases)).toEqual([]);
});
