// Measures one JavaScript engine in this process, and prints one JSON line.
//
//   node --expose-gc bench/measure.mjs ENGINE CORPUS [base|columns|deleted|segments]
import { readFileSync } from 'node:fs';
import { seeded } from '../test/support/random.mjs';
import { loadCorpus, withColumns } from './corpora.mjs';
import { memory } from './memory.mjs';
import { median, quantile, timed, timeEach } from './timing.mjs';

const [name, corpus, variant = 'base'] = process.argv.slice(2);
const { default: engine } = await import(`./engines/${name}.mjs`);
const loaded = loadCorpus(corpus);
const columns = variant === 'columns';
const docs = columns ? loaded.docs.map(withColumns) : loaded.docs;
const random = seeded(3);

function build() {
  if (variant !== 'segments') return engine.build(docs, columns);
  // As an application's index is: added in small batches between searches, then changed a document at a time.
  const index = engine.build([], false);
  for (let from = 0, size = 0; from < docs.length; from += size) {
    size = docs.length - from > 1000 ? 500 : 1;
    index.add(docs.slice(from, from + size));
    index.count();
  }
  return index;
}

const before = await memory();
const [index, buildMs] = timed(build);
const result = { buildMs, documents: docs.length, kinds: {} };
if (variant === 'deleted') for (const { id } of docs) if (random.chance(0.1)) index.delete(id);

const textsOf = (kind) => loaded.queries.filter((query) => query.kind === kind).map((query) => query.text);
const kinds = columns ? ['filtered', 'sorted', 'faceted'] : [...new Set(loaded.queries.map((query) => query.kind))];
const work = kinds
  .map((kind) => ({
    kind,
    texts: textsOf(columns ? 'or2' : kind),
    search: engine.searches[kind.replace(/\d$/, '').replace(/term-.*/, 'or')],
  }))
  .filter(({ search }) => search);

// All kinds are mixed in the warm-up, so that no code is compiled for one kind alone.
for (let i = 0, until = performance.now() + 4000; performance.now() < until; i++) {
  for (const { texts, search } of work) search(index, texts[i % texts.length]);
}
// After the warm-up, so that whatever an engine builds on first use counts too.
result.memoryBytes = (await memory()) - before;
for (const { kind, texts, search } of work) result.kinds[kind] = timeEach(texts, (text) => search(index, text));

if (variant === 'base') {
  try {
    const [snapshot, saveMs] = timed(() => engine.save(index));
    const parts = Array.isArray(snapshot) ? snapshot.flat() : [snapshot];
    Object.assign(result, { saveMs, snapshotBytes: parts.reduce((sum, part) => sum + Buffer.byteLength(part), 0) });
    await memory();
    result.loadMs = timed(() => engine.searches.or(engine.load(snapshot), textsOf('term-low')[0]))[1];
  } catch (error) {
    result.snapshotError = error.message;
  }
}
if (variant === 'base' && engine.replace) {
  const texts = textsOf('term-mid');
  const times = [];
  for (const until = performance.now() + 5000; times.length < 5000 && performance.now() < until;) {
    const doc = { ...random.pick(docs), id: random.pick(docs).id };
    const text = random.pick(texts);
    times.push(1000 * timed(() => [engine.replace(index, doc), engine.searches.or(index, text)])[1]);
  }
  result.mixed = {
    median: median(times),
    p99: quantile(times, 0.99),
    mean: times.reduce((a, b) => a + b) / times.length,
  };
}

const folder = name === 'ranksmith' ? '..' : `node_modules/${name === 'orama' ? '@orama/orama' : name}`;
result.version = JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url), 'utf8')).version;
console.log(JSON.stringify(result));
