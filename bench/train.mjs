// LambdaMART beside LightGBM on one thread: test NDCG@10 over five shuffles of the rows, and training time.
//
//   node bench/train.mjs [--shuffles 5] [--scale 10]
//
// Both sides go from rows in memory to a model, binning included. Times are CPU seconds of the whole process.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { evaluate, train } from '../dist/train.js';
import { readLetorSets } from '../test/support/letor-sets.mjs';
import { seeded } from '../test/support/random.mjs';
import { SHARED } from '../test/support/shared-data.mjs';

const { values } = parseArgs({
  options: { shuffles: { type: 'string', default: '5' }, scale: { type: 'string', default: '10' } },
});
const SAME = { trees: 100, leaves: 31, learningRate: 0.1, minLeafRows: 20, l2: 0, featureFraction: 1, rowFraction: 1 };

const folder = mkdtempSync(join(tmpdir(), 'ranksmith-train-'));
const python = spawn('bash', [join(SHARED, 'oracles/python'), fileURLToPath(new URL('train.py', import.meta.url))], {
  stdio: ['pipe', 'pipe', 'inherit'],
  env: { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
});
const answers = createInterface(python.stdout)[Symbol.asyncIterator]();
let version;

async function lightgbm(data, test) {
  const width = data.queries[0].rows[0].features.length;
  const save = (name, { queries }) => {
    const rows = queries.flatMap((query) => query.rows);
    const table = new Float32Array(rows.length * (width + 1));
    rows.forEach(({ grade, features }, i) => table.set([grade, ...features], i * (width + 1)));
    writeFileSync(join(folder, name), table);
    return join(folder, name);
  };
  const groups = data.queries.map(({ rows }) => rows.length);
  python.stdin.write(`${JSON.stringify({ train: save('train', data), test: save('test', test), width, groups })}\n`);
  const answer = JSON.parse((await answers.next()).value);
  version = answer.version;
  let row = 0;
  return { seconds: answer.seconds, ndcg: evaluate(() => answer.scores[row++], test).mean };
}

function ranksmith(data, test, options) {
  const before = process.cpuUsage();
  const model = train(data, options);
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, ndcg: evaluate(model, test).mean };
}

function shuffled({ queries }, seed) {
  const random = seeded(seed);
  const mix = (items) =>
    items
      .map((item) => [random.next(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return { queries: mix(queries).map((query) => ({ ...query, rows: mix(query.rows) })) };
}

/** Copies with up to 1% of noise on each value, so that they are no duplicates and sparse rows stay sparse. */
function enlarged({ queries }, times) {
  const random = seeded(0);
  const noisy = (row) => ({ ...row, features: row.features.map((value) => value * (0.99 + random.next() / 50)) });
  const copy = (n) => queries.map(({ id, rows }) => ({ id: `${id}-${n}`, rows: rows.map(noisy) }));
  return { queries: Array.from({ length: times }, (_, n) => copy(n)).flat() };
}

async function measure(name, sets, test) {
  const sides = { LightGBM: [], 'Ranksmith, same settings': [], 'Ranksmith, defaults': [] };
  const [theirs, same, defaults] = Object.values(sides);
  for (const [seed, data] of sets.entries()) {
    theirs.push(await lightgbm(data, test));
    same.push(ranksmith(data, test, { ...SAME, seed }));
    defaults.push(ranksmith(data, test, { seed }));
  }
  const rows = sets[0].queries.reduce((sum, query) => sum + query.rows.length, 0);
  const median = (runs) => runs.map((run) => run.seconds).sort((a, b) => a - b)[runs.length >> 1];
  for (const [side, runs] of Object.entries(sides)) {
    const ndcg = runs.reduce((sum, run) => sum + run.ndcg, 0) / runs.length;
    const ratio = median(runs) / median(theirs);
    console.log(
      `| ${name} | ${rows} | ${side} | ${ndcg.toFixed(4)} | ${median(runs).toFixed(2)} | ${ratio.toFixed(2)} |`,
    );
  }
}

try {
  console.log(
    '| Set | Rows | Trainer | Test NDCG@10 | CPU seconds | Times LightGBM |\n| --- | --- | --- | --- | --- | --- |',
  );
  for (const [name, { training, test }] of Object.entries(readLetorSets())) {
    const shuffles = Array.from({ length: Number(values.shuffles) }, (_, seed) => shuffled(training, seed));
    await measure(name, shuffles, test);
    const larger = values.scale > 1 ? shuffles.map((set) => enlarged(set, Number(values.scale))) : [];
    if (larger.length) await measure(`${name} × ${values.scale}`, larger, test);
  }
  console.log(
    `\nLightGBM ${version}, Node ${process.versions.node}. NDCG is a mean and time a median over the shuffles.`,
  );
} finally {
  python.stdin.end();
  rmSync(folder, { recursive: true });
}
