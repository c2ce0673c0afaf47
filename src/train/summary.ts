import { checkTrainingSet, featureName, rowReader, type TrainingSet } from './data.js';

export interface FeatureSummary {
  name: string;
  /** These four leave out missing values, and are NaN if there are no others. */
  min: number;
  max: number;
  mean: number;
  deviation: number;
  /** How many rows have no value. */
  missing: number;
  /** The same in every row, and so of no use. */
  constant: boolean;
  /** The same within each query. Trees can still use it as context, but a linear model cannot. */
  constantInQueries: boolean;
}

export interface TrainingSummary {
  queries: number;
  rows: number;
  /** Lowest first. */
  grades: { grade: number; rows: number }[];
  /** The ids of queries whose rows all have one grade. They say nothing of order. */
  uniformQueries: string[];
  features: FeatureSummary[];
}

function summarizeFeature(name: string, queries: number[][][], position: number): FeatureSummary {
  let [min, max, mean, squares, count, missing] = [Infinity, -Infinity, 0, 0, 0, 0];
  let constantInQueries = true;
  for (const rows of queries) {
    for (const row of rows) {
      const value = row[position] ?? NaN;
      constantInQueries &&= Object.is(value + 0, (rows[0][position] ?? NaN) + 0);
      if (Number.isNaN(value)) {
        missing++;
        continue;
      }
      min = Math.min(min, value);
      max = Math.max(max, value);
      const distance = value - mean;
      mean += distance / ++count;
      squares += distance * (value - mean);
    }
  }
  const values = count ? { min, max, mean } : { min: NaN, max: NaN, mean: NaN };
  const constant = !count || (min === max && !missing);
  return { name, ...values, deviation: Math.sqrt(squares / count), missing, constant, constantInQueries };
}

/** What to look at before training: the grades, each feature's range, and whatever cannot be learned from. */
export function summarize(data: TrainingSet): TrainingSummary {
  const width = checkTrainingSet(data);
  const read = rowReader(data, width, undefined);
  const all = data.queries.flatMap(({ rows }) => rows);
  const counts = new Map<number, number>();
  for (const { grade } of all) counts.set(grade, (counts.get(grade) ?? 0) + 1);
  const values = data.queries.map(({ rows }) => rows.map(read));
  return {
    queries: data.queries.length,
    rows: all.length,
    grades: [...counts].sort((a, b) => a[0] - b[0]).map(([grade, rows]) => ({ grade, rows })),
    uniformQueries: data.queries
      .filter(({ rows }) => rows.every((row) => row.grade === rows[0].grade))
      .map(({ id }) => id),
    features: Array.from({ length: width }, (_, i) => summarizeFeature(featureName(data.features, i), values, i)),
  };
}
