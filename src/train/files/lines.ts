import { fileText } from '../../io/file-text.js';
import { readTable, type Row } from '../../io/table.js';
import { failAtLine } from '../../support/decode-text.js';
import { fail, show } from '../../support/errors.js';
import { toNumber, type Options } from '../../support/options.js';

export function nonEmptyText(input: unknown, options: Options): string {
  const text = fileText(input, options);
  return text.trim() ? text : fail('invalid_file', 'The file is empty. Check the export that wrote it.');
}

/** A number with a decimal point or comma, in digits of any width. Anything else gives NaN. */
export function looseNumber(text: string): number {
  const value = toNumber(text);
  return Number.isNaN(value) ? toNumber(text.normalize('NFKC').replace(',', '.').replace('−', '-')) : value;
}

export function readNumber(text: string, what: string, line: number): number {
  const value = looseNumber(text);
  return Number.isFinite(value) ? value : failAtLine(line, `The ${what} ${show(text)} is not a number.`);
}

/**
 * A spreadsheet that takes a column of ids for numbers writes 12 as 12.0, and long ones as 1.2E+15. The first is
 * undone only where the whole column shows it. The second has lost digits.
 */
export function restoreIds(ids: readonly string[], lineOf: (i: number) => number): readonly string[] {
  const lost = ids.findIndex((id) => /^\d(?:[.,]\d+)?e\+\d\d$/i.test(id));
  if (lost >= 0)
    failAtLine(lineOf(lost), `The id ${show(ids[lost])} was rounded by a spreadsheet. Export ids as text.`);
  return ids.every((id) => /^\d+\.0$/.test(id)) ? ids.map((id) => id.slice(0, -2)) : ids;
}

/**
 * The rows of a format whose `width` fields are set apart by white space, also after a spreadsheet has saved it with
 * its own delimiter. Comments are dropped, and so are titles, up to the first row that `isData`.
 */
export function spacedRows(text: string, isData: (cells: string[]) => boolean): Row[] | undefined {
  const split = (): Row[] => text.split('\n').map((line, i) => ({ line: i + 1, cells: line.match(/\S+/g) ?? [] }));
  const quoted = /^"/m.test(text);
  for (const read of quoted ? [() => readTable(text).rows] : [split, () => readTable(text).rows]) {
    const rows = read().filter(({ cells }) => cells.length && !cells[0].startsWith('#'));
    const first = rows.slice(0, 20).findIndex(({ cells }) => isData(cells));
    if (first < 0) continue;
    // A row as wide as the data that has numbers in it is faulty data, and no title.
    const faulty = rows
      .slice(0, first)
      .findIndex(({ cells }) => cells.length >= rows[first].cells.length - 1 && /^(q?0|\d)$/i.test(cells[1] ?? ''));
    return rows.slice(faulty < 0 ? first : faulty);
  }
  return undefined;
}

/** For formats that have no quoting. */
export function unspaced(id: string, format: string): string {
  return /\s/.test(id) ? fail('invalid_value', `The id ${show(id)} has white space, which ${format} cannot hold.`) : id;
}

export const toLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');
