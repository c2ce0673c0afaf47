// Feeds damaged input to every parser, as built in dist/. Each must give a result or a SearchError of its own: never a
// hang, a crash, an exhausted heap, or another error, even one wrapped as `unexpected_error`.
//
//   node test/fuzz/run.mjs [--seed N] [--rounds N] [--from N] [TARGET...]
//
// In one checkout, an input depends on its target, seed and round alone, so `--from N --rounds 1` shows a fault in full.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { inspect, parseArgs } from 'node:util';
import { SearchError } from '../../dist/index.js';
import { seeded } from '../support/random.mjs';
import { TARGETS } from './targets.mjs';

/** Milliseconds for one call: of the processor, which a busy machine does not stretch, and of the clock. */
const [SLOW, HUNG] = [10_000, 60_000];

const options = Object.fromEntries(['seed', 'rounds', 'from', 'step'].map((name) => [name, { type: 'string' }]));
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const [seed, rounds, first] = [values.seed ?? 1, values.rounds ?? 1000, values.from ?? 0].map(Number);
const targets = positionals.length ? positionals : Object.keys(TARGETS);
const steps = targets.length * rounds;

/** Steps count through every round of one target, then of the next. */
const locate = (step) => [targets[Math.floor(step / rounds)], first + (step % rounds)];

function render(input) {
  const shape = { depth: 12, maxStringLength: 200, maxArrayLength: 8, breakLength: Infinity, compact: true };
  return inspect(input, shape)
    .replace(/\s+/g, ' ')
    .slice(0, rounds === 1 ? 3000 : 400);
}

/** The child process. It announces each call before making it, so that a crash is known by its step. */
function work(start) {
  const tell = (message) => writeSync(1, `${JSON.stringify(message)}\n`);
  for (let step = start; step < steps; step++) {
    const [target, round] = locate(step);
    /** Makes one call, and gives the code of its refusal, if any. */
    const attempt = (input, call) => {
      tell({ step, input: rounds === 1 ? render(input) : undefined });
      const before = process.cpuUsage();
      let code;
      let fault;
      try {
        call(input);
        tell({ accepted: target });
      } catch (error) {
        code = error instanceof SearchError ? error.code : 'unexpected_error';
        if (code === 'unexpected_error') fault = String((error.cause ?? error).stack);
      }
      const time = process.cpuUsage(before).user / 1000;
      if (time > SLOW) fault ??= `It took ${Math.round(time)} ms.`;
      if (Object.keys(Object.prototype).length) throw new Error('Object.prototype was changed.');
      if (fault) tell({ fault, input: render(input) });
      return code;
    };
    TARGETS[target](seeded(Math.imul(seed, 0x1000193) ^ Math.imul(round, 0x85ebca6b)), attempt);
  }
}

async function supervise() {
  const accepted = new Map(targets.map((target) => [target, 0]));
  const places = new Set();
  let [calls, faults, step] = [0, 0, 0];
  const onFault = (stack, input = 'an input that --rounds 1 shows') => {
    const lines = stack.replace(/file:\S*\//g, '').split('\n');
    const place = lines.find((line) => /\.js:/.test(line)) ?? step;
    faults++;
    if (places.has(place)) return;
    places.add(place);
    const [target, round] = locate(step);
    console.log(`FAULT --seed ${seed} --from ${round} --rounds 1 ${target}`);
    for (const line of lines.slice(0, rounds === 1 ? 20 : 4)) console.log(`  ${line.slice(0, 160)}`);
    console.log(`  on ${input}`);
  };
  for (; step < steps; step++) {
    const args = [
      '--max-old-space-size=512',
      fileURLToPath(import.meta.url),
      ...process.argv.slice(2),
      `--step=${step}`,
    ];
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    const closed = once(child, 'close');
    const watch = setTimeout(() => child.kill('SIGKILL'), HUNG);
    let input;
    for await (const line of createInterface(child.stdout)) {
      const message = JSON.parse(line);
      watch.refresh();
      if (message.fault) onFault(message.fault, message.input);
      else if (message.accepted) accepted.set(message.accepted, accepted.get(message.accepted) + 1);
      else [step, input, calls] = [message.step, message.input, calls + 1];
    }
    const [status, signal] = await closed;
    clearTimeout(watch);
    if (status === 0) break;
    onFault(child.killed ? 'It hangs.' : `The process ended with ${signal ?? status}.`, input);
  }
  console.log(`accepted: ${Array.from(accepted, (entry) => entry.join(' ')).join(', ')}`);
  console.log(`fuzz: ${calls} inputs, ${faults} faults`);
  process.exitCode = faults ? 1 : 0;
}

if (values.step) work(Number(values.step));
else await supervise();
