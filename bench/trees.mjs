// Nanoseconds of CPU per tree and row: ours, a plain recursive walk, and each trainer's own library on one thread.
//
//   node bench/trees.mjs [PYTHON...]
//
// PYTHON is the command of a Python that has lightgbm and xgboost. The default is ../shared/oracles/python.
// The native times are those of a call from Python, whose fixed cost shows in the smallest window.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseModel } from '../dist/ltr.js';
import { SHARED } from '../test/support/shared-data.mjs';

const TREES = 500;
const WINDOWS = [10, 100, 1000];

function trainAndTimeNatives() {
  const [python, ...flags] = process.argv[2] ? process.argv.slice(2) : ['bash', join(SHARED, 'oracles/python')];
  const folder = mkdtempSync(join(tmpdir(), 'ranksmith-trees-'));
  try {
    const script = fileURLToPath(new URL('trees.py', import.meta.url));
    execFileSync(python, [...flags, script, folder, ...[TREES, ...WINDOWS].map(String)], { stdio: 'inherit' });
    const native = JSON.parse(readFileSync(join(folder, 'native.json'), 'utf8'));
    for (const [name, result] of Object.entries(native.results)) result.file = readFileSync(join(folder, name));
    return native;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The obvious implementation, on objects of one shape. The rows have no missing values, so it tests for none. */
function plainWalk(model) {
  const { trees, bias, strict } = model.toJSON().definition;
  const copy = ({ feature = -1, threshold = 0.5, value = 0.5, left, right }) => ({
    feature,
    threshold,
    value,
    left: left ? copy(left) : null,
    right: right ? copy(right) : null,
  });
  const roots = trees.map(copy);
  const walk = (node, row) => {
    if (node.left === null) return node.value;
    const value = row[node.feature];
    return walk((strict ? value < node.threshold : value <= node.threshold) ? node.left : node.right, row);
  };
  return (rows) => rows.map((row) => roots.reduce((sum, root) => sum + walk(root, row), bias));
}

/** The best of several passes over all rows. */
function nanoseconds(score, rows, window) {
  const parts = Array.from({ length: rows.length / window }, (_, i) => rows.slice(i * window, (i + 1) * window));
  let best = Infinity;
  for (let pass = 0; pass < 5; pass++) {
    const start = process.cpuUsage();
    for (const part of parts) score(part);
    const { user, system } = process.cpuUsage(start);
    best = Math.min(best, user + system);
  }
  return (best * 1000) / rows.length / TREES;
}

const { rows, results } = trainAndTimeNatives();
console.log(`${TREES} trees, ${rows[0].length} features; ns per tree and row\n`);
console.log('| Model | Window | Ranksmith | Recursive walk | Native |\n| --- | --- | --- | --- | --- |');
for (const [name, { file, scores, times }] of Object.entries(results)) {
  const model = parseModel(file);
  const scorers = [(part) => model.scoreBatch(part), plainWalk(model)];
  for (const score of scorers) {
    if (!score(rows).every((value, i) => Math.abs(value - scores[i]) < 1e-4)) throw new Error(`${name} scores differ.`);
  }
  for (const [i, window] of WINDOWS.entries()) {
    const cells = [...scorers.map((score) => nanoseconds(score, rows, window)), times[i]];
    console.log(`| ${name} | ${window} | ${cells.map((time) => time.toFixed(1)).join(' | ')} |`);
  }
}
