import { fail } from '../support/errors.js';
import { expected, Options, readObject } from '../support/options.js';
import { checkTrainingSet, type TrainingSet } from './data.js';
import { evaluate, toEvaluation, type Evaluation } from './evaluate.js';
import { defined, groupJudgments, type Judgment } from './judgments.js';
import { readSeed, shuffle } from './random.js';
import { train, type TrainOptions } from './train.js';

type Queries = TrainingSet | readonly Judgment[];
type Part<Data> = Data extends readonly (infer Item)[] ? Item[] : TrainingSet;

const isList = (data: Queries): data is readonly Judgment[] => Array.isArray(data);

function select(data: Queries, keeps: (id: string) => boolean): Queries {
  if (isList(data)) return data.filter(({ queryId, keywords }) => keeps(String(queryId ?? keywords)));
  return defined({ features: data.features, queries: data.queries.filter(({ id }) => keeps(id)) });
}

/** Ids are sorted first, so that judgments and the set built from them split alike, in whatever order they come. */
function shuffledIds(data: Queries, parts: number, options: Options): string[] {
  if (!isList(data)) checkTrainingSet(data);
  const ids = (isList(data) ? groupJudgments(data) : data.queries).map(({ id }) => id).sort();
  if (ids.length < parts) fail('invalid_option', `${parts} parts need as many queries, but there are ${ids.length}.`);
  return shuffle(ids, readSeed(options));
}

/**
 * Splits judgments or a training set at random, keeping each query whole. `shares` gives the parts' relative sizes.
 * Every part gets at least one query. The parts share their rows with `data`.
 */
export function splitQueries<Data extends Queries>(
  data: Data,
  shares: readonly number[] = [0.8, 0.2],
  settings: { seed?: number } = {},
): Part<Data>[] {
  if (!Array.isArray(shares) || shares.length < 2 || !shares.every((share) => Number.isFinite(share) && share > 0)) {
    expected('two or more shares above 0, such as [0.8, 0.2]', shares, ['shares']);
  }
  const ids = shuffledIds(data, shares.length, new Options(settings, [], ['seed']));
  return shares.map((share, i) => {
    const rest = shares.slice(i);
    const wanted = Math.round((ids.length * share) / rest.reduce((sum, other) => sum + other));
    const part = new Set(ids.splice(0, Math.max(1, Math.min(wanted, ids.length - rest.length + 1))));
    return select(data, (id) => part.has(id)) as Part<Data>;
  });
}

/** Measures every query with a model that was trained without it. `folds` in the result has each fold's mean. */
export function crossValidate(
  data: TrainingSet,
  settings: TrainOptions & { folds?: number } = {},
): Evaluation & { folds: number[] } {
  const { folds: given, ...rest } = readObject(settings, []);
  const options = new Options({ folds: given, seed: settings.seed }, [], ['folds', 'seed']);
  const count = options.integer('folds', 5, 2);
  checkTrainingSet(data);
  const foldOf = new Map(shuffledIds(data, count, options).map((id, i) => [id, i % count]));
  const { metric, convention, relevantFrom, maxGrade } = settings;
  const folds = Array.from({ length: count }, (_, fold) => {
    const part = (held: boolean) => select(data, (id) => (foldOf.get(id) === fold) === held) as TrainingSet;
    return evaluate(train(part(false), rest), part(true), metric, { convention, relevantFrom, maxGrade });
  });
  const values = data.queries.map(({ id }) => [id, folds[foldOf.get(id)!].perQuery[id]] as const);
  return { ...toEvaluation(folds[0].metric, values), folds: folds.map((fold) => fold.mean) };
}
