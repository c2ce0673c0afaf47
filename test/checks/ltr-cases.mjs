// Replays the recorded answers of OpenSearch with its LTR plugin, in a process that may not generate code.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createIndex, loadIndex } from '../../dist/index.js';
import { readShared } from '../support/shared-data.mjs';

const FLAG = '--disallow-code-generation-from-strings';
if (!process.execArgv.includes(FLAG)) {
  process.exit(spawnSync(process.execPath, [FLAG, fileURLToPath(import.meta.url)], { stdio: 'inherit' }).status ?? 1);
}

/** Compares whatever was recorded. A model's explanation may go on past the plugin's, with contributions and trees. */
function compare(actual, expected, at) {
  if (typeof expected === 'number') {
    assert.ok(Math.abs(actual - expected) <= 2e-6 * Math.max(1, Math.abs(expected)), `${at}: ${actual} ≠ ${expected}`);
  } else if (typeof expected !== 'object') assert.equal(actual, expected, `${at}: ${actual} ≠ ${expected}`);
  else {
    if (expected.description?.includes('LtrModel')) {
      actual = { ...actual, details: actual.details.filter(({ description }) => description.startsWith('Feature')) };
    }
    if (Array.isArray(expected) || 'name' in expected) assert.deepEqual(Object.keys(actual), Object.keys(expected), at);
    for (const key of Object.keys(expected)) compare(actual[key], expected[key], `${at}.${key}`);
  }
}

let passed = 0;
let failed = 0;
for (const { body, docs, featureSets, models, cases } of JSON.parse(readShared('cases/opensearch-ltr.json')).suites) {
  const index = createIndex(body);
  index.add(docs);
  for (const [name, features] of Object.entries(featureSets)) index.ltr.putFeatureSet(name, { features });
  for (const { featureSet, name, model } of models) index.ltr.createModel(featureSet, { name, model });
  const loaded = loadIndex(index.toBytes());
  for (const { name, request, expected } of cases) {
    try {
      for (const one of [index, loaded]) compare(one.search(request), expected, name);
      passed++;
    } catch (error) {
      failed++;
      console.log(`${name}: ${error.message}`);
    }
  }
}
console.log(`ltr-cases: ${passed} passed, ${failed} failed`);
process.exitCode = failed || !passed ? 1 : 0;
