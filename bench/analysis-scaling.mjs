// Checks that analysis takes linear time, by comparing the CPU time per character on 1 MB and on 10 MB of text.
//
//   node bench/analysis-scaling.mjs [--megabytes N] [FILTER]
//
// Quadratic work would make that ratio 10. FILTER picks parts by stage and name, as in "tokenizer classic".
import { parseArgs } from 'node:util';
import { checkScaling } from '../test/support/check-scaling.mjs';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { megabytes: { type: 'string' } } });
const { passed, failed } = checkScaling(Number(values.megabytes ?? 10) * 1e6, positionals[0] ?? '', (line) =>
  console.log(line),
);
console.log(`analysis-scaling: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
