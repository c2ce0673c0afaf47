// Measures one JavaScript engine in this process, and prints one JSON line.
//
//   node --expose-gc bench/measure.mjs ENGINE CORPUS [base|columns]
import { readFileSync } from 'node:fs';
import { seeded } from '../test/support/random.mjs';
import { loadCorpus, withColumns } from './corpora.mjs';
import { memory } from './memory.mjs';
import { warmUp, workOf } from './work.mjs';
import { median, quantile, timed, timeEach } from './timing.mjs';

const [name, corpus, variant = 'base'] = process.argv.slice(2);
const { default: engine } = await import(`./engines/${name}.mjs`);
const loaded = loadCorpus(corpus);
const columns = variant === 'columns';
const docs = columns ? loaded.docs.map(withColumns) : loaded.docs;
const random = seeded(3);

const before = await memory();
const [index, buildMs] = timed(() => engine.build(docs, columns));
const result = { buildMs, documents: docs.length, kinds: {} };

const work = workOf(engine, loaded.queries, columns);
const textsOf = (kind) => work.find((one) => one.kind === kind).texts;

warmUp(work, [index]);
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
