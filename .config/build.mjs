// Builds dist/: one ESM and one CommonJS file per export, with declarations for each. `--no-types` skips those.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
if (!existsSync('node_modules/tsup')) execSync('npm ci --ignore-scripts --include=dev', { stdio: ['ignore', 2, 2] });
const { build } = await import('tsup');

const entry = {};
for (const { import: target } of Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
  if (!target) continue;
  entry[target.default.slice('./dist/'.length, -'.js'.length)] = target.types
    .replace('./dist/types', 'src')
    .replace('.d.ts', '.ts');
}

// Splitting gives every entry the same copy of shared code, so `instanceof SearchError` holds across them.
rmSync('dist', { recursive: true, force: true });
await build({
  entry,
  format: 'esm',
  target: 'es2022',
  splitting: true,
  // This inlines constants, which the hot loops would otherwise load from another chunk.
  minifySyntax: true,
  silent: true,
  config: false,
  removeNodeProtocol: false,
});

// tsup's own split CommonJS rewrites `?.` and `??` into slow helper calls, so each chunk is converted here instead.
const { transformSync } = await import('esbuild');
for (const file of readdirSync('dist')) {
  // No chunk does anything on import, so an import of no names is noise that bundlers warn about.
  const esm = readFileSync(`dist/${file}`, 'utf8').replace(/^import "\.\/chunk-\w+\.js";\n/gm, '');
  writeFileSync(`dist/${file}`, esm);
  const { code } = transformSync(esm.replace(/"(\.\/[\w-]+)\.js"/g, '"$1.cjs"'), { format: 'cjs', platform: 'node' });
  writeFileSync(`dist/${file.replace(/js$/, 'cjs')}`, code);
}

if (!process.argv.includes('--no-types')) {
  execSync('npx tsc --emitDeclarationOnly --outDir dist/types', { stdio: ['ignore', 2, 2] });
  // TypeScript takes a declaration's module system from the nearest package.json.
  cpSync('dist/types', 'dist/types-cjs', { recursive: true });
  writeFileSync('dist/types-cjs/package.json', '{ "type": "commonjs" }\n');
}
