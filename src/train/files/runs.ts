import type { FileOptions } from '../../io/file-text.js';
import { failAtLine, type TextOrBytes } from '../../support/decode-text.js';
import { show } from '../../support/errors.js';
import { Options } from '../../support/options.js';
import { groupRun, ranked, type RunEntry } from '../evaluate.js';
import { looseNumber, nonEmptyText, readNumber, restoreIds, spacedRows, toLines, unspaced } from './lines.js';

const LAYOUT = 'Expected six fields: query, Q0, document, rank, score and name.';

/** Reads a TREC run. As in trec_eval, the scores give the order and the ranks are not used. */
export function readRun(input: TextOrBytes, settings: FileOptions = {}): RunEntry[] {
  const text = nonEmptyText(input, new Options(settings, [], ['encoding']));
  const isData = (cells: string[]): boolean =>
    cells.length >= 6 && [cells[3], cells[4]].every((cell) => Number.isFinite(looseNumber(cell)));
  const rows = spacedRows(text, isData) ?? failAtLine(1, LAYOUT);
  for (const { cells, line } of rows) if (cells.length < 6 || cells.includes('')) failAtLine(line, LAYOUT);
  const [queryIds, docIds] = [0, 2].map((column) =>
    restoreIds(
      rows.map(({ cells }) => cells[column]),
      (i) => rows[i].line,
    ),
  );
  const seen = new Set<string>();
  return rows.map(({ cells, line }, i) => {
    if (seen.size === seen.add(`${queryIds[i]} ${docIds[i]}`).size) {
      failAtLine(line, `The query ${show(queryIds[i])} lists ${show(docIds[i])} twice.`);
    }
    readNumber(cells[3], 'rank', line);
    return { queryId: queryIds[i], docId: docIds[i], score: readNumber(cells[4], 'score', line) };
  });
}

export function writeRun(run: readonly RunEntry[], settings: { name?: string } = {}): string {
  const field = (text: string): string => unspaced(text, 'a TREC run');
  const name = field(new Options(settings, [], ['name']).string('name', 'ranksmith'));
  return toLines(
    [...groupRun(run).values()].flatMap((hits) =>
      ranked(hits, false).map((hit, i) => `${field(hit.queryId)} Q0 ${field(hit.docId)} ${i + 1} ${hit.score} ${name}`),
    ),
  );
}
