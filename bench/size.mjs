// Bundle sizes, minified and gzipped, against their budgets. `--plugins` adds what each plugin costs over the core.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const BUDGETS = { core: 25_000, index: 100_000 };

function sizeOf(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('../dist', import.meta.url)) };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const sizes = {};
for (const [entry, budget] of Object.entries(BUDGETS)) {
  sizes[entry] = sizeOf(`export * from './${entry}.js';`);
  const name = entry === 'index' ? 'ranksmith' : `ranksmith/${entry}`;
  console.log(`${name}: ${sizes[entry]} of ${budget} bytes${sizes[entry] > budget ? ', OVER BUDGET' : ''}`);
  if (sizes[entry] > budget) process.exitCode = 1;
}
if (process.argv.includes('--plugins')) {
  for (const name of Object.keys(await import('../dist/plugins.js'))) {
    const size = sizeOf(`export * from './core.js'; export { ${name} } from './plugins.js';`);
    console.log(`  ${name}: +${size - sizes.core}`);
  }
}
