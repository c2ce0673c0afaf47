// The short form with English and plain `find` must rank the four judged collections better than lunr does at its best.
import { createIndex } from '../../dist/index.js';
import { english } from '../../dist/languages.js';
import { meanNdcg, readCollection } from '../support/shared-data.mjs';

const BEST_PEER = 0.388;

const scores = ['cisi', 'cranfield', 'nfcorpus', 'vaswani'].map((name) => {
  const { docs, queries } = readCollection(name);
  const index = createIndex({ fields: ['title', 'text'], language: english });
  index.add(docs);
  return meanNdcg(queries, (text) => index.find(text).hits.map((hit) => hit.id));
});
const mean = scores.reduce((a, b) => a + b) / scores.length;
console.log(`relevance: nDCG@10 ${scores.map((score) => score.toFixed(3)).join(', ')}; mean ${mean.toFixed(4)}`);
process.exitCode = mean > BEST_PEER ? 0 : 1;
