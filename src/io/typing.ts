import { failAtLine } from '../support/decode-text.js';
import { fail, nearest, show } from '../support/errors.js';
import { getOwn, setOwn, type JsonObject } from '../support/json.js';
import { Options, toNumber } from '../support/options.js';

/** A document from a format that has only text. A field that is given more than once has several values. */
export interface TextRecord {
  line: number;
  fields: Map<string, (string | TextRecord)[]>;
}

export type ColumnType = 'string' | 'number' | 'boolean';

const NO_VALUE = /^(?:|n\/?a|nan|null|none|#n\/a|#[a-z/0]+[!?]|\\N)$/i;
const BOOLEAN = /^(?:true|false)$/i;

/**
 * Whether reading the text as a number loses nothing. Leading zeros, a plus sign, more digits than a double holds, and
 * a bare exponent as in `12E3` mark a code.
 */
function isPlainNumber(text: string): boolean {
  const match = /^-?(0|[1-9]\d*|(?=\.))(?:\.(\d+)(?:e[-+]?\d+)?|e[-+]\d+)?$/i.exec(text);
  if (!match || !Number.isFinite(+text)) return false;
  return /[.e]/i.test(text) ? match[1].length < 16 : Number.isSafeInteger(+text);
}

/** Thousands, grouped by the other mark. A plain space counts only before decimals, as phone numbers have those too. */
const GROUPED = {
  '.': /^-?[1-9]\d{0,2}(?:(?:[,'’\xA0\u202F]\d{3})+(?:\.\d+)?|(?: \d{3})+\.\d+)$/,
  ',': /^-?[1-9]\d{0,2}(?:(?:[.'’\xA0\u202F]\d{3})+(?:,\d+)?|(?: \d{3})+,\d+)$/,
};

/**
 * A number as a spreadsheet shows it, spelt as JSON does. Accountants' `(1.50)` and `1.50-` need their decimals, since
 * `(1994)` and `1994-` are years.
 */
function respell(shown: string, mark: '.' | ','): string {
  if (/^\d+$/.test(shown)) return shown;
  let text = shown
    .replace(/[−－．０-９]/g, (char) => (char === '−' ? '-' : char.normalize('NFKC')))
    .replace(/^\((\d[\d.,]*[.,]\d+)\)$|^(\d[\d.,]*[.,]\d+)-$/, '-$1$2');
  if (GROUPED[mark].test(text)) text = text.replace(/[^-\d]/g, (char) => (char === mark ? mark : ''));
  return mark === '.' ? text : text.includes('.') ? 'text' : text.replace(',', '.');
}

/** Whether the text is 1.234 with one decimal mark and 1234 with the other. */
const isAmbiguous = (text: string): boolean => /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** Whether some column is all numbers with this decimal mark, and cannot be read with the other. */
function showsMark(columns: readonly string[][], mark: '.' | ','): boolean {
  const decisive = (cell: string): boolean => /[.,]/.test(cell) && !isAmbiguous(cell);
  const fits = (cell: string): boolean => NO_VALUE.test(cell) || isPlainNumber(respell(cell, mark));
  return columns.some((cells) => cells.some(decisive) && cells.every(fits));
}

/** Spreadsheets write semicolons where the comma is the decimal mark, so with those a point is not taken for granted. */
function detectMark(columns: readonly string[][], semicolons?: boolean): '.' | ',' | undefined {
  const [point, comma] = [showsMark(columns, '.'), showsMark(columns, ',')];
  if (comma && (semicolons || !point)) return ',';
  return point || !semicolons ? '.' : undefined;
}

function collectColumns(records: readonly TextRecord[], split: Options, columns: Map<string, string[]>): void {
  for (const { fields } of records) {
    for (const [name, given] of fields) {
      const separator = getOwn(split.values, name) === undefined ? '' : split.string(name);
      const pieces = (text: string): string[] => text.split(separator).flatMap((piece) => piece.trim() || []);
      const values = separator
        ? given.flatMap<string | TextRecord>((value) => (typeof value === 'string' ? pieces(value) : value))
        : given;
      fields.set(name, values);
      const column = columns.get(name) ?? [];
      columns.set(name, column);
      for (const value of values) {
        if (typeof value === 'string') column.push(value.trim());
        else collectColumns([value], split, columns);
      }
    }
  }
}

export interface TextRecords {
  records: TextRecord[];
  /** The header's names. A name that is there twice is an array in every document. */
  names?: readonly string[];
  /** Whether semicolons set the cells apart. */
  semicolons?: boolean;
}

/** Gives each field one type for the whole file, so that a film called 1917 stays a title. */
export function typeRecords({ records, names, semicolons }: TextRecords, options: Options): JsonObject[] {
  const byColumn = (key: string): Options => {
    const values = key === 'types' && options.values.types === false ? {} : options.object(key);
    for (const name of names ? Object.keys(values) : []) {
      if (names?.includes(name)) continue;
      fail('unknown_name', `No column is named ${show(name)}. ${nearest(name, names ?? [])}`, [key, name]);
    }
    return new Options(values, [key], Object.keys(values));
  };
  const [declared, split] = [byColumn('types'), byColumn('split')];
  const columns = new Map<string, string[]>();
  collectColumns(records, split, columns);
  const shown = names ? detectMark([...columns.values()], semicolons) : '.';
  const mark = options.choice('decimal', ['.', ','], shown ?? '.');
  const spell = (text: string): string => respell(text, mark);
  const idField = options.string('idField', 'id');

  function typeOf(name: string, all: string[]): ColumnType {
    if (getOwn(declared.values, name)) return declared.choice(name, ['string', 'number', 'boolean']);
    const cells = all.filter((cell) => !NO_VALUE.test(cell));
    if (options.values.types === false || !cells.length) return 'string';
    if (name === idField) {
      // pandas writes 7 as 7.0 throughout a column that once had a gap.
      const whole = [/^\d+$/, /^\d+\.0$/].some((pattern) => all.every((id) => pattern.test(id)));
      return whole && all.every((id) => isPlainNumber(spell(id))) ? 'number' : 'string';
    }
    if (cells.every((cell) => BOOLEAN.test(cell))) return 'boolean';
    return cells.every((cell) => isPlainNumber(spell(cell))) ? 'number' : 'string';
  }
  const types = new Map([...columns].map(([name, cells]) => [name, typeOf(name, cells)]));
  const lists = new Set(Object.keys(split.values));
  const seen = new Set<string>();
  for (const name of names ?? []) (seen.has(name) ? lists : seen).add(name);

  function convert(value: string, name: string, line: number): unknown[] {
    const type = types.get(name);
    const text = value.trim();
    if (type === 'string') return [value];
    if (NO_VALUE.test(text)) return [];
    if (type === 'boolean' && BOOLEAN.test(text)) return [text.toLowerCase() === 'true'];
    if (type === 'number' && !shown && !options.has('decimal') && isAmbiguous(text)) {
      failAtLine(line, `The mark in ${show(text)} may set off decimals or thousands. Pass "decimal" as "." or ",".`);
    }
    const number = type === 'number' ? toNumber(spell(text)) : NaN;
    return Number.isFinite(number) ? [number] : failAtLine(line, `${show(value)} in ${show(name)} is not a ${type}.`);
  }
  function toDocument({ fields, line }: TextRecord): JsonObject {
    const document = {};
    for (const [name, given] of fields) {
      const values = given.flatMap((value) =>
        typeof value === 'string' ? convert(value, name, line) : toDocument(value),
      );
      if (values.length) setOwn(document, name, values.length > 1 || lists.has(name) ? values : values[0]);
    }
    return document;
  }
  return records.map(toDocument);
}

export function addValue({ fields }: TextRecord, name: string, value: string | TextRecord): void {
  if (!fields.get(name)?.push(value)) fields.set(name, [value]);
}
