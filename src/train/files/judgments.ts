import { fileText, type FileOptions } from '../../io/file-text.js';
import { readJsonValues } from '../../support/json-values.js';
import { readTable } from '../../io/table.js';
import { failAtLine, type TextOrBytes } from '../../support/decode-text.js';
import { fail, show } from '../../support/errors.js';
import { isObject } from '../../support/json.js';
import { expected, Options } from '../../support/options.js';
import { defined, groupJudgments, type JudgedQuery, type Judgment, type ReadJudgment } from '../judgments.js';
import { jsonJudgments } from './judgment-json.js';
import { tableJudgments, trecJudgments, type JudgmentColumn } from './judgment-tables.js';
import { hasQueryIds, readLetorLines } from './letor-lines.js';
import { queryHeaders } from './letor.js';
import { nonEmptyText, toLines, unspaced } from './lines.js';

const FORMATS = ['csv', 'ranklib', 'trec', 'beir', 'rre', 'json'] as const;

export interface ReadJudgmentsOptions extends FileOptions {
  /** Detected from the content unless given. */
  format?: (typeof FORMATS)[number];
  /** For a table with unusual headers or none: each column's name, or its number from 1. */
  columns?: Partial<Record<JudgmentColumn, string | number>>;
  /** Keywords for qrels, which have only ids: BEIR's `queries.jsonl`, lines of id, tab and text, or texts by id. */
  queries?: TextOrBytes | Readonly<Record<string, string>>;
}

const isJson = (text: string): boolean => /^(?:[{[]|\/[/*])/.test(text.trimStart());

function ranklibJudgments(text: string): ReadJudgment[] {
  const { lines, headers } = readLetorLines(text);
  return lines.map(({ line, grade, queryId, docId }) => {
    if (!queryId || !docId) failAtLine(line, 'Expected a query and a document id, as in "3 qid:1 # doc7".');
    return { queryId, ...headers.get(queryId), docId, grade };
  });
}

function readQueryTexts(options: Options): Map<string, unknown> {
  const given = options.get('queries');
  if (Object.prototype.toString.call(given) === '[object Object]') return new Map(Object.entries(given as object));
  const text = fileText(given, options);
  if (!isJson(text)) {
    const { rows } = readTable(text, text.includes('\t') ? '\t' : undefined);
    return new Map(rows.map(({ cells }) => [cells[0], cells[1]]));
  }
  const records = readJsonValues(text).flatMap(({ value, line }) =>
    [value].flat().map((record): [string, unknown] => {
      const id = isObject(record) && (record._id ?? record.id ?? record.query_id ?? record.qid);
      if (typeof id !== 'string' && typeof id !== 'number') failAtLine(line, 'Expected a query with "_id" and "text".');
      const { text: words, query, title } = record as Record<string, unknown>;
      return [String(id), words ?? query ?? title];
    }),
  );
  return new Map(records);
}

/** Reads judgments as RankLib lists, TREC or BEIR qrels, CSV with Quepid's exports, or JSON with RRE's ratings. */
export function readJudgments(input: TextOrBytes, settings: ReadJudgmentsOptions = {}): ReadJudgment[] {
  const options = new Options(settings, [], ['encoding', 'format', 'columns', 'queries']);
  const text = nonEmptyText(input, options);
  const format = options.choice('format', FORMATS, isJson(text) ? 'json' : hasQueryIds(text) ? 'ranklib' : 'csv');
  const isTable = format === 'csv' || format === 'beir';
  if (!isTable && options.has('columns')) fail('invalid_option', `"columns" does not apply to ${format}.`, ['columns']);
  const judgments = isTable
    ? tableJudgments(text, options, () => (options.has('format') ? undefined : trecJudgments(text)))
    : format === 'trec'
      ? (trecJudgments(text) ?? failAtLine(1, 'Expected four fields: query, iteration, document and grade.'))
      : format === 'ranklib'
        ? ranklibJudgments(text)
        : jsonJudgments(text);
  if (!judgments.length) fail('invalid_file', 'The file has no graded documents.');
  if (!options.has('queries')) return judgments;
  const texts = readQueryTexts(options);
  for (const judgment of judgments) {
    const keywords = texts.get(judgment.queryId) ?? judgment.keywords;
    if (typeof keywords !== 'string') expected(`text for the query ${show(judgment.queryId)}`, keywords, ['queries']);
    judgment.keywords = keywords;
  }
  return judgments;
}

const csvCell = (text: string): string =>
  /[",;|\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

function rreText(queries: readonly JudgedQuery[]): string {
  const groups = queries.map(({ id, keywords, params, grades }) => {
    const placeholders = Object.entries(defined({ query: keywords, ...params })).map(([key, v]) => [`$${key}`, v]);
    return {
      name: id,
      queries: [{ placeholders: Object.fromEntries(placeholders) }],
      relevant_documents: Object.fromEntries([...grades].map(([docId, gain]) => [docId, { gain }])),
    };
  });
  return JSON.stringify({ id_field: 'id', query_groups: groups }, null, 2);
}

/** The default format is `csv`. Only `json` keeps everything: qrels have no keywords, and a table no parameters. */
export function writeJudgments(
  judgments: readonly Judgment[],
  settings: { format?: (typeof FORMATS)[number] } = {},
): string {
  const format = new Options(settings, [], ['format']).choice('format', FORMATS, 'csv');
  const queries = groupJudgments(judgments);
  const rows = (write: (query: JudgedQuery, docId: string, grade: number, q: number) => string): string[] =>
    queries.flatMap((query, q) => [...query.grades].map(([docId, grade]) => write(query, docId, grade, q)));
  const bare = (id: string): string => unspaced(id, format);
  switch (format) {
    case 'csv':
      return toLines([
        'queryId,keywords,docId,grade',
        ...rows(({ id, keywords = '' }, docId, grade) => `${[id, keywords, docId].map(csvCell).join()},${grade}`),
      ]);
    case 'ranklib': {
      const [ids, headers] = queryHeaders(queries);
      return toLines([...headers, ...rows((_, docId, grade, q) => `${grade}\tqid:${ids[q]}\t# ${bare(docId)}`)]);
    }
    case 'trec':
      return toLines(rows(({ id }, docId, grade) => `${bare(id)} 0 ${bare(docId)} ${grade}`));
    case 'beir':
      return toLines([
        'query-id\tcorpus-id\tscore',
        ...rows(({ id }, docId, grade) => `${csvCell(id)}\t${csvCell(docId)}\t${grade}`),
      ]);
    case 'rre':
      return `${rreText(queries)}\n`;
    case 'json': {
      const items = rows(({ id, keywords, params, weight }, docId, grade) =>
        JSON.stringify({ queryId: id, keywords, params, weight, docId, grade }),
      );
      return `[\n${items.join(',\n')}\n]\n`;
    }
  }
}
