// On real text, whose words are far more skewed than generated ones, skipping must change no hit.
//
//   node test/checks/pruning.mjs [films|gcide]
import { isDeepStrictEqual } from 'node:util';
import { loadCorpus } from '../../bench/corpora.mjs';
import engine from '../../bench/engines/ranksmith.mjs';
import { workOf } from '../../bench/work.mjs';
import { loadIndex as loadPlain } from '../../dist/core.js';
import { createIndex } from '../../dist/index.js';
import { english } from '../../dist/languages.js';
import { find, termPatterns } from '../../dist/plugins.js';

const { docs, queries } = loadCorpus(process.argv[2] ?? 'films');
let passed = 0;
let failed = 0;

/** Compares an index, then a tenth deleted from it, with a copy that scores every match. */
function compare(index, inputs, run) {
  for (const deleting of [false, true]) {
    for (const { id } of docs) if (deleting && id % 10 === 3) index.delete(id);
    const pruned = inputs.map((input) => run(index, input));
    const plain = loadPlain(index.toBytes(), { plugins: [find, termPatterns, english] });
    for (const [i, input] of inputs.entries()) {
      if (isDeepStrictEqual(pruned[i], run(plain, input))) passed++;
      else console.log(`DIFFERS (${++failed}): ${JSON.stringify(input)}`);
    }
  }
}

const work = workOf(engine, queries).flatMap(({ texts, ...rest }) => texts.map((text) => ({ ...rest, text })));
compare(engine.build(docs), work, (index, { search, text }) => search(index, text));
const site = createIndex({ fields: { title: 2, text: 1 }, language: english });
site.add(docs);
const typed = queries.filter((_, i) => i % 10 === 0).map(({ text }, i) => (i % 3 ? text : text.slice(0, 2)));
compare(site, typed, (index, text) => index.find(text, { prefix: true, fuzzy: text.length % 2 === 0 }));
console.log(`pruning: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
