// The bytes that each language adds to a bundle, minified and gzipped.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import * as languages from '../dist/languages.js';

function sizeOf(entry, language = '') {
  const contents = `export * from './${entry}.js'; export { ${language} } from './languages.js';`;
  const stdin = { contents, resolveDir: fileURLToPath(new URL('../dist', import.meta.url)) };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const [index, core] = [sizeOf('index'), sizeOf('core')];
for (const name of Object.keys(languages)) {
  console.log(
    `${name}: +${sizeOf('index', name) - index} to ranksmith, +${sizeOf('core', name) - core} to ranksmith/core`,
  );
}
