import type { FileOptions } from '../../io/file-text.js';
import { failAtLine, readText, type TextOrBytes } from '../../support/decode-text.js';
import { fail, show } from '../../support/errors.js';
import { expected, Options } from '../../support/options.js';
import { checkTrainingSet, rowReader, type TrainingQuery, type TrainingSet } from '../data.js';
import { defined } from '../judgments.js';
import { readLetorLines, type LetorFile } from './letor-lines.js';
import { nonEmptyText, toLines, unspaced } from './lines.js';

export interface ReadLetorOptions extends FileOptions {
  /** For rows with no `qid:`: LightGBM's `.query` file, or the number of rows of each query. */
  groups?: TextOrBytes | readonly number[];
  /** The name of each feature. */
  features?: readonly string[];
  /** The number of the first feature. The default is 1, or 0 if the file has a feature 0. */
  firstFeature?: 0 | 1;
  /** What a feature is that a row leaves out. The default is `zero`, as in RankLib and LightGBM. */
  absent?: 'zero' | 'missing';
}

/** Rows are held dense, so one stray feature number could take all memory. */
const MAX_FEATURES = 65_536;
const MAX_VALUES = 2 ** 28;

function readGroupSizes(groups: unknown): number[] {
  if (Array.isArray(groups)) {
    return groups.map((size, i) =>
      Number.isInteger(size) && size > 0 ? size : expected('a count', size, ['groups', i]),
    );
  }
  return readText(groups)
    .split(/\r\n?|\n/)
    .flatMap((line, i) => {
      if (/^\s*(?:[1-9]\d*\s*)?$/.test(line)) return +line || [];
      return fail('invalid_file', `Line ${i + 1}: Expected a number of rows, but got ${show(line)}.`, ['groups']);
    });
}

function assignGroups({ lines }: LetorFile, options: Options): void {
  if (!options.has('groups')) {
    if (!lines[0].queryId) failAtLine(lines[0].line, `The row has no qid. Pass LightGBM's .query file as "groups".`);
    return;
  }
  if (lines[0].queryId) fail('invalid_option', 'The rows have query ids. Leave "groups" out.', ['groups']);
  const sizes = readGroupSizes(options.get('groups'));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total !== lines.length) {
    fail('invalid_file', `The groups hold ${total} rows, but the file has ${lines.length}.`, ['groups']);
  }
  let at = 0;
  for (const [q, size] of sizes.entries()) for (let i = 0; i < size; i++) lines[at++].queryId = String(q + 1);
}

/** Reads the rows of LETOR, SVMrank, RankLib or LightGBM. The rows of a query need not be together. */
export function readLetor(input: TextOrBytes, settings: ReadLetorOptions = {}): TrainingSet {
  const options = new Options(settings, [], ['encoding', 'groups', 'features', 'firstFeature', 'absent']);
  const file = readLetorLines(nonEmptyText(input, options));
  const { lines, names, headers } = file;
  assignGroups(file, options);
  const first = options.integer('firstFeature', lines.some((row) => row.numbers.includes(0)) ? 0 : 1, 0, 1);
  const absent = options.choice('absent', ['zero', 'missing'], 'zero') === 'zero' ? 0 : NaN;
  const given = options.has('features') ? options.strings('features') : undefined;
  const most = given?.length ?? Math.min(MAX_FEATURES, Math.floor(MAX_VALUES / lines.length));
  let width = given?.length ?? names.size;
  for (const { numbers, line } of lines) {
    for (const number of numbers) {
      if (number < first || number - first >= most) {
        failAtLine(line, `Feature ${number} is outside ${first} to ${most + first - 1}. Number features densely.`);
      }
      width = Math.max(width, number - first + 1);
    }
  }
  const blank = Array.from({ length: width }, () => absent);
  const queries = new Map<string, TrainingQuery>();
  for (const { queryId: id = '', grade, docId, numbers, values } of lines) {
    const features = blank.slice();
    for (let i = 0; i < numbers.length; i++) features[numbers[i] - first] = values[i];
    const query = queries.get(id) ?? { id, ...headers.get(id), rows: [] };
    queries.set(id, query);
    query.rows.push(docId ? { grade, features, docId } : { grade, features });
  }
  const features = given ?? (names.size ? blank.map((_, i) => names.get(i + first) ?? String(i + first)) : undefined);
  return defined({ features, queries: [...queries.values()] });
}

/** Each query's id for a `qid:`, and the comments that give its keywords. Ids that cannot be written become numbers. */
export function queryHeaders(queries: readonly Omit<TrainingQuery, 'rows'>[]): [ids: string[], headers: string[]] {
  const keep = queries.every(({ id }) => /^[\w.-]+$/.test(id));
  const ids = queries.map(({ id }, q) => (keep ? id : String(q + 1)));
  const headers = queries.flatMap(({ keywords, weight }, q) => {
    if (keywords === undefined) return [];
    const suffix = weight !== undefined || keywords.includes('*') ? `*${weight ?? 1}` : '';
    return `# qid:${ids[q]}: ${keywords.replace(/\s+/g, ' ')}${suffix}`;
  });
  return [ids, headers];
}

/**
 * Writes every feature of every row, since RankLib refuses short rows. The `lightgbm` format has no query ids and no
 * comments, numbers features from 0, and goes with `writeGroups`.
 */
export function writeLetor(data: TrainingSet, settings: { format?: 'ranklib' | 'lightgbm' } = {}): string {
  const bare = new Options(settings, [], ['format']).choice('format', ['ranklib', 'lightgbm'], 'ranklib') !== 'ranklib';
  const read = rowReader(data, checkTrainingSet(data), undefined);
  const [ids, headers] = queryHeaders(data.queries);
  const names = (data.features ?? []).map((name, i) => `# feature:${i + 1}: ${name.replace(/\s+/g, ' ')}`);
  const lines = data.queries.flatMap(({ rows }, q) =>
    rows.map((row) => {
      const values = Array.from(read(row), (value, i) => ` ${bare ? i : i + 1}:${value ?? NaN}`).join('');
      if (bare) return `${row.grade}${values}`;
      return `${row.grade} qid:${ids[q]}${values}${row.docId ? ` # ${unspaced(row.docId, 'LETOR')}` : ''}`;
    }),
  );
  return toLines(bare ? lines : [...names, ...headers, ...lines]);
}

/** LightGBM's `.query` file: the number of rows of each query. */
export function writeGroups(data: TrainingSet): string {
  checkTrainingSet(data);
  return toLines(data.queries.flatMap(({ rows }) => (rows.length ? String(rows.length) : [])));
}
