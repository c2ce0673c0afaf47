// Bytes per document for many tiny records with unique codes, the worst case for a dictionary. Prints JSON.
import { createIndex } from '../dist/index.js';
import { memory } from './memory.mjs';

const DOCUMENTS = 100_000;
/** With the documents stored. test/user-reports.test.ts holds a snapshot to the same figure. */
const BUDGET = 160;
const docs = Array.from({ length: DOCUMENTS }, (_, id) => ({
  id,
  code: `x${(Math.imul(id + 1, 0x9e3779b1) >>> 0).toString(36)}`,
}));

async function bytesPerDocument(enabled) {
  const before = await memory();
  const index = createIndex({
    mappings: { dynamic: false, _source: { enabled }, properties: { code: { type: 'text' } } },
  });
  index.add(docs);
  index.count();
  return ((await memory()) - before) / index.size;
}

const [bare, stored] = [await bytesPerDocument(false), await bytesPerDocument(true)];
console.log(JSON.stringify({ documents: DOCUMENTS, bare, stored, budget: BUDGET }));
