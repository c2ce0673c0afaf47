// Records what OpenSearch makes of the analysis and language cases, for the tests in test/analysis.
//
//   node test/tools/record-analysis.mjs OPENSEARCH_URL
import { writeFileSync } from 'node:fs';
import { call } from '../conformance/opensearch.mjs';
import { CASES, PATTERN_CASES, SAMPLE, SETTINGS, summarize } from '../support/analysis-cases.mjs';
import { casesOf, LANGUAGE_SETTINGS, LANGUAGES } from '../support/language-cases.mjs';

const url = `${process.argv[2]}/ranksmith-record-analysis`;

/** Writes one line per request. */
async function record(file, settings, requests, describe) {
  await call(url, 'PUT', { settings });
  const lines = [];
  for (const request of requests) lines.push(describe((await call(`${url}/_analyze`, 'POST', request)).tokens));
  await call(url, 'DELETE');
  writeFileSync(new URL(`../analysis/fixtures/${file}`, import.meta.url), `${lines.join('\n')}\n`);
}

const parts = [...CASES, ...PATTERN_CASES].map((request) => ({ text: SAMPLE, ...request }));
await record('opensearch-tokens.txt', SETTINGS, parts, summarize);

const languages = Object.entries(LANGUAGES).flatMap(([name, { text }]) =>
  casesOf(name).map((request) => ({ ...request, text })),
);
await record('opensearch-languages.txt', LANGUAGE_SETTINGS, languages, (tokens) =>
  tokens.map(({ token }) => token).join(' '),
);
