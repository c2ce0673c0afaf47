import { fail, nearest, show, type Path } from '../support/errors.js';
import { isObject } from '../support/json.js';
import { expected } from '../support/options.js';

export interface TrainingRow {
  /** Higher is more relevant. */
  grade: number;
  /** First feature first, with NaN for missing. */
  features: number[];
  docId?: string;
}

export interface TrainingQuery {
  id: string;
  keywords?: string;
  /** How much the query counts in training. The default is 1. */
  weight?: number;
  rows: TrainingRow[];
  /** Grades of judged documents that have no row. The `trec_eval` convention counts them in the ideal ranking. */
  otherGrades?: number[];
}

/** Plain data, to build, filter or join as you like. A row that is shorter than another ends in zeros. */
export interface TrainingSet {
  /** The name of each feature. A model that is trained on the set keeps them, and binds to a feature set by name. */
  features?: string[];
  queries: TrainingQuery[];
}

function checkRow(row: TrainingRow, path: () => Path): void {
  if (!Number.isFinite(row?.grade)) expected('a number', row?.grade, [...path(), 'grade']);
  const { features } = row;
  if (!Array.isArray(features) && !ArrayBuffer.isView(features))
    expected('an array', features, [...path(), 'features']);
  for (let i = 0; i < features.length; i++) {
    const value = features[i] ?? NaN;
    // JSON has turned NaN into null. Features are 32-bit floats, as they are in an index.
    if (typeof value !== 'number' || Math.abs(value) > 3.4028235e38) {
      expected('a finite 32-bit number, or NaN for missing', value, [...path(), 'features', i]);
    }
  }
}

/** Refuses anything that is not a sound training set, and gives its number of features. */
export function checkTrainingSet(data: TrainingSet, name = 'data'): number {
  if (!Array.isArray(data?.queries)) expected('a training set, as readLetor gives', data, [name]);
  const names = data.features;
  if (names !== undefined && !(Array.isArray(names) && names.every((item) => typeof item === 'string'))) {
    expected('an array of names', names, [name, 'features']);
  }
  const ids = new Set<string>();
  let width = names?.length ?? 0;
  for (const [q, query] of data.queries.entries()) {
    const path = [name, 'queries', q];
    if (!isObject(query) || !Array.isArray(query.rows)) expected('a query with rows', query, path);
    if (typeof query.id !== 'string') expected('a string', query.id, [...path, 'id']);
    if (ids.has(query.id)) fail('invalid_option', `Two queries have the id ${show(query.id)}. Join their rows.`, path);
    ids.add(query.id);
    checkWeight(query.weight, path);
    const { otherGrades = [] } = query;
    if (!Array.isArray(otherGrades) || !otherGrades.every(Number.isFinite)) {
      expected('an array of numbers', otherGrades, [...path, 'otherGrades']);
    }
    for (let r = 0; r < query.rows.length; r++) {
      checkRow(query.rows[r], () => [...path, 'rows', r]);
      width = Math.max(width, query.rows[r].features.length);
      if (names && width > names.length) {
        fail('invalid_option', `The row has ${width} features, but ${names.length} are named.`, [...path, 'rows', r]);
      }
    }
  }
  if (!data.queries.some((query) => query.rows.length)) fail('invalid_option', 'The set has no rows.', [name]);
  return width;
}

export function checkWeight(weight: number | undefined, path: Path): void {
  if (weight === undefined || (Number.isFinite(weight) && weight > 0)) return;
  expected('a number above 0', weight, [...path, 'weight']);
}

/** Gives a row's values as a model wants them: by name where both sides have names, and at least `width` of them. */
export function rowReader(
  data: TrainingSet,
  width: number,
  names: readonly string[] | undefined,
): (row: TrainingRow) => number[] {
  const own = data.features;
  const positions = Array.from({ length: width }, (_, i) => {
    if (!own || !names || own.includes(names[i])) return own && names ? own.indexOf(names[i]) : i;
    return fail('unknown_name', `The set has no feature ${show(names[i])}. ${nearest(names[i], own)}`, ['features']);
  });
  const inOrder = positions.every((position, i) => position === i);
  return ({ features }) =>
    inOrder && features.length >= width
      ? features
      : positions.map((position) => (position < features.length ? features[position] : 0));
}

export function featureName(names: readonly string[] | undefined, position: number): string {
  return names?.[position] ?? `feature ${position + 1}`;
}
