// The manual's example needs a cluster, so it runs here, against the stand-in.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { createIndex } from '../../src/index.js';
import { mockCluster } from './mock-cluster.mjs';

test('the example moves an index and searches it', async () => {
  const [, code] = /^```js\n([^]*?)^```/m.exec(
    readFileSync(new URL('../../docs/opensearch.md', import.meta.url), 'utf8'),
  );
  const file = new URL('../../.cache/opensearch-example.mjs', import.meta.url);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, code.replace("'ranksmith/opensearch'", "'../src/opensearch/index.ts'"));
  const { move, search } = await import(file.href);
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const mock = await mockCluster();
  try {
    const index = createIndex({ fields: ['title'] });
    index.add({ id: 1, title: 'First Blood' });
    expect((await move(index, mock.url)).hits.map((hit) => hit.doc.title)).toEqual(['First Blood']);
    expect(log).toHaveBeenCalledWith(1, 1);
    async function request({ method, path, body }) {
      const response = await fetch(mock.url + path, { method, body });
      return { statusCode: response.status, body: await response.json() };
    }
    expect((await search({ transport: { request } }, 'blood')).hits.hits[0]._id).toBe('1');
  } finally {
    log.mockRestore();
    mock.close();
  }
});
