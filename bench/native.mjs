// Runs the native peers, each on one thread, over the documents and queries that the JavaScript engines get.
// Tantivy needs cargo. Lucene needs Maven, and a JDK of 21 or later in $BENCH_JAVA_HOME, $JAVA_HOME or on the path.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cached } from './cache.mjs';
import { loadCorpus } from './corpora.mjs';

const LUCENE = '10.6.0';
const source = (path) => fileURLToPath(new URL(`native/${path}`, import.meta.url));
const run = (command, args) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 1 << 26 });

export const NATIVE_ENGINES = {
  tantivy(docs, queries) {
    const crate = cached('tantivy');
    cpSync(source('tantivy'), crate, { recursive: true, preserveTimestamps: true });
    run('cargo', ['build', '--quiet', '--release', '--manifest-path', join(crate, 'Cargo.toml')]);
    return run(join(crate, 'target/release/tantivy-driver'), [docs, queries]);
  },
  lucene(docs, queries, folder) {
    const jar = cached(`lucene-core-${LUCENE}.jar`);
    if (!existsSync(jar)) {
      run('mvn', [
        '-q',
        '-B',
        'dependency:copy',
        `-Dartifact=org.apache.lucene:lucene-core:${LUCENE}`,
        `-DoutputDirectory=${cached('')}`,
      ]);
    }
    const home = process.env.BENCH_JAVA_HOME ?? process.env.JAVA_HOME;
    const flags = [
      '-Xmx6g',
      '-XX:+UseParallelGC',
      '--add-modules=jdk.incubator.vector',
      '--enable-native-access=ALL-UNNAMED',
    ];
    return run(home ? join(home, 'bin/java') : 'java', [
      ...flags,
      '-cp',
      jar,
      source('lucene/Driver.java'),
      docs,
      queries,
      join(folder, 'index'),
    ]);
  },
};

export function measureNative(engine, corpusName) {
  const { docs, queries } = loadCorpus(corpusName);
  const folder = mkdtempSync(join(tmpdir(), 'ranksmith-bench-'));
  const write = (name, rows) => {
    writeFileSync(
      join(folder, name),
      rows.map((cells) => `${cells.map((cell) => cell.replace(/\s/g, ' ')).join('\t')}\n`).join(''),
    );
    return join(folder, name);
  };
  try {
    const docsFile = write(
      'docs.tsv',
      docs.map(({ title, text }) => [title, text]),
    );
    const queriesFile = write(
      'queries.tsv',
      queries.map(({ kind, text }) => [kind, text]),
    );
    return JSON.parse(NATIVE_ENGINES[engine](docsFile, queriesFile, folder));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
