// How long asynchronous work holds the thread: the gaps between turns of the event loop while it runs.
// Usage: node bench/responsiveness.mjs [gcide|films|synthetic]
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createIndex, loadIndex, loadIndexAsync } from '../dist/index.js';
import { english } from '../dist/languages.js';
import { openIndex, saveIndex } from '../dist/node.js';
import { hasGcide, loadCorpus } from './corpora.mjs';

const corpus = process.argv[2] ?? (hasGcide() ? 'gcide' : 'synthetic');
const { docs } = loadCorpus(corpus);

// On a busy machine a gap is mostly other processes. Linux also tells how long this thread ran, to within a tick.
const STATS = '/proc/thread-self/schedstat';
const ranFor = existsSync(STATS) ? () => parseInt(readFileSync(STATS, 'utf8')) / 1e6 : () => NaN;

async function measure(name, work) {
  const gaps = [];
  let running = true;
  let last = performance.now();
  const start = last;
  let ran = ranFor();
  let longestRun = 0;
  function note() {
    const [now, runTime] = [performance.now(), ranFor()];
    gaps.push(now - last);
    longestRun = Math.max(longestRun, runTime - ran);
    [last, ran] = [now, runTime];
  }
  setImmediate(function turn() {
    if (!running) return;
    note();
    setImmediate(turn);
  });
  const result = await work();
  running = false;
  note();
  const held = gaps.filter((gap) => gap >= 1).sort((a, b) => a - b);
  const at = (share) => (held[Math.ceil(share * held.length) - 1] ?? 0).toFixed(1);
  const over = held.filter((gap) => gap > 16).length;
  console.log(
    `| ${name} | ${(last - start).toFixed(0)} | ${at(0.5)} | ${at(0.99)} | ${at(1)} | ${over} of ${held.length} | ${longestRun.toFixed(0)} |`,
  );
  return result;
}

const definition = { mappings: { properties: { title: { type: 'text' }, text: { type: 'text' } } } };
const folder = mkdtempSync(join(tmpdir(), 'ranksmith-responsiveness-'));
const file = join(folder, 'index.bin');
console.log(`${corpus}, ${docs.length} documents. Times in ms; a hold is a gap of 1 ms or more.\n`);
console.log(
  '| Work | In all | Median hold | 99th percentile | Longest | Over 16 ms | Longest on the CPU |\n| --- | --- | --- | --- | --- | --- | --- |',
);

// What the machine alone does to slices of the same length, with no allocation and so no garbage collection.
await measure('A busy loop, to compare', async () => {
  for (let slice = 0; slice < 1000; slice++) {
    for (const end = Date.now() + 5; Date.now() < end;);
    await new Promise(setImmediate);
  }
});

const index = createIndex(definition);
await measure('`addAsync`', () => index.addAsync(docs));
await measure('`addAsync`, replacing every document', () => index.addAsync(docs));
await measure('`addAsync`, 5,000 at a time', async () => {
  const grown = createIndex(definition);
  for (let at = 0; at < docs.length; at += 5000) await grown.addAsync(docs.slice(at, at + 5000));
});
await measure('`addAsync`, short form in English', () =>
  createIndex({ fields: { title: 2, text: 1 }, language: english }).addAsync(docs),
);
await measure('`saveIndex`', () => saveIndex(index, file));
await measure('`openIndex`', () => openIndex(file));
const bytes = index.toBytes();
await measure('`loadIndexAsync`', () => loadIndexAsync(bytes));
await measure('`loadIndex`, to compare', () => loadIndex(bytes));
await measure('`add`, to compare', () => createIndex(definition).add(docs));
rmSync(folder, { recursive: true });
