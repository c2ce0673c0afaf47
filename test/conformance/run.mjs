// Sends the same input to Ranksmith (as built in dist/) and to real servers, and compares what comes back.
//
//   node test/conformance/run.mjs --opensearch URL [--solr URL --solr8 URL] [--scale N] [--seed N] [SUITE...]
//
// Each file in suites/ is one suite. `--scale` multiplies the number of generated requests.
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Report } from './report.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: Object.fromEntries(
    ['opensearch', 'solr', 'solr8', 'scale', 'seed'].map((name) => [name, { type: 'string' }]),
  ),
});
const folder = new URL('suites/', import.meta.url);
const names = positionals.length ? positionals : readdirSync(folder).map((file) => file.replace(/\.mjs$/, ''));

let passed = 0;
let failed = 0;
for (const name of names) {
  const report = new Report();
  const started = Date.now();
  try {
    const suite = await import(new URL(`${name}.mjs`, folder));
    await suite.default({
      report,
      seed: Number(values.seed ?? 1),
      scale: Number(values.scale ?? 1),
      url(server) {
        if (!values[server]) throw new Error(`This suite needs --${server} URL.`);
        return values[server].replace(/\/$/, '');
      },
    });
    if (!report.passed) throw new Error('The suite compared nothing.');
  } catch (error) {
    report.check('the suite ran to its end', error.stack);
  }
  console.log(
    `${name}: ${report.passed} agree, ${report.failed} differ (${((Date.now() - started) / 1000).toFixed(1)} s)`,
  );
  passed += report.passed;
  failed += report.failed;
}
console.log(`conformance: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
