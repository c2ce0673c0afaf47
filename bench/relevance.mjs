// nDCG@10 of each engine's plain search box on the four judged collections, with one setting for all. Prints JSON.
import { create, insertMultiple, search } from '@orama/orama';
import { Document } from 'flexsearch';
import lunr from 'lunr';
import MiniSearch from 'minisearch';
import { createIndex } from '../dist/index.js';
import { english } from '../dist/languages.js';
import { meanNdcg, readCollection } from '../test/support/shared-data.mjs';

const COLLECTIONS = { CISI: 'cisi', Cranfield: 'cranfield', NFCorpus: 'nfcorpus', Vaswani: 'vaswani' };

/** Each indexes the documents, with whatever English support its package has, and gives a function from text to ids. */
const ENGINES = {
  ranksmith(docs) {
    const index = createIndex({ fields: ['title', 'text'], language: english });
    index.add(docs);
    return (text) => index.find(text).hits.map((hit) => hit.id);
  },
  minisearch(docs) {
    const index = new MiniSearch({ fields: ['title', 'text'] });
    index.addAll(docs);
    return (text) => index.search(text).map((hit) => hit.id);
  },
  flexsearch(docs) {
    const index = new Document({ document: { id: 'id', index: ['title', 'text'] } });
    for (const doc of docs) index.add(doc);
    return (text) => index.search(text, { limit: 10, suggest: true, merge: true }).map((hit) => hit.id);
  },
  orama(docs) {
    const index = create({
      schema: { title: 'string', text: 'string' },
      components: { tokenizer: { stemming: true } },
    });
    insertMultiple(index, docs);
    return (term) => search(index, { term }).hits.map((hit) => hit.id);
  },
  lunr(docs) {
    const index = lunr(function () {
      this.field('title');
      this.field('text');
      for (const doc of docs) this.add(doc);
    });
    // Its query syntax would throw on some of the texts.
    return (text) => index.search(text.replace(/[^\p{L}\p{N}]+/gu, ' ')).map((hit) => hit.ref);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ENGINES);
const results = Object.fromEntries(names.map((name) => [name, {}]));
for (const [title, folder] of Object.entries(COLLECTIONS)) {
  const { docs, queries } = readCollection(folder);
  for (const name of names) results[name][title] = meanNdcg(queries, ENGINES[name](docs));
}
console.log(JSON.stringify(results));
