// Runs the code in the README and docs against dist/. The js and ts blocks of a page, in order, are one module,
// and a line `expression; // => value` asserts that the two are equal. Blocks marked javascript need a browser, and
// run in test/checks/playground.mjs.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((file) => `docs/${file}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => {
    const text = readFileSync(join(root, page), 'utf8');
    const code = Array.from(text.matchAll(/^```[jt]s\r?\n([^]*?)^```/gm), (block) => block[1]).join('\n');
    return { page, text, code };
  });

test.each(pages.filter(({ code }) => code))('the examples in $page run', ({ page, code }) => {
  const asserting = code.replace(/^( *)(\S.*); \/\/ => (.+)$/gm, '$1assertSame($2, $3);');
  expect(asserting, 'an arrow that is not asserted').not.toContain('// =>');
  // Inside the package, its own name resolves through its exports.
  const folder = join(root, '.cache', 'examples', page.replace(/\W/g, '-'));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const source = `import { deepStrictEqual as assertSame } from 'node:assert';\n${asserting}`;
  writeFileSync(join(folder, 'page.mjs'), transformSync(source, { loader: 'ts' }).code);
  const run = spawnSync(process.execPath, ['--disallow-code-generation-from-strings', 'page.mjs'], {
    cwd: folder,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect(run.status, run.stderr).toBe(0);
});

test.each(pages)('the links and paths in $page lead somewhere', ({ page, text }) => {
  const links = Array.from(text.matchAll(/\]\((?!https?:|#)([^)#]+)/g), (link) => join(dirname(page), link[1]));
  const paths = Array.from(text.matchAll(/[` ]((?:src|test|bench|docs)\/[\w./-]+\w)/g), (path) => path[1]);
  expect([...links, ...paths].filter((path) => !existsSync(join(root, path)))).toEqual([]);
});

test('the README lists every page', () => {
  expect(
    pages
      .slice(1)
      .filter(({ page }) => !pages[0].text.includes(`(${page})`))
      .map(({ page }) => page),
  ).toEqual([]);
});
