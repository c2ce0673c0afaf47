// The whole loop on NFCorpus: train on its train queries, stop early on its dev queries, and measure on its test queries.
//
//   node test/checks/training-loop.mjs [--all] [--report FILE]
//
// --all tries every algorithm, and not only the default.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createIndex } from '../../dist/index.js';
import { readDocuments } from '../../dist/io.js';
import { buildTrainingSet, compare, evaluateSearch, readJudgments, train, writeReport } from '../../dist/train.js';
import { readShared } from '../support/shared-data.mjs';

const { values } = parseArgs({ options: { all: { type: 'boolean' }, report: { type: 'string' } } });
const read = (file) => readShared(`data/retrieval/nfcorpus/${file}`);
const judged = (file) => readJudgments(read(file), { queries: read('queries.jsonl') });

const field = (analyzer, more) => ({ type: 'text', analyzer, ...more });
const part = field('english', { copy_to: 'all', fields: { exact: field('standard') } });
const index = createIndex({ mappings: { properties: { title: part, text: part, all: field('english') } } });
index.add(readDocuments(read('corpus.jsonl.gz')).map(({ _id, title, text }) => ({ id: _id, title, text })));

// Nothing here knows the collection, or which documents were relevant in training.
const query = '{{keywords}}';
const stat = (expr, aggr) => ({ term_stat: { expr, aggr, terms: [query], fields: ['all'] } });
const templates = {
  bm25: { match: { all: query } },
  title: { match: { title: query } },
  text: { match: { text: query } },
  title_unstemmed: { match: { 'title.exact': query } },
  text_unstemmed: { match: { 'text.exact': query } },
  phrase: { match_phrase: { all: query } },
  near: { match_phrase: { all: { query, slop: 8 } } },
  share_of_terms: stat('matches / unique', 'max'),
  matched_idf: stat('tf > 0 ? idf : 0', 'sum'),
  rarest_match: stat('tf > 0 ? idf : 0', 'max'),
  most_repeats: stat('tf', 'max'),
  query_idf: stat('idf', 'sum'),
  query_length: stat('unique', 'max'),
};
index.ltr.putFeatureSet('text', {
  features: [
    ...Object.entries(templates).map(([name, template]) => ({ name, params: ['keywords'], template })),
    ...['title', 'text'].map((name) => ({ name: `${name}_length`, template_language: 'field_length', template: name })),
  ],
});

const firstPass = { query: templates.bm25 };
const data = buildTrainingSet(index, 'text', judged('qrels-train.tsv.gz'), { firstPass });
const validation = buildTrainingSet(index, 'text', judged('qrels-dev.tsv'), { firstPass });
const test = judged('qrels.tsv');
const measure = (request) => evaluateSearch(index, request, test, 'ndcg@10', { convention: 'trec_eval' });
const bm25 = measure(firstPass);

console.log(`Trained on ${data.queries.length} queries. BM25 has NDCG@10 ${bm25.mean.toFixed(4)} on the test queries.`);
console.log('| Algorithm | NDCG@10 | Change | Wins | Losses | p |\n| --- | --- | --- | --- | --- | --- |');
const others = ['mart', 'random_forest', 'ranksvm', 'coordinate_ascent', 'linear'];
for (const algorithm of ['lambdamart', ...(values.all ? others : [])]) {
  const model = train(data, { algorithm, validation });
  index.ltr.createModel('text', { name: algorithm, model });
  const rescore_query = { sltr: { model: algorithm, params: { keywords: query } } };
  const rescore = { window_size: 100, query: { rescore_query, query_weight: 0 } };
  const comparison = compare(bm25, measure({ ...firstPass, rescore }));
  const { after, change, wins, losses, pValue } = comparison;
  console.log(`| ${[algorithm, after.toFixed(4), change.toFixed(4), wins, losses, pValue.toFixed(4)].join(' | ')} |`);
  if (algorithm !== 'lambdamart') continue;
  if (values.report) writeFileSync(values.report, writeReport({ comparison, judgments: test, model, data }));
  assert.ok(change > 0, 'The model does not beat BM25.');
}
