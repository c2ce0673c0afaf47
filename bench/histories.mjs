// Ranksmith's latency on one corpus after three histories of writes. They take turns within one process, so that a
// drift in the machine's speed falls on all alike. Prints JSON.
//
//   node bench/histories.mjs CORPUS
import { seeded } from '../test/support/random.mjs';
import { loadCorpus } from './corpora.mjs';
import engine from './engines/ranksmith.mjs';
import { timeEach } from './timing.mjs';
import { warmUp, workOf } from './work.mjs';

const { docs, queries } = loadCorpus(process.argv[2]);
const indexes = { clean: engine.build(docs), deleted: engine.build(docs), segments: engine.build([]) };
const random = seeded(3);
for (const { id } of docs) if (random.chance(0.1)) indexes.deleted.delete(id);
// As an application's index is: added in small batches between searches, then changed a document at a time.
for (let from = 0, size = 0; from < docs.length; from += size) {
  size = docs.length - from > 1000 ? 500 : 1;
  indexes.segments.add(docs.slice(from, from + size));
  indexes.segments.count();
}

const work = workOf(engine, queries);
warmUp(work, Object.values(indexes));
const results = Object.fromEntries(Object.keys(indexes).map((name) => [name, { kinds: {} }]));
for (const { kind, texts, search } of work) {
  for (const [name, index] of Object.entries(indexes)) {
    results[name].kinds[kind] = timeEach(texts, (text) => search(index, text));
  }
}
console.log(JSON.stringify(results));
