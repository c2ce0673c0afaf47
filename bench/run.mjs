// The benchmark: each engine in a process of its own, one after another. docs/benchmarks.md gives the method.
//
//   npm run bench -- [--native] [--solr8 URL] [--quick] [--write]
//
// --native adds Tantivy and Lucene, and --solr8 re-ranking beside Solr's LTR module. --quick leaves out Orama, lunr and
// the corpora after the first. --write puts the tables and the chart into docs/. --again reports the last run anew.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { hasSharedData } from '../test/support/shared-data.mjs';
import { cached } from './cache.mjs';
import { drawChart } from './chart.mjs';
import { hasGcide } from './corpora.mjs';
import { measureNative, NATIVE_ENGINES } from './native.mjs';
import { writeReport } from './report.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const flag = { type: 'boolean' };
const { values: options } = parseArgs({
  options: { native: flag, quick: flag, write: flag, again: flag, solr8: { type: 'string' } },
});

/** The last line that a script prints, as JSON. */
function runScript(script, ...args) {
  console.error(`${script} ${args.join(' ')}`);
  const flags = ['--expose-gc', '--max-old-space-size=12000'];
  const output = execFileSync(process.execPath, [...flags, here(script), ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output.trim().split('\n').at(-1));
}

function measureCorpus(corpus, engines, variant = 'base') {
  const measure = (engine) => {
    if (!(engine in NATIVE_ENGINES)) return runScript('measure.mjs', engine, corpus, variant);
    console.error(`native.mjs ${engine} ${corpus}`);
    return measureNative(engine, corpus);
  };
  return Object.fromEntries(engines.map((engine) => [engine, measure(engine)]));
}

function measureAll() {
  if (!existsSync(here('node_modules/minisearch'))) execSync('npm ci', { cwd: here('.'), stdio: ['ignore', 2, 2] });
  const corpus = hasGcide() ? 'gcide' : 'synthetic';
  const peers = ['minisearch', 'flexsearch', ...(options.quick ? [] : ['orama', 'lunr'])];
  const native = options.native ? Object.keys(NATIVE_ENGINES) : [];
  const results = {
    corpus,
    machine: `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
    main: measureCorpus(corpus, ['ranksmith', ...native, ...peers]),
    histories: runScript('histories.mjs', corpus),
  };
  if (options.quick) return results;
  results.columns = measureCorpus(corpus, ['ranksmith', 'minisearch', 'orama'], 'columns');
  results.tenfold = measureCorpus(`${corpus}-x10`, ['ranksmith', ...native]);
  results.smallRecords = runScript('small-records.mjs');
  if (!hasSharedData()) return results;
  results.films = measureCorpus('films', ['ranksmith', ...native, ...peers]);
  results.relevance = runScript('relevance.mjs');
  results.rerank = runScript('rerank.mjs', ...(options.solr8 ? ['--solr8', options.solr8] : []));
  return results;
}

if (!options.again) writeFileSync(cached('results.json'), JSON.stringify(measureAll()));
const results = JSON.parse(readFileSync(cached('results.json'), 'utf8'));
const report = writeReport(results);
console.log(report);
if (options.write) {
  const page = here('../docs/benchmarks.md');
  const between = /(?<=<!-- measured -->\n)[^]*(?=<!-- end -->)/;
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(between, () => `${report}\n`),
  );
  writeFileSync(here('../docs/benchmarks.svg'), drawChart(results.main));
}
