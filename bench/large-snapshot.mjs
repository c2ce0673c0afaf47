// Saves and opens an index that is larger than the longest string V8 can make. It needs 3 GB of memory and 1 GB of disk.
import assert from 'node:assert/strict';
import { constants } from 'node:buffer';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createIndex } from '../dist/index.js';
import { openIndex, saveIndex } from '../dist/node.js';

const COUNT = 70_000;
const documentOf = (id) => ({ id, title: `record ${id} on shelf s${id % 97}`, stored: `${id} `.repeat(1700) });
const index = createIndex({ mappings: { dynamic: false, properties: { title: { type: 'text' } } } });
for (let start = 0; start < COUNT; start += 5000)
  index.add(Array.from({ length: 5000 }, (_, i) => documentOf(start + i)));
const request = { query: { match: { title: `s5 ${COUNT - 1}` } } };
const expected = index.search(request).hits;

async function timed(name, work) {
  const start = performance.now();
  const result = await work();
  console.log(`${name}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  return result;
}

const folder = mkdtempSync(join(tmpdir(), 'ranksmith-large-'));
try {
  const file = join(folder, 'index.bin');
  await timed('saveIndex', () => saveIndex(index, file));
  const { size } = statSync(file);
  assert.ok(size > constants.MAX_STRING_LENGTH);
  const opened = await timed('openIndex', () => openIndex(file));
  assert.deepEqual(opened.search(request).hits, expected);
  for (const id of [0, COUNT - 1]) assert.deepEqual(opened.get(id), documentOf(id));
  console.log(
    `${size} bytes, past the string limit of ${constants.MAX_STRING_LENGTH}, gave the same hits and documents.`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
