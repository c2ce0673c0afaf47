// Asks for far more than each default limit allows, in a process with a small heap and a deadline. Each answer must be
// a quick refusal that names the limit. Times are of the processor, which a busy machine does not stretch.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { CASES, sample, SLOW } from '../limits/cases.mjs';

const CAP = '--max-old-space-size=256';
if (!process.execArgv.includes(CAP)) {
  const options = { stdio: 'inherit', timeout: 180_000 };
  process.exit(spawnSync(process.execPath, [CAP, fileURLToPath(import.meta.url)], options).status ?? 1);
}

/** How much to ask for, where 100,000 is too little or takes long to write down. */
const FAR = { clauseCount: 50_000, termsCount: 200_000, buckets: 1e6, fieldCount: 20_000, templateSize: 5e6 };
let passed = 0;
let failed = 0;

/** Gives the milliseconds taken, building the input included. */
function expectRefusal(name, code, text, allowed, action) {
  const start = process.cpuUsage();
  let error;
  try {
    action();
  } catch (caught) {
    error = caught;
  }
  const time = Math.round(process.cpuUsage(start).user / 1000);
  if (error?.code === code && error.message.includes(text) && time < allowed) passed++;
  else {
    failed++;
    console.log(`${name}: ${error ? `${error.code}, ${error.message.slice(0, 200)}` : 'accepted'} after ${time} ms`);
  }
  return time;
}

const index = sample({}, 5000);
index.count();
const stops = Object.entries(SLOW).map(([name, request]) =>
  expectRefusal(name, 'timeout', 'timeout', 1500, () => index.search({ ...request, timeout: '50ms' })),
);
console.log(`timeout of 50 ms: ${stops.length} cases, the slowest in ${Math.max(...stops)} ms`);

for (const [limit, cases] of Object.entries(CASES)) {
  // A model past the default is hundreds of megabytes of text before we see it.
  const limits = limit === 'modelNodes' ? { modelNodes: 10_000 } : {};
  const times = Object.entries(cases).map(([name, ask]) =>
    expectRefusal(name, 'limit_exceeded', `limits.${limit}`, 10_000, () => ask(FAR[limit] ?? 100_000, limits)),
  );
  console.log(`${limit}: ${times.length} cases, the slowest in ${Math.max(...times)} ms`);
}
console.log(`limits: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
