import { CompiledModel, type Model } from '../models/model.js';
import { fail, guarded } from '../support/errors.js';
import { expected, Options, readObject, readSignal } from '../support/options.js';
import { runAsync } from '../support/run-async.js';
import { finish, type Steps } from '../support/steps.js';
import { checkTrainingSet, type TrainingSet } from './data.js';
import { defined } from './judgments.js';
import { METRIC_OPTIONS, readMetric, type MetricOptions } from './metrics.js';
import { readSeed } from './random.js';
import { fitLambdaMart, fitMart, fitRandomForest } from './trainers/ensembles.js';
import { fitCoordinateAscent, fitRankSvm, fitRidge } from './trainers/linear.js';
import { meanMetric, toMatrix, type Problem, type Trainer } from './trainers/problem.js';

export type Algorithm = 'lambdamart' | 'mart' | 'random_forest' | 'ranksvm' | 'coordinate_ascent' | 'linear';

/** The metric after one tree, Newton step or pass. */
export interface CurvePoint {
  training: number;
  validation?: number;
}

export interface TrainProgress extends CurvePoint {
  done: number;
  /** The most there can be. Training may end sooner. */
  total: number;
}

/** docs/training.md gives each option's default, and the algorithms that take it. The others refuse it. */
export interface TrainOptions extends MetricOptions {
  algorithm?: Algorithm;
  /** Queries to stop early on, which are not trained on. */
  validation?: TrainingSet;
  /** The same data, options and seed give the same model. */
  seed?: number;
  /** What the learning curve, early stopping and coordinate ascent measure. */
  metric?: string;
  onProgress?: (progress: TrainProgress) => void;
  trees?: number;
  leaves?: number;
  maxDepth?: number;
  minLeafRows?: number;
  /** The most ranges that a feature is cut into. */
  bins?: number;
  learningRate?: number;
  /** The penalty on squared leaf values or weights. */
  l2?: number;
  rowFraction?: number;
  featureFraction?: number;
  /** By name or position: 1 if the score may only rise with a feature, and -1 if it may only fall. */
  monotone?: Readonly<Record<string, 1 | 0 | -1>> | readonly number[];
  /** Stops after this many trees with no gain on `validation`, and keeps the best. 0 keeps all. */
  earlyStopping?: number;
  /** LambdaMART learns from pairs that have a row in this many top ranks. */
  truncation?: number;
  /** How linear models scale each feature. The model keeps the scaling, and takes raw values. */
  normalize?: 'standard' | 'min_max' | 'none';
  iterations?: number;
  restarts?: number;
}

export interface TrainedModel extends Model {
  /** How training went. `toJSON` does not save this. */
  readonly training: {
    algorithm: Algorithm;
    metric: string;
    curve: CurvePoint[];
    /** The model is that of `curve[iterations - 1]`. */
    iterations: number;
  };
}

function trainers(): Record<Algorithm, Trainer> {
  const forest = [
    'trees',
    'leaves',
    'maxDepth',
    'minLeafRows',
    'bins',
    'l2',
    'rowFraction',
    'featureFraction',
    'monotone',
  ];
  const boosting = [...forest, 'learningRate', 'earlyStopping'];
  return {
    lambdamart: { options: [...boosting, 'truncation'], fit: fitLambdaMart },
    mart: { options: boosting, fit: fitMart },
    random_forest: { options: forest, fit: fitRandomForest },
    ranksvm: { options: ['normalize', 'l2', 'iterations'], fit: fitRankSvm },
    coordinate_ascent: { options: ['normalize', 'iterations', 'restarts'], fit: fitCoordinateAscent },
    linear: { options: ['normalize', 'l2'], fit: fitRidge },
  };
}

function readOptions(settings: unknown): [Algorithm, Trainer, Options] {
  const all = trainers();
  const common = ['algorithm', 'validation', 'seed', 'metric', 'onProgress', ...METRIC_OPTIONS];
  const specific = Object.values(all).flatMap((trainer) => trainer.options);
  const options = new Options(settings, [], [...common, ...specific]);
  const algorithm = options.choice('algorithm', Object.keys(all) as Algorithm[], 'lambdamart');
  const trainer = all[algorithm];
  const stray = specific.find((key) => options.has(key) && !trainer.options.includes(key));
  if (stray) fail('unknown_option', `${algorithm} has no "${stray}". It takes ${trainer.options.join(', ')}.`, [stray]);
  return [algorithm, trainer, options];
}

function* trainSteps(data: TrainingSet, settings: TrainOptions): Steps<TrainedModel> {
  const [algorithm, trainer, options] = readOptions(settings);
  const metric = readMetric(options.get('metric', 'ndcg@10'), options);
  const random = readSeed(options);
  const { onProgress, validation: held } = settings;
  if (options.has('onProgress') && typeof onProgress !== 'function') expected('a function', onProgress, ['onProgress']);
  const width = checkTrainingSet(data);
  if (!width) fail('invalid_option', 'The rows have no features. Add them with buildTrainingSet.', ['data']);
  if (!data.queries.some(({ rows }) => rows.some((row) => row.grade !== rows[0].grade))) {
    fail('invalid_option', 'No query has two different grades. Add rows that are not relevant.', ['data']);
  }
  if (options.has('validation')) checkTrainingSet(held!, 'validation');
  const names = data.features;
  const training = yield* toMatrix(data, width, names, random);
  // A stream of its own, so that passing a validation set changes only where training stops.
  const validation = held ? yield* toMatrix(held, width, names, readSeed(options)) : undefined;
  const measureTraining = meanMetric(training, metric);
  const measureValidation = validation && meanMetric(validation, metric);
  const curve: CurvePoint[] = [];
  const record: Problem['record'] = (total, scores, validationScores) => {
    const point = defined({ training: measureTraining(scores), validation: measureValidation?.(validationScores!) });
    curve.push(point);
    guarded(() => onProgress?.({ done: curve.length, total, ...point }));
    return point.validation ?? point.training;
  };
  const [model, iterations] = yield* trainer.fit({ training, validation, names, metric, options, random, record });
  return Object.assign(new CompiledModel({ ...model, features: names }), {
    training: { algorithm, metric: metric.name, curve, iterations },
  });
}

/** Fits a ranking model, by default LambdaMART. It goes straight into `index.ltr.createModel`. */
export function train(data: TrainingSet, options: TrainOptions = {}): TrainedModel {
  return finish(trainSteps(data, options));
}

/** Gives the same model as `train`, and lets timers and input run meanwhile. */
export async function trainAsync(
  data: TrainingSet,
  options: TrainOptions & { signal?: AbortSignal } = {},
): Promise<TrainedModel> {
  const { signal, ...rest } = readObject(options, []);
  return runAsync(trainSteps(data, rest), readSignal(new Options({ signal }, [], ['signal'])));
}
