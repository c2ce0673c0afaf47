// Checks that analysis takes linear time: the CPU time per character on 10 MB of text, over that on 1 MB.
//
//   node bench/analysis-scaling.mjs [--megabytes N] [--part "tokenizer classic"] [--shape words --shape giant ...]
//
// Quadratic work would make that ratio 10. All parts on all shapes take about half an hour.
import { parseArgs } from 'node:util';
import { checkScaling } from '../test/support/check-scaling.mjs';

const text = { type: 'string' };
const { values } = parseArgs({ options: { megabytes: text, part: text, shape: { ...text, multiple: true } } });
const { megabytes = 10, part, shape: shapes } = values;
const { passed, failed } = checkScaling(megabytes * 1e6, (line) => console.log(line), { part, shapes });
console.log(`analysis-scaling: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
