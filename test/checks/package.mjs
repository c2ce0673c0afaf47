// Installs the package into empty projects, from `npm pack` and from a git URL, and uses it as its README does:
// by import, by require, in a bundle, and under the type checker. The git URL has the last commit.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'ranksmith-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const tool = (name) => join(root, 'node_modules/.bin', name);

const example = /^```js\n([^]*?)^```/m.exec(readFileSync(join(root, 'README.md'), 'utf8'))[1];
const required = example.replace(/^import (\{.*\}) from ('.*');/gm, 'const $1 = require($2);');
const entries = Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => `ranksmith${entry.slice(1)}`);
const typed = readFileSync(join(root, 'test/types/usage.ts'), 'utf8');
const everyEntry = entries.map((entry, i) => `export * as entry${i} from '${entry}';`).join('\n');
const FILES = {
  'example.mjs': example,
  'example.cjs': required,
  'entries.mjs': everyEntry,
  'entries.cjs': entries.map((entry) => `require('${entry}');`).join('\n'),
  ...Object.fromEntries(
    ['mts', 'cts'].flatMap((type) => [
      [`example.${type}`, example],
      [`usage.${type}`, typed],
      [`entries.${type}`, everyEntry],
    ]),
  ),
};

let passed = 0;
let failed = 0;
function check(name, action) {
  try {
    action();
    passed++;
  } catch (error) {
    failed++;
    console.log(`FAILS ${name}\n${error.stdout ?? ''}${error.stderr ?? error.stack}`);
  }
}

const tarball = join(
  scratch,
  run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
);
for (const [name, source] of Object.entries({ tarball, git: `git+${pathToFileURL(root)}` })) {
  const project = join(scratch, name);
  mkdirSync(project);
  for (const [file, text] of Object.entries({ ...FILES, 'package.json': '{}' }))
    writeFileSync(join(project, file), text);
  check(`${name}: install`, () => run(project, 'npm', 'install', source));
  for (const file of Object.keys(FILES).filter((known) => known.endsWith('js')))
    check(`${name}: ${file}`, () => run(project, process.execPath, file));
  check(`${name}: bundle`, () => {
    run(project, tool('esbuild'), 'example.mjs', '--bundle', '--minify', '--platform=browser', '--outfile=bundle.js');
    run(project, process.execPath, 'bundle.js');
  });
  const sources = Object.keys(FILES).filter((file) => file.endsWith('ts'));
  const strict = ['--noEmit', '--strict', '--target', 'es2022'];
  check(`${name}: types for Node`, () => run(project, tool('tsc'), ...strict, '--module', 'node16', ...sources));
  check(`${name}: types for bundlers`, () =>
    run(
      project,
      tool('tsc'),
      ...strict,
      '--module',
      'esnext',
      '--moduleResolution',
      'bundler',
      ...sources.filter((file) => file.endsWith('.mts')),
    ),
  );
}
rmSync(scratch, { recursive: true });
console.log(`package: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
