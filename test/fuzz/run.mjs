// Feeds damaged input to every parser, as built in dist/. Each must give a result or a SearchError of its own: never a
// hang, an exhausted heap, or another error, even one wrapped as `unexpected_error`.
//
//   node test/fuzz/run.mjs [--seed N] [--rounds N] [--from N] [TARGET...]
//
// In one checkout, an input depends on its target, seed and round alone, so `--from N --rounds 1` shows a fault in full.
import { inspect, parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { SearchError } from '../../dist/index.js';
import { seeded } from '../support/random.mjs';
import { TARGETS } from './targets.mjs';

/** Milliseconds of processor time for one input, which a busy machine does not stretch. */
const PATIENCE = 10_000;

const draw = (target, seed, round) =>
  TARGETS[target](seeded(Math.imul(seed, 0x1000193) ^ Math.imul(round, 0x85ebca6b)));

/** Steps count through every round of one target, then of the next. The first place of `progress` holds the step. */
function locate({ targets, first, rounds }, step) {
  return [targets[Math.floor(step / rounds)], first + (step % rounds)];
}

function work(job) {
  const { progress, rounds, targets, seed } = job;
  for (; progress[0] < targets.length * rounds; progress[0]++) {
    const [target, round] = locate(job, progress[0]);
    const [, run] = draw(target, seed, round);
    try {
      run();
      progress[1 + targets.indexOf(target)]++;
    } catch (error) {
      if (error instanceof SearchError && error.code !== 'unexpected_error') continue;
      parentPort.postMessage([progress[0], String((error.cause ?? error).stack)]);
    }
    if (Object.keys(Object.prototype).length) throw new Error('Object.prototype was changed.');
  }
}

/** Runs a worker until the job is done, or a step ends it. */
function supervise(job, onFault) {
  const resourceLimits = { maxOldGenerationSizeMb: 512, stackSizeMb: 1 };
  const worker = new Worker(new URL(import.meta.url), { workerData: job, resourceLimits });
  let [watched, since] = [-1, process.cpuUsage()];
  const watch = setInterval(() => {
    if (watched !== job.progress[0]) [watched, since] = [job.progress[0], process.cpuUsage()];
    else if (process.cpuUsage(since).user > PATIENCE * 1000) void worker.terminate();
  }, 250);
  let why = 'it hangs';
  worker.on('message', (fault) => onFault(...fault)).on('error', (error) => (why = error.stack));
  return new Promise((resolve) =>
    worker.on('exit', (code) => {
      clearInterval(watch);
      if (code) onFault(job.progress[0], `Step ${job.progress[0]++}: ${why}`);
      resolve();
    }),
  );
}

async function main() {
  const options = Object.fromEntries(['seed', 'rounds', 'from'].map((name) => [name, { type: 'string' }]));
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  const [seed, rounds, first] = [values.seed ?? 1, values.rounds ?? 1000, values.from ?? 0].map(Number);
  const targets = positionals.length ? positionals : Object.keys(TARGETS);
  const progress = new Int32Array(new SharedArrayBuffer(4 + 4 * targets.length));
  const job = { targets, seed, first, rounds, progress };
  const room = rounds === 1 ? 3000 : 400;
  const places = new Set();
  let faults = 0;
  const onFault = (step, stack) => {
    const [target, round] = locate(job, step);
    const lines = stack.replace(/file:\S*\//g, '').split('\n');
    const place = lines.find((line) => /\.js:/.test(line)) ?? lines[0];
    faults++;
    if (places.has(place)) return;
    places.add(place);
    const shown = { depth: 12, maxStringLength: room / 4, maxArrayLength: 8, breakLength: Infinity, compact: true };
    console.log(`FAULT --seed ${seed} --from ${round} --rounds 1 ${target}`);
    for (const line of lines.slice(0, room / 100)) console.log(`  ${line.slice(0, 160)}`);
    console.log(
      `  on ${inspect(draw(target, seed, round)[0], shown)
        .replace(/\s+/g, ' ')
        .slice(0, room)}`,
    );
  };
  while (progress[0] < targets.length * rounds) await supervise(job, onFault);
  console.log(`accepted: ${targets.map((target, i) => `${target} ${progress[i + 1]}`).join(', ')}`);
  console.log(`fuzz: ${targets.length * rounds} inputs, ${faults} faults`);
  process.exitCode = faults ? 1 : 0;
}

if (isMainThread) await main();
else work(workerData);
