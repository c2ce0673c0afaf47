import { checkWidth, readTable, type Row } from '../../io/table.js';
import { failAtLine } from '../../support/decode-text.js';
import { fail, nearest, show } from '../../support/errors.js';
import { Options } from '../../support/options.js';
import { defined, type ReadJudgment } from '../judgments.js';
import { looseNumber, readNumber, restoreIds, spacedRows } from './lines.js';

/** Each column's usual names, likeliest first, in lower case and with only letters kept. */
const COLUMN_NAMES = {
  queryId: ['queryid', 'qid', 'topicid', 'topic'],
  keywords: ['keywords', 'querytext', 'query', 'keyword', 'searchterm', 'searchterms', 'querystring', 'q'],
  docId: ['docid', 'documentid', 'corpusid', 'docno', 'doc', 'document', 'productid', 'itemid', 'pid', 'id'],
  grade: ['grade', 'rating', 'relevance', 'judgment', 'judgement', 'label', 'rel', 'gain', 'score'],
};

export type JudgmentColumn = keyof typeof COLUMN_NAMES;
type Layout = Partial<Record<JudgmentColumn, number>>;

const COLUMNS = ['queryId', 'keywords', 'docId', 'grade'] as const;
const HEADER_WITHIN = 20;

/** Drops case, spaces and a remark, so that "Grade (0-4)" is "grade". */
const simplify = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\(.*|[^\p{L}]/gu, '');

const isComplete = ({ queryId, keywords, docId, grade }: Layout): boolean =>
  ![queryId ?? keywords, docId, grade].includes(undefined);

function layoutOf({ cells }: Row, chosen: Options): Layout {
  const names = cells.map(simplify);
  const layout: Layout = {};
  for (const column of COLUMNS) {
    const given = chosen.values[column];
    const wanted = typeof given === 'string' ? [simplify(given)] : COLUMN_NAMES[column];
    const exact = typeof given === 'string' && cells.includes(given) ? cells.indexOf(given) : undefined;
    layout[column] =
      typeof (given ?? '') === 'string'
        ? (exact ?? wanted.map((name) => names.indexOf(name)).find((at) => at >= 0))
        : chosen.integer(column, undefined, 1) - 1;
  }
  return defined(layout);
}

/** A row with no grade is a document that nobody has rated yet, as Quepid exports them. */
function toJudgments(all: readonly Row[], layout: Layout): ReadJudgment[] {
  const cell = (row: Row, column: JudgmentColumn): string => row.cells[layout[column] ?? -1]?.trim() ?? '';
  const rows = all.filter((row) => cell(row, 'grade'));
  const ids = (column: JudgmentColumn): readonly string[] =>
    restoreIds(
      rows.map((row) => cell(row, column)),
      (i) => rows[i].line,
    );
  const [queryIds, docIds] = [ids('queryId'), ids('docId')];
  return rows.map((row, i) => {
    const keywords = cell(row, 'keywords').normalize() || undefined;
    const queryId = queryIds[i] || keywords || failAtLine(row.line, 'The row has a grade but no query.');
    const docId = docIds[i] || failAtLine(row.line, 'The row has a grade but no document id.');
    return defined({ queryId, keywords, docId, grade: readNumber(cell(row, 'grade'), 'grade', row.line) });
  });
}

export function trecJudgments(text: string): ReadJudgment[] | undefined {
  const isData = (cells: string[]): boolean =>
    cells.length === 4 && /^(?:q?0|\d[\d.]*)$/i.test(cells[1]) && Number.isFinite(looseNumber(cells[3]));
  const rows = spacedRows(text, isData);
  const faulty = rows?.find(({ cells }) => cells.length !== 4);
  if (faulty) failAtLine(faulty.line, 'Expected four fields: query, iteration, document and grade.');
  return rows && toJudgments(rows, { queryId: 0, docId: 2, grade: 3 });
}

/** Three columns with no header are read only if just one end of them can be the grades. */
function guessLayout(rows: readonly Row[]): Layout | undefined {
  if (!rows.length || rows.some(({ cells }) => cells.length !== 3)) return undefined;
  const [first, last] = [0, 2].map((at) => rows.every(({ cells }) => Math.abs(looseNumber(cells[at])) <= 10));
  if (first === last) return undefined;
  if (first) return { grade: 0, keywords: 1, docId: 2 };
  const areIds = rows.every(({ cells }) => /^\S*\d$/.test(cells[0]));
  return { [areIds ? 'queryId' : 'keywords']: 0, docId: 1, grade: 2 };
}

/** Reads a table by its header. `otherwise` may read a file that has none. */
export function tableJudgments(
  text: string,
  options: Options,
  otherwise: () => ReadJudgment[] | undefined,
): ReadJudgment[] {
  const chosen = new Options(options.object('columns'), ['columns'], COLUMNS);
  const { rows } = readTable(text);
  const layouts = rows.slice(0, HEADER_WITHIN).map((row) => layoutOf(row, chosen));
  const header = layouts.findIndex(isComplete);
  if (header >= 0) {
    const { cells } = rows[header];
    const layout = layouts[header];
    for (const column of COLUMNS.filter((name) => chosen.has(name) && layout[name] === undefined)) {
      const name = chosen.string(column);
      fail('unknown_name', `No column is named ${show(name)}. ${nearest(name, cells)}`, chosen.at(column));
    }
    if (Number.isFinite(looseNumber(cells[layout.grade!] ?? ''))) return toJudgments(rows.slice(header), layout);
    // Files that were joined repeat their header.
    const body = rows.slice(header + 1).filter((row) => row.cells.join() !== cells.join());
    for (const row of body) {
      checkWidth(row, cells.length);
      if (row.cells.length === 1 && layout.grade && /[\t;,]/.test(row.cells[0])) {
        failAtLine(row.line, `${show(row.cells[0])} is one cell. Use the header's delimiter on every line.`);
      }
    }
    return toJudgments(body, layout);
  }
  const found = options.has('columns') ? undefined : otherwise();
  const guessed = found || options.has('columns') ? undefined : guessLayout(rows);
  if (found || guessed) return found ?? toJudgments(rows, guessed!);
  const sizes = layouts.map((layout) => Object.keys(layout).length);
  const best = sizes.indexOf(Math.max(...sizes));
  const lacking = (['grade', 'docId'] as const).find((column) => layouts[best]?.[column] === undefined) ?? 'keywords';
  return failAtLine(
    rows[best]?.line ?? 1,
    `No header names a ${lacking} column. Add one such as "grade,keywords,docId", or pass "columns".`,
  );
}
