import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ORDER = (
  'support expression analysis similarity models segment schema query search highlight aggregations suggest ltr find ' +
  'engine io train solr opensearch node browser'
).split(' ');

const root = fileURLToPath(new URL('../src', import.meta.url));
const files = readdirSync(root, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }));
const folderOf = (file) => (file.includes(sep) ? file.split(sep)[0] : undefined);

test('each folder imports only from those before it', () => {
  const faults = [];
  for (const { file, text } of files.filter((source) => folderOf(source.file))) {
    expect(ORDER).toContain(folderOf(file));
    for (const [, specifier] of text.matchAll(/(?:from|import\() ?'(\.[^']+)'/g)) {
      const rank = ORDER.indexOf(folderOf(relative(root, join(root, dirname(file), specifier))));
      if (rank < 0 || rank > ORDER.indexOf(folderOf(file))) faults.push(`${file} imports ${specifier}`);
    }
  }
  expect(faults).toEqual([]);
});

test('only the node and browser folders use their platform', () => {
  const platform =
    /'node:|\bprocess\.(env|versions|argv)|\bBuffer\.(from|alloc)|\b(indexedDB|localStorage|navigator|WebAssembly)\b|\bdocument\.(body|create|query)/;
  const portable = files.filter(({ file }) => !['node', 'browser'].includes(folderOf(file)));
  expect(portable.filter(({ text }) => platform.test(text)).map(({ file }) => file)).toEqual([]);
});
