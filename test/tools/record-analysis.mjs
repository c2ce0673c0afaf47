// Records what OpenSearch makes of the analysis cases, for test/analysis/parts.test.ts.
//
//   node test/tools/record-analysis.mjs OPENSEARCH_URL
import { writeFileSync } from 'node:fs';
import { call } from '../conformance/opensearch.mjs';
import { CASES, PATTERN_CASES, SAMPLE, SETTINGS, summarize } from '../support/analysis-cases.mjs';

const url = `${process.argv[2]}/ranksmith-record-analysis`;
await call(url, 'PUT', { settings: SETTINGS });
const lines = [];
for (const request of [...CASES, ...PATTERN_CASES]) {
  lines.push(summarize((await call(`${url}/_analyze`, 'POST', { text: SAMPLE, ...request })).tokens));
}
await call(url, 'DELETE');
writeFileSync(new URL('../analysis/fixtures/opensearch-tokens.txt', import.meta.url), `${lines.join('\n')}\n`);
