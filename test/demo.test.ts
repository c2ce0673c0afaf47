import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'ranksmith-demo-'));
afterAll(() => rmSync(folder, { recursive: true }));

function demo(...args) {
  const main = fileURLToPath(new URL('../docs/demo/main.mjs', import.meta.url));
  return spawnSync(process.execPath, [main, ...args], { encoding: 'utf8', env: { ...process.env, INIT_CWD: folder } });
}

test('the sample is searched, explained, learned from and re-ranked', () => {
  const { status, stdout } = demo();
  expect(status).toBe(0);
  expect(stdout).toMatch(/Search for[^]*idf, computed as[^]*After re-ranking[^]*\(was [2-9]\)[^]*Contributions/);
  const [, before, after] = /([\d.]+) before, ([\d.]+) after/.exec(stdout);
  expect(+after).toBeGreaterThan(+before);
});

test('a file with no ids is re-ranked by its popularity', () => {
  writeFileSync(join(folder, 'teas.csv'), 'name;notes;votes\nGreen tea;Grassy;1\nSmoked black tea;Pine wood;9000\n');
  expect(demo('teas.csv', 'tea').stdout).toMatch(/1\. .* Green tea\n[^]*1\. .* Smoked black tea {2}\(was 2\)/);
  expect(demo('teas.csv', 'coffee').stdout).toContain('0 found');
});

test('nested fields are found', () => {
  writeFileSync(join(folder, 'books.json'), '[{ "book": { "title": "Tide tables" } }]');
  expect(demo('books.json', 'tides').stdout).toMatch(/Tide tables {2}\(was 1\)/);
});

test.each([
  [['absent.csv', 'tea'], /no such file/],
  [['cut.json', 'tea'], /line 1/i],
  [['numbers.csv', 'tea'], /no field with words/],
  [['cut.json'], /Usage/],
])('%j is refused in plain words', (args, message) => {
  writeFileSync(join(folder, 'cut.json'), '[{"title": "te');
  writeFileSync(join(folder, 'numbers.csv'), 'a,b\n1,2\n');
  const { status, stderr } = demo(...args);
  expect(status).not.toBe(0);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('    at ');
});
