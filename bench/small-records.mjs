// Bytes per document for 100,000 records that each hold one unique code, their JSON included.
//
//   node --expose-gc bench/small-records.mjs
import { createIndex } from '../dist/index.js';
import { memory } from './memory.mjs';

const COUNT = 100_000;
/** test/user-reports.test.ts holds the snapshot to the same figure. */
const BUDGET = 160;

const before = await memory();
const index = createIndex({ mappings: { properties: { t: { type: 'keyword' } } } });
index.add(Array.from({ length: COUNT }, (_, i) => ({ id: i + 1, t: `c${(i * 7919).toString(36)}` })));
index.count();
const sizes = { memory: (await memory()) - before, snapshot: index.toBytes().length };
for (const [name, bytes] of Object.entries(sizes)) {
  console.log(`${name}: ${(bytes / COUNT).toFixed(0)} bytes per document (budget ${BUDGET})`);
  if (bytes / COUNT > BUDGET) process.exitCode = 1;
}
