// Bundle sizes, minified and gzipped, against their targets. `--plugins` adds what each plugin costs over the core.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** Neither entry meets its target: see docs/plugins.md. Past its ceiling the script fails, so neither grows unseen. */
const ENTRIES = {
  core: { name: 'ranksmith/core', target: 25_000, ceiling: 29_000 },
  index: { name: 'ranksmith', target: 100_000, ceiling: 141_000 },
};
/** What common uses of the core come to. */
const USES = [
  ['find', 'speed', 'highlight'],
  ['find', 'speed', 'highlight', 'sort', 'aggregations'],
  ['find', 'speed', 'highlight', 'sort', 'aggregations', 'ltr'],
];
/** One small plugin must not bring the others along. */
const SMALL_PLUGIN = 2000;

function sizeOf(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('../dist', import.meta.url)) };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

function fail(message) {
  console.log(`FAILS: ${message}`);
  process.exitCode = 1;
}

const sizes = {};
for (const [entry, { name, target, ceiling }] of Object.entries(ENTRIES)) {
  const size = (sizes[entry] = sizeOf(`export * from './${entry}.js';`));
  console.log(`${name}: ${size} bytes, which ${size > target ? 'MISSES' : 'meets'} the target of ${target}`);
  if (size > ceiling) fail(`${name} is past its ceiling of ${ceiling}`);
}
const costOf = (name) => sizeOf(`export * from './core.js'; export { ${name} } from './plugins.js';`) - sizes.core;
for (const names of USES) console.log(`The core with ${names.join(', ')}: ${sizes.core + costOf(names.join())} bytes`);
if (costOf('tfIdf') > SMALL_PLUGIN) fail('unused plugins are not shaken out');
if (process.argv.includes('--plugins')) {
  for (const name of Object.keys(await import('../dist/plugins.js'))) console.log(`  ${name}: +${costOf(name)}`);
}
