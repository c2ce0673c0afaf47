import { isSplit, type ModelData, type TreeNode } from '../../models/data.js';
import { fail, nearest, show } from '../../support/errors.js';
import { expected, type Options } from '../../support/options.js';
import type { Steps } from '../../support/steps.js';
import { range, shuffle, type Random } from '../random.js';
import { binFeatures, type BinnedFeature } from './bins.js';
import { TreeGrower } from './grow-tree.js';
import { lambdaRank, squaredError, type Objective } from './lambdas.js';
import { rowWeights, type Matrix, type Problem, type Trainer } from './problem.js';

function readFraction(options: Options, key: string, fallback: number): number {
  return options.number(key, fallback, 0, 1) || expected('a number above 0', 0, options.at(key));
}

function readMonotone({ options, names, training }: Problem): Int8Array | undefined {
  const directions = new Int8Array(training.columns.length);
  const given = options.get('monotone', []);
  const byPosition = Array.isArray(given);
  for (const [key, direction] of Object.entries(byPosition ? given : options.object('monotone'))) {
    const path = ['monotone', key];
    const position = byPosition ? +key : (names ?? []).indexOf(key);
    if (position < 0) fail('unknown_name', `No feature is named ${show(key)}. ${nearest(key, names ?? [])}`, path);
    if (position >= directions.length) fail('invalid_option', `There are only ${directions.length} features.`, path);
    directions[position] = [1, 0, -1].includes(direction) ? direction : expected('1, 0 or -1', direction, path);
  }
  return directions.some(Boolean) ? directions : undefined;
}

function* prepare(
  problem: Problem,
  shrinkage: number,
  defaults: { leaves: number; minLeafRows: number; featureFraction: number },
): Steps<[grower: TreeGrower, sampleFeatures: () => BinnedFeature[]]> {
  const { options, training, random } = problem;
  // A fixed minimum would leave a small set with no splits at all.
  const smallSet = Math.ceil(training.rowCount / 50);
  const rules = {
    leaves: options.integer('leaves', defaults.leaves, 2, 4096),
    maxDepth: options.integer('maxDepth', 64, 1, 64),
    minLeafRows: options.integer('minLeafRows', Math.min(defaults.minLeafRows, smallSet), 1),
    l2: options.number('l2', 0, 0),
    monotone: readMonotone(problem),
    shrinkage,
  };
  const fraction = readFraction(options, 'featureFraction', defaults.featureFraction);
  const bins = yield* binFeatures(training, options.integer('bins', 255, 2, 255), Math.min(3, rules.minLeafRows));
  const pool = [...bins.features];
  const count = Math.ceil(fraction * pool.length);
  const sampleFeatures = (): BinnedFeature[] => (fraction < 1 ? shuffle(pool, random, count).slice(0, count) : pool);
  return [new TreeGrower(bins, rules, training.rowCount), sampleFeatures];
}

function addTree(tree: TreeNode, { columns }: Matrix, scores: Float64Array): void {
  for (let row = 0; row < scores.length; row++) {
    let node = tree;
    while (isSplit(node)) {
      const value = columns[node.feature][row];
      node = value <= node.threshold || (node.missingLeft && Number.isNaN(value)) ? node.left : node.right;
    }
    scores[row] += node.value;
  }
}

function sampleRows(rowCount: number, fraction: number, random: Random): Int32Array {
  const count = Math.ceil(rowCount * fraction);
  return shuffle(range(rowCount), random, count).subarray(0, count).sort();
}

const treesModel = (ranker: string, trees: TreeNode[], bias: number): ModelData => ({
  kind: 'trees',
  ranker,
  trees,
  bias: Math.fround(bias),
  precision: 'float32',
});

function* boost(problem: Problem, ranker: string, objective: Objective, bias: number): ReturnType<Trainer['fit']> {
  const { options, training, validation, random } = problem;
  const total = options.integer('trees', 100, 1);
  const rowFraction = readFraction(options, 'rowFraction', 1);
  const patience = options.integer('earlyStopping', validation ? 50 : 0);
  if (patience && !validation) fail('invalid_option', 'Early stopping needs a "validation" set.', ['earlyStopping']);
  const learningRate = readFraction(options, 'learningRate', 0.1);
  const [grower, sampleFeatures] = yield* prepare(problem, learningRate, {
    leaves: 31,
    minLeafRows: 20,
    featureFraction: 1,
  });
  const scores = new Float64Array(training.rowCount).fill(bias);
  const validationScores = validation && new Float64Array(validation.rowCount).fill(bias);
  const allRows = range(training.rowCount);
  const trees: TreeNode[] = [];
  let best = { value: -Infinity, trees: 0 };
  while (trees.length < total && !(patience && trees.length - best.trees >= patience)) {
    for (let q = 0; q < training.queryCount; q++) {
      objective(q, scores, grower.gradients, grower.hessians);
      if (q % 1024 === 0) yield;
    }
    const features = sampleFeatures();
    const sampled = rowFraction < 1;
    const rows = sampled ? sampleRows(training.rowCount, rowFraction, random) : allRows.slice();
    const tree = yield* grower.grow(rows, () => features, sampled ? undefined : scores);
    trees.push(tree);
    if (sampled) addTree(tree, training, scores);
    if (validation) addTree(tree, validation, validationScores!);
    const value = problem.record(total, scores, validationScores);
    if (!patience || value > best.value) best = { value, trees: trees.length };
  }
  return [treesModel(ranker, trees.slice(0, best.trees), bias), best.trees];
}

export function fitLambdaMart(problem: Problem): ReturnType<Trainer['fit']> {
  const truncation = problem.options.integer('truncation', 30, 1);
  return boost(problem, 'LambdaMART', lambdaRank(problem.training, problem.metric, truncation), 0);
}

export function fitMart(problem: Problem): ReturnType<Trainer['fit']> {
  const { training } = problem;
  const weights = rowWeights(training);
  const sum = training.grades.reduce((total, grade, row) => total + grade * weights[row], 0);
  return boost(problem, 'MART', squaredError(training), sum / weights.reduce((total, weight) => total + weight));
}

/** The mean of regression trees on the grades, each on rows drawn with replacement and features drawn at each split. */
export function* fitRandomForest(problem: Problem): ReturnType<Trainer['fit']> {
  const { options, training, validation, random } = problem;
  const { rowCount } = training;
  const total = options.integer('trees', 100, 1);
  const drawn = Math.ceil(rowCount * readFraction(options, 'rowFraction', 1));
  const [grower, sampleFeatures] = yield* prepare(problem, 1 / total, {
    leaves: 100,
    minLeafRows: 5,
    featureFraction: 0.3,
  });
  const scores = new Float64Array(rowCount);
  const validationScores = validation && new Float64Array(validation.rowCount);
  const objective = squaredError(training);
  for (let q = 0; q < training.queryCount; q++) objective(q, scores, grower.gradients, grower.hessians);
  const trees: TreeNode[] = [];
  while (trees.length < total) {
    const rows = new Int32Array(drawn).map(() => random() * rowCount).sort();
    const tree = yield* grower.grow(rows, sampleFeatures);
    trees.push(tree);
    addTree(tree, training, scores);
    if (validation) addTree(tree, validation, validationScores!);
    problem.record(total, scores, validationScores);
    yield;
  }
  return [treesModel('Random Forests', trees, 0), total];
}
