import { failAtLine } from '../support/decode-text.js';

export interface Row {
  line: number;
  /** Unquoted cells are trimmed. Empty cells at the end are dropped, so a row never has none. */
  cells: string[];
}

export interface Table {
  delimiter: string;
  rows: Row[];
}

/** In order of preference: a tab or a semicolon on every line is seldom chance, as a decimal comma is. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 60;

/** The offset of the quote that closes a cell, or -1. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/**
 * RFC 4180 rows. Tab-separated files are often written with no quoting at all, so there a quote that does not wrap a
 * whole cell is text. Elsewhere it is an error, because the cells after it would shift.
 */
function* splitRows(text: string, delimiter: string, lenient: boolean): Generator<Row> {
  const skipSpaces = (from: number): number => {
    while (text[from] === ' ' && delimiter !== ' ') from++;
    return from;
  };
  const endsCell = (at: number): boolean => at >= text.length || text[at] === delimiter || text[at] === '\n';
  let line = 1;
  let row: Row = { line, cells: [] };
  for (let at = 0; at <= text.length; at++) {
    const start = (at = skipSpaces(at));
    const closing = text[at] === '"' ? closingQuote(text, at) : -1;
    if (closing >= 0 && endsCell(skipSpaces(closing + 1))) {
      const cell = text.slice(start + 1, closing);
      row.cells.push(cell.replaceAll('""', '"'));
      for (let i = cell.indexOf('\n'); i >= 0; i = cell.indexOf('\n', i + 1)) line++;
      at = skipSpaces(closing + 1);
    } else {
      if (text[at] === '"' && !lenient) {
        const fault = closing < 0 ? 'is never closed' : 'has text after its closing quote';
        failAtLine(line, `Cell ${row.cells.length + 1} starts with a quote and ${fault}. Write a quote inside as "".`);
      }
      while (!endsCell(at)) at++;
      row.cells.push(text.slice(start, at).trim());
    }
    if (text[at] === delimiter) continue;
    while (row.cells.at(-1) === '') row.cells.pop();
    if (row.cells.length) yield row;
    row = { line: ++line, cells: [] };
  }
}

/** The most frequent number of cells. A tie goes to the wider. */
function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The delimiter that splits the most rows, and of those the one that splits them most evenly. */
function detectDelimiter(text: string): string {
  let best = ',';
  let bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const sample: Row[] = [];
    for (const row of splitRows(text, delimiter, true)) if (sample.push(row) === SAMPLE_ROWS) break;
    const split = sample.filter((row) => row.cells.length > 1);
    // With nothing to split in the first row and little below it, the file has one column.
    if (split[0] !== sample[0] && split.length * 2 < sample.length) continue;
    const width = usualWidth(split);
    const even = split.filter((row) => row.cells.length === width).length;
    const score = (split.length + even / SAMPLE_ROWS / 2 + (split[0] === sample[0] ? 1 : 0)) / sample.length;
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

/** The rows that are not blank. The delimiter is the one given, or that of Excel's `sep=` line, or is detected. */
export function readTable(text: string, given?: string): Table {
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(text);
  const body = text.slice(declared?.[0].length);
  const delimiter = given ?? declared?.[1] ?? detectDelimiter(body);
  return { delimiter, rows: [...splitRows(body, delimiter, delimiter === '\t')] };
}

/**
 * Which row names the columns. Titles and export details above it are narrower than the table, and either mostly empty
 * or set off by a blank line. A row with a number in it is data, so then nothing is skipped.
 */
export function findHeader(rows: readonly Row[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const width = usualWidth(sample.slice(sample.length >> 1));
  const filled = (row: Row): number => row.cells.filter(Boolean).length;
  const full = sample.findIndex((row) => filled(row) >= width);
  const afterGap = sample.findLastIndex((row, i) => i > 0 && i <= full && row.line > sample[i - 1].line + 1);
  const header = sample.findIndex((row, i) => i >= afterGap && filled(row) >= Math.min(width, (width >> 1) + 1));
  return header > 0 && !sample[header].cells.some((cell) => /^[-+]?\d[\d.,]*$/.test(cell)) ? header : 0;
}

export function checkWidth(row: Row, width: number): void {
  if (row.cells.length <= width) return;
  failAtLine(
    row.line,
    `There are ${row.cells.length} cells for ${width} columns. Quote cells that hold the delimiter.`,
  );
}
