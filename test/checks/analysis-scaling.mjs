// Linear time for every analysis part, on short text. bench/analysis-scaling.mjs does the same on 10 MB.
import { checkScaling } from '../support/check-scaling.mjs';

const { passed, failed } = checkScaling(50_000, (line, isSlow) => isSlow && console.log(line));
console.log(`analysis-scaling: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
