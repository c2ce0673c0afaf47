// Records the answers of Solr 9 and 8 on the invented shop, for test/solr/recorded.test.ts. It needs dist/.
//
//   node test/tools/record-solr.mjs SOLR_URL SOLR8_URL
import { writeFileSync } from 'node:fs';
import { withCores } from '../conformance/solr.mjs';
import { FEATURES, ltrRequest, MODELS } from '../solr/ltr-cases.mjs';
import { pickedRequests } from '../solr/picked.mjs';
import { requestMakers } from '../solr/requests.mjs';
import { FILES, shopDocuments } from '../solr/shop.mjs';
import { seeded } from '../support/random.mjs';

const run = { url: (server) => process.argv[server === 'solr' ? 2 : 3] };
const [r, docs, lines] = [seeded(11), shopDocuments(), []];

async function record(ask, kind, requests) {
  for (const request of requests) {
    const { responseHeader: _, error, ...response } = await ask(request);
    if (error?.code !== 500) lines.push(JSON.stringify([kind, request, error ? { error: error.msg } : response]));
  }
}

await withCores(run, { docs, files: FILES }, async ({ ask }) => {
  await record(
    ask,
    'picked',
    pickedRequests(['steel', 'tea'], '4').map((request) => `${request}&rows=4`),
  );
  for (const [kind, make] of Object.entries(requestMakers(r, docs))) {
    await record(
      ask,
      kind,
      r.many(10, 10, () => ({ rows: 4, ...make() })),
    );
  }
});
await withCores(run, { docs, files: FILES, version: 8 }, async ({ ask, put }) => {
  await put('schema/feature-store', FEATURES);
  await put('schema/model-store', MODELS);
  await record(
    ask,
    'ltr',
    r.many(20, 20, () => ({ rows: 4, enableElevation: false, ...ltrRequest(r, docs) })),
  );
});
writeFileSync(new URL('../solr/recorded.jsonl', import.meta.url), `${lines.join('\n')}\n`);
